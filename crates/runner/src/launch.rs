//! Turns a [`Setup`] into threads: the workers, the coordinator and the checkpoint writer.

use std::io;
use std::iter::successors;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::{self, JoinHandle};

use crossbeam_channel::Receiver;
use parking_lot::Mutex;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::budget::Clock;
use crate::checkpoint::write_checkpoints;
use crate::coordinator::{Coordinator, Grace, Mailbox, Member};
use crate::exchange::Exchange;
use crate::message::Outbox;
use crate::question::{Answer, Elite, Question, Teamwork};
use crate::running::Threads;
use crate::setup::{MOST_THREADS, RunError, Setup};
use crate::shared::{Shared, Sitting};
use crate::state::{Best, SavedWorker, Snapshot};
use crate::worker::{Step, Team, Worker};

/// How many messages of each member may wait for the coordinator.
const MESSAGES_PER_MEMBER: usize = 16;

/// This process's role in a run.
pub(crate) struct Role {
    pub(crate) rank: usize,
    /// The threads of each rank.
    pub(crate) threads: Vec<usize>,
    /// Whether any rank writes checkpoints.
    pub(crate) saves: bool,
    /// The saved workers that other ranks take over.
    pub(crate) elsewhere: Vec<Arc<SavedWorker>>,
    /// How long the caller's stop waits.
    pub(crate) interrupt_grace: Grace,
}

impl Role {
    /// That of a run's only process.
    pub(crate) fn alone(setup: &Setup) -> Self {
        Self {
            rank: 0,
            threads: vec![setup.terms.threads.unwrap_or_else(usable_cores)],
            saves: setup.file.is_some(),
            elsewhere: Vec::new(),
            interrupt_grace: Grace::USUAL,
        }
    }

    /// The team of one of this rank's workers. Searches are numbered rank by rank.
    fn team_of(&self, worker: usize, question: &Question) -> Team {
        if question.teamwork() == Teamwork::Independent {
            return Team::ALONE;
        }
        let searches = |ranks: &[usize]| -> usize {
            ranks.iter().map(|&threads| question.searches(threads)).sum()
        };
        Team {
            searches: searches(&self.threads),
            index: searches(&self.threads[..self.rank]) + worker,
        }
    }
}

/// How the link to other ranks takes part in a run: as one more member of the exchange.
#[cfg_attr(not(feature = "mpi"), expect(dead_code))]
pub(crate) struct Seat {
    pub(crate) shared: Arc<Shared>,
    /// The answer that every rank starts with.
    pub(crate) first_answer: Answer,
    pub(crate) outbox: Outbox,
    pub(crate) inbox: Receiver<Arc<Elite>>,
    /// This rank's snapshots, unless it writes them to a file itself.
    pub(crate) snapshots: Option<Receiver<Snapshot>>,
}

pub(crate) fn usable_cores() -> usize {
    thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS))
}

/// The random streams of one block. Blocks lie 2^192 numbers apart, and their streams 2^128.
pub(crate) fn streams(seed: u64, block: u32) -> impl Iterator<Item = Xoshiro256PlusPlus> {
    let mut first = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..block).for_each(|_| first.long_jump());
    successors(Some(first), |stream| {
        let mut next = stream.clone();
        next.jump();
        Some(next)
    })
}

pub(crate) fn spawn(
    name: &str,
    work: impl FnOnce() + Send + 'static,
) -> Result<JoinHandle<()>, RunError> {
    thread::Builder::new().name(name.into()).spawn(work).map_err(RunError::Spawn)
}

/// Starts a run in this process alone.
pub(crate) fn launch(mut setup: Setup, step: Step) -> Result<Threads, RunError> {
    let best = setup.prepare()?;
    launch_as(Role::alone(&setup), setup, best, step).map(|(threads, _)| threads)
}

