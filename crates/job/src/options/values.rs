//! The options of a request, once their text has been read.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use roundel_core::{Container, Shape};
use roundel_formats::{Input, Length, ReadOptions, Unit, WriteOptions};
use roundel_stock::Objective;

/// The time of a run that is given no budget.
pub(crate) const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// What `--container` names.
#[derive(Clone, Debug)]
pub(crate) enum Room {
    Shape(Shape),
    Drawing(PathBuf),
}

/// Each field is the option of its name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub input: Option<PathBuf>,
    pub radii: Vec<String>,
    pub diameters: Vec<String>,
    /// From [`Request::list_parts`](crate::Request::list_parts).
    pub listed: Option<Arc<Input>>,
    pub reading: ReadOptions,
    pub container: Option<Room>,
    /// The rectangle of these proportions.
    pub aspect: Option<Container>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// Sizes as they were typed, and files.
    pub stock: Vec<PathBuf>,
    pub unlimited: bool,
    pub maximise: Option<Objective>,
    pub gap: Option<Length>,
    pub margin: Option<Length>,
    pub into_bores: bool,
    pub unit: Option<Unit>,
    pub time: Option<Duration>,
    pub steps: Option<u64>,
    pub target: Option<Length>,
    pub threads: Option<usize>,
    pub seed: Option<u64>,
    pub config: Option<PathBuf>,
    pub start: Option<PathBuf>,
    pub out: Vec<PathBuf>,
    pub writing: WriteOptions,
    pub log: Option<PathBuf>,
    pub checkpoint: Option<PathBuf>,
    pub checkpoint_every: Option<Duration>,
    pub overwrite_checkpoint: bool,
}
