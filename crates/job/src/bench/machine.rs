//! The hardware that a run was measured on.

use std::env::consts::{ARCH, OS};

use crate::text::counted;

/// The cores that this process may use.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The processor, its usable cores and the system.
pub fn describe() -> String {
    let facts = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = facts.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(ARCH, |(_, model)| model.trim());
    format!("{model}, {}, {OS}", counted(cores(), "usable core"))
}
