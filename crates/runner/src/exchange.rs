//! What workers tell each other, by way of the coordinator.

use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender};

use crate::message::Find;
use crate::question::Elite;
use crate::shared::Shared;

/// How many other workers get each elite. It keeps a message's cost, and the elites that a worker
/// receives for each that it sends, the same for any number of workers.
const FAN_OUT: usize = 3;
/// How many elites wait for a worker. Further ones are dropped.
const INBOX_CAPACITY: usize = 8;

/// Publishes the best answer, and relays elites among the members.
pub(crate) struct Exchange {
    shared: Arc<Shared>,
    inboxes: Vec<Sender<Arc<Elite>>>,
    /// For each member, how far round the others its elites have gone.
    turns: Vec<usize>,
}

impl Exchange {
    /// An exchange, and each member's inbox.
    pub(crate) fn new(shared: Arc<Shared>, members: usize) -> (Self, Vec<Receiver<Arc<Elite>>>) {
        let (inboxes, receivers) =
            (0..members).map(|_| crossbeam_channel::bounded(INBOX_CAPACITY)).unzip();
        (Self { shared, inboxes, turns: vec![0; members] }, receivers)
    }

    /// Never waits for a member.
    pub(crate) fn handle(&mut self, from: usize, find: Find) {
        let workers = self.shared.gauges.len();
        let worker = (from < workers).then_some(from);
        match find {
            Find::Answer(answer) => self.shared.offer(answer, worker),
            Find::Elite(elite) => {
                let others = workers - usize::from(worker.is_some());
                for _ in 0..FAN_OUT.min(others) {
                    let to = (from + 1 + self.turns[from]) % workers;
                    self.turns[from] = (self.turns[from] + 1) % others;
                    let _ = self.inboxes[to].try_send(elite.clone());
                }
                if let (Some(_), Some(link)) = (worker, self.inboxes.get(workers)) {
                    let _ = link.try_send(elite);
                }
            }
        }
    }
}
