//! The holes of an arrangement.

use rand::RngExt;

use crate::geometry::{Centre, Ends, random_direction, squared_distance_f32};
use crate::kernel::{Hole, LANES, find_holes};
use crate::model::Random;
use crate::setup::Setup;

/// Holes are found by this many probes for each item, in at most this many batches.
const PROBES_PER_ITEM: usize = 2;
const MOST_PROBE_BATCHES: usize = 12;
/// A probe starts this far off an item; and two holes are one if this near to overlapping.
const PROBE_GAP: f32 = 0.1;

/// Adds to `holes` those beside the first `movable` items. Gives each once, the largest first.
pub(crate) fn holes_among(
    setup: &Setup,
    size: f32,
    (centres, radii): (&[Centre], &[f32]),
    movable: usize,
    mut holes: Vec<Hole>,
    random: &mut Random,
) -> Vec<Hole> {
    let (dimensions, walls) = (setup.model.dimensions, &setup.model.walls);
    let copies = (setup.model.ends == Ends::Joined).then(|| {
        let shifted = |shift: f32| centres.iter().map(move |&[x, y, z]| [x + shift, y, z]);
        (Vec::from_iter([0.0, size, -size].into_iter().flat_map(shifted)), radii.repeat(3))
    });
    let (centres, radii) = copies.as_ref().map_or((centres, radii), |all| (&all.0, &all.1));
    let size = size + setup.model.ends.setback();
    for _ in 0..(movable * PROBES_PER_ITEM).div_ceil(LANES).min(MOST_PROBE_BATCHES) {
        // Each probe starts on the surface of an item.
        let probes = std::array::from_fn(|_| {
            let item = random.random_range(0..movable);
            let (direction, reach) =
                (random_direction(dimensions, random), radii[item] + PROBE_GAP);
            std::array::from_fn(|axis| centres[item][axis] + reach * direction[axis])
        });
        holes.extend(find_holes(setup.level, dimensions, (walls, size), (centres, radii), &probes));
    }
    holes.sort_unstable_by(|first, second| second.radius.total_cmp(&first.radius));
    let mut kept = 0;
    for index in 0..holes.len() {
        let hole = holes[index];
        let is_new = |known: &Hole| {
            squared_distance_f32(known.centre, hole.centre) > (known.radius + PROBE_GAP).powi(2)
        };
        if holes[..kept].iter().all(is_new) {
            holes[kept] = hole;
            kept += 1;
        }
    }
    holes.truncate(kept);
    holes
}
