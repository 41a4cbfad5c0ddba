//! What ranks say to each other. All ranks run one release, so the encoding need not last.

use roundel_core::{Decimal, Elite, Layout};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::worker::SavedWorker;

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Note {
    /// A new best. A size never travels without the layout that proves it.
    Layout {
        size: Decimal,
        coordinates: Vec<Decimal>,
    },
    Elite(Elite),
    /// Upwards: the totals of the sender and the ranks below it, and their new warnings.
    Work {
        minimisations: u64,
        panicked: bool,
        warnings: Vec<String>,
    },
    /// Downwards: a checkpoint is due.
    Save,
    /// Upwards: the workers of the sender and the ranks below it.
    Saved(Vec<SavedWorker>),
    /// Downwards, the run is ending; upwards, a rank got a signal.
    Stop,
    /// Upwards: the sender's last note.
    Done,
}

/// An encoded note and its address.
pub(super) struct Letter {
    pub(super) to: usize,
    pub(super) kind: &'static str,
    pub(super) bytes: Vec<u8>,
}

impl Note {
    pub(super) fn of_layout(layout: &Layout) -> Self {
        let coordinates = layout.centres().flatten().cloned().collect();
        Self::Layout { size: layout.size().clone(), coordinates }
    }

    pub(super) fn to(&self, to: usize) -> Letter {
        let kind = match self {
            Self::Layout { .. } => "layout",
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
