//! A run as the page sees it. Nothing is worked out until a page asks.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use hyper::body::Bytes;
use parking_lot::Mutex;
use roundel_job::{Answer, Budget, Outcome, Request, Watch, WorkerStatus};
use serde_json::{Value, json};

use crate::form::Upload;
use crate::reply::Refusal;

/// Writing an answer out is followed by a pause this many times as long, however many pages look.
/// A browser takes several times as long again to read and paint it, perhaps on the same cores.
const PAUSE_PER_COST: u32 = 200;
/// Earlier warnings are dropped.
const MOST_WARNINGS: usize = 20;

pub(crate) struct Run {
    request: Request,
    notes: Vec<String>,
    watch: Watch,
    /// What the form sent, which the equal command line needs.
    files: Vec<Upload>,
    warnings: Mutex<VecDeque<String>>,
    outcome: OnceLock<Outcome>,
    picture: Mutex<Option<Picture>>,
    is_saved: AtomicBool,
}

/// The answer that pages draw.
#[derive(Clone)]
pub(crate) struct Picture {
    pub file: Bytes,
    answer: Answer,
    /// Counts the run's pictures.
    revision: u64,
    fresh_until: Instant,
    is_last: bool,
}

impl Run {
    pub fn new(request: Request, notes: Vec<String>, watch: Watch) -> Self {
        let (files, warnings, outcome, picture, is_saved) = Default::default();
        Self { request, notes, watch, files, warnings, outcome, picture, is_saved }
    }

    pub fn with_files(self, files: Vec<Upload>) -> Self {
        Self { files, ..self }
    }

    pub fn request(&self) -> &Request {
        &self.request
    }

    pub fn files(&self) -> &[Upload] {
        &self.files
    }

    pub fn stop(&self) {
        self.watch.stop();
    }

    pub fn warn(&self, warning: &str) {
        let mut warnings = self.warnings.lock();
        if warnings.len() == MOST_WARNINGS {
            warnings.pop_front();
        }
        warnings.push_back(warning.into());
    }

    pub fn conclude(&self, outcome: Outcome) {
        outcome.warnings.iter().for_each(|warning| self.warn(warning));
        outcome.errors.iter().for_each(|error| self.warn(&error.to_string()));
        let _ = self.outcome.set(outcome);
    }

    pub fn has_ended(&self) -> bool {
        self.outcome.get().is_some()
    }

    /// Notes that the last answer has been downloaded.
    pub fn mark_saved(&self) {
        self.is_saved.store(true, Ordering::Relaxed);
    }

    pub fn is_saved(&self) -> bool {
        self.is_saved.load(Ordering::Relaxed)
    }

    /// The best answer so far.
    pub fn answer(&self) -> Answer {
        self.watch.status().answer
    }

    /// The last answer, or a recent one while the run goes on.
    pub fn picture(&self) -> Result<Picture, Refusal> {
        let mut picture = self.picture.lock();
        let (is_last, answer, began) = (self.has_ended(), self.answer(), Instant::now());
        if let Some(old) = &*picture {
            let is_stale = began >= old.fresh_until && answer.is_better_than(&old.answer);
            if old.is_last || !(is_last || is_stale) {
                return Ok(old.clone());
            }
        }
        let file = answer.to_json()?.into();
        let revision = picture.as_ref().map_or(1, |old| old.revision + 1);
        let fresh_until = Instant::now() + began.elapsed() * PAUSE_PER_COST;
        Ok(picture.insert(Picture { file, answer, revision, fresh_until, is_last }).clone())
    }

    /// The job's own thinned history, so it is bounded however long the run.
    pub fn history(&self) -> Value {
        let point = |found: roundel_job::Improvement| {
            let (seconds, best) = (found.elapsed.as_secs_f64(), found.size.to_f64());
            json!({"seconds": seconds, "best": best, "density": found.density})
        };
        self.watch.history().into_iter().map(point).collect()
    }

    pub fn state(&self) -> Result<Value, Refusal> {
        let (outcome, status) = (self.outcome.get(), self.watch.status());
        let has_written = |end: &&Outcome| !end.files.is_empty() || end.checkpoint.is_some();
        let summary =
            outcome.filter(has_written).map_or_else(|| status.answer.summary(), Outcome::summary);
        let last_notes = outcome.iter().flat_map(|outcome| &outcome.notes);
        let seconds = match self.watch.budget() {
            Budget::Time(time) => Some(time.as_secs_f64()),
            _ => None,
        };
        Ok(json!({
            "ended": outcome.is_some(),
            "revision": self.picture()?.revision,
            "elapsed": status.elapsed.as_secs_f64(),
            "improvedAt": status.improved_at.as_secs_f64(),
            "budget": seconds,
            "progress": status.progress,
            "isYes": status.answer.is_yes(),
            "headline": status.answer.headline(),
            "summary": summary.lines().collect::<Vec<_>>(),
            "workers": status.workers.iter().map(worker).collect::<Value>(),
            "notes": self.notes.iter().chain(last_notes).collect::<Vec<_>>(),
            "warnings": *self.warnings.lock(),
            "commandLine": self.request.command_line(),
            "files": self.files.iter().map(|file| &file.name).collect::<Vec<_>>(),
        }))
    }
}

fn worker(status: &WorkerStatus) -> Value {
    let WorkerStatus { activity, best_size, minimisations, .. } = status;
    json!({"activity": activity, "best": best_size, "minimisations": minimisations})
}
