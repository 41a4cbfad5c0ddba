//! One search across the ranks of an MPI job. Rank 0 leads: it alone has a caller and files.
//! Every rank runs the same workers and coordinator as a lone process, and a [`link`] to the rest.

mod link;
mod note;
mod post;
#[cfg(test)]
mod tests;
mod topology;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use mpi::Threading;
use mpi::environment::Universe;
use roundel_core::Search;
use serde::{Deserialize, Serialize};

use crate::budget::Spent;
use crate::checkpoint::{self, Snapshot};
use crate::launch::{self, Part};
use crate::shared::Best;
use crate::worker::SavedWorker;
use crate::{Run, RunError, Running};
use link::Link;

/// How long the leader, once it has its result, waits for a silent rank before it ends the job.
const SILENT_RANK_LIMIT: Duration = Duration::from_secs(30);
/// What a time budget keeps back for gathering the result and ending MPI.
const CLOSING_TIME: Duration = Duration::from_millis(100);

/// Why MPI cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ClusterError {
    /// MPI starts once in a process.
    #[error("MPI has already been started in this process")]
    AlreadyStarted,
    /// The MPI library is built without support for threads.
    #[error("the MPI library does not support MPI_THREAD_SERIALIZED")]
    NoThreads,
}

/// The ranks of an MPI job, as rank 0 holds them. Dropping it lets them all go, and must happen on
/// the thread that joined, after every run has finished.
pub struct Cluster {
    /// The threads that each rank runs unless the user chooses.
    cores: Vec<u64>,
    /// The thread that makes every MPI call while a run lasts.
    link: Option<JoinHandle<()>>,
    _universe: Universe,
}

/// What a rank needs of a run beyond its checkpoint.
#[derive(Serialize, Deserialize)]
struct Terms {
    elapsed: Duration,
    reserve: Duration,
    saves: bool,
}

/// The usable cores, shared among the ranks that may run on the same ones.
fn share_of_cores() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mut affinity = DefaultHasher::new();
    status.lines().find(|line| line.starts_with("Cpus_allowed_list")).hash(&mut affinity);
    (launch::usable_cores() / post::count_on_this_machine(affinity.finish())).max(1) as u64
}

impl Cluster {
    /// Starts MPI. Call it once on every rank, before reading any input.
    ///
    /// Rank 0 gets the cluster at once. Every other rank works inside this call on the runs that
    /// rank 0 [starts](Cluster::start), and gets `None` when rank 0 drops the cluster. If
    /// `stop_flag` turns true on such a rank, the run stops on all of them.
    pub fn join(stop_flag: &Arc<AtomicBool>) -> Result<Option<Self>, ClusterError> {
        let (universe, threading) = mpi::initialize_with_threading(Threading::Serialized)
            .ok_or(ClusterError::AlreadyStarted)?;
        if threading < Threading::Serialized {
            return Err(ClusterError::NoThreads);
        }
        let cores = post::gather_everywhere(share_of_cores());
        let mut cluster = Self { cores, link: None, _universe: universe };
        if post::rank() == 0 {
            return Ok(Some(cluster));
        }
        while cluster.follow(stop_flag) {}
        Ok(None)
    }

    /// The number of ranks.
    pub fn ranks(&self) -> usize {
        self.cores.len()
    }

    /// As [`Run::start`], on every rank. Finish one run before starting the next.
    pub fn start(&mut self, mut run: Run) -> Result<Running, RunError> {
        self.wait_for_the_link();
        run.reserve = run.reserve.saturating_add(CLOSING_TIME);
        let best = launch::prepare(&mut run)?;
        let snapshot = Snapshot { spent: run.spent, best: best.clone(), workers: Vec::new() };
        let checkpoint = checkpoint::encode(&run.plan, &snapshot).map_err(RunError::Spawn)?;
        let mut hands = self.deal(&mut run);
        run.saved = std::mem::take(&mut hands[0]);

        post::broadcast(checkpoint);
        let elapsed = run.spent.elapsed.saturating_add(run.began.elapsed());
        let terms = Terms { elapsed, reserve: run.reserve, saves: run.file.is_some() };
        post::broadcast(note::encode(&terms));
        for (rank, hand) in hands.iter().enumerate().skip(1) {
            post::hand_over(rank, &note::encode(hand));
        }
        let elsewhere = hands.into_iter().flatten().map(Arc::new).collect();
        self.launch(run, best, terms.saves, elsewhere)
    }

