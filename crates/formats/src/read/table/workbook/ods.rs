//! OpenDocument spreadsheets. They are read here, since `calamine` gives neither their merged
//! cells nor their hidden rows, nor what a number is shown as.

use std::collections::HashSet;

use super::grid::{
    DATE, Grid, Merge, Sheet, Workbook, as_typed, damaged, too_many_cells, uncalculated,
};
use super::xml::{Attributes, Step, walk};
use crate::limits::{LONGEST_ROW, MOST_CELLS, MOST_SHEETS, row_too_long};
use crate::read::table::cell::{Cell, Stored};
use crate::text::trimmed;

/// The member of the archive that holds every sheet.
pub(super) const CONTENT: &str = "content.xml";

#[derive(Default)]
pub(super) struct Ods {
    sheets: Vec<Sheet>,
    grids: Vec<Grid>,
}

impl Ods {
    pub(super) fn open(content: &[u8]) -> Result<Self, String> {
        let mut reader = Reader::default();
        walk(content, |step| reader.take(step))?;
        if reader.is_spreadsheet { Ok(reader.book) } else { Err(damaged("it has no sheets")) }
    }
}

impl Workbook for Ods {
    fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    fn grid(&mut self, index: usize) -> Result<Grid, String> {
        Ok(self.grids.get_mut(index).map(std::mem::take).unwrap_or_default())
    }
}

/// A cell whose text is being read.
struct OpenCell {
    kind: Option<String>,
    value: Option<f64>,
    has_formula: bool,
    repeats: usize,
    /// The rows and the columns that it covers.
    spans: [usize; 2],
    /// `None` until it has a paragraph.
    text: Option<String>,
    is_in_paragraph: bool,
}

impl OpenCell {
    fn new(cell: Attributes) -> Self {
        Self {
            kind: cell.get("value-type"),
            value: cell.get("value").and_then(|value| value.parse().ok()),
            has_formula: cell.get("formula").is_some(),
            repeats: times(cell, "number-columns-repeated"),
            spans: ["number-rows-spanned", "number-columns-spanned"].map(|name| times(cell, name)),
            text: cell
                .get("string-value")
                .filter(|_| cell.get("formula").is_some())
                .map(|_| String::new()),
            is_in_paragraph: false,
        }
    }

    fn write(&mut self, more: &str) {
        if let Some(text) = self.text.as_mut().filter(|text| text.len() <= LONGEST_ROW) {
            text.push_str(more);
        }
    }

    fn cell(&self, column: usize) -> Option<Cell> {
        let text = trimmed(self.text.as_deref().unwrap_or_default());
        let has_no_result = self.text.is_none() && self.value.is_none_or(|value| value == 0.0);
        match (self.kind.as_deref(), self.value) {
            _ if self.has_formula && has_no_result => Some(uncalculated(column)),
            (Some("date" | "time"), _) => Some(Cell::new(column, DATE, Stored::Text)),
            // A formula that fails is saved as 0, and shown as its error.
            (Some("float" | "currency" | "percentage"), Some(value))
                if !(self.has_formula && (text.starts_with("Err:") || text.starts_with('#'))) =>
            {
                let number = as_typed(value);
                let shown = (!text.is_empty() && text != number).then(|| text.into());
                Some(Cell::new(column, &number, Stored::Number { shown }))
            }
            _ => (!text.is_empty()).then(|| Cell::new(column, text, Stored::Text)),
        }
    }
}

/// A count of repeats, which is 1 if it is left out.
fn times(attributes: Attributes, name: &str) -> usize {
    attributes.number(name).unwrap_or(1).clamp(1, u32::MAX as usize)
}

#[derive(Default)]
struct Reader {
    book: Ods,
    is_spreadsheet: bool,
    /// The style that is being defined, and those that hide a sheet.
    style: Option<String>,
    hiding_styles: HashSet<String>,
    grid: Grid,
    row: usize,
    row_repeats: usize,
    column: usize,
    row_cells: Vec<Cell>,
    row_bytes: usize,
    cell: Option<OpenCell>,
    /// How deep the reader is in comments and drawings, whose text is not the cell's.
    aside: usize,
}

