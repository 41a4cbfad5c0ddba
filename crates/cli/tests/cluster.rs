//! The binary as one of several ranks. The tests under the feature `mpi` start real ones, on this
//! machine.

use std::path::Path;
use std::process::{Command, Output};

use tempfile::tempdir;

const ROUNDEL: &str = env!("CARGO_BIN_EXE_roundel");
const SOLVE: &str = "solve --radii 3,4,5,6,7,8,9,10,11,12,13,14 --width 50 --out a.json";

/// `program`, to be run in `folder` with arguments that are separated by spaces.
fn command(program: &str, folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments.split(' '));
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

#[cfg(all(feature = "mpi", target_os = "linux"))]
mod with_mpi {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    use std::process::{Child, Stdio};
    use std::time::{Duration, Instant};

    use serde_json::Value;

    use super::*;

    /// A job that hangs is ended after this many seconds.
    const PATIENCE: u64 = 120;
    const LONG_RUN: &str = "--time 1h --threads 1 --checkpoint run --checkpoint-every 0.05";

    /// Starts ranks, each of which leaves its process id in the file `pid` and its rank.
    fn launch(ranks: usize, folder: &Path, arguments: &str) -> Child {
        let note_the_id = r#"echo $$ > "pid${PMI_RANK:-$OMPI_COMM_WORLD_RANK}"; exec "$@""#;
        let mut job = command("timeout", folder, &format!("{PATIENCE} mpiexec -n {ranks} sh -c"));
        job.args([note_the_id, "sh", ROUNDEL]).args(arguments.split(' '));
        job.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn on_ranks(ranks: usize, folder: &Path, arguments: &str) -> Output {
        launch(ranks, folder, arguments).wait_with_output().unwrap()
    }

    fn signal(name: &str, process: &str) {
        let kill = format!("kill -s {name} {}", process.trim());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    fn signal_rank(name: &str, folder: &Path, rank: usize) {
        signal(name, &fs::read_to_string(folder.join(format!("pid{rank}"))).unwrap());
    }

    fn wait_for(path: &Path) {
        let deadline = Instant::now() + Duration::from_secs(PATIENCE);
        while !path.exists() {
            assert!(Instant::now() < deadline, "{} never appeared", path.display());
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    /// The length and the record of the run in `a.json`, which must be valid.
    fn result(folder: &Path) -> (f64, Value) {
        errors(&command(ROUNDEL, folder, "verify a.json").output().unwrap(), 0);
        let layout: Value =
            serde_json::from_slice(&fs::read(folder.join("a.json")).unwrap()).unwrap();
        (layout["container"]["length"].as_f64().unwrap(), layout["run"].clone())
    }

    #[test]
    fn two_ranks_give_one_answer_and_count_all_their_work() {
        let folder = tempdir().unwrap();
        let folder = folder.path();
        fs::write(folder.join("apart.toml"), "independent = true").unwrap();
        let solve = format!("{SOLVE} --steps 300 --seed 1 --threads 1 --config apart.toml");
        errors(&command(ROUNDEL, folder, &solve).output().unwrap(), 0);
        let (length_alone, alone) = result(folder);

        let output = on_ranks(2, folder, &solve);
        errors(&output, 0);
        assert_eq!(String::from_utf8_lossy(&output.stdout).matches("density").count(), 1);
        let (length, run) = result(folder);
        assert_eq!((&run["threads"], &run["stopped_by"]), (&2.into(), &"steps".into()));
        // Rank 0 repeats the lone run, and rank 1 adds one on another stream.
        let work = |run: &Value| run["minimisations"].as_u64().unwrap();
        assert!(length <= length_alone && work(&run) > work(&alone));
        assert_ne!(work(&run), 2 * work(&alone));
    }

    #[test]
    fn all_ranks_stop_on_the_target_and_on_time() {
        let folder = tempdir().unwrap();
        for (options, reason) in [("--time 1h --target 82", "target"), ("--time 1", "time")] {
            errors(&on_ranks(2, folder.path(), &format!("{SOLVE} {options}")), 0);
            assert_eq!(result(folder.path()).1["stopped_by"], reason);
        }
    }

    #[test]
    fn bad_input_ends_every_rank_with_one_message() {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join("bad.txt"), "2 10\n1\n-1\n").unwrap();
        for arguments in ["solve bad.txt", "solve missing.txt", "solve --what", "resume bad.txt"] {
            let message = errors(&on_ranks(2, folder.path(), arguments), 2);
            assert_eq!(message.matches("error:").count(), 1, "{message}");
        }
    }

    #[test]
    fn a_signal_to_any_rank_stops_them_all() {
        for rank in 0..2 {
            let folder = tempdir().unwrap();
            let job = launch(2, folder.path(), &format!("{SOLVE} {LONG_RUN}"));
            wait_for(&folder.path().join("run"));
            signal_rank("TERM", folder.path(), rank);
            errors(&job.wait_with_output().unwrap(), 0);
            assert_eq!(result(folder.path()).1["stopped_by"], "interrupt");
        }
    }

    #[test]
    fn after_a_killed_rank_the_run_resumes_on_any_number() {
        let folder = tempdir().unwrap();
        let folder = folder.path();
        let job = launch(2, folder, &format!("{SOLVE} {LONG_RUN}"));
        wait_for(&folder.join("run.previous"));
        signal_rank("KILL", folder, 1);
        assert!(!job.wait_with_output().unwrap().status.success());

        let mut before = f64::INFINITY;
        for ranks in [2, 3, 1, 2] {
            let message = errors(&on_ranks(ranks, folder, "resume run --time 1"), 0);
            let (length, run) = result(folder);
            assert!(length <= before && !message.contains("warning"), "{message}");
            assert_eq!(run["threads"], ranks);
            before = length;
        }
    }

    /// Slurm's three commands are stand-ins here; the ranks and the signals are real.
    #[test]
    fn the_job_file_saves_requeues_and_resumes() {
        let folder = tempdir().unwrap();
        let folder = folder.path();
        for (name, body) in [
            ("srun", r#"shift 2; echo $$ > step; exec mpiexec -n 2 "$@""#),
            ("scancel", r#"[ "$*" = "--signal=TERM 7" ] && kill -s TERM "$(cat step)""#),
            ("scontrol", r#"echo "$@" >> requests"#),
        ] {
            fs::write(folder.join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
            fs::set_permissions(folder.join(name), fs::Permissions::from_mode(0o755)).unwrap();
        }
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/roundel.slurm");
        let search_path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
        let (options, mut seconds) = (SOLVE.split(' ').skip(1), 0.0);
        for sitting in 1..=2 {
            let mut job = command("bash", folder, "--");
            job.arg(script).args(options.clone()).args(["--time", "1h"]).env("PATH", &search_path);
            job.envs([("ROUNDEL", ROUNDEL), ("SLURM_JOB_ID", "7"), ("SLURM_CPUS_PER_TASK", "1")]);
            let job = job.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
            wait_for(&folder.join("a.json"));
            signal("USR1", &job.id().to_string());
            errors(&job.wait_with_output().unwrap(), 0);

            let requests = fs::read_to_string(folder.join("requests")).unwrap();
            assert_eq!(requests, "requeue 7\n".repeat(sitting));
            let so_far = result(folder).1["seconds"].as_f64().unwrap();
            assert!(so_far > seconds);
            seconds = so_far;
            fs::remove_file(folder.join("a.json")).unwrap();
        }
    }
}
