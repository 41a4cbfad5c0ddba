//! How a job ended.

use std::path::PathBuf;

use crate::answer::Answer;
use crate::error::Error;
use crate::summary::Summary;

/// The answer of a finished job, and what became of its files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best answer. It is valid whatever else failed.
    pub answer: Answer,
    /// The files that were written.
    pub files: Vec<PathBuf>,
    /// The checkpoint that holds the run, if one does.
    pub checkpoint: Option<PathBuf>,
    /// What the user should know of the answer.
    pub notes: Vec<String>,
    /// The warnings that [`Watch::take_warnings`](crate::Watch::take_warnings) has not returned.
    pub warnings: Vec<String>,
    /// What failed at the end: a file, the last checkpoint or a worker.
    pub errors: Vec<Error>,
}

impl Outcome {
    /// The answer's summary, followed by the files.
    pub fn summary(&self) -> Summary {
        let mut summary = self.answer.summary();
        summary.add_files(&self.files);
        if let Some(path) = &self.checkpoint {
            summary.add_checkpoint(path);
        }
        summary
    }
}
