//! The thread that waits for the disk, so that no other has to.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError};

use super::content::encode;
use super::file::CheckpointFile;
use crate::shared::Shared;
use crate::state::{Snapshot, Terms};

/// How long after a failed write the next is tried, unless one is due sooner.
const RETRY_AFTER: Duration = Duration::from_secs(5);

/// Writes each snapshot, until there are no more. A spell of failures gets one warning for each
/// cause, and one when it ends.
pub(crate) fn write_checkpoints(
    mut file: CheckpointFile,
    terms: &Terms,
    snapshots: &Receiver<Snapshot>,
    shared: &Shared,
) {
    let path = file.path().display().to_string();
    let mut failure: Option<String> = None;
    loop {
        let snapshot = match snapshots.recv_timeout(RETRY_AFTER) {
            Ok(snapshot) => snapshot,
            Err(RecvTimeoutError::Timeout) => {
                shared.save_wanted.fetch_or(failure.is_some(), Relaxed);
                continue;
            }
            Err(RecvTimeoutError::Disconnected) => break,
        };
        let outcome = encode(terms, &snapshot).and_then(|bytes| file.save(&bytes));
        let cause = outcome.err().map(|error| error.to_string());
        if cause != failure && shared.stopped_by().is_none() {
            shared.warn(match &cause {
                Some(cause) => format!(
                    "cannot write the checkpoint {path}: {cause}; \
                     the search goes on, and the write will be tried again"
                ),
                None => format!("the checkpoint {path} is being written again"),
            });
        }
        failure = cause;
    }
    if let Some(cause) = failure {
        shared.warn(format!("cannot write the last checkpoint {path}: {cause}"));
        shared.checkpoint_failed.store(true, Relaxed);
    }
}
