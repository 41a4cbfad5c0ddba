//! Tables in text, with tabs, semicolons, commas, bars or spaces between the cells.

use std::io::Cursor;

use super::cell::{Cell, Row, is_value};
use super::quotes::tidy_quotes;
use super::search::{Candidate, Subject};
use crate::error::{Error, Place, Source};
use crate::limits::{HEADER_ROWS, LONGEST_ROW, row_too_long};
use crate::read::number::{Written, is_numeric, without_comment};
use crate::read::options::{DecimalMark, ReadOptions};
use crate::text::trimmed;

/// The earlier wins a tie, so a single column keeps its decimal commas.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// The delimiter is told from this many bytes.
const SAMPLE: usize = 4 * LONGEST_ROW;

/// The delimiter, and the rows.
pub(super) fn read(
    text: &str,
    subject: Subject,
    options: &ReadOptions,
    source: &Source,
) -> Result<(char, impl Iterator<Item = Result<Row, Error>> + use<>), Error> {
    if let Some(index) = text.lines().position(|line| line.len() > LONGEST_ROW) {
        return Err(source.error_at(Place::Line(index + 1), row_too_long()));
    }
    let (delimiter, text) = declared_delimiter(text)
        .unwrap_or_else(|| (detect_delimiter(text, subject, options, source), text));
    let tidy = tidy_quotes(text, delimiter)
        .map_err(|(offset, cause)| source.error_at(Place::of_offset(text, offset), cause))?;
    Ok((delimiter, rows(tidy, delimiter, source.clone())))
}

/// The shape of a table's rows. An unquoted decimal comma, or a label with the delimiter in it,
/// shifts the later cells of a row out of it.
pub(super) struct Columns {
    pub delimiter: char,
    /// The cells of the header, or else of the first row.
    pub width: usize,
    /// The cells of the narrowest entry.
    pub least_width: usize,
}

impl Columns {
    pub(super) fn check(&self, row: &Row) -> Result<(), String> {
        let Self { delimiter, width, least_width } = *self;
        let overflows = row.cells.last().is_some_and(|cell| cell.column >= width);
        let may_be_split =
            delimiter == ',' && row.width > least_width.max(width) && has_split_number(row);
        if (overflows || may_be_split) && row.texts().any(is_numeric) && !row.is_comment() {
            return Err(format!(
                "{} cells, where the table has {width} columns; \
                 put quotes around a cell with {delimiter:?} in it",
                row.width
            ));
        }
        Ok(())
    }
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
fn detect_delimiter(text: &str, subject: Subject, options: &ReadOptions, source: &Source) -> char {
    let sample = text.trim_start_matches('\n');
    let sample = &sample[..sample.floor_char_boundary(SAMPLE)];
    let (mut best, mut is_sure) = (None, false);
    for delimiter in DELIMITERS {
        let tidy = tidy_quotes(sample, delimiter).unwrap_or_else(|_| sample.to_owned());
        let rows = rows(tidy, delimiter, source.clone());
        let top: Vec<_> = rows.map_while(Result::ok).take(HEADER_ROWS).collect();
        let Some(found) = Candidate::best(&top, subject, options) else { continue };
        let last = top.iter().rfind(|row| !row.is_comment());
        let width = found.header.width;
        let splits_alike = width > 1 && last.is_some_and(|row| row.width == width);
        // Spaces also lie within headings, so they are the last resort.
        if delimiter == ' ' && (!splits_alike || is_sure) {
            continue;
        }
        let ends_rows = last.is_some_and(|row| row.width > row.cells.len());
        let rank = (found.score, splits_alike, ends_rows);
        if best.is_none_or(|(best, _)| rank > best) {
            (best, is_sure) = (Some((rank, delimiter)), found.score.is_sure);
        }
    }
    best.map(|(_, delimiter)| delimiter).unwrap_or_else(|| {
        let lines = sample.lines().filter(|line| !line.starts_with("# ")).map(without_comment);
        let is_used = |delimiter: &char| match delimiter {
            ',' if options.decimal == Some(DecimalMark::Comma) => false,
            ' ' if options.columns.is_empty() => lines.clone().any(is_several_numbers),
            _ => lines.clone().any(|line| line.contains(*delimiter)),
        };
        DELIMITERS.into_iter().find(is_used).unwrap_or(DELIMITERS[0])
    })
}

/// Whether spaces part numbers here, as they do not in `1 250` and `1 3/8 in`.
fn is_several_numbers(line: &str) -> bool {
    let is_one = Written::parse(line).is_ok_and(|number| number.likeliest().is_some());
    !is_one && line.contains(' ') && line.split_whitespace().all(is_value)
}

/// The rows that are not empty, numbered as a spreadsheet shows them.
fn rows(text: String, delimiter: char, source: Source) -> impl Iterator<Item = Result<Row, Error>> {
    let last_line = text.lines().rfind(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let usual_words = last_line.map_or(0, |line| line.split_whitespace().count());
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter as u8);
    let (mut reader, mut record) =
        (builder.from_reader(Cursor::new(text)), csv::StringRecord::new());
    let mut number = 0;
    std::iter::from_fn(move || {
        loop {
            // The parser passes over empty lines without a word.
            let text = reader.get_ref().get_ref().as_bytes();
            let rest = text.get(reader.position().byte() as usize..).unwrap_or_default();
            number += 1 + rest.iter().take_while(|byte| **byte == b'\n').count();
            let place = Place::Row(number);
            match reader.read_record(&mut record) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(source.error_at(place, error))),
            }
            let fields = || record.iter().filter(|field| delimiter != ' ' || !field.is_empty());
            let mut row = Row::of_fields(place, fields().map(trimmed));
            // The mark before `# x y r` is no column.
            if delimiter == ' ' && row.text(0) == Some("#") && row.width == usual_words + 1 {
                row = Row::of_fields(place, fields().skip(1).map(trimmed));
                row.cells.iter_mut().take(1).for_each(|cell| cell.text.insert_str(0, "# "));
            }
            if !row.cells.is_empty() {
                return Some(Ok(row));
            }
        }
    })
}
