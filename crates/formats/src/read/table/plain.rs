//! Text that holds only numbers and comments: sizes in a column or on one line, or centres.

use roundel_core::MOST_ITEMS;

use super::cell::{Row, is_value};
use super::heading::Heading;
use super::search::{Candidate, Subject};
use super::vocabulary::is_blank;
use crate::error::{Error, Place, Source};
use crate::limits::too_many_items;
use crate::read::convention::Custom;
use crate::read::number::without_comment;
use crate::read::options::{DecimalMark, ReadOptions, Role};
use crate::read::size_list::entries;
use crate::text::{quoted, trimmed};

const COMMENT_MARKS: [&str; 4] = ["#", "//", "%", "; "];
/// A line with more numbers than this, each after a bare comma, is a list and not a row.
const MOST_IN_DOUBT: usize = 2;
/// Room for comments, and for lines that are skipped.
const MOST_LINES: usize = 2 * MOST_ITEMS;

pub(super) struct List {
    pub rows: Vec<Row>,
    pub custom: Custom,
}

enum Line<'a> {
    Comment(&'a str),
    Numbers(&'a str),
}

/// The rows of a plain list; `None` if the text is some other table.
pub(super) fn read(
    text: &str,
    subject: Subject,
    options: &ReadOptions,
    source: &mut Source,
) -> Result<Option<List>, Error> {
    if subject == Subject::Stock || !options.columns.is_empty() {
        return Ok(None);
    }
    let lines = (1..).map(Place::Row).zip(text.lines().map(trimmed));
    let lines = lines.filter(|(_, line)| !line.is_empty()).map(|(place, line)| {
        let comment = COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark));
        match comment.filter(|_| !is_blank(line) && !is_cell_error(line)) {
            Some(comment) => (place, Line::Comment(comment.trim_start_matches(['#', '%', ' ']))),
            None => (place, Line::Numbers(without_comment(line))),
        }
    });
    let lines: Vec<_> = lines.take(MOST_LINES + 1).collect();
    let list = match subject {
        Subject::Centres => centres(&lines, options),
        _ => column(&lines).or_else(|| one_line(&lines, options, source)),
    };
    match (list, lines.get(MOST_LINES)) {
        (Some(_), Some((place, _))) => Err(source.error_at(*place, too_many_items())),
        (list, _) => Ok(list),
    }
}

/// Whether this is a spreadsheet's error, such as `#REF!`.
fn is_cell_error(line: &str) -> bool {
    line.ends_with(['!', '?'])
        && !line.contains(|letter: char| letter.is_lowercase() || letter == ' ')
}

fn is_entry(text: &str) -> bool {
    is_value(text) || is_blank(text)
}

fn row(place: Place, text: &str) -> Row {
    Row::of_fields(place, [text].into_iter())
}

fn comment(place: Place, text: &str) -> Row {
    row(place, &format!("# {text}"))
}

/// One size in each line. `1,5` could be two cells, and is left to the reader of tables.
fn column(lines: &[(Place, Line)]) -> Option<List> {
    let is_one =
        |text: &str| is_entry(text) && !text.contains([',', ';', '\t']) && entries(text).len() == 1;
    let rows = lines.iter().map(|(place, line)| match line {
        Line::Comment(text) => Some(comment(*place, text)),
        Line::Numbers(text) => is_one(text).then(|| row(*place, text)),
    });
    Some(List { rows: rows.collect::<Option<_>>()?, custom: Custom::Unknown })
}

