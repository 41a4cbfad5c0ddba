//! The rows and cells of a table, whatever its file.

use super::vocabulary::{is_blank, is_foreign_unit};
use crate::error::Place;
use crate::read::number::Written;
use crate::read::options::SizeKind;
use crate::text::FORMULA_STARTS;

/// What a workbook knows of a cell beyond its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stored {
    Text,
    /// A number, so that the text has a decimal point. Its format may show it otherwise, as in
    /// `000123` or `2 in`.
    Number {
        shown: Option<Box<str>>,
    },
    /// A formula whose result was never worked out.
    Uncalculated,
}

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub column: usize,
    /// The columns that it covers; more than one if it is merged.
    pub span: usize,
    /// Whether it is a merged cell that starts in a row above.
    pub is_continued: bool,
    pub text: String,
    pub stored: Stored,
}

impl Cell {
    pub(super) fn new(column: usize, text: &str, stored: Stored) -> Self {
        Self { column, span: 1, is_continued: false, text: text.to_owned(), stored }
    }

    /// Whether it says that there is no value, as `NA` does.
    pub(crate) fn is_blank(&self) -> bool {
        is_blank(&self.text)
    }

    /// The text as a name: a number with its leading zeros, and a formula's look-alike without
    /// the apostrophe that guards it in a CSV file.
    pub(crate) fn label(&self) -> &str {
        let is_code = |shown: &str| {
            let is_padded = matches!(shown.as_bytes(), [b'0', b'0'..=b'9', ..]);
            is_padded || shown.contains(|letter: char| letter.is_alphabetic() || letter == '-')
        };
        let is_guarded =
            |rest: &&str| rest.starts_with('\'') || rest.trim_start().starts_with(FORMULA_STARTS);
        match &self.stored {
            Stored::Number { shown: Some(shown) } if is_code(shown) => shown,
            _ => self.text.strip_prefix('\'').filter(is_guarded).unwrap_or(&self.text),
        }
    }
}

/// A row that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub place: Place,
    pub cells: Vec<Cell>,
    /// How many cells it has in delimited text, empty ones included.
    pub width: usize,
    /// Whether a workbook hides it, or filters it out.
    pub is_hidden: bool,
}

impl Row {
    /// A row of text. It has no cells if every field is empty.
    pub(super) fn of_fields<'a>(place: Place, fields: impl Iterator<Item = &'a str>) -> Self {
        let mut row = Self { place, cells: Vec::new(), width: 0, is_hidden: false };
        for field in fields {
            if !field.is_empty() {
                row.cells.push(Cell::new(row.width, field, Stored::Text));
            }
            row.width += 1;
        }
        row
    }

    /// The cell that covers a column.
    pub(crate) fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| (cell.column..cell.column + cell.span).contains(&column))
    }

    /// The cell of a column that is read, which must not wait for a calculation.
    pub(crate) fn value(&self, column: Option<usize>) -> Result<Option<&Cell>, String> {
        match column.and_then(|column| self.cell(column)) {
            Some(cell) if cell.stored == Stored::Uncalculated => Err(format!(
                "column {} has a formula with no saved value, as it was never calculated; \
                 open the file in a spreadsheet program, recalculate it (in LibreOffice, with \
                 Ctrl+Shift+F9) and save it",
                cell.column + 1
            )),
            cell => Ok(cell),
        }
    }

    pub(crate) fn text(&self, column: usize) -> Option<&str> {
        self.cell(column).map(|cell| cell.text.as_str())
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.text.as_str())
    }

    /// Labels such as `#3` and errors such as `#REF!` do not start a comment.
    pub(crate) fn is_comment(&self) -> bool {
        let first = self.cells[0].text.as_str();
        let is_word = |rest: &str| rest.contains(char::is_lowercase) && self.cells.len() == 1;
        let is_mark = |rest: &str| rest.is_empty() || rest.starts_with([' ', '#']) || is_word(rest);
        first.starts_with("//") || first.strip_prefix('#').is_some_and(is_mark)
    }

    /// Whether a cell holds a number, with at most a unit after it.
    pub(crate) fn has_values(&self) -> bool {
        self.texts().any(is_value)
    }
}

/// Whether this is a number, with at most a unit after it.
pub(super) fn is_value(text: &str) -> bool {
    Written::parse(text).is_ok_and(|number| {
        SizeKind::Area.unit_after(&number.suffix).is_ok() || is_foreign_unit(&number.suffix)
    })
}
