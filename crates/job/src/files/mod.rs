//! The file system: files are read within limits, checked before they are needed, and replaced in
//! one step.

mod claims;
mod paths;
mod series;
mod sources;
mod write;

pub(crate) use claims::Claims;
pub(crate) use paths::{is_standard_input, is_stream, resolve, shortest};
pub(crate) use series::Series;
pub(crate) use sources::{Content, Sources};
pub(crate) use write::{check_writable, replace};
