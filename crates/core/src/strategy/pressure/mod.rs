//! The default strategy. It needs no preset size: the size is a variable, pressed on by a load.
//!
//! The search is a series of episodes. Each opens with a new start or a perturbed member of the
//! pool, perhaps anneals it, walks downhill, and offers the result to the pool.

mod episode;
mod epoch;
mod sampling;
mod schedule;

use serde::{Deserialize, Serialize};

use self::sampling::Sampling;
use self::schedule::Schedule;
use crate::method::Worker;
use crate::method::breed::Member;
use crate::method::starts::Sample;
use crate::model::{Arrangement, Model};
use crate::{Context, Layout};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PressureSearch {
    schedule: Schedule,
    /// The search of a sample, which begins once a first layout stands.
    sampling: Option<Sampling>,
    has_sampled: bool,
}

impl PressureSearch {
    pub(crate) fn new(model: &Model) -> Self {
        Self { schedule: Schedule::new(model), sampling: None, has_sampled: false }
    }

    pub(crate) fn start_from(&mut self, start: Arrangement) {
        self.schedule.start_from(start);
    }

    pub(crate) fn receive(&mut self, member: &Member, worker: &Worker) {
        self.schedule.receive(member, worker);
    }

    pub(crate) fn activity(&self) -> &'static str {
        let between = if self.sampling.is_some() { "sampling" } else { "starting" };
        self.schedule.activity().unwrap_or(between)
    }

    /// Works for one step. Returns any layout that it made, and any new member of the pool.
    pub(crate) fn step(
        &mut self,
        sample: Option<&Sample>,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> (Option<Layout>, Option<Member>) {
        self.schedule.count_step();
        if sample.is_some_and(|sample| self.step_sampling(sample, worker, context)) {
            return (None, None);
        }
        self.schedule.step(worker, context)
    }

    /// Takes a step of the sample's search if one is due, and returns whether it did. When that
    /// search is over, its result opens an episode.
    fn step_sampling(
        &mut self,
        sample: &Sample,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> bool {
        if !self.has_sampled && self.schedule.can_pause() {
            self.sampling = Some(Sampling::new(sample, &mut worker.random, context));
            self.has_sampled = true;
        }
        let Some(sampling) = &mut self.sampling else { return false };
        if let Some(minimisations) = sampling.step(sample, context) {
            worker.scanner.minimisations += minimisations;
            return true;
        }
        if let Some(start) = sampling.result(sample, &worker.setup.model) {
            self.schedule.sketch(start, worker, context);
        }
        self.sampling = None;
        false
    }
}
