//! All that a sitting starts from, whatever its question.

use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use roundel_core::Layout;

use crate::budget::Spent;
use crate::checkpoint::CheckpointFile;
use crate::shared::Flags;
use crate::state::{self, Best, Restored, SavedWorker, Terms};

/// The most threads in one process.
pub const MOST_THREADS: usize = 4096;

/// Why a run cannot start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The number of threads is zero or above [`MOST_THREADS`].
    #[error("the number of threads must be from 1 to {MOST_THREADS}")]
    ThreadCount,
    /// The system refused a thread.
    #[error("cannot start the threads: {0}")]
    Spawn(#[source] io::Error),
    /// The start layout belongs to another problem.
    #[error("the start layout is for other items, another container, gap or margin")]
    ForeignStart,
}

pub(crate) struct Setup {
    pub(crate) terms: Terms,
    pub(crate) spent: Spent,
    /// The caller's layout to go on from.
    pub(crate) start: Option<Layout>,
    /// The best answer of a resumed run.
    pub(crate) best: Option<Best>,
    pub(crate) saved: Vec<Arc<SavedWorker>>,
    pub(crate) file: Option<CheckpointFile>,
    pub(crate) began: Instant,
    pub(crate) reserve: Duration,
    pub(crate) flags: Flags,
    pub(crate) warnings: Vec<String>,
}

impl Setup {
    /// The first sitting of a run. Its clock starts now.
    pub(crate) fn new(terms: Terms) -> Self {
        Self {
            terms,
            spent: Spent::default(),
            start: None,
            best: None,
            saved: Vec::new(),
            file: None,
            began: Instant::now(),
            reserve: Duration::ZERO,
            flags: Flags::default(),
            warnings: Vec::new(),
        }
    }

    /// A further sitting.
    pub(crate) fn after(Restored { terms, snapshot, warnings }: Restored) -> Self {
        let (spent, best, saved) = (snapshot.spent, Some(snapshot.best), snapshot.workers);
        Self { spent, best, saved, warnings, ..Self::new(terms) }
    }

    /// The time on the run's clock.
    pub(crate) fn elapsed(&self) -> Duration {
        self.spent.elapsed.saturating_add(self.began.elapsed())
    }

    /// Checks the options, and returns the best answer to begin with. Afterwards `saved` has the
    /// best workers first.
    pub(crate) fn prepare(&mut self) -> Result<Best, RunError> {
        if self.terms.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
            return Err(RunError::ThreadCount);
        }
        let question = &self.terms.question;
        let mut best = self.best.clone().unwrap_or_else(|| Best {
            answer: question.first_answer(),
            found_at: self.elapsed(),
            is_first: true,
        });
        if let Some(start) = self.start.take() {
            let answer = question.adopt(start).ok_or(RunError::ForeignStart)?;
            if !best.answer.is_better_than(&answer) {
                best = Best { answer, found_at: self.elapsed(), is_first: false };
            }
        }
        state::sort_by_merit(&mut self.saved);
        Ok(best)
    }
}
