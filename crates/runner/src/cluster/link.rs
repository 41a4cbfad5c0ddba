//! What a rank tells the others, and what it makes of their bulletins. To its own coordinator the
//! link is one more worker.
//!
//! Best answers spread both ways along the tree; work and saved states go up it, and orders down.
//! Elites go straight to a partner.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use crossbeam_channel::TryRecvError;

use super::bulletin::{self, Bulletin, Letter};
use super::topology;
use crate::launch::Seat;
use crate::message::{Find, Message};
use crate::question::{Answer, Teamwork, Unchecked};
use crate::state::{self, STATE_REFUSED, SavedWorker};
use crate::status::StopReason;

/// The least time between two answers from a rank to a neighbour, and between two of its elites.
const SHORTEST_PAUSE: Duration = Duration::from_millis(100);
/// Large answers and elites go less often, to stay within this rate for each partner.
const BYTES_PER_SECOND: f64 = 250e3;
/// The time between two reports of work.
const REPORT_PAUSE: Duration = Duration::from_millis(500);
/// A rank passes up this much saved state at most, the best workers' first.
const MOST_STATE_BYTES: usize = 16 << 20;

/// Which way the best answer goes along the tree.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spread {
    Upwards,
    BothWays,
}

/// A neighbour in the tree.
struct Neighbour {
    rank: usize,
    /// It has an answer at least as good.
    has: Answer,
    /// The rest is of use for a child only.
    minimisations: u64,
    states: Vec<Arc<SavedWorker>>,
    is_awaited: bool,
    is_done: bool,
}

pub(super) struct Link {
    seat: Seat,
    rank: usize,
    ranks: usize,
    parent: Option<Neighbour>,
    children: Vec<Neighbour>,
    next_answer: Instant,
    next_elite: Instant,
    next_report: Instant,
    elite_turn: usize,
    save_round: u64,
    /// Whether a signal has reached a rank below this one.
    is_signalled: bool,
    has_stopped_parent: bool,
    has_stopped_children: bool,
    is_done: bool,
}

fn after_pause(letter: &Letter) -> Instant {
    let pause = Duration::from_secs_f64(letter.bytes.len() as f64 / BYTES_PER_SECOND);
    Instant::now() + pause.max(SHORTEST_PAUSE)
}

/// The best workers that fit in [`MOST_STATE_BYTES`], and always one.
fn best_states(mut states: Vec<Arc<SavedWorker>>) -> Vec<Arc<SavedWorker>> {
    state::sort_by_merit(&mut states);
    let mut bytes = 0;
    let fits = |state: &&Arc<SavedWorker>| {
        bytes += state.search.len();
        bytes <= MOST_STATE_BYTES
    };
    let count = states.iter().take_while(fits).count();
    states.truncate(count.max(1));
    states
}

impl Link {
    pub(super) fn new(seat: Seat, rank: usize, ranks: usize) -> Self {
        let neighbour = |rank| Neighbour {
            rank,
            has: seat.first_answer.clone(),
            minimisations: 0,
            states: Vec::new(),
            is_awaited: false,
            is_done: false,
        };
        let now = Instant::now();
        let link = Self {
            parent: topology::parent(rank).map(neighbour),
            children: topology::children(rank, ranks).map(neighbour).collect(),
            seat,
            rank,
            ranks,
            next_answer: now,
            next_elite: now,
            next_report: now,
            elite_turn: 0,
            save_round: 0,
            is_signalled: false,
            has_stopped_parent: false,
            has_stopped_children: false,
            is_done: false,
        };
        if link.children.is_empty() {
            link.seat.outbox.send(Message::Finished(Vec::new()));
        }
        link
    }

    /// Whether it has no more to send.
    pub(super) fn is_done(&self) -> bool {
        self.is_done
    }

    pub(super) fn receive(&mut self, from: usize, bytes: &[u8]) {
        let shared = &self.seat.shared;
        match bulletin::decode(bytes) {
            None => shared.warn(format!("dropped a message from rank {from} that makes no sense")),
            Some(Bulletin::Answer { score, answer }) => self.check(from, score, answer),
            Some(Bulletin::Elite(elite)) => {
                self.seat.outbox.send(Message::Found(Find::Elite(elite.into())));
            }
            Some(Bulletin::Save) if from > self.rank => {
                shared.sitting.flags.save.store(true, Relaxed)
            }
            Some(Bulletin::Save) => shared.save_wanted.store(true, Relaxed),
            Some(Bulletin::Stop) => {
                self.is_signalled |= from > self.rank;
                shared.stop(StopReason::Interrupt);
            }
            Some(report) => self.hear_child(from, report),
        }
    }

    /// An answer counts only once it has passed the exact check here.
    fn check(&mut self, from: usize, score: f64, answer: Unchecked) {
        let shared = &self.seat.shared;
        if score > shared.best_score.load() {
            return;
        }
        match shared.sitting.question.check(answer) {
            Ok(answer) => {
                let mut neighbours = self.parent.iter_mut().chain(&mut self.children);
                if let Some(sender) = neighbours.find(|neighbour| neighbour.rank == from) {
                    sender.has = answer.clone();
                }
                self.seat.outbox.send(Message::Found(Find::Answer(answer)));
            }
            Err(fault) => shared.warn(format!("dropped an answer from rank {from}: {fault}")),
        }
    }

