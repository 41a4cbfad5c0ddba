//! What the members of a run tell its coordinator. The members are the workers, by their index,
//! and after them the link to other ranks if there is one.

use std::sync::Arc;

use crossbeam_channel::Sender;

use crate::question::{Answer, Elite};
use crate::state::SavedWorker;

/// A worker's find. Ranks send each other the same two things.
pub(crate) enum Find {
    Answer(Answer),
    Elite(Arc<Elite>),
}

/// A worker has one state to save, and the link has those of other ranks.
pub(crate) enum Message {
    Found(Find),
    Saved(Vec<Arc<SavedWorker>>),
    Finished(Vec<Arc<SavedWorker>>),
}

pub(crate) struct Envelope {
    pub(crate) from: usize,
    pub(crate) message: Message,
}

/// One member's way to the coordinator.
pub(crate) struct Outbox {
    pub(crate) member: usize,
    pub(crate) sender: Sender<Envelope>,
}

impl Outbox {
    pub(crate) fn send(&self, message: Message) {
        // Fails only when the run has ended without waiting for this member.
        let _ = self.sender.send(Envelope { from: self.member, message });
    }

    /// Drops the message if the coordinator is behind.
    pub(crate) fn send_if_room(&self, message: Message) {
        let _ = self.sender.try_send(Envelope { from: self.member, message });
    }
}
