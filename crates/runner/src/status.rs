//! What a run tells its caller. Times and counts include the sittings before a resume.

use std::time::Duration;

use roundel_core::{Decimal, Layout};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The time is used up.
    Time,
    /// The steps are used up.
    Steps,
    /// The items fit in the target size.
    Target,
    /// The answer meets a proven bound.
    Optimal,
    /// The caller stopped it, or every worker panicked.
    Interrupt,
}

impl StopReason {
    /// The word for it in layout files, such as `time`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Steps => "steps",
            Self::Target => "target",
            Self::Optimal => "optimal",
            Self::Interrupt => "interrupt",
        }
    }
}

/// A run at one moment. `A` is its kind of answer, as in [`Run`](crate::Run).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status<A = Layout> {
    /// The best answer so far.
    pub layout: A,
    /// The wall time used.
    pub elapsed: Duration,
    /// The wall time used when the best answer was found.
    pub improved_at: Duration,
    /// The steps that the slowest search has taken.
    pub steps: u64,
    /// The share of the budget that is spent, from 0 to 1.
    pub progress: f64,
    /// The seed.
    pub seed: u64,
    /// The threads at work, on all ranks.
    pub threads: usize,
    /// The minimisations started, on all threads and ranks.
    pub minimisations: u64,
    /// The searches of this process.
    pub workers: Vec<WorkerStatus>,
}

/// One search at one moment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WorkerStatus {
    /// A word for what it is doing.
    pub activity: &'static str,
    /// The [size](Improvement::size) of the best answer that it has made.
    pub best_size: Option<f64>,
    /// The minimisations that it has started in this sitting.
    pub minimisations: u64,
}

/// A new best answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Improvement {
    /// The wall time used when it was found.
    pub elapsed: Duration,
    /// The figure that is sought: a container's size, the area, count or value that a fill has
    /// placed, or the cost of a nest.
    pub size: Decimal,
    /// The share of the container or stock that the parts fill.
    pub density: f64,
    /// The parts that it places.
    pub placed: usize,
    /// The pieces of stock that it uses; 1 for a layout.
    pub pieces: usize,
    /// The index of the search that made it; `None` for a run's first answer and for one from
    /// another rank.
    pub worker: Option<usize>,
    /// The minimisations started by then.
    pub minimisations: u64,
}

/// How a run ended. `A` is its kind of answer, as in [`Run`](crate::Run).
#[derive(Debug)]
#[non_exhaustive]
pub struct Report<A = Layout> {
    /// The best answer.
    pub layout: A,
    /// Why it ended.
    pub stopped_by: StopReason,
    /// The seed.
    pub seed: u64,
    /// The threads that worked, on all ranks.
    pub threads: usize,
    /// The wall time used.
    pub elapsed: Duration,
    /// The wall time used when the best answer was found.
    pub improved_at: Duration,
    /// The minimisations started, on all threads and ranks.
    pub minimisations: u64,
    /// The improvements that [`Running::take_improvements`](crate::Running::take_improvements)
    /// has not returned.
    pub improvements: Vec<Improvement>,
    /// The warnings that [`Running::take_warnings`](crate::Running::take_warnings) has not
    /// returned.
    pub warnings: Vec<String>,
    /// Whether a worker panicked. A warning gives the message, and the answer is valid even so.
    pub panicked: bool,
    /// Whether the last checkpoint could not be written. A warning gives the cause.
    pub checkpoint_failed: bool,
}
