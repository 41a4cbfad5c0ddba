//! Signalling a run, and looking at its files.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::{ROUNDEL, command, errors};

/// A job that hangs is ended after this many seconds.
pub const PATIENCE: u64 = 120;

pub fn signal(name: &str, process: &str) {
    let kill = format!("kill -s {name} {}", process.trim());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

pub fn wait_for(path: &Path) {
    let deadline = Instant::now() + Duration::from_secs(PATIENCE);
    while !path.exists() {
        assert!(Instant::now() < deadline, "{} never appeared", path.display());
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// What `a.json` holds, which must be valid.
pub fn answer(folder: &Path) -> Value {
    errors(&command(ROUNDEL, folder, "verify a.json").output().unwrap(), 0);
    serde_json::from_slice(&fs::read(folder.join("a.json")).unwrap()).unwrap()
}

/// The length and the record of the run in `a.json`.
pub fn result(folder: &Path) -> (f64, Value) {
    let layout = answer(folder);
    (layout["container"]["length"].as_f64().unwrap(), layout["run"].clone())
}
