//! A run under way.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::JoinHandle;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError};
use roundel_core::Layout;

use crate::question::Answer;
use crate::shared::Shared;
use crate::status::{Improvement, Report, Status, StopReason};

/// A run under way. Any number of threads may poll it by reference, say one that shows progress
/// and one that writes files: the search, its stop and its checkpoints wait for none of them.
/// Dropping it stops the run.
#[must_use = "dropping it stops the run"]
pub struct Running<A = Layout> {
    pub(crate) threads: Threads,
    pub(crate) narrow: fn(Answer) -> A,
}

/// The threads that a run waits for. Dropping them stops it.
pub(crate) struct Threads {
    pub(crate) shared: Arc<Shared>,
    /// Carries nothing, and disconnects when the search has ended.
    pub(crate) ended: Receiver<()>,
    pub(crate) handles: Vec<JoinHandle<()>>,
}

impl<A> Running<A> {
    /// Waits until the search has ended, but no longer than `timeout`, and says whether it has.
    /// From then on the best answer is final.
    pub fn wait(&self, timeout: Duration) -> bool {
        self.threads.ended.recv_timeout(timeout) != Err(RecvTimeoutError::Timeout)
    }

    /// The run as it is now.
    pub fn status(&self) -> Status<A> {
        self.threads.shared.status(self.narrow)
    }

    /// Why the run is ending or has ended, if it is. Final once [`Running::wait`] is true.
    pub fn stopped_by(&self) -> Option<StopReason> {
        self.threads.shared.stopped_by()
    }

    /// The improvements since the last call, oldest first; the latest 4,096 at most. A new run's
    /// first answer counts as one.
    pub fn take_improvements(&self) -> Vec<Improvement> {
        self.threads.shared.take_improvements()
    }

    /// The warnings since the last call, one sentence each: a failed checkpoint, a fallback, a
    /// worker's panic.
    pub fn take_warnings(&self) -> Vec<String> {
        self.threads.shared.take_warnings()
    }

    /// Waits for the end of the search and for its last checkpoint.
    pub fn finish(mut self) -> Report<A> {
        self.threads.join();
        let status = self.status();
        Report {
            layout: status.layout,
            stopped_by: self.stopped_by().unwrap_or(StopReason::Interrupt),
            seed: status.seed,
            threads: status.threads,
            elapsed: status.elapsed,
            improved_at: status.improved_at,
            minimisations: status.minimisations,
            improvements: self.take_improvements(),
            warnings: self.take_warnings(),
            panicked: self.threads.shared.panicked.load(Relaxed),
            checkpoint_failed: self.threads.shared.checkpoint_failed.load(Relaxed),
        }
    }
}

impl Threads {
    pub(crate) fn join(&mut self) {
        for thread in self.handles.drain(..) {
            let name = thread.thread().name().unwrap_or("a thread").to_owned();
            if let Err(payload) = thread.join() {
                self.shared.report_panic(&name, &*payload);
                self.shared.stop(StopReason::Interrupt);
            }
        }
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.shared.stop(StopReason::Interrupt);
        self.join();
    }
}
