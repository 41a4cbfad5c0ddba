//! Tables in text, with tabs, semicolons, commas, bars or spaces between the cells.

use super::body;
use super::header::{self, Candidate};
use super::row::{Cell, Row, top};
use crate::error::{Error, Place, Source};
use crate::limits::{HEADER_ROWS, LONGEST_ROW, row_too_long};
use crate::read::input::Input;
use crate::read::number::{Convention, Custom, is_numeric};
use crate::read::options::{DecimalMark, ReadOptions};
use crate::text::trimmed;

/// The earlier wins a tie, so a single column keeps its decimal commas.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// The delimiter is told from this many bytes.
const SAMPLE: usize = 4 * LONGEST_ROW;

pub(crate) fn read_delimited(
    text: &str,
    options: &ReadOptions,
    mut source: Source,
) -> Result<Input, Error> {
    if let Some(index) = text.lines().position(|line| line.len() > LONGEST_ROW) {
        return Err(source.error_at(Place::Line(index + 1), row_too_long()));
    }
    let (delimiter, text) = match declared_delimiter(text) {
        Some(declared) => declared,
        None => (detect_delimiter(text, options, &source), text),
    };
    let text = tidy_quotes(text, delimiter)
        .map_err(|(offset, cause)| source.error_at(Place::of_offset(text, offset), cause))?;
    let origin = source.clone();
    let mut rows = rows(&text, delimiter, &origin);
    let top = top(&mut rows)?;
    let columns = header::find(&top, options, &mut source)?;

    // An unquoted decimal comma or a label with the delimiter in it shifts the later cells.
    let parts = &top[columns.first_row..];
    let width = columns.header.as_ref().unwrap_or(&top[0]).width;
    let usual_width = parts.iter().map(|row| row.width).min().unwrap_or(0).max(width);
    let rows = parts.iter().cloned().map(Ok).chain(rows).map(|row| {
        let row = row?;
        let overflows = row.cells.last().is_some_and(|cell| cell.column >= width);
        let may_be_split = delimiter == ',' && row.width > usual_width && has_split_number(&row);
        let has_parts = || row.texts().any(is_numeric) && !row.is_comment();
        if (overflows || may_be_split) && has_parts() {
            let cause = format!(
                "{} cells, where the table has {width} columns; \
                 put quotes around a cell with {delimiter:?} in it",
                row.width
            );
            return Err(origin.error_at(row.place, cause));
        }
        Ok(row)
    });
    let custom = match delimiter {
        ',' => Custom::Point,
        ';' => Custom::Comma,
        _ => Custom::Unknown,
    };
    body::read(rows, columns, Convention::new(options.decimal, custom), source)
}

/// Whether a row has three cells of digits side by side: perhaps `2,5` and a quantity.
fn has_split_number(row: &Row) -> bool {
    let is_digits = |cell: &Cell| cell.text.bytes().all(|byte| byte.is_ascii_digit());
    row.cells.windows(3).any(|cells| cells.iter().all(is_digits))
}

/// The delimiter in a first line such as `sep=;`, and the text from that line's end.
fn declared_delimiter(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_at(text.find('\n')?);
    let first = first.trim_matches('"').to_ascii_lowercase();
    let delimiter = first
        .strip_prefix("sep=")?
        .chars()
        .next()
        .filter(|letter| letter.is_ascii() && *letter != '"')?;
    Some((delimiter, rest))
}

