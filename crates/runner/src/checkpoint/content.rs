//! A run as the bytes of a checkpoint, and back.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::error::CheckpointError;
use super::frame::{self, Frame};
use super::lasting::Lasting;
use crate::state::{Restored, STATE_REFUSED, SavedWorker, Snapshot, Terms};

/// The bytes of a checkpoint.
pub(crate) fn encode(terms: &Terms, snapshot: &Snapshot) -> io::Result<Vec<u8>> {
    let lasting = Lasting::new(terms, snapshot)?;
    let workers: Vec<&SavedWorker> = snapshot.workers.iter().map(Arc::as_ref).collect();
    let searches = postcard::to_stdvec(&workers).map_err(io::Error::other)?;
    let frame = Frame { lasting: &serde_json::to_vec(&lasting)?, searches: &searches };
    Ok(frame.wrap(lasting.version()))
}

/// The run in the bytes of a checkpoint. `path` is for messages.
pub(crate) fn decode(bytes: &[u8], path: &Path) -> Result<Restored, CheckpointError> {
    let damaged = |reason: String| CheckpointError::Damaged { path: path.into(), reason };
    let frame = Frame::unwrap(bytes, path)?;
    let lasting: Lasting =
        serde_json::from_slice(frame.lasting).map_err(|error| damaged(error.to_string()))?;
    let mut run = lasting.restore().map_err(|error| damaged(error.to_string()))?;
    match postcard::from_bytes::<Vec<SavedWorker>>(frame.searches) {
        Ok(workers) => run.snapshot.workers = workers.into_iter().map(Arc::new).collect(),
        Err(_) => run.warnings.push(STATE_REFUSED.into()),
    }
    Ok(run)
}

pub(super) fn load(path: &Path) -> Result<Restored, CheckpointError> {
    decode(&frame::read(path)?, path)
}
