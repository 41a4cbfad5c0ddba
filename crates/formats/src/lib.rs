//! The files of roundel: instances, tables of parts, layouts and configs in; JSON, SVG, CSV, DXF
//! and PNG out.
//!
//! Readers take bytes and a name to show in messages, and writers return bytes.
//!
//! ```
//! use roundel_formats::{Overrides, ReadOptions, read_input};
//!
//! let table = "Part;Ø (mm);Qty\nlid;62,5;4\n";
//! let input = read_input(table.as_bytes(), "parts.csv", &ReadOptions::default())?;
//! let mut overrides = Overrides::default();
//! overrides.width = Some(200.into());
//! let problem = input.problem(&overrides)?;
//! assert_eq!(problem.items().len(), 4);
//! assert_eq!(problem.items()[0].radius().to_string(), "31.25");
//! assert_eq!(problem.unit(), Some("mm"));
//! # Ok::<(), roundel_formats::Error>(())
//! ```

mod error;
mod limits;
mod read;
mod schema;
mod text;
mod unit;
mod write;

pub use error::Error;
#[doc(hidden)]
pub use limits::LARGEST_FILE;
pub use read::*;
pub use schema::*;
pub use text::printable;
pub use unit::Unit;
pub use write::*;
