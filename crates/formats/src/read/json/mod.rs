//! Reads the JSON files that roundel writes.

mod document;
mod layout;

pub use layout::read_layout;
pub(super) use layout::{is_json, read_parts};
