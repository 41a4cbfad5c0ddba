//! What can be wrong with a checkpoint.

use std::io;
use std::path::PathBuf;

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
    /// It holds a fill or a nest, which only [`Run::resume_any`](crate::Run::resume_any) takes.
    #[error("{} holds a fill or a nest, not a search for the smallest container", path.display())]
    #[non_exhaustive]
    OtherQuestion { path: PathBuf },
}
