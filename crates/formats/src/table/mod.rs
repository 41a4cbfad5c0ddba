//! Tables of parts. Text and workbooks both become [`Row`]s, which are then read alike.

mod body;
mod delimited;
mod header;
mod vocabulary;
mod workbook;

pub(crate) use delimited::read_delimited;
pub(crate) use workbook::read_workbook;

use crate::Error;
use crate::error::Place;
use crate::limits::HEADER_ROWS;

/// A cell that is not empty.
#[derive(Clone, Debug)]
struct Cell {
    column: usize,
    text: String,
    /// Whether a workbook stores it as a number, so that `text` has a decimal point.
    is_number: bool,
}

/// A row that is not empty.
#[derive(Clone, Debug)]
struct Row {
    place: Place,
    cells: Vec<Cell>,
    /// How many cells it has in delimited text, empty ones included.
    width: usize,
}

impl Row {
    fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.column == column)
    }

    fn text(&self, column: usize) -> Option<&str> {
        self.cell(column).map(|cell| cell.text.as_str())
    }

    /// Labels such as `#3` and errors such as `#REF!` do not start a comment.
    fn is_comment(&self) -> bool {
        self.cells[0].text.split(' ').next() == Some("#")
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.as_str())
    }
}

/// The rows among which the header is sought.
fn top(rows: &mut impl Iterator<Item = Result<Row, Error>>) -> Result<Vec<Row>, Error> {
    rows.take(HEADER_ROWS).collect()
}
