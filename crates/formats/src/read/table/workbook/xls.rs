//! XLS workbooks. `calamine` gives the values; hidden rows, number formats and formulas are read
//! from the records beside it, as Microsoft's [MS-XLS] describes them.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, XlsError, XlsOptions};

use super::grid::{
    Grid, Merge, Sheet, Spent, Workbook, cell, damaged, too_many_cells, uncalculated,
};
use crate::limits::{LARGEST_FILE, MOST_CELLS};

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const SHORT_NUMBERS: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BEGINNING: u16 = 0x0809;
/// The version in the first record of a file of Excel 97 or later.
const EXCEL_97: u16 = 0x0600;
/// Where a row's flags lie in its record, and the one that hides it.
const ROW_FLAGS: usize = 12;
const HIDDEN: u16 = 0x20;
/// The bytes of each cell in a record of short numbers.
const SHORT_NUMBER_BYTES: usize = 6;
/// The saved result of a formula that gives nothing.
const NO_RESULT: [u8; 8] = [3, 0, 0, 0, 0, 0, 0xff, 0xff];
const PROTECTED: &str = "the workbook has a password; save it without one";

pub(super) struct Xls<'a> {
    values: calamine::Xls<Cursor<&'a [u8]>>,
    stream: Vec<u8>,
    sheets: Vec<Sheet>,
    /// Where each sheet's records start in the stream.
    starts: Vec<usize>,
    /// The id of each style's number format, and the codes of those that are not built in.
    styles: Vec<u16>,
    codes: HashMap<u16, String>,
    spent: Spent,
}

impl<'a> Xls<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let stream = stream(bytes)?;
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        let values = calamine::Xls::new_with_options(Cursor::new(bytes), options);
        let values = values.map_err(|error| match error {
            XlsError::Password => PROTECTED.to_owned(),
            XlsError::CellLimitExceeded { .. } => too_many_cells(),
            error => damaged(error),
        })?;
        let (mut starts, mut styles, mut codes, mut version) =
            (Vec::new(), Vec::new(), HashMap::new(), 0);
        for record in records(&stream) {
            match record.kind {
                BEGINNING => version = record.word(0),
                SHEET => starts
                    .push(usize::from(record.word(0)) | usize::from(record.word(2)) << u16::BITS),
                STYLE => styles.push(record.word(2)),
                FORMAT => drop(codes.insert(record.word(0), record.format_code(version))),
                _ => {}
            }
        }
        let sheets = values.sheets_metadata().iter().map(Sheet::from).collect();
        Ok(Self { values, stream, sheets, starts, styles, codes, spent: Spent::default() })
    }
}

impl Workbook for Xls<'_> {
    fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    fn grid(&mut self, index: usize) -> Result<Grid, String> {
        let mut grid = Grid::after(self.spent);
        let (mut styles, mut without_result, mut is_calculated) =
            (HashMap::new(), Vec::new(), false);
        let start = self.starts.get(index).and_then(|start| self.stream.get(*start..));
        for record in records(start.unwrap_or_default()) {
            let [row, column] = [0, 2].map(|at| usize::from(record.word(at)));
            match record.kind {
                ROW if record.word(ROW_FLAGS) & HIDDEN != 0 => grid.hidden_rows.push(row..row + 1),
                FORMULA if record.data.get(6..14) == Some(&NO_RESULT) => {
                    without_result.push([row, column])
                }
                NUMBER | SHORT_NUMBER | FORMULA => {
                    is_calculated |= record.kind == FORMULA;
                    styles.insert([row, column], record.word(4));
                }
                SHORT_NUMBERS => {
                    let cells =
                        (4..record.data.len().saturating_sub(2)).step_by(SHORT_NUMBER_BYTES);
                    styles.extend(
                        (column..).zip(cells).map(|(column, at)| ([row, column], record.word(at))),
                    );
                }
                _ => {}
            }
        }
        // Programs that cannot calculate save no result for any formula.
        for [row, column] in without_result.into_iter().filter(|_| !is_calculated) {
            grid.add(row, uncalculated(column))?;
        }
        let name = &self.sheets[index].name;
        let merges = self.values.merge_cells_by_sheet_name(name).map_err(damaged)?;
        grid.merges = merges.into_iter().map(Merge::from).collect();
        let values = self.values.worksheet_range(name).map_err(damaged)?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            let (row, column) = (top as usize + row, left as usize + column);
            let id =
                styles.get(&[row, column]).and_then(|style| self.styles.get(usize::from(*style)));
            let format = id.and_then(|id| self.codes.get(id)).map(String::as_str);
            cell(column, &borrowed(value), format).map_or(Ok(()), |cell| grid.add(row, cell))?;
        }
        self.spent = grid.spent;
        Ok(grid)
    }
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) => DataRef::SharedString(text),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            DataRef::DateTimeIso(String::new())
        }
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::Empty => DataRef::Empty,
    }
}

/// The stream of records in the compound file.
fn stream(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(PROTECTED.to_owned());
    }
    let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    let reader = file.open_stream(name).map_err(damaged)?;
    reader.take(LARGEST_FILE as u64).read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}

struct Record<'a> {
    kind: u16,
    data: &'a [u8],
}

impl Record<'_> {
    /// The two bytes at an offset; 0 past the end.
    fn word(&self, at: usize) -> u16 {
        self.data
            .get(at..)
            .and_then(<[u8]>::first_chunk)
            .map_or(0, |bytes| u16::from_le_bytes(*bytes))
    }

    /// The text after a format's id and length: in single bytes, unless a flag says otherwise.
    fn format_code(&self, version: u16) -> String {
        let (is_wide, text) = match self.data {
            [_, _, _, _, flags, text @ ..] if version == EXCEL_97 => (flags & 1 == 1, text),
            data => (false, data.get(3..).unwrap_or_default()),
        };
        let encoding = if is_wide { encoding_rs::UTF_16LE } else { encoding_rs::WINDOWS_1252 };
        encoding.decode_without_bom_handling(text).0.chars().take(u8::MAX.into()).collect()
    }
}

/// The records of the workbook's head or of one sheet, without those of the charts within it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        loop {
            let (head, rest) = stream.split_at_checked(4)?;
            let head = Record { kind: 0, data: head };
            let (data, rest) = rest.split_at_checked(head.word(2).into())?;
            let record = Record { kind: head.word(0), data };
            stream = rest;
            match record.kind {
                BEGINNING => depth += 1,
                END if depth <= 1 => return None,
                END => depth -= 1,
                _ => {}
            }
            if depth <= 1 {
                return Some(record);
            }
        }
    })
}
