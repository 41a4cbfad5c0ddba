//! Sets runs of blocks end to end.

use super::block::{Block, Sizes};
use crate::geometry::Centre;
use crate::model::Arrangement;

/// A block is cut open at up to so many of its items, for the tightest joint.
const CUTS: usize = 40;
/// The share of the room behind a run's last items that the next joint wastes.
const OPEN_END_SHARE: f32 = 0.6;
/// A cut lies this far before its item.
const BEFORE: f32 = 1e-3;

type Places = [(usize, Centre)];

/// The runs, each a block and its copies, as an arrangement of the whole. They have a place for
/// every item, and those to spare stay empty.
pub(crate) fn chained(runs: &[(Block, usize)], sizes: &Sizes<'_>) -> Arrangement {
    let end = |places: &Places| {
        places.iter().map(|&(size, [x, ..])| x + sizes.radii[size]).fold(0.0, f32::max)
    };
    let (mut places, mut last_copy) = (Vec::new(), 0);
    for (block, copies) in runs {
        let cuts = block.centres.iter().step_by(block.centres.len().div_ceil(CUTS));
        let ways = cuts.flat_map(|cut| [1.0, -1.0].map(|side| block.opened(cut[0] - BEFORE, side)));
        let joined = ways.map(|way| {
            let start = first_clear(&places[last_copy..], &way, &sizes.radii);
            (start + OPEN_END_SHARE * end(&way), start, way)
        });
        let (_, start, way) =
            joined.min_by(|one, other| one.0.total_cmp(&other.0)).expect("a block has items");
        // The copy before the last may reach as far.
        last_copy = places.len() + way.len() * copies.saturating_sub(2);
        for copy in 0..*copies {
            let shift = start + (copy as f64 * block.length) as f32;
            places.extend(way.iter().map(|&(size, [x, y, z])| (size, [x + shift, y, z])));
        }
    }
    let length = end(&places);
    let of_size = |(size, &count): (usize, &usize)| {
        places.iter().filter(move |place| place.0 == size).take(count)
    };
    let taken = sizes.counts.iter().enumerate().flat_map(of_size);
    Arrangement::new(taken.map(|&(_, [x, y, z])| [x - length / 2.0, y, z]).collect(), length)
}

/// How far along x the `next` items have to move, to clear the near end and those `before`.
fn first_clear(before: &Places, next: &Places, radii: &[f32]) -> f32 {
    let mut shift = 0.0_f32;
    for &(size, [x, y, z]) in next {
        shift = shift.max(radii[size] - x);
        for &(other, there) in before {
            let along = (radii[size] + radii[other]).powi(2)
                - (y - there[1]).powi(2)
                - (z - there[2]).powi(2);
            if along > 0.0 {
                shift = shift.max(there[0] + along.sqrt() - x);
            }
        }
    }
    shift
}
