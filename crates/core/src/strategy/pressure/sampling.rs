//! The search of a sample, whose layout is then repeated.

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::schedule::Schedule;
use crate::Context;
use crate::geometry::Point;
use crate::method::Worker;
use crate::method::starts::Sample;
use crate::model::{Arrangement, Model, Random, Span};

/// It takes this share of the remaining budget, or this many steps if fewer.
const BUDGET_SHARE: f64 = 0.25;
const MOST_STEPS: f64 = 20_000.0;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Sampling {
    schedule: Schedule,
    random: Random,
    best_size: f64,
    span: Span,
    steps: u64,
    /// The centres of its best layout, in the sample's own model.
    best: Option<Vec<Point>>,
}

impl Sampling {
    pub(super) fn new(sample: &Sample, random: &mut Random, context: &Context<'_>) -> Self {
        Self {
            schedule: Schedule::new(&sample.setup.model),
            random: Random::from_seed(random.random()),
            best_size: f64::INFINITY,
            span: Span::share(context, BUDGET_SHARE),
            steps: 0,
            best: None,
        }
    }

    /// Works for one step, unless its time is over. Returns the minimisations if it did.
    pub(super) fn step(&mut self, sample: &Sample, context: &Context<'_>) -> Option<u64> {
        let progress = self.span.progress(context).max(self.steps as f64 / MOST_STEPS);
        if progress >= 1.0 {
            return None;
        }
        let mut worker = Worker::new(sample.setup.clone(), self.random.clone(), self.best_size);
        self.schedule.count_step();
        let (layout, _) = self.schedule.step(&mut worker, &Context::new(progress, 1.0));
        if let Some(layout) = worker.if_best(layout) {
            self.best = Some(sample.setup.model.centres_of(&layout));
        }
        (self.random, self.best_size, self.steps) =
            (worker.random, worker.best_size, self.steps + 1);
        Some(worker.scanner.minimisations)
    }

    /// The copies of its best layout, as an arrangement of the `whole`.
    pub(super) fn result(&self, sample: &Sample, whole: &Model) -> Option<Arrangement> {
        let length = sample.setup.model.size_for_model(self.best_size);
        Some(sample.repeated(self.best.as_ref()?, length, whole))
    }
}
