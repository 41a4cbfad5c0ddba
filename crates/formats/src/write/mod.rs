//! The writers. Each returns the bytes of a file.

mod csv;
mod dxf;
mod format;
mod json;
mod outline;
mod picture;

pub use format::Format;
