//! The rows and cells of a table, whatever its file.

use crate::error::{Error, Place};
use crate::limits::HEADER_ROWS;

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub column: usize,
    pub text: String,
    /// Whether a workbook stores it as a number, so that `text` has a decimal point.
    pub is_number: bool,
}

/// A row that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub place: Place,
    pub cells: Vec<Cell>,
    /// How many cells it has in delimited text, empty ones included.
    pub width: usize,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.column == column)
    }

    pub(super) fn text(&self, column: usize) -> Option<&str> {
        self.cell(column).map(|cell| cell.text.as_str())
    }

    /// Labels such as `#3` and errors such as `#REF!` do not start a comment.
    pub(super) fn is_comment(&self) -> bool {
        self.cells[0].text.split(' ').next() == Some("#")
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.as_str())
    }
}

/// The rows among which the header is sought.
pub(super) fn top(rows: &mut impl Iterator<Item = Result<Row, Error>>) -> Result<Vec<Row>, Error> {
    rows.take(HEADER_ROWS).collect()
}