    fn hear_child(&mut self, from: usize, report: Bulletin) {
        let shared = &self.seat.shared;
        let Some(child) = self.children.iter_mut().find(|child| child.rank == from) else { return };
        let was_awaited = child.is_awaited;
        match report {
            Bulletin::Work { minimisations, panicked, warnings } => {
                child.minimisations = minimisations;
                let counts = self.children.iter().map(|child| child.minimisations);
                shared.remote_minimisations.store(counts.fold(0, u64::saturating_add), Relaxed);
                shared.panicked.fetch_or(panicked, Relaxed);
                warnings.into_iter().for_each(|warning| shared.warn(warning));
                return;
            }
            Bulletin::Saved(states) => child.states = states.into_iter().map(Arc::new).collect(),
            Bulletin::Done => child.is_done = true,
            _ => return,
        }
        child.is_awaited = false;
        let states =
            || best_states(self.children.iter().flat_map(|child| child.states.clone()).collect());
        if self.children.iter().all(|child| child.is_done) {
            self.seat.outbox.send(Message::Finished(states()));
        } else if was_awaited && self.children.iter().all(|child| !child.is_awaited) {
            self.seat.outbox.send(Message::Saved(states()));
        }
    }

    /// What is due to be sent, in order.
    pub(super) fn letters(&mut self) -> Vec<Letter> {
        let mut letters = Vec::new();
        self.give_orders(&mut letters);
        match self.parent.as_ref().map(|parent| parent.rank) {
            Some(parent) => self.report(parent, &mut letters),
            None => self.is_done = self.children.iter().all(|child| child.is_done),
        }
        if !self.is_done && !self.seat.shared.should_stop() {
            if Instant::now() >= self.next_answer {
                let spread = match self.seat.shared.sitting.question.teamwork() {
                    Teamwork::Independent => Spread::Upwards,
                    Teamwork::Exchange | Teamwork::Crew => Spread::BothWays,
                };
                self.spread_best(spread, &mut letters);
            }
            self.spread_elite(&mut letters);
        }
        letters
    }

    fn give_orders(&mut self, letters: &mut Vec<Letter>) {
        let round = self.seat.shared.save_round.load(Relaxed);
        let is_saving = std::mem::replace(&mut self.save_round, round) != round;
        let is_stopping = !self.has_stopped_children && self.seat.shared.should_stop();
        self.has_stopped_children |= is_stopping;
        for child in self.children.iter_mut().filter(|child| !child.is_done) {
            child.is_awaited |= is_saving;
            letters.extend(is_saving.then(|| Bulletin::Save.to(child.rank)));
            letters.extend(is_stopping.then(|| Bulletin::Stop.to(child.rank)));
        }
    }

    /// Of the reasons to stop, only a signal is passed up: the parent has a clock of its own, and
    /// sees for itself whether an answer meets the target.
    fn report(&mut self, parent: usize, letters: &mut Vec<Letter>) {
        let shared = self.seat.shared.clone();
        if !self.has_stopped_parent
            && (self.is_signalled || shared.sitting.flags.stop.load(Relaxed))
        {
            self.has_stopped_parent = true;
            letters.push(Bulletin::Stop.to(parent));
        }
        if shared.sitting.flags.save.swap(false, Relaxed) {
            letters.push(Bulletin::Save.to(parent));
        }
        let snapshot = self.seat.snapshots.as_ref().map(|snapshots| snapshots.try_recv());
        self.is_done = matches!(snapshot, Some(Err(TryRecvError::Disconnected)));
        let snapshot = snapshot.and_then(Result::ok);
        let is_urgent = self.is_done || snapshot.is_some() || self.has_stopped_children;
        if is_urgent {
            self.spread_best(Spread::Upwards, letters);
        }
        if self.is_done || snapshot.is_some() || Instant::now() >= self.next_report {
            self.next_report = Instant::now() + REPORT_PAUSE;
            let sign = |warning: String| match warning.starts_with("rank ") {
                true => warning,
                false => format!("rank {}: {warning}", self.rank),
            };
            // Rank 0 has the same to say, and once is enough.
            let warnings = shared.take_warnings().into_iter().filter(|text| text != STATE_REFUSED);
            let work = Bulletin::Work {
                minimisations: shared.minimisations(),
                panicked: shared.panicked.load(Relaxed),
                warnings: warnings.map(sign).collect(),
            };
            letters.push(work.to(parent));
        }
        if let Some(snapshot) = snapshot {
            let states = best_states(snapshot.workers).into_iter().map(Arc::unwrap_or_clone);
            letters.push(Bulletin::Saved(states.collect()).to(parent));
        }
        letters.extend(self.is_done.then(|| Bulletin::Done.to(parent)));
    }

    fn spread_best(&mut self, spread: Spread, letters: &mut Vec<Letter>) {
        let (best, mut bulletin) = (self.seat.shared.best().answer, None);
        let downwards = spread == Spread::BothWays;
        let children = self.children.iter_mut().filter(|child| downwards && !child.is_done);
        for neighbour in self.parent.iter_mut().chain(children) {
            if best.is_better_than(&neighbour.has) {
                neighbour.has = best.clone();
                let letter =
                    bulletin.get_or_insert_with(|| Bulletin::of_answer(&best)).to(neighbour.rank);
                self.next_answer = after_pause(&letter);
                letters.push(letter);
            }
        }
    }

    fn spread_elite(&mut self, letters: &mut Vec<Letter>) {
        if Instant::now() >= self.next_elite
            && let Some(elite) = self.seat.inbox.try_iter().last()
        {
            let partner = topology::elite_partner(self.rank, self.ranks, self.elite_turn);
            let letter = Bulletin::Elite(Arc::unwrap_or_clone(elite)).to(partner);
            (self.next_elite, self.elite_turn) = (after_pause(&letter), self.elite_turn + 1);
            letters.push(letter);
        }
    }
}
