//! What a run knows of its answer, beyond what a file keeps.

use std::sync::Arc;
use std::time::Duration;

use roundel_core::{Layout, Task};
use roundel_formats::{RunRecord, Solution};
use roundel_runner::{Answer, Question, Report, Status, StopReason};
use roundel_stock::{Plan, StockTask};

/// A run's best answer, and the work behind it.
#[derive(Clone)]
pub(crate) struct Found {
    pub best: Best,
    pub effort: Effort,
}

/// An answer with the task that it answers.
#[derive(Clone)]
pub(crate) enum Best {
    Layout(Arc<Task>, Layout),
    Plan(Arc<StockTask>, Plan),
}

/// How a run has gone so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// `None` while it goes on.
    pub stopped_by: Option<StopReason>,
    pub seed: u64,
    pub threads: usize,
    pub elapsed: Duration,
    pub improved_at: Duration,
    pub minimisations: u64,
}

/// Whether a task is `nest`'s and not `fill`'s.
pub(crate) fn is_nest(task: &StockTask) -> bool {
    task.problem().question() == roundel_stock::Question::Nest
}

impl Best {
    pub fn new(question: &Question, answer: Answer) -> Self {
        match (question, answer) {
            (Question::Solve(task), Answer::Layout(layout)) => Self::Layout(task.clone(), layout),
            (Question::Stock(task), Answer::Plan(plan)) => Self::Plan(task.clone(), plan),
            _ => unreachable!("a run answers its own question"),
        }
    }

    pub fn solution(&self) -> Solution {
        match self {
            Self::Layout(_, layout) => layout.clone().into(),
            Self::Plan(_, plan) => plan.into(),
        }
    }

    pub fn is_yes(&self) -> bool {
        match self {
            Self::Layout(task, layout) => task.target().is_none_or(|most| layout.size() <= most),
            Self::Plan(task, plan) if is_nest(task) => plan.unplaced().next().is_none(),
            Self::Plan(_, plan) => plan.pieces() > 0,
        }
    }
}

impl Effort {
    pub fn so_far(status: &Status<Answer>) -> Self {
        let Status { seed, threads, elapsed, improved_at, minimisations, .. } = *status;
        Self { stopped_by: None, seed, threads, elapsed, improved_at, minimisations }
    }

    pub fn of(report: &Report<Answer>) -> Self {
        let Report { seed, threads, elapsed, improved_at, minimisations, .. } = *report;
        let stopped_by = Some(report.stopped_by);
        Self { stopped_by, seed, threads, elapsed, improved_at, minimisations }
    }

    /// The `run` part of a file.
    pub fn record(&self) -> RunRecord {
        // If a file written mid-run turns out to be the last, the run was interrupted.
        let reason = self.stopped_by.unwrap_or(StopReason::Interrupt).name();
        let seconds = self.elapsed.as_secs_f64();
        RunRecord::new(self.seed, self.threads, seconds, self.minimisations, reason)
    }
}