impl Reader {
    fn take(&mut self, step: Step) -> Result<(), String> {
        match (step, &mut self.cell) {
            (Step::Open(..), _) if self.aside > 0 => self.aside += 1,
            (Step::Close(_), _) if self.aside > 0 => self.aside -= 1,
            _ if self.aside > 0 => {}
            (Step::Open("shapes" | "dde-links", _), _) => self.aside = 1,
            (Step::Close("table-cell" | "covered-table-cell"), Some(_)) => self.close_cell()?,
            (Step::Open("p", _), Some(cell)) => {
                cell.write("\n");
                cell.text.get_or_insert_default();
                cell.is_in_paragraph = true;
            }
            (Step::Open(..), Some(cell)) if !cell.is_in_paragraph => self.aside = 1,
            (Step::Close("p"), Some(cell)) => cell.is_in_paragraph = false,
            (Step::Open("s", spaces), Some(cell)) => {
                cell.write(&" ".repeat(times(spaces, "c").min(LONGEST_ROW)))
            }
            (Step::Open("tab", _), Some(cell)) => cell.write("\t"),
            (Step::Open("line-break", _), Some(cell)) => cell.write("\n"),
            (Step::Text(text), Some(cell)) if cell.is_in_paragraph => cell.write(text),
            (Step::Open(name, attributes), None) => self.open(name, attributes),
            (Step::Close("table-row"), None) => self.close_row()?,
            (Step::Close("table"), None) if self.book.grids.len() <= MOST_SHEETS => {
                let next = Grid::after(self.grid.spent);
                self.book.grids.push(std::mem::replace(&mut self.grid, next));
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, attributes: Attributes) {
        match name {
            "spreadsheet" => self.is_spreadsheet = true,
            "style" => self.style = attributes.get("name"),
            "table-properties"
                if attributes.get("display").is_some_and(|shown| shown == "false") =>
            {
                self.hiding_styles.extend(self.style.take());
            }
            "table" if self.book.sheets.len() <= MOST_SHEETS => {
                let style = attributes.get("style-name").unwrap_or_default();
                let name = attributes.get("name").unwrap_or_default();
                self.book
                    .sheets
                    .push(Sheet { name, is_visible: !self.hiding_styles.contains(&style) });
                self.row = 0;
            }
            "table-row" => {
                (self.column, self.row_repeats) = (0, times(attributes, "number-rows-repeated"));
                if attributes.get("visibility").is_some_and(|visibility| visibility != "visible") {
                    self.grid.hidden_rows.push(self.row..self.row + self.row_repeats);
                }
            }
            "table-cell" | "covered-table-cell" => self.cell = Some(OpenCell::new(attributes)),
            _ => {}
        }
    }

    fn close_cell(&mut self) -> Result<(), String> {
        let Some(open) = self.cell.take() else { return Ok(()) };
        let (row, column, [rows, columns]) = (self.row, self.column, open.spans);
        self.column += open.repeats;
        let Some(cell) = open.cell(column) else { return Ok(()) };
        self.row_bytes += cell.text.len() * open.repeats;
        if self.row_bytes > LONGEST_ROW {
            return Err(format!("row {}: {}", row + 1, row_too_long()));
        }
        if open.spans != [1, 1] {
            self.grid
                .merges
                .push(Merge { rows: row..=row + rows - 1, columns: column..=column + columns - 1 });
        }
        self.row_cells.extend((column..self.column).map(|column| Cell { column, ..cell.clone() }));
        Ok(())
    }

    fn close_row(&mut self) -> Result<(), String> {
        let (cells, first) = (std::mem::take(&mut self.row_cells), self.row);
        (self.row, self.row_bytes) = (first + self.row_repeats, 0);
        if cells.len() * self.row_repeats > MOST_CELLS {
            return Err(too_many_cells());
        }
        for cell in cells {
            (first..self.row).try_for_each(|row| self.grid.add(row, cell.clone()))?;
        }
        Ok(())
    }
}
