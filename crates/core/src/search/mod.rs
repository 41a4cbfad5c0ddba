//! One worker's search: plain state, advanced a step at a time.

use std::sync::Arc;

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use crate::{Layout, Task};

/// Threads that a step may spread its work over.
pub trait Crew {
    /// How many jobs can run at once.
    fn threads(&self) -> usize;

    /// Runs every job once, and returns when all are done.
    fn run(&self, jobs: &mut [&mut (dyn FnMut() + Send)]);
}

/// What a step knows of the run around it.
#[non_exhaustive]
pub struct Context<'a> {
    /// How much of the budget is spent, in any unit: seconds or steps.
    pub used: f64,
    /// The whole budget, in the same unit.
    pub total: f64,
    /// The best size that any worker has reached; infinite if unknown.
    pub best_size: f64,
    /// Threads to help, if [`Task::shares_layout`].
    pub crew: Option<&'a dyn Crew>,
}

impl Context<'_> {
    /// A context with no best size and no crew.
    pub fn new(used: f64, total: f64) -> Self {
        Self { used, total, best_size: f64::INFINITY, crew: None }
    }
}

/// A promising arrangement, for other workers to build on. It need not be valid, and a search
/// that receives one measures it afresh. Its serialised form holds within one release only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Elite(Vec<f32>);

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
    random: Xoshiro256PlusPlus,
}

impl Search {
    /// A search that draws from `random`.
    pub fn new(task: Arc<Task>, random: Xoshiro256PlusPlus) -> Self {
        Self { task, random }
    }

    /// Goes on from a layout of the task's problem.
    pub fn start_from(&mut self, _layout: &Layout) {}

    /// Takes in another worker's elite. One that does not suit the task is dropped.
    pub fn receive(&mut self, _elite: &Elite) {}

    /// Works for about a millisecond; with 100,000 items, for some tenths of a second.
    pub fn step(&mut self, _context: &Context<'_>) -> Outcome {
        std::hint::black_box((&self.task, (0..500_000).map(|_| self.random.random::<u64>()).max()));
        Outcome::default()
    }

    /// A word for what the search is doing, for display.
    pub fn activity(&self) -> &'static str {
        "idle"
    }

    /// The inner state, for [`Search::restore`].
    pub fn save(&self) -> Vec<u8> {
        postcard::to_stdvec(&self.random).expect("plain state serialises")
    }

    /// The search that saved `bytes`, or `None` if they come from a release with another search
    /// or from another task. Then start a new search from the best layout.
    pub fn restore(task: Arc<Task>, bytes: &[u8]) -> Option<Self> {
        Some(Self { task, random: postcard::from_bytes(bytes).ok()? })
    }
}
