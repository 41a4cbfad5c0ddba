//! What ranks say to each other. All ranks run one release, so the encoding need not last.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::question::{Answer, Elite, Unchecked};
use crate::state::SavedWorker;

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Bulletin {
    /// A new best. A score never travels without the answer that proves it.
    Answer {
        score: f64,
        answer: Unchecked,
    },
    Elite(Elite),
    /// Upwards: the totals of the sender and the ranks below it, and their new warnings.
    Work {
        minimisations: u64,
        panicked: bool,
        warnings: Vec<String>,
    },
    /// Downwards, a checkpoint is due; upwards, a rank was asked for one.
    Save,
    /// Upwards: the workers of the sender and the ranks below it.
    Saved(Vec<SavedWorker>),
    /// Downwards, the run is ending; upwards, a rank got a signal.
    Stop,
    /// Upwards: the sender's last bulletin.
    Done,
}

/// An encoded bulletin and its address.
pub(super) struct Letter {
    pub(super) to: usize,
    pub(super) kind: &'static str,
    pub(super) bytes: Vec<u8>,
}

impl Bulletin {
    pub(super) fn of_answer(answer: &Answer) -> Self {
        Self::Answer { score: answer.score(), answer: answer.unchecked() }
    }

    pub(super) fn to(&self, to: usize) -> Letter {
        let kind = match self {
            Self::Answer { .. } => "layout",
            Self::Elite(_) => "elite",
            Self::Saved(_) => "states",
            Self::Work { .. } | Self::Save | Self::Stop | Self::Done => "control",
        };
        Letter { to, kind, bytes: encode(self) }
    }
}

pub(super) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("plain data serialises")
}

pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
