//! The writers. Each returns the bytes of a file.

mod csv;
mod cuts;
mod dxf;
mod edges;
mod font;
mod format;
mod hairlines;
mod json;
mod options;
mod picture;
mod rounding;
mod travel;
mod xml;

pub use cuts::is_own_cutting_file;
pub use format::{Format, OutputFile};
pub use options::{DxfVersion, Layers, WriteOptions};
pub use rounding::{Rounding, rounded};
