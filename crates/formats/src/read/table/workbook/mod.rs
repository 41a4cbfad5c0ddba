//! Tables in XLSX, XLS and ODS workbooks, read as they look on the screen.

mod archive;
mod format;
mod grid;
mod ods;
mod xls;
mod xlsx;
mod xml;

use super::cell::Row;
use super::search::{Candidate, Subject};
use crate::error::{Error, Source};
use crate::limits::{HEADER_ROWS, MOST_SHEETS};
use crate::read::options::{ReadOptions, Role};
use crate::text::{folded, quoted, quoted_list};
use archive::Archive;
use grid::Workbook;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// The container of XLS files and of encrypted workbooks.
const COMPOUND_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(COMPOUND_SIGNATURE)
}

/// The rows of the sheet that holds the table. The sheet's name is added to the source's.
pub(super) fn read(
    bytes: &[u8],
    subject: Subject,
    options: &ReadOptions,
    source: &mut Source,
) -> Result<Vec<Row>, Error> {
    let mut workbook = open(bytes).map_err(|cause| source.error(cause))?;
    if workbook.sheets().len() > MOST_SHEETS {
        let cause = format!("the workbook has more than the limit of {MOST_SHEETS} sheets");
        return Err(source.error(cause));
    }
    let (index, rows) = match &options.sheet {
        Some(wanted) => {
            let index = named_sheet(&*workbook, wanted).map_err(|cause| source.error(cause))?;
            (index, rows(&mut *workbook, index, source)?)
        }
        None => best_sheet(&mut *workbook, subject, options, source)?,
    };
    source.name = in_sheet(source, &workbook.sheets()[index].name).name;
    Ok(rows)
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>, String> {
    if bytes.starts_with(COMPOUND_SIGNATURE) {
        return Ok(Box::new(xls::Xls::open(bytes)?));
    }
    let mut archive = Archive::open(bytes)?;
    Ok(match archive.member(ods::CONTENT) {
        Some(content) => Box::new(ods::Ods::open(&content)?),
        None => Box::new(xlsx::Xlsx::open(bytes, archive)?),
    })
}

fn in_sheet(source: &Source, sheet: &str) -> Source {
    Source::new(&format!("{}, sheet {}", source.name, quoted(sheet)))
}

fn rows(workbook: &mut dyn Workbook, index: usize, source: &Source) -> Result<Vec<Row>, Error> {
    let source = in_sheet(source, &workbook.sheets()[index].name);
    workbook.grid(index).map_err(|cause| source.error(cause))?.into_rows(&source)
}

fn named_sheet(workbook: &dyn Workbook, wanted: &str) -> Result<usize, String> {
    let names = workbook.sheets().iter().map(|sheet| sheet.name.as_str());
    let by_name = names.clone().position(|name| folded(name.trim()) == folded(wanted.trim()));
    let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_name.or(by_number.filter(|index| *index < names.len())).ok_or_else(|| {
        format!("--sheet names {}, but the sheets are {}", quoted(wanted), quoted_list(names))
    })
}

/// How much a sheet looks like the one that is wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Whether it has a header, and whether that is a sure one.
    header: Option<bool>,
    /// One workbook may hold both the parts and the stock.
    is_named_so: bool,
    has_stock_columns: bool,
}

impl Rank {
    fn of(name: &str, rows: &[Row], subject: Subject, options: &ReadOptions) -> Self {
        let found = Candidate::best(&rows[..rows.len().min(HEADER_ROWS)], subject, options);
        let is_stock = subject == Subject::Stock;
        let has = |role| found.iter().any(|found| found.header.with_role(role).next().is_some());
        Self {
            header: found.as_ref().map(|found| found.score.is_sure),
            is_named_so: folded(name).contains("stock") == is_stock,
            has_stock_columns: is_stock && (has(Role::Width) || has(Role::File)),
        }
    }
}

/// The one visible sheet that has a table of the subject, and its rows.
fn best_sheet(
    workbook: &mut dyn Workbook,
    subject: Subject,
    options: &ReadOptions,
    source: &mut Source,
) -> Result<(usize, Vec<Row>), Error> {
    let (mut filled, mut best) = (Vec::new(), None);
    for (index, sheet) in workbook.sheets().to_vec().into_iter().enumerate() {
        let rows = if sheet.is_visible { rows(workbook, index, source)? } else { Vec::new() };
        if !rows.is_empty() {
            let rank = Rank::of(&sheet.name, &rows, subject, options);
            if filled.iter().all(|(other, _)| rank > *other) {
                best = Some((rank, index, rows));
            }
            filled.push((rank, sheet.name));
        }
    }
    let (rank, index, rows) = best.ok_or_else(|| source.error("the workbook is empty"))?;
    let (chosen, others): (Vec<_>, Vec<_>) = filled.iter().partition(|(own, _)| *own == rank);
    let names = |sheets: &[&(_, String)]| quoted_list(sheets.iter().map(|(_, name)| name.as_str()));
    let (question, advice) = match subject {
        Subject::Parts => ("parts", "choose with --sheet NAME"),
        Subject::Stock => ("stock", "call the right one `stock`"),
        Subject::Centres => ("centres", "hide the wrong ones"),
    };
    if chosen.len() > 1 {
        let names = names(&chosen);
        return Err(source
            .error(format_args!("several sheets could hold the {question} ({names}); {advice}")));
    }
    if !others.is_empty() {
        source.note(format_args!("sheets not read: {}; to read another, {advice}", names(&others)));
    }
    Ok((index, rows))
}
