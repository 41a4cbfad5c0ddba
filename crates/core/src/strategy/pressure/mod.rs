//! The default strategy. It needs no preset size: the size is a variable, pressed on by a load.
//!
//! The search is a series of episodes. Each opens with a new start or a perturbed member of the
//! pool, perhaps anneals it, walks downhill, and offers the result to the pool.

mod episode;
mod epoch;
mod mixing;
mod news;
mod schedule;

use serde::{Deserialize, Serialize};

use self::mixing::Mixing;
pub(crate) use self::news::News;
use self::schedule::Schedule;
use crate::method::Worker;
use crate::method::blocks::Sizes;
use crate::model::Arrangement;
use crate::setup::Setup;
use crate::{Context, Layout};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PressureSearch {
    schedule: Schedule,
    blocks: Blocks,
}

/// How far the search of a long order's blocks has come.
#[derive(Clone, Serialize, Deserialize)]
enum Blocks {
    /// It waits for a first layout.
    Due,
    /// It waits for a longer anneal of the whole, which it has to beat.
    Rivalled,
    Mixing(Box<Mixing>),
    /// It has ended, or does not suit the input.
    Over,
}

impl PressureSearch {
    pub(crate) fn new(setup: &Setup) -> Self {
        let is_long = setup.model.regime.repeats_blocks() && Sizes::of(setup).suit_blocks();
        Self {
            schedule: Schedule::new(&setup.model),
            blocks: if is_long { Blocks::Due } else { Blocks::Over },
        }
    }

    pub(crate) fn start_from(&mut self, start: Arrangement) {
        self.schedule.start_from(start);
    }

    pub(crate) fn receive(&mut self, news: &News, worker: &Worker) {
        self.schedule.receive(news, worker);
    }

    pub(crate) fn activity(&self) -> &'static str {
        let between = if matches!(self.blocks, Blocks::Mixing(_)) { "mixing" } else { "starting" };
        self.schedule.activity().unwrap_or(between)
    }

    /// Works for one step. Returns any layout that it made, and any news for other workers.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> (Option<Layout>, Option<News>) {
        self.schedule.count_step();
        if self.step_mixing(worker, context) {
            return (None, None);
        }
        self.schedule.step(worker, context)
    }

    /// Takes a step of the blocks' search if one is due, and returns whether it did. When that
    /// search is over, its result opens an episode.
    fn step_mixing(&mut self, worker: &mut Worker, context: &Context<'_>) -> bool {
        match (&mut self.blocks, self.schedule.best_between_episodes()) {
            (Blocks::Due, Some(_)) => {
                self.schedule.sketch_at_length(worker, context);
                self.blocks = Blocks::Rivalled;
            }
            (Blocks::Rivalled, Some(best)) => {
                self.blocks = Blocks::Mixing(Box::new(Mixing::new(best, worker, context)));
                return true;
            }
            (Blocks::Mixing(mixing), _) => {
                let sizes = Sizes::of(&worker.setup);
                if let Some(minimisations) = mixing.step(&sizes, context) {
                    worker.scanner.minimisations += minimisations;
                    return true;
                }
                if let Some(start) = mixing.result(&sizes) {
                    self.schedule.finish(start, worker, context);
                }
                self.blocks = Blocks::Over;
            }
            _ => {}
        }
        false
    }
}
