//! The one thread that hears from every worker. It never waits for the disk, the network or the
//! caller.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use crate::budget::Spent;
use crate::checkpoint::Snapshot;
use crate::exchange::{Exchange, Find};
use crate::shared::Shared;
use crate::worker::SavedWorker;
use crate::{Budget, StopReason};

/// The longest that the coordinator goes without a look at the clock and the stop flag.
const TICK: Duration = Duration::from_millis(10);
/// How long a stop waits for a worker to finish its step. After that its last saved state is used.
const STOP_GRACE: Duration = Duration::from_millis(500);
/// How long a stop waits for the other ranks, each of which waits for its own workers.
const CLUSTER_GRACE: Duration = Duration::from_secs(10);
/// How long a checkpoint waits for a worker's state. After that its last saved state is used.
const SAVE_GRACE: Duration = Duration::from_secs(2);

/// What a member of the [`Exchange`] tells the coordinator. A worker has one state to save, and
/// the link has those of other ranks.
pub(crate) enum Message {
    Found(Find),
    Saved(Vec<Arc<SavedWorker>>),
    Finished(Vec<Arc<SavedWorker>>),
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
    pub(crate) messages: Receiver<(usize, Message)>,
    pub(crate) members: Vec<Member>,
    pub(crate) mailbox: Mailbox,
    /// The time between checkpoints, if this process writes any.
    pub(crate) interval: Option<Duration>,
    /// The blocks of random streams that are used up, with this sitting's.
    pub(crate) stream_blocks: u32,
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
            } else if self.shared.save_wanted.swap(false, Relaxed)
                || self.interval.is_some_and(|interval| asked_at.elapsed() >= interval)
            {
                (asked_at, is_collecting) = (Instant::now(), true);
                for member in &mut self.members {
                    member.is_awaited = !member.is_finished;
                }
                self.shared.save_round.fetch_add(1, Relaxed);
            }
        }
        while let Ok((from, message)) = self.messages.try_recv() {
            self.handle(from, message);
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
                Ok((from, message)) => {
                    let is_last = matches!(message, Message::Finished(_));
                    self.handle(from, message);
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

    fn handle(&mut self, from: usize, message: Message) {
        let member = &mut self.members[from];
        member.is_finished |= matches!(message, Message::Finished(_));
        match message {
            Message::Found(find) => self.exchange.handle(from, find),
            Message::Saved(states) | Message::Finished(states) => {
                (member.states, member.is_awaited) = (states, false);
            }
        }
    }

    fn has_waited_enough(&self, waited: Duration) -> bool {
        let link = self.members.get(self.shared.gauges.len());
        let grace = match link {
            Some(link) if !link.is_finished => CLUSTER_GRACE,
            _ => STOP_GRACE,
        };
        waited > grace && self.can_replay()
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
        shared.stop_if_goal_met(&shared.best().layout);
        let (used, total) = shared.sitting.clock.used_and_total(shared.steps());
        shared.stop(match shared.sitting.clock.budget {
            _ if used < total => StopReason::Interrupt,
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