/// Sizes on one line, which may be wrapped after commas, in brackets, or named as in `radii = …`.
fn one_line(lines: &[(Place, Line)], options: &ReadOptions, source: &mut Source) -> Option<List> {
    let (mut rows, mut joined) = (Vec::new(), String::new());
    for (place, line) in lines {
        match line {
            Line::Comment(text) => rows.push(comment(*place, text)),
            Line::Numbers(text) => {
                let is_open = joined.is_empty() || joined.ends_with([',', '[']) || *text == "]";
                joined.push_str(is_open.then_some(" ")?);
                joined.push_str(text);
            }
        }
    }
    let named = joined.split_once([':', '=']).filter(|(name, _)| Heading::of(name).is(Role::Size));
    rows.extend(named.map(|(name, _)| row(Place::Row(1), name.trim())));
    let text = named.map_or(&*joined, |(_, list)| list).trim();
    let bare = text.trim_start_matches(['[', '(']).trim_end_matches([']', ')', ';']);
    let is_wrapped = lines.iter().filter(|(_, line)| matches!(line, Line::Numbers(_))).count() > 1;
    let sizes = split(bare, options);
    let is_in_doubt =
        bare == text && !text.contains([' ', ';', '\t']) && sizes.len() <= MOST_IN_DOUBT;
    // Rows of a table may all end with a comma.
    if is_in_doubt || is_wrapped && text.ends_with(',') || !sizes.iter().all(|size| is_entry(size))
    {
        return None;
    }
    if sizes.len() > 1 && bare == text {
        let (count, first) = (sizes.len(), quoted(&sizes[0]));
        source.note(format_args!("the line is read as a list of {count} sizes, from {first} on"));
    }
    let sizes = (1..).map(Place::Entry).zip(sizes).take(MOST_LINES);
    rows.extend(sizes.map(|(place, size)| row(place, &size)));
    let custom = if bare.contains(';') { Custom::Comma } else { Custom::Point };
    (!rows.is_empty()).then_some(List { rows, custom })
}

/// Rows of numbers under no header, or under one in a comment.
fn centres(lines: &[(Place, Line)], options: &ReadOptions) -> Option<List> {
    let mut rows = Vec::new();
    for (place, line) in lines {
        let (Line::Comment(text) | Line::Numbers(text)) = line;
        let fields = match line {
            Line::Comment(_) if text.contains([',', ';', '\t']) => {
                text.split([',', ';', '\t']).map(|field| field.trim().to_owned()).collect()
            }
            Line::Comment(_) => {
                text.replace(" (", "(").split_whitespace().map(str::to_owned).collect()
            }
            Line::Numbers(_) => split(text.trim_matches(['(', ')', '[', ']', ',']), options),
        };
        let fields = Row::of_fields(*place, fields.iter().map(String::as_str));
        match line {
            Line::Numbers(_) if !fields.texts().all(is_value) => return None,
            _ if fields.cells.is_empty() => {}
            Line::Comment(_) if !names_centres(&fields, options) => {
                rows.push(comment(*place, text))
            }
            _ => rows.push(fields),
        }
    }
    Some(List { rows, custom: Custom::Point })
}

/// Whether a comment is a header such as `index x y radius`, and no sentence.
fn names_centres(words: &Row, options: &ReadOptions) -> bool {
    let found = Candidate::best(std::slice::from_ref(words), Subject::Centres, options);
    found.is_some_and(|found| {
        let unknown = found.header.heads.iter().filter(|head| head.heading.role.is_none());
        let mut unknown = unknown.map(|head| head.name.to_lowercase());
        found.score.is_sure && unknown.all(|name| ["index", "i", "no", "idx"].contains(&&*name))
    })
}

/// The numbers of a line. A comma parts them too, unless it is the decimal mark: as `--decimal`
/// says, or because something else parts them, as in `1,5 2,5` and `1,5, 2,5`.
fn split(line: &str, options: &ReadOptions) -> Vec<String> {
    let line = line.replace(", ", ";").replace(" ,", ";");
    let fields: Vec<_> = line.split([';', '\t']).flat_map(entries).collect();
    let is_one_number = |field: &String| field.matches(',').count() < 2 && !field.contains('.');
    let is_decimal = match options.decimal {
        Some(mark) => mark == DecimalMark::Comma,
        None => fields.len() > 1 && fields.iter().all(is_one_number),
    };
    if is_decimal { fields } else { line.split([';', '\t', ',']).flat_map(entries).collect() }
}
