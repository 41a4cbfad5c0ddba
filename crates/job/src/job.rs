//! A checked job, before it starts.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use roundel_runner::{self as runner, Budget, Run, RunError};

use crate::error::Result;
use crate::prepare::{Prepared, prepare};
use crate::request::Request;
use crate::running::Running;
use crate::watch::Watch;

/// A run whose input has been read and whose files have been checked. It holds its checkpoint's
/// lock.
#[must_use = "a job does nothing until it is started"]
pub struct Job {
    prepared: Prepared,
    notes: Vec<String>,
    stop: Arc<AtomicBool>,
}

impl Job {
    /// Reads and checks all that the request names. The job's clock starts now.
    pub fn prepare(request: &Request) -> Result<Self> {
        let (began, mut notes) = (Instant::now(), Vec::new());
        match prepare(request, &mut notes) {
            Ok(prepared) => Ok(Self { prepared, notes, stop: Arc::default() }.began_at(began)),
            Err(error) => Err(error.with_notes(notes)),
        }
    }

    /// What was assumed or skipped, one line each. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The whole budget, with what was spent before a resume.
    pub fn budget(&self) -> Budget {
        self.prepared.run.budget()
    }

    /// Where the run saves itself, if it does. A long run does so unasked: tell the user.
    pub fn checkpoint(&self) -> Option<&Path> {
        self.prepared.files.checkpoint.as_deref()
    }

    /// The time between checkpoints.
    pub fn checkpoint_interval(&self) -> Duration {
        self.prepared.run.checkpoint_interval()
    }

    /// Counts time from an earlier moment, such as the start of the process.
    pub fn began_at(mut self, moment: Instant) -> Self {
        self.prepared.run = self.prepared.run.began_at(moment);
        self
    }

    /// Stops the run once `flag` is true. [`Watch::stop`] raises it.
    pub fn stop_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }

    /// Starts the search on threads of its own.
    pub fn start(self) -> Result<Running> {
        self.start_with(Run::start)
    }

    /// Lets the caller start the search, as on the ranks of a cluster.
    #[doc(hidden)]
    pub fn start_with(
        self,
        start: impl FnOnce(Run<runner::Answer>) -> Result<runner::Running<runner::Answer>, RunError>,
    ) -> Result<Running> {
        let Prepared { run, files, log, is_from_scratch } = self.prepared;
        let (question, budget) = (run.question().clone(), run.budget());
        let search = start(run.stop_flag(self.stop.clone()))?;
        let watch = Watch::new(search, question, budget, self.stop, log);
        Ok(Running::new(watch, files, is_from_scratch))
    }
}
