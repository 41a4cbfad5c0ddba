//! What a search knows of its run: its share of the budget, and the threads that may help it.

use serde::{Deserialize, Serialize};

use super::crew::{Crew, Threads};

/// What a step knows of the run around it.
#[non_exhaustive]
pub struct Context<'a> {
    /// How much of the budget is spent, in any unit: seconds or steps.
    pub used: f64,
    /// The whole budget, in the same unit.
    pub total: f64,
    /// The best size that any worker has reached; infinite if unknown.
    pub best_size: f64,
    /// Threads to help, if [`Task::shares_layout`](crate::Task::shares_layout).
    pub crew: Option<&'a dyn Crew>,
    /// How many searches of the run hear of each other, on all threads and ranks.
    pub searches: usize,
    /// Which of them this is, from 0.
    pub index: usize,
}

impl Context<'_> {
    /// The context of a lone search, with no best size and no crew.
    pub fn new(used: f64, total: f64) -> Self {
        Self { used, total, best_size: f64::INFINITY, crew: None, searches: 1, index: 0 }
    }

    pub(crate) fn threads(&self) -> Threads<'_> {
        Threads(self.crew)
    }
}

/// A stretch of the budget, in which a piece of work has to end.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Span {
    start: f64,
    /// Its share of what was left at its start. If the budget grows, it grows too.
    share: f64,
}

impl Span {
    pub(crate) const WHOLE: Self = Self { start: 0.0, share: 1.0 };

    pub(crate) fn share(context: &Context<'_>, share: f64) -> Self {
        Self { start: context.used, share }
    }

    /// The share of it that has passed, from 0 to 1.
    pub(crate) fn progress(&self, context: &Context<'_>) -> f64 {
        let length = self.share * (context.total - self.start);
        if length > 0.0 { ((context.used - self.start) / length).clamp(0.0, 1.0) } else { 1.0 }
    }
}

/// Measures the steps of a piece of work, in the budget's unit.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Stopwatch(Option<f64>);

impl Stopwatch {
    /// What the last step took; nothing before the first. Call it once in each.
    pub(crate) fn lap(&mut self, context: &Context<'_>) -> f64 {
        self.0.replace(context.used).map_or(0.0, |before| context.used - before)
    }
}
