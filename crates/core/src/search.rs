//! One worker's search: plain state, advanced a step at a time.

use std::sync::Arc;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use crate::method::Worker;
use crate::model::{Arrangement, Random};
use crate::strategy::{News, PaperSearch, PressureSearch};
use crate::{Context, Layout, Strategy, Task};

/// Leads every saved state. Raise it with any change to what is saved or what it means.
const STATE_VERSION: u32 = 6;

/// A promising arrangement, for other workers to build on. It need not be valid, and no layout
/// comes of it unchecked. Its serialised form holds within one release only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Elite(News);

/// What one step produced.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// A layout smaller than any that this search has made or been told of.
    pub layout: Option<Layout>,
    /// An arrangement to pass to other workers.
    pub elite: Option<Elite>,
    /// How many minimisations of a candidate were started.
    pub minimisations: u64,
}

/// One worker's search. Given the same random stream, contexts and vector level, it takes the
/// same steps, also across [`Search::save`] and [`Search::restore`].
pub struct Search {
    task: Arc<Task>,
    worker: Worker,
    state: State,
}

#[derive(Serialize, Deserialize)]
enum State {
    Pressure(Box<PressureSearch>),
    Paper(Box<PaperSearch>),
}

/// What a saved state must agree on with the task that restores it.
#[derive(PartialEq, Serialize, Deserialize)]
struct Fingerprint {
    version: u32,
    items: usize,
    searched: usize,
    typical_size: f64,
    strategy: Strategy,
}

impl Fingerprint {
    fn of(task: &Task) -> Self {
        let model = &task.setup.model;
        Self {
            version: STATE_VERSION,
            items: model.radii.len(),
            searched: model.searched.len(),
            typical_size: task.setup.typical_size,
            strategy: task.settings().strategy,
        }
    }
}

impl Search {
    /// A search whose random numbers start from `seed`, the state of a xoshiro256++ generator.
    pub fn new(task: Arc<Task>, seed: [u8; 32]) -> Self {
        let state = match task.settings().strategy {
            Strategy::Default => State::Pressure(Box::new(PressureSearch::new(&task.setup))),
            Strategy::Paper => State::Paper(Box::new(PaperSearch::new())),
        };
        let worker = Worker::new(task.setup.clone(), Random::from_seed(seed), f64::INFINITY);
        Self { task, worker, state }
    }

    /// Goes on from a layout of the task's problem. A layout of another problem is ignored.
    pub fn start_from(&mut self, layout: &Layout) {
        let worker = &mut self.worker;
        if layout.problem() != self.task.problem() {
            return;
        }
        worker.best_size = worker.best_size.min(layout.size().to_f64());
        let Some(layout) = self.task.reduced(layout) else { return };
        let start = Arrangement::of_layout(&worker.setup.model, &layout);
        if start.suits(&worker.setup.model) {
            match &mut self.state {
                State::Pressure(search) => search.start_from(start),
                State::Paper(search) => search.start_from(start, worker),
            }
        }
    }

    /// Takes in another worker's elite. One that does not suit the task is dropped.
    pub fn receive(&mut self, elite: &Elite) {
        if let State::Pressure(search) = &mut self.state {
            search.receive(&elite.0, &self.worker);
        }
    }

    /// Works for a few milliseconds; with 100,000 items, for some tenths of a second.
    pub fn step(&mut self, context: &Context<'_>) -> Outcome {
        let worker = &mut self.worker;
        worker.best_size = worker.best_size.min(context.best_size);
        worker.scanner.begin_step();
        let (layout, news) = match &mut self.state {
            State::Pressure(search) => search.step(worker, context),
            State::Paper(search) => (search.step(worker, context), None),
        };
        Outcome {
            layout: worker.if_best(layout).map(|layout| self.task.completed(layout)),
            elite: news.map(Elite),
            minimisations: worker.scanner.minimisations,
        }
    }

    /// A word for what the search is doing, for display.
    pub fn activity(&self) -> &'static str {
        match &self.state {
            State::Pressure(search) => search.activity(),
            State::Paper(search) => search.activity(),
        }
    }

    /// The inner state, for [`Search::restore`].
    pub fn save(&self) -> Vec<u8> {
        let worker = &self.worker;
        let saved = (Fingerprint::of(&self.task), &worker.random, worker.best_size, &self.state);
        postcard::to_stdvec(&saved).expect("plain state serialises")
    }

    /// The search that saved `bytes`, or `None` if they come from a release with another search
    /// or from another task. Then start a new search from the best layout.
    pub fn restore(task: Arc<Task>, bytes: &[u8]) -> Option<Self> {
        let (saved_for, rest) = postcard::take_from_bytes(bytes).ok()?;
        if Fingerprint::of(&task) != saved_for {
            return None;
        }
        let (random, best_size, state) = postcard::from_bytes(rest).ok()?;
        Some(Self { worker: Worker::new(task.setup.clone(), random, best_size), task, state })
    }
}
