//! The paper's post-processing, which shortens the container around a finished search.

use serde::{Deserialize, Serialize};

use super::tabu::TabuSearch;
use crate::geometry::{narrowed, widened};
use crate::method::Worker;
use crate::method::finish::Minimiser;
use crate::model::Arrangement;

/// Single precision cannot tell apart sizes closer than this share.
const RESOLUTION: f64 = 3e-7;
/// One attempt to clear the last overlap does this many iterations times circles.
const CLEARING_WORK: usize = 100_000;
/// No overlap is left once the gradient and the penalty are under these.
const CLEAR_GRADIENT: f64 = 1e-11;
const CLEAR_PENALTY: f64 = 1e-16;
/// The step in length doubles after this many attempts, to bound their number.
const ATTEMPTS_PER_DOUBLING: i32 = 8;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct PostProcess {
    lower: f64,
    upper: f64,
    /// The search at the middle of the bracket.
    search: TabuSearch,
    /// The layout that was feasible at `upper`, or the first one if none was.
    pub(super) fallback: Arrangement,
    /// Once the bisection is over, the attempts to clear the last overlap.
    attempts: Option<i32>,
}

impl PostProcess {
    pub(super) fn new(found: Arrangement, worker: &mut Worker) -> Self {
        let size = f64::from(found.size);
        let bracket =
            (worker.setup.settings.paper.bracket / worker.setup.model.unit).min(size / 2.0);
        let search = TabuSearch::new(found.clone(), worker);
        Self {
            lower: size - bracket,
            upper: size + bracket,
            search,
            fallback: found,
            attempts: None,
        }
    }

    /// Algorithm 3, for one step. Returns the result when it has ended.
    pub(super) fn step(&mut self, worker: &mut Worker) -> Option<Arrangement> {
        let setup = worker.setup.clone();
        let (model, settings) = (&setup.model, &setup.settings.paper);
        if let Some(attempts) = &mut self.attempts {
            let layout = &mut self.search.best;
            let step = (settings.length_step / model.unit).max(RESOLUTION * self.upper);
            let size = f64::from(layout.size)
                + (step * 2_f64.powi(*attempts / ATTEMPTS_PER_DOUBLING)).min(self.upper);
            let mut minimiser = Minimiser::new(
                model,
                layout.centres.iter().copied().map(widened).collect(),
                size,
                0.0,
            );
            minimiser.run(CLEAR_GRADIENT, CLEARING_WORK.div_ceil(layout.centres.len()));
            worker.scanner.minimisations += 1;
            *attempts += 1;
            *layout = Arrangement::new(
                minimiser.centres.into_iter().map(narrowed).collect(),
                size as f32,
            );
            // Past the upper bound, the layout that set the bound is the better one.
            return if size > self.upper + settings.bisection_tolerance / model.unit {
                Some(self.fallback.clone())
            } else {
                (minimiser.overlap < CLEAR_PENALTY).then(|| layout.clone())
            };
        }
        if self.search.step(worker) {
            let mut found = self.search.best.clone();
            if found.energy < settings.feasible_energy {
                (self.upper, self.fallback) = (found.size.into(), found.clone());
            } else {
                self.lower = found.size.into();
            }
            if self.upper - self.lower
                < (settings.bisection_tolerance / model.unit).max(RESOLUTION * self.upper)
            {
                self.attempts = Some(0);
            } else {
                found.size = ((self.lower + self.upper) / 2.0) as f32;
                self.search = TabuSearch::new(found, worker);
            }
        }
        None
    }
}
