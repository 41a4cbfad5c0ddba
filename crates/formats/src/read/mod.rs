//! The readers. Each takes bytes and a name to show in messages.

mod config;
mod detect;
mod encoding;
mod file;
mod input;
mod instance;
mod json;
mod number;
mod options;
mod radius;
mod size_list;
mod table;

pub use config::read_settings;
pub use detect::read_input;
pub use file::{read_file, read_limited};
pub use input::{Input, Overrides};
pub use json::*;
pub use options::{Column, DecimalMark, Encoding, ReadOptions, SizeKind};
pub use size_list::parse_sizes;
