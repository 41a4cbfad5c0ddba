//! The file system: files are read within limits, checked before they are needed, and replaced in
//! one step.

mod claims;
mod paths;
mod sources;
mod write;

pub(crate) use claims::Claims;
pub(crate) use paths::{is_standard_input, is_stream, resolve, shortest};
pub(crate) use sources::Sources;
pub(crate) use write::{check_writable, replace};
