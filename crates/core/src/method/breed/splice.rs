//! Cut and splice: a child takes one side of a plane from each parent.

use rand::RngExt;

use crate::geometry::{Centre, Walls, random_direction, squared_distance_f32};
use crate::model::{Arrangement, Model, Random};

/// The cuts that are tried, and the share of the items that the first parent gives.
const CUTS: usize = 12;
const FIRST_SHARE: std::ops::Range<f32> = 0.2..0.8;
/// The overlap along a seam is measured among this many items on each side.
const SEAM_ITEMS: usize = 24;
/// A seam with less overlap than this is none.
const SEAMLESS: f32 = 0.003;
/// What a radius that has to change counts, against overlap on the seam.
const RANK_WEIGHT: f32 = 10.0;

fn along(centre: Centre, direction: Centre) -> f32 {
    (0..3).map(|axis| centre[axis] * direction[axis]).sum()
}

/// Reflects the centres in the plane through the middle with this unit normal.
fn reflect(centres: &mut [Centre], normal: Centre) {
    for centre in centres {
        let distance = along(*centre, normal);
        *centre = std::array::from_fn(|axis| centre[axis] - 2.0 * distance * normal[axis]);
    }
}

/// Applies a random symmetry of the container.
fn turn(model: &Model, centres: &mut [Centre], random: &mut Random) {
    for axis in 0..model.dimensions {
        let normal = match model.walls {
            Walls::Outline(_) => return,
            Walls::Tube { .. } if axis > 0 => {
                let [y, z, _] = random_direction(2, random);
                [0.0, y, z]
            }
            Walls::Slabs { .. } | Walls::Tube { .. } => {
                std::array::from_fn(|other| f32::from(other == axis))
            }
            Walls::Round => random_direction(model.dimensions, random),
            Walls::Planes { normals, .. } => {
                let [x, y, _] = normals[random.random_range(0..normals.len())];
                [y as f32, -x as f32, 0.0]
            }
        };
        if random.random() {
            reflect(centres, normal);
        }
    }
}

/// The best-fitting of several random children, and a point on its seam.
pub(super) fn splice(
    model: &Model,
    first: &Arrangement,
    second: &Arrangement,
    random: &mut Random,
) -> Option<Arrangement> {
    let (radii, count) = (&model.searched, model.searched.len());
    let mut best: Option<(f32, Arrangement)> = None;
    for _ in 0..CUTS {
        let mut other = second.centres.clone();
        turn(model, &mut other, random);
        let direction = if model.is_open() {
            [if random.random() { 1.0 } else { -1.0 }, 0.0, 0.0]
        } else {
            random_direction(model.dimensions, random)
        };
        let order = |centres: &[Centre]| {
            let mut order: Vec<usize> = (0..count).collect();
            order.sort_unstable_by(|&one, &other| {
                along(centres[one], direction).total_cmp(&along(centres[other], direction))
            });
            order
        };
        let taken = (count as f32 * random.random_range(FIRST_SHARE)) as usize;
        let (kept, added) = (order(&first.centres), order(&other));
        let (kept, added) = (&kept[..taken], &added[taken..]);
        if kept.is_empty() {
            return None;
        }
        let mut size = first.size;
        let mut places: Vec<(Centre, f32)> =
            kept.iter().map(|&item| (first.centres[item], radii[item])).collect();
        if model.is_open() {
            // The ends slide together or apart, until the seam is as dense as the rest.
            let volume = |items: &[usize]| {
                items.iter().map(|&item| radii[item].powi(model.dimensions as i32)).sum::<f32>()
            };
            let all: f32 = radii.iter().map(|radius| radius.powi(model.dimensions as i32)).sum();
            size = (first.size * volume(kept) + second.size * volume(added)) / all;
            places
                .iter_mut()
                .for_each(|place| place.0[0] -= direction[0] * (size - first.size) / 2.0);
            other
                .iter_mut()
                .for_each(|centre| centre[0] += direction[0] * (size - second.size) / 2.0);
        }
        places.extend(added.iter().map(|&item| (other[item], radii[item])));
        let mut misfit = 0.0;
        for (here, radius) in &places[taken.saturating_sub(SEAM_ITEMS)..taken] {
            for (there, other) in &places[taken..count.min(taken + SEAM_ITEMS)] {
                let squared = squared_distance_f32(*here, *there);
                misfit += (radius + other - squared.sqrt()).max(0.0).powi(2);
            }
        }
        // Parents that agree along the seam would only give one of them back.
        if misfit < SEAMLESS {
            continue;
        }
        places.sort_by(|first, second| second.1.total_cmp(&first.1));
        misfit += RANK_WEIGHT
            * places
                .iter()
                .zip(radii)
                .map(|(place, radius)| (place.1 - radius).powi(2))
                .sum::<f32>();
        if best.as_ref().is_none_or(|best| misfit < best.0) {
            best = Some((misfit, Arrangement::by_rank(places, size)));
        }
    }
    best.map(|(_, child)| child)
}
