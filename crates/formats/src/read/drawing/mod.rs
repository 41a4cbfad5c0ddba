//! Reads DXF drawings, as an outline with holes or as a list of round parts.
//!
//! [`records`] and [`sieve`] cut a file down to its geometry, which the `dxf` crate parses.
//! [`blocks`] puts each entity in its place, [`join`] links them into closed loops, and
//! [`outline`] or [`parts`] gives those their meaning.

mod blocks;
mod curve;
mod entity;
mod join;
mod outline;
mod parts;
mod path;
mod plane;
mod polygon;
mod records;
mod round;
mod sieve;
mod spline;

pub(super) use outline::converted;
pub use outline::{Drawn, read_outline};
pub(super) use parts::read_parts;
pub(super) use records::is_drawing;

use crate::error::{Error, Source};
use crate::limits::{LARGEST_FILE, check_size};
use crate::unit::Unit;

/// All the lines of a drawing, each in its place.
struct Sketch {
    paths: Vec<path::Path>,
    unit: Option<Unit>,
}

impl Sketch {
    fn read(bytes: &[u8], source: &mut Source) -> Result<Self, Error> {
        check_size(bytes.len() as u64, LARGEST_FILE, source)?;
        let sieved = sieve::sieve(bytes, source)?;
        let drawing = dxf::Drawing::load(&mut sieved.text.as_bytes())
            .map_err(|error| source.error(format_args!("not a valid DXF drawing: {error}")))?;
        let paths = blocks::paths(&drawing, &sieved, source)?;
        let unit = Unit::of_dxf_code(sieved.unit_code);
        if unit.is_none() && sieved.unit_code != 0 {
            let code = sieved.unit_code;
            source.note(format_args!(
                "the drawing's unit, $INSUNITS {code}, is not known, and is ignored"
            ));
        }
        Ok(Self { paths, unit })
    }
}
