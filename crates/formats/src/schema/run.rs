//! The record of how an answer was found.

use serde_json::Value;

/// The `run` record of a layout or plan file: how it was found. One that is read from a file is
/// written back whole, whatever its fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunRecord {
    json: String,
}

impl RunRecord {
    /// A record. `stopped_by` is `time`, `steps`, `target`, `optimal` or `interrupt`.
    pub fn new(
        seed: u64,
        threads: usize,
        seconds: f64,
        minimisations: u64,
        stopped_by: &str,
    ) -> Self {
        const TICKS_PER_SECOND: f64 = 1e6;
        let seconds = Value::from((seconds * TICKS_PER_SECOND).round() / TICKS_PER_SECOND);
        let stopped_by = Value::from(stopped_by);
        let json = format!(
            "{{\"seed\": {seed}, \"threads\": {threads}, \"seconds\": {seconds}, \
             \"minimisations\": {minimisations}, \"stopped_by\": {stopped_by}}}"
        );
        Self { json }
    }

    /// `json` is valid, so its line breaks lie outside strings.
    pub(crate) fn from_json(json: &str) -> Self {
        Self { json: json.lines().map(str::trim).collect::<Vec<_>>().join(" ") }
    }

    pub(crate) fn json(&self) -> &str {
        &self.json
    }
}
