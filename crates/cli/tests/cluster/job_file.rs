//! The Slurm job file, with stand-ins for Slurm's three commands. `scripts/try_slurm.py` tries it
//! on a real Slurm.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Child, Stdio};

use tempfile::{TempDir, tempdir};

use crate::watching::{result, signal, wait_for};
use crate::{ROUNDEL, SOLVE, command, errors};

const JOB_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/roundel.slurm");

/// A folder with the stand-ins. `scontrol` shows the file `state`, and notes other requests.
fn site() -> TempDir {
    let folder = tempdir().unwrap();
    for (name, body) in [
        ("srun", r#"shift 2; echo $$ > step; exec "$@""#),
        ("scancel", r#"[ "$*" = "--signal=TERM 7" ] && kill -s TERM "$(cat step)""#),
        ("scontrol", r#"if [ "$1" = show ]; then cat state; else echo "$@" >> requests; fi"#),
    ] {
        fs::write(folder.path().join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(folder.path().join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    folder
}

/// Starts job 7, and waits for its output.
fn start(folder: &Path) -> Child {
    let search_path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut job = command("bash", folder, "--");
    job.arg(JOB_FILE).args(SOLVE.split(' ')).args(["--time", "1h", "--log", "log"]);
    job.envs([("ROUNDEL", ROUNDEL), ("SLURM_JOB_ID", "7"), ("SLURM_CPUS_PER_TASK", "1")]);
    job.env("PATH", search_path).stdout(Stdio::null()).stderr(Stdio::piped());
    let job = job.spawn().unwrap();
    wait_for(&folder.join("a.json"));
    job
}

fn requests(folder: &Path) -> String {
    fs::read_to_string(folder.join("requests")).unwrap_or_default()
}

#[test]
fn near_the_time_limit_it_saves_requeues_and_resumes_with_its_log() {
    let site = site();
    let (folder, mut seconds) = (site.path(), 0.0);
    for sitting in 1..=2 {
        let job = start(folder);
        signal("USR1", &job.id().to_string());
        errors(&job.wait_with_output().unwrap(), 0);

        assert_eq!(requests(folder), "requeue 7\n".repeat(sitting));
        let so_far = result(folder).1["seconds"].as_f64().unwrap();
        assert!(so_far > seconds);
        seconds = so_far;
        ["a.json", "log"].iter().for_each(|name| fs::remove_file(folder.join(name)).unwrap());
    }
}

#[test]
fn it_requeues_in_a_grace_time_and_not_after_a_cancel() {
    for (state, expected) in [
        ("JobState=RUNNING PreemptTime=2020-02-20T20:20:20", "requeue 7\n"),
        ("JobState=RUNNING PreemptTime=None", ""),
        ("JobState=COMPLETING PreemptTime=2020-02-20T20:20:20", ""),
    ] {
        let site = site();
        fs::write(site.path().join("state"), state).unwrap();
        let job = start(site.path());
        signal("TERM", &fs::read_to_string(site.path().join("step")).unwrap());
        errors(&job.wait_with_output().unwrap(), 0);
        assert_eq!(requests(site.path()), expected, "{state}");
    }
}
