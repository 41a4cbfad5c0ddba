//! The layouts and suites that come with the project.

use std::path::{Path, PathBuf};

use crate::sandbox::{Ran, Sandbox, project};

/// The strip instances and the NR instances.
const INSTANCES: usize = 89 + 24;

fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files_below(&path, extension));
        } else if path.extension().is_some_and(|end| end == extension) {
            found.push(path);
        }
    }
    found
}

#[test]
fn every_stored_layout_is_valid() {
    let (sandbox, layouts) = (Sandbox::new(), files_below(&project("results"), "json"));
    assert!(layouts.len() >= INSTANCES);
    for path in layouts {
        Ran::from(sandbox.command("verify").arg(path).output().unwrap()).exits(0);
    }
}

#[test]
fn every_suite_runs_from_the_checkout() {
    let suites = files_below(&project("configs/suites"), "toml");
    assert!(!suites.is_empty());
    for path in suites {
        let sandbox = Sandbox::new();
        let mut command = sandbox.command("bench --steps 1 --seeds 1 --threads 1 --out . -q");
        Ran::from(command.arg(&path).output().unwrap()).exits(0);
        let table = path.with_extension("md");
        assert!(sandbox.read(table.file_name().unwrap().to_str().unwrap()).contains("## Credit"));
    }
}
