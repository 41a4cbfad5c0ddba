//! Reads the JSON files that roundel writes.

mod container;
mod document;
mod fields;
mod file;
mod layout;
mod plan;

pub(super) use file::{follows_comment, is_json, refuse_comment};
pub use file::{read_layout, read_solution};
pub(super) use layout::read_parts;
