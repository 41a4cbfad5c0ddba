//! Starting MPI, and starting a run on every rank.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use mpi::Threading;
use mpi::environment::Universe;
use serde::{Deserialize, Serialize};

use super::link::Link;
use super::{bulletin, post};
use crate::budget::Spent;
use crate::coordinator::Grace;
use crate::launch::{self, Role};
use crate::run::Run;
use crate::running::{Running, Threads};
use crate::setup::{RunError, Setup};
use crate::shared::Flags;
use crate::state::{Best, SavedWorker, Snapshot, Terms};
use crate::{checkpoint, worker};

/// How long the leader, once it has its result, waits for a silent rank before it ends the job.
const SILENT_RANK_LIMIT: Duration = Duration::from_secs(30);
/// What a time budget keeps back for gathering the result and ending MPI.
const CLOSING_TIME: Duration = Duration::from_millis(100);
/// Open MPI's launcher sets this variable. It kills the ranks a second after their SIGTERM.
const OPEN_MPI_VARIABLE: &str = "OMPI_COMM_WORLD_SIZE";
/// Leaves most of that second for the checkpoint and the caller's files.
const OPEN_MPI_GRACE: Grace =
    Grace { workers: Duration::from_millis(200), ranks: Duration::from_millis(300) };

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
struct Briefing {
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
        Self::join_with_save_flag(stop_flag, &Arc::default())
    }

    /// As [`Cluster::join`]. If `save_flag` turns true on a rank other than 0, the run takes a
    /// checkpoint, as it does for rank 0's [`Run::save_flag`].
    pub fn join_with_save_flag(
        stop_flag: &Arc<AtomicBool>,
        save_flag: &Arc<AtomicBool>,
    ) -> Result<Option<Self>, ClusterError> {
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
        let flags = Flags { stop: stop_flag.clone(), save: save_flag.clone() };
        while cluster.follow(&flags) {}
        Ok(None)
    }

    /// The number of ranks.
    pub fn ranks(&self) -> usize {
        self.cores.len()
    }

    /// As [`Run::start`], on every rank. Finish one run before starting the next.
    pub fn start<A>(&mut self, run: Run<A>) -> Result<Running<A>, RunError> {
        Ok(Running { threads: self.lead(run.setup)?, narrow: run.narrow })
    }

    fn lead(&mut self, mut setup: Setup) -> Result<Threads, RunError> {
        self.wait_for_the_link();
        setup.reserve = setup.reserve.saturating_add(CLOSING_TIME);
        let best = setup.prepare()?;
        let snapshot = Snapshot { spent: setup.spent, best: best.clone(), workers: Vec::new() };
        let checkpoint = checkpoint::encode(&setup.terms, &snapshot).map_err(RunError::Spawn)?;
        let mut hands = self.deal(&mut setup);
        setup.saved = std::mem::take(&mut hands[0]);

        post::broadcast(checkpoint);
        let saves = setup.file.is_some();
        let briefing = Briefing { elapsed: setup.elapsed(), reserve: setup.reserve, saves };
        post::broadcast(bulletin::encode(&briefing));
        for (rank, hand) in hands.iter().enumerate().skip(1) {
            let hand: Vec<&SavedWorker> = hand.iter().map(Arc::as_ref).collect();
            post::hand_over(rank, &bulletin::encode(&hand));
        }
        let role = Role { elsewhere: hands.concat(), ..self.role(&setup.terms, &briefing) };
        self.launch(role, setup, best)
    }

    /// The threads of each rank.
    fn threads(&self, terms: &Terms) -> Vec<usize> {
        self.cores.iter().map(|&cores| terms.threads.unwrap_or(cores as usize)).collect()
    }

    fn role(&self, terms: &Terms, briefing: &Briefing) -> Role {
        let is_open_mpi = std::env::var_os(OPEN_MPI_VARIABLE).is_some();
        Role {
            rank: post::rank(),
            threads: self.threads(terms),
            saves: briefing.saves,
            elsewhere: Vec::new(),
            interrupt_grace: if is_open_mpi { OPEN_MPI_GRACE } else { Grace::USUAL },
        }
    }

    /// Deals the saved workers out to the ranks, the best first, as far as there is room.
    fn deal(&self, setup: &mut Setup) -> Vec<Vec<Arc<SavedWorker>>> {
        let room = |threads| setup.terms.question.searches(threads);
        let room: Vec<usize> = self.threads(&setup.terms).into_iter().map(room).collect();
        let rounds = 0..room.iter().copied().max().unwrap_or(0);
        let with_room = |round| room.iter().enumerate().filter(move |(_, room)| round < **room);
        let mut hands = vec![Vec::new(); self.ranks()];
        for ((rank, _), worker) in rounds.flat_map(with_room).zip(setup.saved.drain(..)) {
            hands[rank].push(worker);
        }
        hands
    }

    /// Works on the leader's next run. Returns false if there is none.
    fn follow(&mut self, flags: &Flags) -> bool {
        let checkpoint = post::broadcast(Vec::new());
        if checkpoint.is_empty() {
            return false;
        }
        let briefing = bulletin::decode::<Briefing>(&post::broadcast(Vec::new()));
        let began = Instant::now();
        let hand = bulletin::decode::<Vec<SavedWorker>>(&post::take_over());
        let run = checkpoint::decode(&checkpoint, Path::new("rank 0's question"));
        let (Ok(run), Some(briefing), Some(hand)) = (run, briefing, hand) else {
            post::abort("cannot read what rank 0 sent; do all ranks run the same release?")
        };
        let mut setup = Setup {
            spent: Spent { elapsed: briefing.elapsed, minimisations: 0, ..run.snapshot.spent },
            saved: hand.into_iter().map(Arc::new).collect(),
            began,
            reserve: briefing.reserve,
            flags: flags.clone(),
            ..Setup::after(run)
        };
        let best = setup.prepare().unwrap_or_else(|error| post::abort(error));
        // The leader reports a failure to start, and the link passes on everything else.
        if let Ok(mut threads) = self.launch(self.role(&setup.terms, &briefing), setup, best) {
            threads.join();
        }
        if let Some(link) = self.link.take() {
            let _ = link.join();
        }
        true
    }

    /// Starts this rank's threads. It fails on every rank or on none.
    fn launch(&mut self, role: Role, setup: Setup, best: Best) -> Result<Threads, RunError> {
        let (rank, ranks) = (role.rank, self.ranks());
        let launched = launch::launch_as(role, setup, best, worker::take_step);
        let failures = post::gather_everywhere(launched.is_err().into());
        let (threads, seat) = launched?;
        if let Some(rank) = failures.iter().position(|&failed| failed != 0) {
            drop(seat);
            return Err(RunError::Spawn(io::Error::other(format!("rank {rank} was refused them"))));
        }
        if let Some(seat) = seat {
            let serve = move || post::serve(Link::new(seat, rank, ranks));
            let link = launch::spawn("the link to other ranks", serve);
            self.link = Some(link.unwrap_or_else(|error| post::abort(error)));
        }
        Ok(threads)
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
