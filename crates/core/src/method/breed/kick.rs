//! A few random moves in one spot.

use rand::RngExt;

use crate::geometry::{Centre, squared_distance_f32};
use crate::method::walk::{Kind, Mover};
use crate::model::{Arrangement, Random};
use crate::setup::Setup;

/// A kick makes up to this many moves, among this many items, of these kinds.
const MOST_MOVES: usize = 4;
const ITEMS: usize = 24;
const KINDS: [Kind; 5] =
    [Kind::FarSwap, Kind::FarSwap, Kind::NeighbourSwap, Kind::NeighbourSwap, Kind::Nudge];

/// Makes a few random moves among the items near `spot`, whatever they cost.
pub(super) fn kicked(
    setup: &Setup,
    parent: &Arrangement,
    spot: Centre,
    random: &mut Random,
) -> Arrangement {
    let mut near: Vec<usize> = (0..parent.centres.len()).collect();
    near.sort_by_key(|&item| squared_distance_f32(parent.centres[item], spot).to_bits());
    near.truncate(ITEMS);
    near.sort_unstable();
    let radii: Vec<f32> = near.iter().map(|&item| setup.model.searched[item]).collect();
    let mut part =
        Arrangement::new(near.iter().map(|&item| parent.centres[item]).collect(), parent.size);
    let mut mover = Mover::new(setup, &radii, near.len());
    let mut left = random.random_range(1..=MOST_MOVES);
    while left > 0 {
        if let Some(change) =
            mover.propose(KINDS[random.random_range(0..KINDS.len())], &part, random)
        {
            let (first, second) = change.swap.unwrap_or_default();
            part.centres.swap(first, second);
            for (item, centre) in change.places.into_iter().flatten() {
                part.centres[item] = centre;
            }
            left -= 1;
        }
    }
    let mut child = parent.clone();
    for (item, centre) in near.into_iter().zip(part.centres) {
        child.centres[item] = centre;
    }
    child
}
