//! Packs a long strip or box by repeating the layout of a sample. With few sizes that lie far
//! apart, a good layout has its small items in the holes between large ones. Walks find those
//! places and an anneal does not, but only a sample is small enough to walk.

use std::sync::Arc;

use crate::Problem;
use crate::geometry::{Point, narrowed};
use crate::model::{Arrangement, Model};
use crate::setup::Setup;

const FEWEST_ITEMS: usize = 60;
const MOST_ITEMS: usize = 250;
/// A sample is at least this many times as long as it is wide, or its straight ends cost too much.
const LEAST_ASPECT: f64 = 1.5;
/// The length that is lost where two copies meet, in mean radii.
const JOINT: f64 = 0.5;
/// The joints and the rounding up of sizes may add at most this share to the length.
const MOST_WASTE: f64 = 0.04;

/// Every so many items in order of size, each standing for itself and the smaller ones after it.
pub(crate) struct Sample {
    pub(crate) setup: Arc<Setup>,
    copies: usize,
}

impl Sample {
    /// The sample that wastes the least room, if the problem suits one.
    pub(crate) fn of(Setup { problem, model, settings, .. }: &Setup) -> Option<Self> {
        let count = model.radii.len();
        if !model.regime.repeats_sample() {
            return None;
        }
        let length = model.typical_size();
        let volume = |copies: usize| -> f64 {
            let radii = model.radii.iter().step_by(copies);
            radii.map(|radius| copies as f64 * radius.powi(model.dimensions as i32)).sum()
        };
        let (whole, widest) = (volume(1), model.sides.iter().copied().fold(0.0, f64::max));
        let cost = |copies: usize| length * volume(copies) / whole + JOINT * copies as f64;
        let (copies, _) = (count.div_ceil(MOST_ITEMS)..=count / FEWEST_ITEMS)
            .filter(|&copies| length / copies as f64 >= LEAST_ASPECT * widest)
            .map(|copies| (copies, cost(copies)))
            .filter(|&(_, cost)| cost <= length * (1.0 + MOST_WASTE))
            .min_by(|first, second| first.1.total_cmp(&second.1))?;

        let items = model.items.iter().step_by(copies).map(|&item| problem.items()[item].clone());
        let (gap, margin) = (problem.gap().clone(), problem.margin().clone());
        let sample =
            Problem::new(problem.container().clone(), items.collect(), gap, margin).ok()?;
        Some(Self { setup: Setup::new(sample.into(), settings.clone(), None).ok()?.into(), copies })
    }

    /// Copies of a layout of the sample, end to end, as an arrangement of the `whole`. Its
    /// `centres` and its `length` are in the sample's own model.
    pub(crate) fn repeated(&self, centres: &[Point], length: f64, whole: &Model) -> Arrangement {
        let (copies, scale) = (self.copies, self.setup.model.unit / whole.unit);
        let place = |rank: usize| {
            let mut centre = centres[rank / copies];
            centre[0] += length * ((rank % copies) as f64 - (copies - 1) as f64 / 2.0);
            narrowed(centre.map(|at| at * scale))
        };
        let size = copies as f64 * length * scale;
        Arrangement::new((0..whole.searched.len()).map(place).collect(), size as f32)
    }
}