    fn threads(&self, run: &Run, rank: usize) -> usize {
        run.plan.threads.unwrap_or(self.cores[rank] as usize)
    }

    /// Deals the saved workers out to the ranks, the best first, as far as there is room.
    fn deal(&self, run: &mut Run) -> Vec<Vec<SavedWorker>> {
        let room = |rank| launch::searches(&run.plan.task, self.threads(run, rank));
        let room: Vec<usize> = (0..self.ranks()).map(room).collect();
        let rounds = 0..room.iter().copied().max().unwrap_or(0);
        let with_room = |round| room.iter().enumerate().filter(move |(_, room)| round < **room);
        let mut hands = vec![Vec::new(); self.ranks()];
        for ((rank, _), worker) in rounds.flat_map(with_room).zip(run.saved.drain(..)) {
            hands[rank].push(worker);
        }
        hands
    }

    /// Works on the leader's next run. Returns false if there is none.
    fn follow(&mut self, stop_flag: &Arc<AtomicBool>) -> bool {
        let checkpoint = post::broadcast(Vec::new());
        if checkpoint.is_empty() {
            return false;
        }
        let terms = post::broadcast(Vec::new());
        let began = Instant::now();
        let (terms, hand) = (note::decode::<Terms>(&terms), note::decode(&post::take_over()));
        let run = checkpoint::decode(&checkpoint, Path::new("rank 0's problem"));
        let (Ok(run), Some(terms), Some(hand)) = (run, terms, hand) else {
            post::abort("cannot read what rank 0 sent; do all ranks run the same release?")
        };
        let mut run = run.began_at(began).reserve(terms.reserve).stop_flag(stop_flag.clone());
        run.spent = Spent { elapsed: terms.elapsed, minimisations: 0, ..run.spent };
        run.saved = hand;
        let best = launch::prepare(&mut run).unwrap_or_else(|error| post::abort(error));
        // The leader reports a failure to start, and the link passes on everything else.
        if let Ok(running) = self.launch(run, best, terms.saves, Vec::new()) {
            running.finish();
        }
        if let Some(link) = self.link.take() {
            let _ = link.join();
        }
        true
    }

    /// Starts this rank's part. It fails on every rank or on none.
    fn launch(
        &mut self,
        run: Run,
        best: Best,
        saves: bool,
        elsewhere: Vec<Arc<SavedWorker>>,
    ) -> Result<Running, RunError> {
        let (rank, ranks) = (post::rank(), self.ranks());
        let part = Part {
            rank: rank as u32,
            ranks: ranks as u32,
            threads: self.threads(&run, rank),
            threads_on_all_ranks: (0..ranks).map(|rank| self.threads(&run, rank)).sum(),
            saves,
            elsewhere,
        };
        let launched = launch::launch_part(run, best, part, Search::step);
        let failures = post::gather_everywhere(launched.is_err().into());
        let (running, seat) = launched?;
        if let Some(rank) = failures.iter().position(|&failed| failed != 0) {
            drop(seat);
            return Err(RunError::Spawn(io::Error::other(format!("rank {rank} was refused them"))));
        }
        if let Some(seat) = seat {
            let serve = move || post::serve(Link::new(seat, rank, ranks));
            let link = launch::spawn("the link to other ranks", serve);
            self.link = Some(link.unwrap_or_else(|error| post::abort(error)));
        }
        Ok(running)
    }

    fn wait_for_the_link(&mut self) {
        let Some(link) = self.link.take() else { return };
        let deadline = Instant::now() + SILENT_RANK_LIMIT;
        while !link.is_finished() {
            if Instant::now() > deadline {
                // The link is still making MPI calls, so this thread may not. The launcher ends
                // a job when a rank exits without finalising.
                eprintln!("roundel: a rank does not answer; ending the job");
                std::process::exit(post::FAILURE_STATUS);
            }
            thread::sleep(post::BUSY_POLL);
        }
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.wait_for_the_link();
        if post::rank() == 0 {
            post::broadcast(Vec::new());
        }
    }
}
