//! Saving a run, and resuming it.

mod content;
mod error;
mod file;
mod frame;
mod lasting;
mod links;
mod lock;
mod problem;
mod question;
mod settings;
mod writer;

#[cfg(feature = "mpi")]
pub(crate) use content::{decode, encode};
pub use error::CheckpointError;
pub use file::CheckpointFile;
pub use links::follow_links;
pub(crate) use writer::write_checkpoints;
