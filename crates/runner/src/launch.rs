//! Turns a [`Run`] into threads: the workers, the coordinator and the checkpoint writer.

use std::io;
use std::iter::successors;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender};
use parking_lot::Mutex;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::{Decimal, Elite, Layout, Task};

use crate::budget::Clock;
use crate::checkpoint::{Snapshot, write_checkpoints};
use crate::coordinator::{Coordinator, Mailbox, Member, Message};
use crate::exchange::Exchange;
use crate::shared::{Best, Shared, Sitting};
use crate::worker::{SavedWorker, Step, Worker};
use crate::{MOST_THREADS, Run, RunError, Running};

/// How many messages of each member may wait for the coordinator.
const MESSAGES_PER_MEMBER: usize = 16;

/// This process's part in a run.
pub(crate) struct Part {
    pub(crate) rank: u32,
    pub(crate) ranks: u32,
    pub(crate) threads: usize,
    pub(crate) threads_on_all_ranks: usize,
    /// Whether any rank writes checkpoints.
    pub(crate) saves: bool,
    /// The saved workers that other ranks take over.
    pub(crate) elsewhere: Vec<Arc<SavedWorker>>,
}

/// How the link to other ranks takes part in a run: as one more member of the exchange.
#[cfg_attr(not(feature = "mpi"), expect(dead_code))]
pub(crate) struct Seat {
    pub(crate) shared: Arc<Shared>,
    /// The size of the layout that every rank starts with.
    pub(crate) first_size: Decimal,
    pub(crate) outbox: Sender<(usize, Message)>,
    pub(crate) inbox: Receiver<Arc<Elite>>,
    /// This rank's snapshots, unless it writes them to a file itself.
    pub(crate) snapshots: Option<Receiver<Snapshot>>,
}

pub(crate) fn usable_cores() -> usize {
    thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS))
}

pub(crate) fn searches(task: &Task, threads: usize) -> usize {
    if task.shares_layout() { 1 } else { threads }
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
    job: impl FnOnce() + Send + 'static,
) -> Result<JoinHandle<()>, RunError> {
    thread::Builder::new().name(name.into()).spawn(job).map_err(RunError::Spawn)
}

/// Checks the options, and returns the best layout to begin with. Afterwards `run.start` is what
/// new searches go on from, and `run.saved` has the best workers first.
pub(crate) fn prepare(run: &mut Run) -> Result<Best, RunError> {
    if run.plan.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
        return Err(RunError::ThreadCount);
    }
    let task = &run.plan.task;
    let now = || run.spent.elapsed.saturating_add(run.began.elapsed());
    let first = || Best { layout: task.first_layout(), found_at: now(), is_first: true };
    let mut best = run.best.clone().unwrap_or_else(first);
    if let Some(start) = run.start.take() {
        let start = for_task(&start, task).ok_or(RunError::ForeignStart)?;
        if start.size() <= best.layout.size() {
            best = Best { layout: start, found_at: now(), is_first: false };
        }
    }
    run.start = (!best.is_first).then(|| best.layout.clone());
    run.saved.sort_by(|first, second| first.tally.made.total_cmp(&second.tally.made));
    Ok(best)
}

/// The same positions as a layout of the task's problem, whose labels and unit may differ.
fn for_task(layout: &Layout, task: &Task) -> Option<Layout> {
    if layout.problem() == task.problem() {
        return Some(layout.clone());
    }
    let coordinates = layout.centres().flatten().cloned().collect();
    Layout::new(task.problem().clone(), layout.size().clone(), coordinates).ok()
}

/// Starts a run in this process alone.
pub(crate) fn launch(mut run: Run, step: Step) -> Result<Running, RunError> {
    let best = prepare(&mut run)?;
    let threads = run.plan.threads.unwrap_or_else(usable_cores);
    let saves = run.file.is_some();
    let elsewhere = Vec::new();
    let part = Part { rank: 0, ranks: 1, threads, threads_on_all_ranks: threads, saves, elsewhere };
    Ok(launch_part(run, best, part, step)?.0)
}

