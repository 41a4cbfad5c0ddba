//! A part of a layout, cut out so that a move costs the same however large the layout is.

use serde::{Deserialize, Serialize};

use crate::geometry::{Centre, squared_distance_f32};
use crate::model::{Arrangement, Model};

/// Items this close to a movable one are kept, fixed, as its surroundings.
const SHELL: f32 = 1.0;
/// A patch is a slice if the container is then at most this many times as wide as it is long.
const THINNEST_SLICE: f64 = 1.5;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Patch {
    whole: Arrangement,
    /// The ranks of the movable items, in order.
    ranks: Vec<usize>,
    /// Their radii, then those of the fixed ones.
    pub(super) radii: Vec<f32>,
    pub(super) riders: Vec<f32>,
    /// For a slice across a strip or box: an x inside it. The two sides then slide as rigid
    /// bodies, and the length can change. Around any other patch, the size stays fixed.
    pub(super) slice_at: Option<f32>,
}

impl Patch {
    /// The `count` items nearest to `middle`, and their arrangement.
    pub(super) fn cut(
        model: &Model,
        whole: Arrangement,
        middle: Centre,
        count: usize,
    ) -> (Self, Arrangement) {
        let (radii, centres) = (&model.searched, &whole.centres);
        let slice_length = f64::from(whole.size) * count as f64 / radii.len() as f64;
        let is_slice =
            model.is_open() && model.sides.iter().all(|&side| side < THINNEST_SLICE * slice_length);
        let distance = |rank: &usize| {
            if is_slice {
                (centres[*rank][0] - middle[0]).abs()
            } else {
                squared_distance_f32(centres[*rank], middle)
            }
        };
        let mut ranks: Vec<usize> = (0..radii.len()).collect();
        ranks.select_nth_unstable_by(count, |first, second| {
            distance(first).total_cmp(&distance(second))
        });
        let mut fixed = ranks.split_off(count);
        ranks.sort_unstable();
        fixed.retain(|&other| {
            ranks.iter().any(|&rank| {
                squared_distance_f32(centres[rank], centres[other])
                    < (radii[rank] + radii[other] + SHELL).powi(2)
            })
        });
        let slice_at = is_slice.then_some(middle[0]);
        let part = Arrangement::new(
            ranks.iter().chain(&fixed).map(|&rank| centres[rank]).collect(),
            whole.size,
        );
        let patch = Self {
            radii: ranks.iter().chain(&fixed).map(|&rank| radii[rank]).collect(),
            riders: fixed.iter().map(|&rank| rider(slice_at, centres[rank])).collect(),
            slice_at,
            ranks,
            whole,
        };
        (patch, part)
    }

    /// The whole layout, with this part in place of the one that was cut out.
    pub(super) fn paste(&self, part: &Arrangement) -> Arrangement {
        let mut whole = Arrangement::new(self.whole.centres.clone(), part.size);
        for centre in &mut whole.centres {
            centre[0] += (part.size - self.whole.size) * rider(self.slice_at, *centre);
        }
        for (&rank, &centre) in self.ranks.iter().zip(&part.centres) {
            whole.centres[rank] = centre;
        }
        whole
    }
}

/// How far a fixed item moves as the size grows: with the end wall on its side.
fn rider(slice_at: Option<f32>, centre: Centre) -> f32 {
    slice_at.map_or(0.0, |middle| 0.5_f32.copysign(centre[0] - middle))
}
