//! What a caller may choose in place of a suite's own values.

use std::path::PathBuf;
use std::time::Duration;

/// A suite, and the choices that replace its own.
#[derive(Clone, Debug, Default)]
pub struct Bench {
    /// The suite, in TOML.
    pub suite: PathBuf,
    /// The time of each run.
    pub time: Option<Duration>,
    /// The steps of each run.
    pub steps: Option<u64>,
    /// The seeds.
    pub seeds: Vec<u64>,
    /// The threads of each run.
    pub threads: Option<usize>,
    /// The instances to run; all if there are none.
    pub only: Vec<String>,
    /// The folder for the runs, the table and the best layouts.
    pub out: Option<PathBuf>,
    /// Whether earlier runs are discarded.
    pub fresh: bool,
}
