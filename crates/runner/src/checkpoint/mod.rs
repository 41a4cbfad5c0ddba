//! Saving a run, and resuming it.

mod file;
mod frame;
mod lasting;
mod lock;
mod settings;
mod writer;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use roundel_core::Task;

pub use file::CheckpointFile;
pub(crate) use writer::write_checkpoints;

use crate::budget::Spent;
use crate::shared::Best;
use crate::worker::SavedWorker;
use crate::{Budget, Run};
use lasting::Lasting;

/// Why a checkpoint cannot be claimed or resumed. No file has been changed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the checkpoint's path and the cause")]
pub enum CheckpointError {
    /// A file is already there.
    #[error("{} already exists", path.display())]
    #[non_exhaustive]
    Exists { path: PathBuf },
    /// A live run holds the lock.
    #[error("{} is in use by another run", path.display())]
    #[non_exhaustive]
    InUse { path: PathBuf },
    /// Nothing can be written there.
    #[error("cannot write the checkpoint {}: {source}", path.display())]
    #[non_exhaustive]
    Write { path: PathBuf, source: io::Error },
    /// The file cannot be read.
    #[error("cannot read the checkpoint {}: {source}", path.display())]
    #[non_exhaustive]
    Read { path: PathBuf, source: io::Error },
    /// The file is damaged, or is no checkpoint.
    #[error("{} is damaged or not a checkpoint: {reason}", path.display())]
    #[non_exhaustive]
    Damaged { path: PathBuf, reason: String },
    /// A later release wrote it.
    #[error("{} has checkpoint format {version}, which needs a later release", path.display())]
    #[non_exhaustive]
    TooNew { path: PathBuf, version: u32 },
}

/// What the user asked for.
#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) task: Arc<Task>,
    pub(crate) budget: Budget,
    pub(crate) seed: u64,
    /// `None` for all usable cores.
    pub(crate) threads: Option<usize>,
    pub(crate) interval: Duration,
    pub(crate) outputs: Vec<PathBuf>,
}

/// How far a run has come. With its [`Plan`], all that a checkpoint holds.
pub(crate) struct Snapshot {
    pub(crate) spent: Spent,
    pub(crate) best: Best,
    pub(crate) workers: Vec<Arc<SavedWorker>>,
}

/// The bytes of a checkpoint.
pub(crate) fn encode(plan: &Plan, snapshot: &Snapshot) -> io::Result<Vec<u8>> {
    let lasting = serde_json::to_vec(&Lasting::new(plan, snapshot)?)?;
    let workers: Vec<&SavedWorker> = snapshot.workers.iter().map(Arc::as_ref).collect();
    let searches = postcard::to_stdvec(&workers).map_err(io::Error::other)?;
    Ok(frame::wrap(&lasting, &searches))
}

/// The run in the bytes of a checkpoint. `path` is for messages.
pub(crate) fn decode(bytes: &[u8], path: &Path) -> Result<Run, CheckpointError> {
    let damaged = |reason: String| CheckpointError::Damaged { path: path.into(), reason };
    let (lasting, searches) = frame::unwrap(bytes, path)?;
    let lasting: Lasting =
        serde_json::from_slice(lasting).map_err(|error| damaged(error.to_string()))?;
    let mut run = lasting.into_run().map_err(|error| damaged(error.to_string()))?;
    match postcard::from_bytes(searches) {
        Ok(saved) => run.saved = saved,
        Err(_) => run.warnings.push(crate::worker::STATE_REFUSED.into()),
    }
    Ok(run)
}

fn load(path: &Path) -> Result<Run, CheckpointError> {
    decode(&frame::read(path)?, path)
}

/// Locks and loads the checkpoint at `path`, or else the one before it.
pub(crate) fn resume(path: &Path) -> Result<Run, CheckpointError> {
    let mut file = CheckpointFile::claim(path)?;
    let run = match load(path) {
        Ok(run) => {
            file.is_sound = true;
            run
        }
        Err(error @ CheckpointError::TooNew { .. }) => return Err(error),
        Err(error) => {
            let previous = file::beside(path, "previous");
            let Ok(mut run) = load(&previous) else { return Err(error) };
            let warning = format!("{error}; resuming from {} instead", previous.display());
            run.warnings.insert(0, warning);
            run
        }
    };
    Ok(run.checkpoint(file))
}
