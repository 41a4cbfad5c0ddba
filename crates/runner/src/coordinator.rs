//! The one thread that hears from every worker. It never waits for the disk, the network or the
//! caller.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use crate::budget::{Budget, Spent};
use crate::exchange::Exchange;
use crate::message::{Envelope, Message};
use crate::shared::Shared;
use crate::state::{SavedWorker, Snapshot};
use crate::status::StopReason;

/// The longest that the coordinator goes without a look at the clock and the caller's flags.
const TICK: Duration = Duration::from_millis(10);
/// How long a checkpoint waits for a worker's state. After that its last saved state is used.
const SAVE_GRACE: Duration = Duration::from_secs(2);

/// How long a stop waits for the members. After that their last saved states are used.
#[derive(Clone, Copy)]
pub(crate) struct Grace {
    /// For a worker to finish its step.
    pub(crate) workers: Duration,
    /// For the other ranks, each of which waits for its own workers.
    pub(crate) ranks: Duration,
}

impl Grace {
    pub(crate) const USUAL: Self =
        Self { workers: Duration::from_millis(500), ranks: Duration::from_secs(10) };
}

/// What the coordinator knows of a member.
#[derive(Default)]
pub(crate) struct Member {
    pub(crate) states: Vec<Arc<SavedWorker>>,
    is_awaited: bool,
    is_finished: bool,
}

/// Hands snapshots to a slower thread, which only ever gets the latest.
pub(crate) struct Mailbox {
    sender: Sender<Snapshot>,
    stale: Receiver<Snapshot>,
}

impl Mailbox {
    pub(crate) fn new() -> (Self, Receiver<Snapshot>) {
        let (sender, receiver) = crossbeam_channel::bounded(1);
        (Self { sender, stale: receiver.clone() }, receiver)
    }

    fn put(&self, snapshot: Snapshot) {
        let _ = self.stale.try_recv();
        let _ = self.sender.try_send(snapshot);
    }
}

pub(crate) struct Coordinator {
    pub(crate) shared: Arc<Shared>,
    pub(crate) exchange: Exchange,
    pub(crate) messages: Receiver<Envelope>,
    pub(crate) members: Vec<Member>,
    pub(crate) mailbox: Mailbox,
    /// The time between checkpoints, if this process writes any.
    pub(crate) interval: Option<Duration>,
    /// The blocks of random streams that are used up, with this sitting's.
    pub(crate) stream_blocks: u32,
    /// How long the caller's stop waits.
    pub(crate) interrupt_grace: Grace,
}

impl Coordinator {
    /// Serves the members until the run ends, and hands over the last snapshot.
    pub(crate) fn coordinate(mut self) {
        let (mut asked_at, mut is_collecting) = (Instant::now(), false);
        let mut stopping_since = None;
        while self.serve_for_a_tick() {
            if self.shared.should_stop() {
                if self.has_waited_enough(stopping_since.get_or_insert_with(Instant::now).elapsed())
                {
                    break;
                }
            } else if is_collecting {
                let all_answered = self.members.iter().all(|member| !member.is_awaited);
                if all_answered || (asked_at.elapsed() > SAVE_GRACE && self.can_replay()) {
                    self.mailbox.put(self.snapshot());
                    is_collecting = false;
                }
            } else if self.is_save_due(asked_at) {
                (asked_at, is_collecting) = (Instant::now(), true);
                for member in &mut self.members {
                    member.is_awaited = !member.is_finished;
                }
                self.shared.save_round.fetch_add(1, Relaxed);
            }
        }
        while let Ok(envelope) = self.messages.try_recv() {
            self.handle(envelope);
        }
        self.settle_the_reason();
        self.shared.stop_the_clock();
        self.mailbox.put(self.snapshot());
    }

    /// Handles messages for one tick. Returns false, at once, when every member has finished.
    fn serve_for_a_tick(&mut self) -> bool {
        let deadline = Instant::now() + TICK;
        while Instant::now() < deadline {
            match self.messages.recv_deadline(deadline) {
                Ok(envelope) => {
                    let is_last = matches!(envelope.message, Message::Finished(_));
                    self.handle(envelope);
                    if is_last && self.members.iter().all(|member| member.is_finished) {
                        return false;
                    }
                }
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => return false,
            }
        }
        true
    }

    fn handle(&mut self, Envelope { from, message }: Envelope) {
        let member = &mut self.members[from];
        member.is_finished |= matches!(message, Message::Finished(_));
        match message {
            Message::Found(find) => self.exchange.handle(from, find),
            Message::Saved(states) | Message::Finished(states) => {
                (member.states, member.is_awaited) = (states, false);
            }
        }
    }

    /// Lowers the flags that ask for it.
    fn is_save_due(&self, asked_at: Instant) -> bool {
        let is_wanted = self.shared.save_wanted.swap(false, Relaxed);
        let Some(interval) = self.interval else { return is_wanted };
        let is_flagged = self.shared.sitting.flags.save.swap(false, Relaxed);
        is_wanted || is_flagged || asked_at.elapsed() >= interval
    }

    fn has_waited_enough(&self, waited: Duration) -> bool {
        let grace = match self.shared.stopped_by() {
            Some(StopReason::Interrupt) => self.interrupt_grace,
            _ => Grace::USUAL,
        };
        let limit = match self.members.get(self.shared.gauges.len()) {
            Some(link) if !link.is_finished => grace.ranks,
            _ => grace.workers,
        };
        waited > limit && self.can_replay()
    }

    /// A lone search on a step budget must resume on the same path, so a checkpoint of it needs
    /// some state of it, however old.
    fn can_replay(&self) -> bool {
        match (&self.members[..], self.shared.sitting.clock.budget, self.interval) {
            ([lone], Budget::Steps(_), Some(_)) => !lone.states.is_empty(),
            _ => true,
        }
    }

    fn settle_the_reason(&self) {
        let shared = &self.shared;
        shared.stop_if_goal_met(&shared.best().answer);
        let usage = shared.sitting.clock.usage(shared.steps());
        shared.stop(match shared.sitting.clock.budget {
            _ if !usage.is_complete() => StopReason::Interrupt,
            Budget::Time(_) => StopReason::Time,
            Budget::Steps(_) => StopReason::Steps,
        });
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            spent: Spent {
                elapsed: self.shared.elapsed(),
                steps: self.shared.steps(),
                minimisations: self.shared.minimisations(),
                stream_blocks: self.stream_blocks,
            },
            best: self.shared.best(),
            workers: self.members.iter().flat_map(|member| member.states.clone()).collect(),
        }
    }
}