fn open_sitting(setup: &mut Setup, best: &Best, role: &Role) -> Arc<Shared> {
    let (Setup { began, reserve, spent, .. }, terms) = (&*setup, &setup.terms);
    let sitting = Sitting {
        question: terms.question.clone(),
        clock: Clock {
            budget: terms.budget,
            began: *began,
            earlier: spent.elapsed,
            reserve: *reserve,
        },
        earlier: *spent,
        seed: terms.seed,
        first_score: best.answer.score(),
        threads: role.threads.iter().sum(),
        flags: setup.flags.clone(),
    };
    let searches = terms.question.searches(role.threads[role.rank]);
    let shared = Shared::new(sitting, best.clone(), searches);
    let lock_warning = setup.file.as_ref().and_then(|file| file.lock_warning());
    setup.warnings.drain(..).chain(lock_warning).for_each(|warning| shared.warn(warning));
    if setup.best.is_none() {
        shared.announce(best, None);
    }
    shared.stop_if_goal_met(&best.answer);
    shared.save_wanted.store(setup.file.is_some(), Relaxed);
    Arc::new(shared)
}

/// Starts this process's threads for a prepared run. With several ranks, there is a seat to fill.
pub(crate) fn launch_as(
    role: Role,
    mut setup: Setup,
    best: Best,
    step: Step,
) -> Result<(Threads, Option<Seat>), RunError> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(role.threads[role.rank])
        .thread_name(|index| format!("worker {}", index + 1))
        .build()
        .map_err(|error| RunError::Spawn(io::Error::other(error)))?;
    let shared = open_sitting(&mut setup, &best, &role);
    let (searches, ranks) = (shared.gauges.len(), role.threads.len());
    let member_count = searches + usize::from(ranks > 1);
    let (exchange, inboxes) = Exchange::new(shared.clone(), member_count);
    let (sender, messages) = crossbeam_channel::bounded(MESSAGES_PER_MEMBER * member_count);
    let outbox = |member| Outbox { member, sender: sender.clone() };
    let mut members: Vec<Member> = (0..member_count).map(|_| Member::default()).collect();
    let mut inboxes = inboxes.into_iter();

    let (question, first_block) = (&setup.terms.question, setup.spent.stream_blocks);
    let mut saved = setup.saved.into_iter();
    let streams = streams(setup.terms.seed, first_block.saturating_add(role.rank as u32));
    let mut workers = Vec::new();
    for (index, (inbox, random)) in inboxes.by_ref().take(searches).zip(streams).enumerate() {
        let saved = saved.next();
        members[index].states.extend(saved.clone());
        workers.push(Mutex::new(Some(Worker {
            index,
            shared: shared.clone(),
            outbox: outbox(index),
            inbox,
            saved,
            random,
            start: (!best.is_first).then(|| best.answer.clone()),
            team: role.team_of(index, question),
            saves: role.saves,
            step,
        })));
    }
    if let Some(link) = members.get_mut(searches) {
        link.states = role.elsewhere;
    }

    let (mailbox, snapshots) = Mailbox::new();
    let coordinator = Coordinator {
        shared: shared.clone(),
        exchange,
        messages,
        members,
        mailbox,
        interval: setup.file.as_ref().map(|_| setup.terms.interval),
        stream_blocks: first_block.saturating_add(ranks as u32),
        interrupt_grace: role.interrupt_grace,
    };
    let (ending, ended) = crossbeam_channel::bounded(0);
    let mut threads = Threads { shared: shared.clone(), ended, handles: Vec::new() };
    threads.handles.push(spawn("the coordinator", move || {
        coordinator.coordinate();
        drop(ending);
    })?);
    let mut snapshots = Some(snapshots);
    if let Some(file) = setup.file
        && let Some(snapshots) = snapshots.take()
    {
        let shared = shared.clone();
        let write = move || write_checkpoints(file, &setup.terms, &snapshots, &shared);
        threads.handles.push(spawn("the checkpoint writer", write)?);
    }
    // Nobody joins the pool: a stop need not wait for a worker in the middle of a long step.
    pool.spawn_broadcast(move |thread| {
        let worker = workers.get(thread.index()).and_then(|slot| slot.lock().take());
        worker.into_iter().for_each(Worker::work);
    });
    let (first_answer, outbox) = (best.answer, outbox(searches));
    let seat = inboxes.next().map(|inbox| Seat { shared, first_answer, outbox, inbox, snapshots });
    Ok((threads, seat))
}
