//! The rules of a job, for every front door: from a [`Request`] to a checked [`Job`], a
//! [`Running`] search, and an [`Answer`] with its files and [`Summary`].
//!
//! Defaults, checks, notes and messages stand here once. This crate prints nothing, reads no
//! argument, installs no signal handler and never exits.
//!
//! ```
//! use roundel_job::{Command, Job, Request};
//!
//! let mut request = Request::new(Command::Solve);
//! request.set("diameters", "4x2")?.set("width", "4")?.set("steps", "300")?;
//! let outcome = Job::prepare(&request)?.start()?.finish();
//!
//! assert_eq!(outcome.answer.summary().get("parts"), Some("4 circles"));
//! let picture = outcome.answer.render("discs.svg", &request)?;
//! assert_eq!(picture[0].name, "discs.svg");
//! # Ok::<(), roundel_job::Error>(())
//! ```

mod answer;
#[doc(hidden)]
pub mod bench;
mod error;
mod export;
mod files;
mod found;
mod job;
mod listing;
mod log;
mod options;
mod outcome;
mod outputs;
mod prepare;
mod preview;
mod request;
mod running;
#[doc(hidden)]
pub mod span;
mod subject;
mod summary;
#[doc(hidden)]
pub mod text;
mod watch;

pub use answer::Answer;
pub use error::{Error, ErrorKind};
pub use export::export;
pub use job::Job;
#[doc(hidden)]
pub use listing::Listing;
pub use options::{Command, Form, Setting};
pub use outcome::Outcome;
pub use outputs::Rendered;
#[doc(hidden)]
pub use preview::Preview;
pub use request::Request;
pub use roundel_core::{Decimal, Layout, MOST_ITEMS};
#[doc(hidden)]
pub use roundel_formats::LARGEST_FILE;
pub use roundel_formats::{Batch, Pattern, SizeKind, Solution};
pub use roundel_runner::{Budget, Improvement, StopReason, WorkerStatus};
pub use roundel_stock::Plan;
pub use running::Running;
pub use summary::Summary;
pub use watch::{Status, Watch};
