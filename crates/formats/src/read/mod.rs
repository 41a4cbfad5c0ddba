//! The readers. Each takes bytes and a name to show in messages.

mod attribute;
mod centres;
mod config;
mod convention;
mod convert;
mod detect;
mod drawing;
mod encoding;
mod file;
mod fraction;
mod input;
mod instance;
mod json;
mod length;
mod number;
mod options;
mod order;
mod parts;
mod problem;
mod size_list;
mod stock;
mod table;

pub use centres::{Centres, Sizes, read_centres};
pub use config::{Config, read_config, read_settings};
pub use detect::{is_layout, read_input};
pub use drawing::{Drawn, read_outline};
pub use file::{read_file, read_limited};
pub use input::{Entry, Input, Overrides};
pub use json::*;
pub use length::Length;
pub use options::{Column, Condition, DecimalMark, Encoding, ReadOptions, SizeKind};
pub use order::Counts;
pub use size_list::parse_sizes;
pub use stock::StockList;
