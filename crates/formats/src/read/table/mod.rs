//! Tables, whatever they list. Text and workbooks both become [`Row`]s; [`Header`] says what the
//! columns hold, and [`Body`] picks the rows that are entries.

mod body;
mod cell;
mod delimited;
mod header;
mod heading;
mod measure;
mod plain;
mod quotes;
mod search;
mod selection;
mod title;
mod vocabulary;
mod wanted;
mod words;
mod workbook;

pub(super) use body::{Body, Listed};
pub(super) use cell::{Cell, Row};
pub(super) use header::{Head, Header, names};
pub(super) use measure::{Measure, MeasureColumn, amount, count};
pub(super) use title::Statement;
pub(super) use vocabulary::{is_total, is_unlimited};
pub(super) use wanted::Wanted;
pub(super) use words::Fit;
pub(super) use workbook::is_workbook;

use super::convention::Custom;
use super::options::ReadOptions;
use crate::error::{Error, Source};
use crate::limits::HEADER_ROWS;
pub(super) use search::Subject;

type Rows = Box<dyn Iterator<Item = Result<Row, Error>>>;

/// A table whose first rows have been read.
pub(super) struct Table {
    pub source: Source,
    /// `None` in a bare list.
    pub header: Option<Header>,
    /// The rows above the header.
    titles: Vec<Row>,
    /// The first rows under it.
    pub sample: Vec<Row>,
    rest: Rows,
    /// What stands between the cells, in delimited text.
    delimiter: Option<char>,
    custom: Custom,
}

impl Table {
    pub(super) fn of_text(
        text: &str,
        subject: Subject,
        options: &ReadOptions,
        mut source: Source,
    ) -> Result<Self, Error> {
        if let Some(list) = plain::read(text, subject, options, &mut source)? {
            let rows = Box::new(list.rows.into_iter().map(Ok));
            return Ok(Self { custom: list.custom, ..Self::new(rows, subject, options, source)? });
        }
        let (delimiter, rows) = delimited::read(text, subject, options, &source)?;
        let custom = match delimiter {
            ',' => Custom::Point,
            ';' => Custom::Comma,
            _ => Custom::Unknown,
        };
        let table = Self::new(Box::new(rows), subject, options, source)?;
        Ok(Self { delimiter: Some(delimiter), custom, ..table })
    }

    pub(super) fn of_workbook(
        bytes: &[u8],
        subject: Subject,
        options: &ReadOptions,
        mut source: Source,
    ) -> Result<Self, Error> {
        let rows = workbook::read(bytes, subject, options, &mut source)?;
        Self::new(Box::new(rows.into_iter().map(Ok)), subject, options, source)
    }

    fn new(
        mut rest: Rows,
        subject: Subject,
        options: &ReadOptions,
        mut source: Source,
    ) -> Result<Self, Error> {
        let mut titles: Vec<Row> = rest.by_ref().take(HEADER_ROWS).collect::<Result<_, _>>()?;
        if titles.is_empty() {
            return Err(source.error("the table is empty"));
        }
        let found = search::header(&titles, subject, options);
        let rows = found.as_ref().map_or(0..0, |found| found.rows.clone());
        let sample = titles.split_off(rows.end);
        titles.truncate(rows.start);
        let header = found.map(|found| found.header);
        if let Some((header, row)) = header.as_ref().zip(titles.iter().find(|row| row.has_values()))
        {
            source.note(format_args!(
                "the header is in {}, so the numbers in {} are not read",
                header.place, row.place
            ));
        }
        Ok(Self { source, header, titles, sample, rest, delimiter: None, custom: Custom::Unknown })
    }

    /// An error about the table as a whole, at its header or its first row.
    pub(super) fn error(&self, cause: impl std::fmt::Display) -> Error {
        let first = self.sample.iter().find(|row| !row.is_comment()).map(|row| row.place);
        match self.header.as_ref().map(|header| header.place).or(first) {
            Some(place) => self.source.error_at(place, cause),
            None => self.source.error(cause),
        }
    }

    /// The cells of a column in the first rows that have numbers, without the blank ones.
    pub(super) fn sample_of(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        let rows = self.sample.iter().filter(|row| row.has_values() && !row.is_comment());
        rows.filter_map(move |row| row.cell(column)).filter(|cell| !cell.is_blank())
    }
}
