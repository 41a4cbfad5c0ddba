//! A job under way. Python drives it, so that its own signal handlers get their turn.

use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use roundel_job::{Improvement, Job, Running, Watch};

use crate::answer::Answer;
use crate::failure::{detached, failure};
use crate::request::Request;

/// A search on threads of its own.
#[pyclass(frozen, module = "roundel._native")]
pub struct Run {
    running: Mutex<Option<Running>>,
    watch: Watch,
    /// What was assumed or skipped.
    #[pyo3(get)]
    notes: Vec<String>,
    /// Where it saves itself, if it does.
    #[pyo3(get)]
    checkpoint: Option<PathBuf>,
}

#[pymethods]
impl Run {
    #[new]
    fn new(python: Python<'_>, request: &Request) -> PyResult<Self> {
        detached(python, || {
            let job = Job::prepare(&request.0)?;
            let (notes, checkpoint) = (job.notes().to_vec(), job.checkpoint().map(PathBuf::from));
            let running = job.start()?;
            let watch = running.watch().clone();
            Ok(Self { running: Mutex::new(Some(running)), watch, notes, checkpoint })
        })
    }

    /// Whether the search has ended within so many milliseconds.
    fn wait(&self, python: Python<'_>, milliseconds: u64) -> bool {
        python.detach(|| self.watch.wait(Duration::from_millis(milliseconds)))
    }

    fn stop(&self) {
        self.watch.stop();
    }

    /// The share of the budget that is spent, and the best answer in a few words.
    fn progress(&self, python: Python<'_>) -> PyResult<(f64, Vec<String>)> {
        detached(python, || {
            let status = self.watch.status();
            Ok((status.progress, status.answer.headline()))
        })
    }

    /// The seconds, the figure and the density of each improvement since the last call.
    fn take_improvements(&self) -> Vec<(f64, f64, f64)> {
        let plain =
            |found: Improvement| (found.elapsed.as_secs_f64(), found.size.to_f64(), found.density);
        self.watch.take_improvements().into_iter().map(plain).collect()
    }

    fn take_warnings(&self) -> Vec<String> {
        self.watch.take_warnings()
    }

    /// Waits for the end and writes the files. Gives the answer, the last notes, and what failed.
    fn finish(&self, python: Python<'_>) -> PyResult<(Answer, Vec<String>, Option<PyErr>)> {
        let running = self.running.lock().ok().and_then(|mut running| running.take());
        let running = running.ok_or_else(|| PyRuntimeError::new_err("the run has finished"))?;
        let outcome = detached(python, || Ok(running.finish()))?;
        let notes = [outcome.warnings, outcome.notes].concat();
        Ok((Answer(outcome.answer), notes, outcome.errors.first().map(failure)))
    }
}
