//! Tables in XLSX workbooks. Cells are streamed, so one far from the rest costs nothing.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::body;
use super::header::{self, Candidate};
use super::row::{Cell, Row, top};
use crate::error::{Error, Place, Source};
use crate::limits::{
    LARGEST_WORKBOOK, LONGEST_ROW, MEGABYTE, MOST_WORKBOOK_MEMBERS, check_size, row_too_long,
};
use crate::read::input::Input;
use crate::read::number::{Convention, Custom};
use crate::read::options::ReadOptions;
use crate::text::{folded, quoted, quoted_list, shortened, trimmed};

/// Spreadsheets keep this many significant digits of what is typed.
const SPREADSHEET_DIGITS: usize = 15;
const MOST_SHEETS: usize = 255;
/// The parser's messages quote the input; this many characters of them are kept.
const LONGEST_MESSAGE: usize = 200;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) fn read_workbook(
    bytes: &[u8],
    options: &ReadOptions,
    mut source: Source,
) -> Result<Input, Error> {
    check_unpacked_size(bytes, &source)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&source, error))?;
    let sheet = choose_sheet(&mut workbook, options, &mut source)?;
    source.name = format!("{}, sheet {}", source.name, quoted(&sheet));
    let origin = source.clone();
    let mut rows = rows(&mut workbook, &sheet, &origin)?;
    let top = top(&mut rows)?;
    let columns = header::find(&top, options, &mut source)?;
    let rows = top.into_iter().skip(columns.first_row).map(Ok).chain(rows);
    body::read(rows, columns, Convention::new(options.decimal, Custom::Unknown), source)
}

fn damaged(source: &Source, error: impl Display) -> Error {
    let cause = shortened(&error.to_string(), LONGEST_MESSAGE);
    source.error(format_args!("not a readable XLSX workbook ({cause}); save it as XLSX or CSV"))
}

/// Checks the sizes that the archive declares, and then that they are true.
fn check_unpacked_size(bytes: &[u8], source: &Source) -> Result<(), Error> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(source, error))?;
    if archive.len() > MOST_WORKBOOK_MEMBERS {
        return Err(source.error(format_args!(
            "the workbook has more than the limit of {MOST_WORKBOOK_MEMBERS} members"
        )));
    }
    let mut total = 0_u64;
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(|error| damaged(source, error))?;
        let declared = member.size();
        total = total.saturating_add(declared);
        if total > LARGEST_WORKBOOK as u64 {
            let limit = LARGEST_WORKBOOK / MEGABYTE;
            return Err(source
                .error(format_args!("the workbook unpacks to more than the limit of {limit} MB")));
        }
        let unpacked = io::copy(&mut (&mut member).take(declared + 1), &mut io::sink());
        if unpacked.map_err(|error| damaged(source, error))? > declared {
            return Err(damaged(source, "a member is larger than it declares"));
        }
    }
    Ok(())
}

/// The sheet that is asked for, or the one visible sheet that has a table of parts.
fn choose_sheet(
    workbook: &mut Workbook,
    options: &ReadOptions,
    source: &mut Source,
) -> Result<String, Error> {
    let mut sheets = workbook.sheets_metadata().to_vec();
    if sheets.len() > MOST_SHEETS {
        return Err(source
            .error(format_args!("the workbook has more than the limit of {MOST_SHEETS} sheets")));
    }
    if let Some(wanted) = &options.sheet {
        let by_name =
            sheets.iter().find(|sheet| folded(sheet.name.trim()) == folded(wanted.trim()));
        let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        return by_name.or_else(by_number).map(|sheet| sheet.name.clone()).ok_or_else(|| {
            let names = quoted_list(sheets.iter().map(|sheet| sheet.name.as_str()));
            source
                .error(format_args!("--sheet names {}, but the sheets are {names}", quoted(wanted)))
        });
    }
    sheets.retain(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let mut filled = Vec::new();
    for sheet in sheets {
        let top = top(&mut rows(workbook, &sheet.name, source)?)?;
        if !top.is_empty() {
            filled.push((Candidate::best(&top, options).map(|header| header.score.0), sheet.name));
        }
    }
    let best = filled.iter().map(|(fit, _)| *fit).max();
    let (chosen, others): (Vec<_>, Vec<_>) = filled.iter().partition(|(fit, _)| Some(*fit) == best);
    let names = |sheets: &[&(_, String)]| quoted_list(sheets.iter().map(|(_, name)| name.as_str()));
    match chosen[..] {
        [] => Err(source.error("the workbook is empty")),
        [(_, name)] => {
            if !others.is_empty() {
                source.note(format_args!(
                    "sheets not read: {}; --sheet chooses another",
                    names(&others)
                ));
            }
            Ok(name.clone())
        }
        _ => Err(source.error(format_args!(
            "several sheets could hold the parts ({}); choose with --sheet NAME",
            names(&chosen)
        ))),
    }
}

/// The rows that are not empty.
fn rows<'a>(
    workbook: &'a mut Workbook,
    sheet: &str,
    source: &'a Source,
) -> Result<impl Iterator<Item = Result<Row, Error>>, Error> {
    let mut reader =
        workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(source, error))?;
    let records =
        std::iter::from_fn(move || reader.next_cell_with_formula_metadata().transpose()).fuse();
    let cells = records.filter_map(|record| match record {
        Ok(record) => {
            let (text, is_number) = content(&record.value, record.formula.is_some())?;
            let place = Place::Row(record.pos.0 as usize + 1);
            Some(Ok((place, Cell { column: record.pos.1 as usize, text, is_number })))
        }
        Err(error) => Some(Err(damaged(source, error))),
    });
    // Many cells can share one long string, so the text can outgrow the workbook.
    let (mut cells, mut all_bytes) = (cells.peekable(), 0);
    Ok(std::iter::from_fn(move || {
        Some(cells.next()?.and_then(|(place, first)| {
            let (mut bytes, mut row) =
                (first.text.len(), Row { place, cells: vec![first], width: 0 });
            while bytes <= LONGEST_ROW {
                let Some(next) =
                    cells.next_if(|next| !next.as_ref().is_ok_and(|(at, _)| *at != place))
                else {
                    all_bytes += bytes;
                    return check_size(all_bytes as u64, LARGEST_WORKBOOK, source).map(|()| row);
                };
                let (_, cell) = next?;
                bytes += cell.text.len();
                row.cells.push(cell);
            }
            Err(source.error_at(place, row_too_long()))
        }))
    }))
}

/// A cell's text and whether it is a number, unless it is empty.
fn content(value: &DataRef, is_formula: bool) -> Option<(String, bool)> {
    let text = match value {
        DataRef::Int(number) => return Some((number.to_string(), true)),
        DataRef::Float(number) => return Some((as_typed(*number), true)),
        DataRef::String(text) => trimmed(text),
        DataRef::SharedString(text) => trimmed(text),
        DataRef::Bool(true) => "TRUE",
        DataRef::Bool(false) => "FALSE",
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            "(a date or time)"
        }
        DataRef::Error(error) => &error.to_string(),
        DataRef::Empty if is_formula => "(a formula with no saved value)",
        DataRef::Empty => "",
    };
    (!text.is_empty()).then(|| (text.to_owned(), false))
}

/// The decimal that was typed, or that the spreadsheet shows: 0.3 for 0.1 + 0.2.
fn as_typed(number: f64) -> String {
    let decimals = SPREADSHEET_DIGITS - 1;
    format!("{number:.decimals$e}").parse().unwrap_or(number).to_string()
}
