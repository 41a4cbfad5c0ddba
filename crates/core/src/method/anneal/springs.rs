//! The springs on the radii. Each pulls towards the true radius of its rank, shifted by a bias that
//! makes up for the share of the pressure that items of its size bear.

use std::ops::Range;

use crate::kernel::HEAVY;
use crate::model::Model;

/// Radii within this of each other share a bias. Heat always spreads such radii out, so biases of
/// their own would grow without bound.
const BAND_WIDTH: f32 = 0.08;
/// The most that a bias can reach.
const BIAS_LIMIT: f32 = 3.0;

pub(super) struct Springs<'a> {
    model: &'a Model,
    bands: Vec<Range<usize>>,
    biases: &'a mut Vec<f32>,
    bias_gain: f32,
    /// In units of the present pressure.
    pub(super) stiffness: f32,
}

/// The springs of some of the ranks, which one thread looks after.
pub(super) struct Share {
    radii: Vec<f32>,
    /// For each band, its part of these ranks, and how much smaller than true they were in all.
    bands: Vec<(Range<usize>, f32)>,
    /// What each rank's spring pulls towards.
    pub(super) anchors: Vec<f32>,
    /// The radius that each rank had in the last round.
    pub(super) observed: Vec<f32>,
}

impl<'a> Springs<'a> {
    pub(super) fn new(model: &'a Model, biases: &'a mut Vec<f32>, bias_gain: f32) -> Self {
        let (radii, mut bands, mut start) = (&model.searched, Vec::new(), 0);
        while let Some(&largest) = radii.get(start) {
            let end =
                radii.partition_point(|&radius| radius >= largest - BAND_WIDTH * largest.max(1.0));
            bands.push(std::mem::replace(&mut start, end)..end);
        }
        biases.resize(bands.len(), 0.0);
        Self { model, bands, biases, bias_gain, stiffness: 0.0 }
    }

    /// The springs of these ranks, which are in order.
    pub(super) fn share(&self, ranks: &[usize]) -> Share {
        let radii: Vec<f32> = ranks.iter().map(|&rank| self.model.searched[rank]).collect();
        let below = |bound: usize| ranks.partition_point(|&rank| rank < bound);
        let bands = self.bands.iter().map(|band| (below(band.start)..below(band.end), 0.0));
        Share { bands: bands.collect(), anchors: radii.clone(), observed: radii.clone(), radii }
    }

    pub(super) fn set_anchors(&self, share: &mut Share) {
        for ((band, bias), (part, _)) in self.bands.iter().zip(&*self.biases).zip(&share.bands) {
            let bulk = (self.model.searched[band.start] / HEAVY).max(1.0);
            let shift = bias / (2.0 * self.stiffness * bulk);
            for (anchor, radius) in
                share.anchors[part.clone()].iter_mut().zip(&share.radii[part.clone()])
            {
                *anchor = radius + shift;
            }
        }
    }

    /// Takes in the errors of a share, after [`Share::sum_errors`].
    pub(super) fn adjust_biases(&mut self, share: &Share) {
        for ((band, bias), (_, error)) in self.bands.iter().zip(&mut *self.biases).zip(&share.bands)
        {
            let largest = self.model.searched[band.start].max(1.0);
            let surface = if self.model.dimensions == 2 { largest } else { largest * largest };
            let limit = BIAS_LIMIT * surface;
            *bias += self.bias_gain * self.stiffness * error / band.len() as f32;
            *bias = bias.clamp(-limit, limit);
        }
    }
}

impl Share {
    pub(super) fn sum_errors(&mut self) {
        for (part, error) in &mut self.bands {
            let ranks = self.radii[part.clone()].iter().zip(&self.observed[part.clone()]);
            *error = ranks.map(|(radius, observed)| radius - observed).sum();
        }
    }
}
