//! The binary as one of several ranks. `scripts/test_mpi.sh` runs the tests that need an MPI.

#[cfg(target_os = "linux")]
mod job_file;
#[cfg(all(feature = "mpi", target_os = "linux"))]
mod ranks;
#[cfg(target_os = "linux")]
mod watching;

use std::path::Path;
use std::process::{Command, Output};

use tempfile::tempdir;

const ROUNDEL: &str = env!("CARGO_BIN_EXE_roundel");
const SOLVE: &str = "solve --radii 3,4,5,6,7,8,9,10,11,12,13,14 --width 50 --out a.json";

/// Lets Open MPI run as root and on few cores, and keeps it off the network.
const OPEN_MPI_SETTINGS: [(&str, &str); 6] = [
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "self,vader"),
    ("OMPI_MCA_oob_tcp_if_include", "lo"),
];

/// `program`, to be run in `folder` with arguments that are separated by spaces.
fn command(program: &str, folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments.split(' ')).envs(OPEN_MPI_SETTINGS);
    command
}

/// The standard error of a process that must have ended with `status`.
fn errors(output: &Output, status: i32) -> String {
    let text = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(status), "{text}");
    text
}

#[test]
fn a_lone_process_runs_inside_an_allocation() {
    let folder = tempdir().unwrap();
    for variables in [
        [("SLURM_NTASKS", "8"), ("SLURM_PROCID", "0")],
        [("SLURM_STEP_NUM_TASKS", "8"), ("SLURM_PTY_PORT", "1")],
        [("SLURM_STEP_NUM_TASKS", "1"), ("PMI_SIZE", "1")],
    ] {
        let mut solve = command(ROUNDEL, folder.path(), &format!("{SOLVE} --steps 1"));
        errors(&solve.envs(variables).output().unwrap(), 0);
    }
}

#[test]
fn copies_that_cannot_work_together_say_so_and_write_nothing() {
    let folder = tempdir().unwrap();
    // Any other variable would send a build with MPI looking for its launcher.
    let others = ["PMI_SIZE", "OMPI_COMM_WORLD_SIZE", "PMIX_RANK"];
    let others = others.into_iter().filter(|_| !cfg!(feature = "mpi"));
    let advice = if cfg!(feature = "mpi") { "--mpi=" } else { "--features mpi" };
    for variable in others.chain(["SLURM_STEP_NUM_TASKS"]) {
        let output = command(ROUNDEL, folder.path(), SOLVE).env(variable, "2").output().unwrap();
        let message = errors(&output, 2);
        assert!(message.contains(variable) && message.contains(advice), "{message}");
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
