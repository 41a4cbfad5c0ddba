//! Being one of several MPI ranks: with the feature `mpi` they make one search, and without it
//! they refuse to run.

use std::env;

pub use ranks::{join, leave, start};

/// Where launchers put the number of ranks: MPICH and its relatives, Open MPI, MVAPICH, and
/// `srun`. A Slurm allocation sets `SLURM_NTASKS` for a lone process too, so that one says nothing.
const SIZE_VARIABLES: [&str; 4] =
    ["PMI_SIZE", "OMPI_COMM_WORLD_SIZE", "MV2_COMM_WORLD_SIZE", "SLURM_STEP_NUM_TASKS"];
/// Where launchers that give no number of ranks put this process's rank.
const RANK_VARIABLES: [&str; 2] = ["PMIX_RANK", "PALS_RANKID"];

fn number(variable: &str) -> Option<usize> {
    env::var(variable).ok()?.parse().ok()
}

/// The variable, with its value, that shows this process to be one of several ranks.
fn sign_of_several_ranks() -> Option<String> {
    // In a shell from `srun --pty`, the user starts one process however many tasks the step has.
    let is_in_shell = env::var_os("SLURM_PTY_PORT").is_some();
    let sizes = SIZE_VARIABLES.iter().filter(|name| !(is_in_shell && name.starts_with("SLURM")));
    let mut limits = sizes.map(|name| (name, 1)).chain(RANK_VARIABLES.iter().map(|name| (name, 0)));
    limits.find_map(|(name, alone)| {
        number(name).filter(|&value| value > alone).map(|value| format!("{name}={value}"))
    })
}

#[cfg(feature = "mpi")]
mod ranks {
    use std::cell::RefCell;

    use anyhow::{Result, bail};
    use roundel_runner::{Cluster, Run, RunError, Running};

    use super::{RANK_VARIABLES, number, sign_of_several_ranks};
    use crate::signals;

    thread_local! {
        /// MPI belongs to the main thread.
        static CLUSTER: RefCell<Option<Cluster>> = const { RefCell::new(None) };
    }

    /// Whether this process is to carry out the command. Ranks other than 0 get their `false`
    /// when they have done their share of it. A process on its own never starts MPI.
    pub fn join() -> Result<bool> {
        let sign = sign_of_several_ranks();
        if sign.is_none() && RANK_VARIABLES.into_iter().all(|name| number(name).is_none()) {
            return Ok(true);
        }
        let (stop, save) = (signals::stop_flag(), signals::save_flag());
        let Some(cluster) = Cluster::join_with_save_flag(&stop, &save)? else { return Ok(false) };
        if let (1, Some(sign)) = (cluster.ranks(), sign) {
            bail!(
                "started as one of several ranks ({sign}), but MPI sees only this one; use the \
                 mpiexec of the MPI that roundel was built with, or the `srun --mpi=TYPE` for it"
            );
        }
        CLUSTER.set(Some(cluster));
        Ok(true)
    }

    /// Starts a run on every rank.
    pub fn start<A>(run: Run<A>) -> Result<Running<A>, RunError> {
        let run = run.save_flag(signals::save_flag());
        CLUSTER.with_borrow_mut(|cluster| match cluster {
            Some(cluster) => cluster.start(run),
            None => run.start(),
        })
    }

    /// Lets the other ranks end.
    pub fn leave() {
        drop(CLUSTER.take());
    }
}

#[cfg(not(feature = "mpi"))]
mod ranks {
    use anyhow::{Result, bail};
    use roundel_runner::{Run, RunError, Running};

    /// Whether this process is to carry out the command.
    pub fn join() -> Result<bool> {
        let Some(sign) = super::sign_of_several_ranks() else { return Ok(true) };
        bail!(
            "started as one of several MPI ranks ({sign}), but this build has no MPI, and the \
             copies would overwrite each other's files; build with `--features mpi`, or start one \
             process (if each copy has files of its own, unset that variable)"
        )
    }

    /// Starts a run.
    pub fn start<A>(run: Run<A>) -> Result<Running<A>, RunError> {
        run.save_flag(crate::signals::save_flag()).start()
    }

    /// There are no other ranks to let go.
    pub fn leave() {}
}