/// The delimiter that gives the best header or, with no header, the first that the text has.
fn detect_delimiter(text: &str, options: &ReadOptions, source: &Source) -> char {
    let sample = text.trim_start_matches('\n');
    let sample = &sample[..sample.floor_char_boundary(SAMPLE)];
    let (mut best, mut is_sure) = (None, false);
    for delimiter in DELIMITERS {
        let tidy = tidy_quotes(sample, delimiter).unwrap_or_else(|_| sample.to_owned());
        let top: Vec<_> =
            rows(&tidy, delimiter, source).map_while(Result::ok).take(HEADER_ROWS).collect();
        let Some(header) = Candidate::best(&top, options) else { continue };
        let splits_alike =
            header.width() > 1 && top.last().is_some_and(|row| row.width == header.width());
        // Spaces also lie within headings, so they are the last resort.
        if delimiter == ' ' && (!splits_alike || is_sure) {
            continue;
        }
        let ends_rows = top.last().is_some_and(|row| row.width > row.cells.len());
        let rank = (header.score, splits_alike, ends_rows);
        if best.is_none_or(|(best, _)| rank > best) {
            (best, is_sure) = (Some((rank, delimiter)), header.score.0);
        }
    }
    best.map(|(_, delimiter)| delimiter).unwrap_or_else(|| {
        let is_used = |delimiter: &char| match delimiter {
            ',' if options.decimal == Some(DecimalMark::Comma) => false,
            ' ' if options.columns.is_empty() => false,
            _ => sample.contains(*delimiter),
        };
        DELIMITERS.into_iter().find(is_used).unwrap_or(DELIMITERS[0])
    })
}

/// Drops the spaces before a quoted cell, which the parser would take for its text, and finds the
/// stray quotes with which it would swallow rows.
fn tidy_quotes(text: &str, delimiter: char) -> Result<String, (usize, String)> {
    let is_padding = |letter: char| letter != delimiter && letter != '\n' && letter.is_whitespace();
    let mut tidy = String::with_capacity(text.len());
    let (mut done, mut row_start) = (0, 0);
    while let Some(open) = text[done..].find('"').map(|at| done + at) {
        row_start = text[done..open].rfind('\n').map_or(row_start, |at| done + at + 1);
        let before = text[done..open].trim_end_matches(is_padding);
        if !(before.ends_with([delimiter, '\n']) || before.is_empty() && done == 0) {
            tidy.push_str(&text[done..=open]);
            done = open + 1;
            continue;
        }
        let unclosed = || (open, "a quote is opened and not closed".to_owned());
        let mut close = open;
        loop {
            close += 1 + text[close + 1..].find('"').ok_or_else(unclosed)?;
            if !text[close + 1..].starts_with('"') {
                break;
            }
            close += 1;
        }
        let after = text[close + 1..].trim_start_matches(is_padding);
        if text[open..close].contains('\n')
            && !after.is_empty()
            && !after.starts_with([delimiter, '\n'])
        {
            return Err(unclosed());
        }
        if close - row_start > LONGEST_ROW {
            return Err((row_start, row_too_long()));
        }
        tidy.extend([before, &text[open..=close]]);
        done = close + 1;
    }
    tidy.push_str(&text[done..]);
    Ok(tidy)
}

/// The rows that are not empty, numbered as a spreadsheet shows them.
fn rows<'a>(
    text: &'a str,
    delimiter: char,
    source: &'a Source,
) -> impl Iterator<Item = Result<Row, Error>> + 'a {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter as u8);
    let (mut reader, mut record) = (builder.from_reader(text.as_bytes()), csv::StringRecord::new());
    let mut number = 0;
    std::iter::from_fn(move || {
        loop {
            // The parser passes over empty lines without a word.
            let rest = text.as_bytes().get(reader.position().byte() as usize..).unwrap_or_default();
            number += 1 + rest.iter().take_while(|byte| **byte == b'\n').count();
            let place = Place::Row(number);
            match reader.read_record(&mut record) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(source.error_at(place, error))),
            }
            let fields = || record.iter().filter(|field| delimiter != ' ' || !field.is_empty());
            let filled = fields().map(trimmed).enumerate().filter(|(_, text)| !text.is_empty());
            let cells: Vec<_> = filled
                .map(|(column, text)| Cell { column, text: text.to_owned(), is_number: false })
                .collect();
            if !cells.is_empty() {
                return Some(Ok(Row { place, cells, width: fields().count() }));
            }
        }
    })
}
