//! Packs circles and spheres into the smallest container of a given shape.
//!
//! A [`Problem`] becomes a [`Task`], any number of searches step through it, and each [`Layout`]
//! that they return is exactly valid. This crate has no files, threads or clock; `roundel-runner`
//! adds them, and is the way to run a search. Items hidden from these docs may change.
//!
//! "The paper" is Z. Fu, W. Huang and Z. Lü, *Iterated tabu search for the circular open
//! dimension problem*.

// From the top layer down. A module imports from its own layer and those below.
mod search;
mod task;
#[cfg(feature = "workloads")]
#[doc(hidden)]
pub mod workloads;

mod strategy;

mod method;

mod settings;
mod setup;

mod kernel;

mod model;

mod exact;

mod geometry;

pub use exact::{
    Container, ContainerError, Contour, Decimal, DecimalError, Fault, Item, Layout, MOST_ITEMS,
    MOST_VERTICES, Outline, OutlineError, Problem, ProblemError, Shape,
};
pub use kernel::VectorLevel;
pub use method::finish::Repair;
pub use settings::{PaperSettings, SettingError, Settings, Strategy};
pub use task::Task;

// For roundel's own crates alone, so that later releases are free to change how a search is driven.
#[doc(hidden)]
pub use method::{bores, fit};
#[doc(hidden)]
pub use model::{Context, Crew};
#[doc(hidden)]
pub use search::{Elite, Outcome, Search};
