//! The limits on input. `docs/inputs.md` and `docs/drawings.md` list them.

use roundel_core::MOST_ITEMS;

use crate::error::{Error, Source};

pub(crate) const MEGABYTE: usize = 1_000_000;
/// The bytes of any file. It leaves room for the largest layout that can be written.
#[doc(hidden)]
pub const LARGEST_FILE: usize = 80 * MEGABYTE;
pub(crate) const LARGEST_CONFIG: usize = MEGABYTE;
/// All the members of a workbook, unpacked.
pub(crate) const LARGEST_WORKBOOK: usize = 100 * MEGABYTE;
/// The members of a workbook's archive.
pub(crate) const MOST_WORKBOOK_MEMBERS: usize = 2_000;
/// The sheets of a workbook.
pub(crate) const MOST_SHEETS: usize = 255;
/// The filled cells of a workbook; in XLS, all those between a sheet's filled ones too.
pub(crate) const MOST_CELLS: usize = 5_000_000;
/// The bytes of text in a row of a table.
pub(crate) const LONGEST_ROW: usize = 65_536;
/// The bytes that the labels of all items take in a layout file.
pub(crate) const MOST_LABEL_BYTES: usize = 16 * MEGABYTE;
/// The entities of a drawing, and their vertices and control points, in every copy of a block.
pub(crate) const MOST_ENTITIES: usize = 100_000;
pub(crate) const MOST_DRAWN_VERTICES: usize = 200_000;
pub(crate) const MOST_BLOCKS: usize = 5_000;
/// The distance of a drawing's points from its origin.
pub(crate) const FURTHEST_COORDINATE: f64 = 1e15;
/// The levels of arrays and objects in JSON, and of blocks or parts in a drawing.
pub(crate) const DEEPEST_NESTING: usize = 32;
/// A table's header lies within this many rows that are not empty.
pub(crate) const HEADER_ROWS: usize = 100;

pub(crate) fn too_many_items() -> String {
    format!("more than the limit of {MOST_ITEMS} items")
}

pub(crate) fn too_many_entities() -> String {
    format!("more than the limit of {MOST_ENTITIES} entities")
}

pub(crate) fn too_many_vertices() -> String {
    format!("more than the limit of {MOST_DRAWN_VERTICES} vertices")
}

pub(crate) fn row_too_long() -> String {
    format!("the row is longer than the limit of {LONGEST_ROW} bytes")
}

pub(crate) fn check_size(size: u64, limit: usize, source: &Source) -> Result<(), Error> {
    if size > limit as u64 {
        return Err(source.error(format_args!("larger than the limit of {} MB", limit / MEGABYTE)));
    }
    Ok(())
}
