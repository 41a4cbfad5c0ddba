//! Real ranks, on this machine.

use std::fs;
use std::path::Path;
use std::process::{Child, Output, Stdio};

use serde_json::Value;
use tempfile::tempdir;

use crate::watching::{PATIENCE, answer, result, signal, wait_for};
use crate::{ROUNDEL, SOLVE, command, errors};

const LONG_RUN: &str = "--time 1h --threads 1 --checkpoint run --checkpoint-every 0.05";

/// The launcher of the MPI that the binary is built with.
fn mpiexec() -> String {
    std::env::var("MPIEXEC").unwrap_or("mpiexec".into())
}

/// Starts ranks, each of which leaves its process id in the file `pid` and its rank.
fn launch(ranks: usize, folder: &Path, arguments: &str) -> Child {
    let note_the_id = r#"echo $$ > "pid${PMI_RANK:-$OMPI_COMM_WORLD_RANK}"; exec "$@""#;
    let launcher = format!("--foreground {PATIENCE} {} -n {ranks} sh -c", mpiexec());
    let mut job = command("timeout", folder, &launcher);
    job.args([note_the_id, "sh", ROUNDEL]).args(arguments.split(' '));
    job.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn on_ranks(ranks: usize, folder: &Path, arguments: &str) -> Output {
    launch(ranks, folder, arguments).wait_with_output().unwrap()
}

fn signal_rank(name: &str, folder: &Path, rank: usize) {
    signal(name, &fs::read_to_string(folder.join(format!("pid{rank}"))).unwrap());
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
fn a_fill_and_a_nest_run_on_two_ranks_and_resume_on_three() {
    for question in ["fill", "nest"] {
        let folder = tempdir().unwrap();
        let parts = "--radii 9x3,7x4,9x5,5x7,6x9 --stock 45x40";
        let first =
            format!("{question} {parts} --steps 30 --threads 1 --checkpoint run --out a.json");
        for (ranks, arguments) in [(2, first.as_str()), (3, "resume run --time 0.5")] {
            let message = errors(&on_ranks(ranks, folder.path(), arguments), 0);
            assert!(!message.contains("warning"), "{message}");
            assert_eq!(answer(folder.path())["run"]["threads"], ranks);
        }
    }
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

/// Open MPI's launcher kills the ranks a second later.
#[test]
fn a_signal_to_the_launcher_leaves_the_checkpoint_and_the_outputs() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let job = launch(2, folder, &format!("{SOLVE} --time 1h --checkpoint run --out a.dxf"));
    wait_for(&folder.join("a.dxf"));
    ["run", "a.dxf"].iter().for_each(|name| fs::remove_file(folder.join(name)).unwrap());
    signal("TERM", &job.id().to_string());
    job.wait_with_output().unwrap();
    let (length, run) = result(folder);
    assert_eq!((&run["stopped_by"], folder.join("a.dxf").exists()), (&"interrupt".into(), true));

    let resumed = command(ROUNDEL, folder, "resume run --time 0.01").output().unwrap();
    assert!(!errors(&resumed, 0).contains("warning") && result(folder).0 <= length);
}

/// Open MPI takes the status for an abort, and kills whatever still runs.
#[test]
fn a_missed_target_leaves_the_checkpoint_and_the_outputs() {
    let folder = tempdir().unwrap();
    let options = "--steps 20 --target 70 --checkpoint run";
    errors(&on_ranks(2, folder.path(), &format!("{SOLVE} {options}")), 1);
    assert_eq!(result(folder.path()).1["stopped_by"], "steps");
    assert!(folder.path().join("run").exists() && !folder.path().join("run.lock").exists());
}

#[test]
fn a_warning_to_any_rank_takes_a_checkpoint() {
    let folder = tempdir().unwrap();
    let (folder, checkpoint) = (folder.path(), folder.path().join("run"));
    let options = "--time 1h --checkpoint run --checkpoint-every 1h";
    let job = launch(2, folder, &format!("{SOLVE} {options}"));
    wait_for(&checkpoint);
    for (name, rank) in [("USR1", 0), ("USR1", 1), ("USR2", 1), ("XCPU", 1)] {
        fs::remove_file(&checkpoint).unwrap();
        signal_rank(name, folder, rank);
        wait_for(&checkpoint);
    }
    signal_rank("TERM", folder, 0);
    errors(&job.wait_with_output().unwrap(), 0);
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
        let message = errors(&on_ranks(ranks, folder, "resume run --time 0.5"), 0);
        let (length, run) = result(folder);
        assert!(length <= before && !message.contains("warning"), "{message}");
        assert_eq!(run["threads"], ranks);
        before = length;
    }
}
