//! A sheet of any kind of workbook, and how it becomes rows.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

use calamine::{DataRef, SheetType, SheetVisible};

use super::format::shown;
use crate::error::{Error, Place, Source};
use crate::limits::{LARGEST_WORKBOOK, LONGEST_ROW, MEGABYTE, MOST_CELLS, row_too_long};
use crate::read::table::cell::{Cell, Row, Stored};
use crate::text::{shortened, trimmed};

/// Spreadsheets keep this many significant digits of what is typed.
const SPREADSHEET_DIGITS: usize = 15;
/// The parsers' messages quote the input; this many characters of them are kept.
const LONGEST_MESSAGE: usize = 200;
pub(super) const DATE: &str = "(a date or time)";

pub(super) fn damaged(error: impl Display) -> String {
    let cause = shortened(&error.to_string(), LONGEST_MESSAGE);
    format!("not a readable XLSX, XLS or ODS workbook ({cause}); save it as XLSX or CSV")
}

pub(super) fn too_many_cells() -> String {
    format!("the workbook has more than the limit of {MOST_CELLS} cells")
}

#[derive(Clone)]
pub(super) struct Sheet {
    pub name: String,
    /// Whether it is shown, and has cells and not a chart.
    pub is_visible: bool,
}

impl From<&calamine::Sheet> for Sheet {
    fn from(sheet: &calamine::Sheet) -> Self {
        let is_visible =
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
        Self { name: sheet.name.clone(), is_visible }
    }
}

pub(super) trait Workbook {
    fn sheets(&self) -> &[Sheet];

    /// The sheet of this index, which is asked for once.
    fn grid(&mut self, index: usize) -> Result<Grid, String>;
}

/// Merged cells, counted from 0.
pub(super) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

impl From<calamine::Dimensions> for Merge {
    fn from(calamine::Dimensions { start, end }: calamine::Dimensions) -> Self {
        Self { rows: start.0 as usize..=end.0 as usize, columns: start.1 as usize..=end.1 as usize }
    }
}

/// What has been spent of the limits on a workbook's cells. Many cells can share one long string,
/// so the text can outgrow the file.
#[derive(Clone, Copy, Default)]
pub(super) struct Spent {
    cells: usize,
    bytes: usize,
}

impl Spent {
    fn add(&mut self, cell: &Cell) -> Result<(), String> {
        (self.cells, self.bytes) = (self.cells + 1, self.bytes + cell.text.len());
        if self.bytes > LARGEST_WORKBOOK {
            let limit = LARGEST_WORKBOOK / MEGABYTE;
            return Err(format!("the workbook's text is larger than the limit of {limit} MB"));
        }
        if self.cells > MOST_CELLS { Err(too_many_cells()) } else { Ok(()) }
    }
}

/// The filled cells of a sheet, so that one far from the rest costs nothing.
#[derive(Default)]
pub(super) struct Grid {
    /// Each with the index of its row.
    cells: Vec<(usize, Cell)>,
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<Range<usize>>,
    pub spent: Spent,
}

impl Grid {
    /// An empty sheet, after others that have spent this much.
    pub(super) fn after(spent: Spent) -> Self {
        Self { spent, ..Self::default() }
    }

    pub(super) fn add(&mut self, row: usize, cell: Cell) -> Result<(), String> {
        self.spent.add(&cell)?;
        self.cells.push((row, cell));
        Ok(())
    }

    /// The rows that have a cell of their own, each with the merged cells that reach into it.
    pub(super) fn into_rows(mut self, source: &Source) -> Result<Vec<Row>, Error> {
        self.cells.sort_by_key(|(row, cell)| (*row, cell.column));
        self.merges.sort_by_key(|merge| (*merge.rows.start(), *merge.columns.start()));
        self.hidden_rows.sort_by_key(|rows| rows.start);
        let mut rows: Vec<Row> = Vec::new();
        // The merged cells that reach down, each with its last row.
        let mut reaching: Vec<(usize, Cell)> = Vec::new();
        let mut cells = std::mem::take(&mut self.cells).into_iter().peekable();
        while let Some(&(index, _)) = cells.peek() {
            reaching.retain(|(last, _)| *last >= index);
            let mut all: Vec<Cell> = reaching.iter().map(|(_, cell)| cell.clone()).collect();
            all.iter()
                .try_for_each(|cell| self.spent.add(cell))
                .map_err(|cause| source.error(cause))?;
            let continued = all.len();
            while let Some((_, mut cell)) = cells.next_if(|(row, _)| *row == index) {
                if let Some(merge) = self.merge_from(index, cell.column) {
                    cell.span = merge.columns.end().saturating_sub(cell.column) + 1;
                    reaching.push((*merge.rows.end(), Cell { is_continued: true, ..cell.clone() }));
                }
                all.push(cell);
            }
            let place = Place::Row(index + 1);
            if all.iter().map(|cell| cell.text.len()).sum::<usize>() > LONGEST_ROW {
                return Err(source.error_at(place, row_too_long()));
            }
            // What a merged cell covers is not seen. The sort is stable, so it comes second.
            all.sort_by_key(|cell| cell.column);
            all.dedup_by(|cell, before| cell.column < before.column + before.span);
            if continued == 0 || all.iter().any(|cell| !cell.is_continued) {
                rows.push(Row { place, cells: all, width: 0, is_hidden: self.is_hidden(index) });
            }
        }
        Ok(rows)
    }

    fn merge_from(&self, row: usize, column: usize) -> Option<&Merge> {
        let corner = |merge: &Merge| (*merge.rows.start(), *merge.columns.start());
        self.merges.binary_search_by_key(&(row, column), corner).ok().map(|at| &self.merges[at])
    }

    fn is_hidden(&self, row: usize) -> bool {
        let after = self.hidden_rows.partition_point(|rows| rows.start <= row);
        self.hidden_rows[..after].last().is_some_and(|rows| rows.contains(&row))
    }
}

/// The cell for a value in a number format, unless it is empty.
pub(super) fn cell(column: usize, value: &DataRef, format: Option<&str>) -> Option<Cell> {
    let number = |text: String| {
        let shown = format.and_then(|code| shown(&text, code)).map(Into::into);
        Some(Cell::new(column, &text, Stored::Number { shown }))
    };
    let text = match value {
        DataRef::Int(value) => return number(value.to_string()),
        DataRef::Float(value) => return number(as_typed(*value)),
        DataRef::String(text) => trimmed(text),
        DataRef::SharedString(text) => trimmed(text),
        DataRef::Bool(true) => "TRUE",
        DataRef::Bool(false) => "FALSE",
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => DATE,
        DataRef::Error(error) => &error.to_string(),
        DataRef::Empty => "",
    };
    (!text.is_empty()).then(|| Cell::new(column, text, Stored::Text))
}

pub(super) fn uncalculated(column: usize) -> Cell {
    Cell::new(column, "(a formula)", Stored::Uncalculated)
}

/// The decimal that was typed, or that the spreadsheet shows: 0.3 for 0.1 + 0.2.
pub(super) fn as_typed(number: f64) -> String {
    let decimals = SPREADSHEET_DIGITS - 1;
    format!("{number:.decimals$e}").parse().unwrap_or(number).to_string()
}
