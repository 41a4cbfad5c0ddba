//! What outlasts a sitting: the terms of a run, and how far it has come.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Spent};
use crate::question::{Answer, Question};

pub(crate) const STATE_REFUSED: &str = "this release cannot use the saved state of the search, \
    and starts a new search from the best answer";

/// What the user asked for.
#[derive(Clone)]
pub(crate) struct Terms {
    pub(crate) question: Question,
    pub(crate) budget: Budget,
    pub(crate) seed: u64,
    /// `None` for all usable cores.
    pub(crate) threads: Option<usize>,
    pub(crate) interval: Duration,
    pub(crate) outputs: Vec<PathBuf>,
    /// The caller's own.
    pub(crate) options: BTreeMap<String, String>,
}

/// How far a run has come. With its [`Terms`], all that a checkpoint holds.
pub(crate) struct Snapshot {
    pub(crate) spent: Spent,
    pub(crate) best: Best,
    pub(crate) workers: Vec<Arc<SavedWorker>>,
}

/// A run as a checkpoint gives it back.
pub(crate) struct Restored {
    pub(crate) terms: Terms,
    pub(crate) snapshot: Snapshot,
    /// What this release could not take over.
    pub(crate) warnings: Vec<String>,
}

/// The best answer, and when it was found.
#[derive(Clone)]
pub(crate) struct Best {
    pub(crate) answer: Answer,
    pub(crate) found_at: Duration,
    /// Whether it is still the question's first answer, which is too loose to go on from.
    pub(crate) is_first: bool,
}

/// What a worker keeps beside its search.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) steps: u64,
    /// What the run had used when this search began. A search counts its budget from zero.
    pub(crate) origin: f64,
    /// The score of the best answer that it has made.
    pub(crate) made: f64,
    /// The best score that it has made or been told of.
    pub(crate) known: f64,
}

/// A worker between two steps.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SavedWorker {
    pub(crate) tally: Tally,
    pub(crate) search: Vec<u8>,
}

/// Puts the workers that made the best answers first.
pub(crate) fn sort_by_merit(workers: &mut [Arc<SavedWorker>]) {
    workers.sort_by(|first, second| first.tally.made.total_cmp(&second.tally.made));
}
