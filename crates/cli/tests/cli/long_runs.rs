//! Signals, kills, damaged checkpoints and failing writes.

use std::fs;
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::sandbox::{BINARY, MIXED, Ran, Sandbox, size};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);
const KILLS: usize = 12;

/// A running command, which ends with its test at the latest.
struct Process(Option<Child>);

impl Process {
    fn start(command: &mut Command) -> Self {
        Self(Some(command.spawn().unwrap()))
    }

    fn child(&mut self) -> &mut Child {
        self.0.as_mut().unwrap()
    }

    fn signal(&mut self, name: &str) {
        let kill = format!("kill -s {name} {}", self.child().id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    fn stop_with(mut self, signal: &str) -> Ran {
        self.signal(signal);
        wait_until(|| self.child().try_wait().unwrap().is_some());
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some(child) = &mut self.0 {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < PATIENCE, "waited in vain");
        sleep(Duration::from_millis(10));
    }
}

/// Starts a run on one thread, and returns once it has written `file`.
fn solve_until(sandbox: &Sandbox, options: &str, file: &str) -> Process {
    let solve = format!("solve {MIXED} --threads 1 --seed 5 {options}");
    let process = Process::start(&mut sandbox.command(&solve));
    wait_until(|| sandbox.path(file).exists());
    process
}

/// The best size in the checkpoint `run`.
fn saved_size(sandbox: &Sandbox) -> f64 {
    sandbox.run("resume run --time 0 --out saved.json").exits(0);
    size(&sandbox.layout("saved.json"))
}

#[test]
fn the_first_signal_is_an_ordinary_stop() {
    for signal in ["INT", "TERM"] {
        let sandbox = Sandbox::new();
        let process = solve_until(&sandbox, "--time 1h --out a.json", "a.checkpoint");
        let ran = process.stop_with(signal).exits(0);
        ran.prints("stopped by: interrupt").tells("saving to a.checkpoint every 1m00s");
        assert_eq!(sandbox.layout("a.json")["run"]["stopped_by"], "interrupt");

        fs::remove_file(sandbox.path("a.json")).unwrap();
        sandbox.run("resume a.checkpoint --time 0.1 --threads 2").exits(0);
        let run = &sandbox.layout("a.json")["run"];
        assert_eq!((&run["stopped_by"], &run["threads"]), (&"time".into(), &2.into()));
    }
}

#[test]
fn a_warning_saves_a_checkpoint_and_the_run_goes_on() {
    for signal in ["USR1", "USR2", "XCPU"] {
        let sandbox = Sandbox::new();
        let options = "--time 1h --checkpoint run --checkpoint-every 1h --out a.json";
        let mut process = solve_until(&sandbox, options, "a.json");
        let saved = || fs::read(sandbox.path("run")).ok();
        let before = saved();
        process.signal(signal);
        wait_until(|| saved().is_some() && saved() != before);
        process.stop_with("TERM").exits(0).prints("interrupt");
    }
}

#[test]
fn a_second_signal_ends_a_stop_that_hangs() {
    let sandbox = Sandbox::new();
    // Nobody reads this pipe, so writing the output never ends.
    assert!(sandbox.program("mkfifo").arg("a.json").status().unwrap().success());
    let mut process = solve_until(&sandbox, "--time 1h --out a.json", "a.checkpoint");
    wait_until(|| {
        process.signal("TERM");
        process.child().try_wait().unwrap().is_some()
    });
    assert_eq!(process.child().wait().unwrap().code(), Some(143));
}

#[test]
fn a_run_outlives_its_terminal_and_keeps_its_output_fresh() {
    let sandbox = Sandbox::new();
    let mut process = solve_until(&sandbox, "--time 1h --out a.json", "a.checkpoint");
    drop((process.child().stdout.take(), process.child().stderr.take()));
    process.signal("HUP");
    wait_until(|| sandbox.path("a.json").exists());
    let mid_run = size(&sandbox.layout("a.json"));
    assert!(process.child().try_wait().unwrap().is_none());
    process.stop_with("TERM").exits(0);
    assert!(size(&sandbox.layout("a.json")) <= mid_run);
}

#[test]
fn a_stopped_and_resumed_run_ends_as_an_unbroken_one() {
    // More steps only if the run was over before the signal came.
    for steps in (0..).map(|doublings| 600 << doublings) {
        let sandbox = Sandbox::new();
        let options = format!("--steps {steps} -o a.json --checkpoint run --checkpoint-every 50ms");
        if !solve_until(&sandbox, &options, "run.previous").stop_with("INT").out.contains("interr")
        {
            continue;
        }
        sandbox.run("resume run").exits(0).prints("stopped by: steps");
        sandbox.run(&format!("solve {MIXED} --threads 1 --seed 5 --steps {steps} -o b.json"));
        let (resumed, unbroken) = (sandbox.layout("a.json"), sandbox.layout("b.json"));
        assert_eq!(resumed["items"], unbroken["items"]);
        assert_eq!(resumed["run"]["minimisations"], unbroken["run"]["minimisations"]);
        return;
    }
}

#[test]
fn kills_at_random_moments_lose_nothing() {
    let (sandbox, mut random) = (Sandbox::new(), Xoshiro256PlusPlus::seed_from_u64(1));
    let mut process = solve_until(&sandbox, "--checkpoint run --checkpoint-every 5ms", "run");
    let mut best = f64::INFINITY;
    for _ in 0..KILLS {
        sleep(Duration::from_millis(random.random_range(0..150)));
        process.stop_with("KILL");
        let saved = saved_size(&sandbox);
        assert!(saved <= best);
        best = saved;
        process = Process::start(&mut sandbox.command("resume run --time 1h"));
    }
}

#[test]
fn a_damaged_checkpoint_falls_back_or_is_left_alone() {
    let truncate = |bytes: &mut Vec<u8>| bytes.truncate(bytes.len() / 2);
    let flip_a_bit = |bytes: &mut Vec<u8>| *bytes.iter_mut().nth_back(100).unwrap() ^= 4;
    for damage in [truncate, flip_a_bit] {
        let sandbox = Sandbox::new();
        let options = "--time 1h --checkpoint run --checkpoint-every 10ms";
        solve_until(&sandbox, options, "run.previous").stop_with("TERM").exits(0);
        let mut bytes = fs::read(sandbox.path("run")).unwrap();
        damage(&mut bytes);
        sandbox.write("run", &bytes);
        sandbox.write("alone", &bytes);

        sandbox.run("resume run --time 0.1 -q").exits(0).tells("warning").tells("run.previous");
        sandbox.run("resume alone").exits(2).tells("damaged");
        assert_eq!(fs::read(sandbox.path("alone")).unwrap(), bytes);
    }
}

#[test]
fn a_failing_write_warns_and_harms_no_file() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("solve {MIXED} --steps 1 --checkpoint run --out a.json")).exits(0);
    let (layout, saved) = (sandbox.read("a.json"), fs::read(sandbox.path("run")).unwrap());
    // Files can grow to one block, which is too little for either.
    let script = "ulimit -f 1 && exec \"$0\" resume run --time 0.3 --checkpoint-every 50ms";
    let ran = Ran::from(sandbox.program("sh").args(["-c", script, BINARY]).output().unwrap());
    ran.exits(2).tells("warning").tells("a.json").prints("stopped by: time");
    assert_eq!((sandbox.read("a.json"), fs::read(sandbox.path("run")).unwrap()), (layout, saved));
}