fn share(run: &mut Run, best: Best, part: &Part) -> Arc<Shared> {
    let Run { began, reserve, spent, .. } = *run;
    let sitting = Sitting {
        task: run.plan.task.clone(),
        clock: Clock { budget: run.plan.budget, began, earlier: spent.elapsed, reserve },
        earlier: spent,
        seed: run.plan.seed,
        first_size: best.layout.size().to_f64(),
        threads: part.threads_on_all_ranks,
        interrupt: run.interrupt.clone(),
    };
    let shared = Shared::new(sitting, best.clone(), searches(&run.plan.task, part.threads));
    let lock_warning = run.file.as_ref().and_then(|file| file.lock_warning());
    run.warnings.drain(..).chain(lock_warning).for_each(|warning| shared.warn(warning));
    if run.best.is_none() {
        shared.announce(&best, None);
    }
    shared.stop_if_goal_met(&best.layout);
    shared.save_wanted.store(run.file.is_some(), Relaxed);
    Arc::new(shared)
}

/// Starts this process's part of a prepared run. With several ranks, there is a seat to fill.
pub(crate) fn launch_part(
    mut run: Run,
    best: Best,
    part: Part,
    step: Step,
) -> Result<(Running, Option<Seat>), RunError> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(part.threads)
        .thread_name(|index| format!("worker {}", index + 1))
        .build()
        .map_err(|error| RunError::Spawn(io::Error::other(error)))?;
    let first_size = best.layout.size().clone();
    let shared = share(&mut run, best, &part);
    let searches = shared.gauges.len();
    let member_count = searches + usize::from(part.ranks > 1);
    let (exchange, inboxes) = Exchange::new(shared.clone(), member_count);
    let (outbox, messages) = crossbeam_channel::bounded(MESSAGES_PER_MEMBER * member_count);
    let mut members: Vec<Member> = (0..member_count).map(|_| Member::default()).collect();
    let mut inboxes = inboxes.into_iter();

    let mut saved = run.saved.into_iter().map(Arc::new);
    let streams = streams(run.plan.seed, run.spent.stream_blocks.saturating_add(part.rank));
    let mut workers = Vec::new();
    for (index, (inbox, random)) in inboxes.by_ref().take(searches).zip(streams).enumerate() {
        let saved = saved.next();
        members[index].states.extend(saved.clone());
        workers.push(Mutex::new(Some(Worker {
            index,
            shared: shared.clone(),
            outbox: outbox.clone(),
            inbox,
            saved,
            random,
            start: run.start.clone(),
            listens: member_count > 1 && !run.plan.task.settings().independent,
            saves: part.saves,
            step,
        })));
    }
    if let Some(link) = members.get_mut(searches) {
        link.states = part.elsewhere;
    }

    let (mailbox, snapshots) = Mailbox::new();
    let coordinator = Coordinator {
        shared: shared.clone(),
        exchange,
        messages,
        members,
        mailbox,
        interval: run.file.as_ref().map(|_| run.plan.interval),
        stream_blocks: run.spent.stream_blocks.saturating_add(part.ranks),
    };
    let (ending, ended) = crossbeam_channel::bounded(0);
    let mut running = Running { shared: shared.clone(), ended, threads: Vec::new() };
    running.threads.push(spawn("the coordinator", move || {
        coordinator.coordinate();
        drop(ending);
    })?);
    let mut snapshots = Some(snapshots);
    if let Some(file) = run.file
        && let Some(snapshots) = snapshots.take()
    {
        let shared = shared.clone();
        let write = move || write_checkpoints(file, &run.plan, &snapshots, &shared);
        running.threads.push(spawn("the checkpoint writer", write)?);
    }
    // Nobody joins the pool: a stop need not wait for a worker in the middle of a long step.
    pool.spawn_broadcast(move |thread| {
        let worker = workers.get(thread.index()).and_then(|slot| slot.lock().take());
        worker.into_iter().for_each(Worker::work);
    });
    let seat = inboxes.next().map(|inbox| Seat { shared, first_size, outbox, inbox, snapshots });
    Ok((running, seat))
}
