//! What a run may spend, and what it has spent.

use std::time::{Duration, Instant};

/// How long a run may search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// Wall time.
    Time(Duration),
    /// Steps of each search, a few milliseconds each but for very large problems.
    /// With one thread and one seed the result is the same on every run, resumed or not.
    Steps(u64),
}

/// What the sittings of a run have used up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spent {
    pub(crate) elapsed: Duration,
    pub(crate) steps: u64,
    pub(crate) minimisations: u64,
    /// Each rank of each sitting takes a fresh block of random streams.
    pub(crate) stream_blocks: u32,
}

/// What a search has used of its budget, in the budget's unit.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub(crate) used: f64,
    pub(crate) total: f64,
}

impl Usage {
    pub(crate) fn is_complete(self) -> bool {
        self.used >= self.total
    }
}

/// The run's clock, which goes on where the last sitting left it.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    pub(crate) budget: Budget,
    pub(crate) began: Instant,
    pub(crate) earlier: Duration,
    pub(crate) reserve: Duration,
}

impl Clock {
    pub(crate) fn elapsed(&self) -> Duration {
        self.earlier.saturating_add(self.began.elapsed())
    }

    /// The usage of a search that has taken `steps`.
    pub(crate) fn usage(&self, steps: u64) -> Usage {
        match self.budget {
            Budget::Time(time) => Usage {
                used: self.elapsed().as_secs_f64(),
                total: time.saturating_sub(self.reserve).as_secs_f64(),
            },
            Budget::Steps(total) => Usage { used: steps as f64, total: total as f64 },
        }
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        matches!(self.budget, Budget::Time(_)) && self.usage(0).is_complete()
    }
}