#[test]
fn a_layout_whose_folder_is_gone_is_saved_elsewhere() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("gone")).unwrap();
    let process = solve_until(&sandbox, "--time 1m --out gone/a.json", "gone/a.json");
    fs::rename(sandbox.path("gone"), sandbox.path("was")).unwrap();
    let ran = process.stop_with("TERM").exits(2).tells("cannot write gone/a.json");
    let rescued = &sandbox.files()[0];
    ran.prints(rescued);
    sandbox.layout(rescued);
}

#[test]
fn no_run_takes_the_checkpoint_of_another() {
    let sandbox = Sandbox::new();
    let process = solve_until(&sandbox, "--time 1h", "roundel.checkpoint");
    let solve = format!("solve {MIXED} --steps 1 --checkpoint roundel.checkpoint");
    sandbox.run("resume roundel.checkpoint").exits(2).tells("in use");
    sandbox.run(&format!("{solve} --overwrite-checkpoint")).exits(2).tells("in use");
    process.stop_with("TERM").exits(0);

    let saved = fs::read(sandbox.path("roundel.checkpoint")).unwrap();
    sandbox.run(&solve).exits(2).tells("--overwrite-checkpoint");
    let long = format!("solve {MIXED} --time 1h --target 10000");
    sandbox.run(&long).exits(0).tells("roundel-2.checkpoint");
    assert_eq!(fs::read(sandbox.path("roundel.checkpoint")).unwrap(), saved);
    sandbox.run(&format!("{solve} --overwrite-checkpoint")).exits(0);
}

#[test]
fn a_stopped_suite_keeps_its_finished_runs() {
    let sandbox = Sandbox::new();
    let suite = r#"time = "1h"
        threads = 1
        instances = [
          { name = "quick", container = "circle", radii = "i", count = 9, target = 9999 },
          { name = "slow", container = "circle", radii = "i", count = 9 },
        ]"#;
    sandbox.write("suite.toml", suite);
    let process = Process::start(&mut sandbox.command("bench suite.toml --out ."));
    let runs = || fs::read_to_string(sandbox.path("suite.csv")).unwrap_or_default();
    wait_until(|| runs().contains("quick"));
    process.stop_with("INT").exits(0).tells("1 run to go");
    assert!(!runs().contains("slow") && sandbox.read("suite.md").contains("Runs: 1 of 2"));
    sandbox.run("bench suite.toml --out . --only quick").exits(0).tells("0 to go");
}
