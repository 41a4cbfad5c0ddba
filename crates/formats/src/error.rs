//! The one error type, and the places that it names.

use std::fmt;

use crate::text::{MOST_LISTED, printable};

/// Why something cannot be read or written. It prints as one line, safe for a terminal, with the
/// file, the place in it, the cause and, where there is one, the option that settles it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    is_fault: bool,
    row: Option<usize>,
}

impl Error {
    /// Whether a layout file was read, and what it holds is not a valid packing.
    pub fn is_fault(&self) -> bool {
        self.is_fault
    }

    /// The row, line, entry or index that the message names, as it is numbered there.
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    /// An error with this message.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { message: printable(&message.to_string()), is_fault: false, row: None }
    }

    pub(crate) fn into_fault(self) -> Self {
        Self { is_fault: true, ..self }
    }
}

/// Where in a file something stands, counted from 1; or its index in a program's list, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Line(usize),
    Row(usize),
    Entry(usize),
    Index(usize),
}

impl Place {
    pub(crate) fn number(self) -> usize {
        let (Self::Line(number) | Self::Row(number) | Self::Entry(number) | Self::Index(number)) =
            self;
        number
    }

    /// The line of `text` that holds the byte at `offset`.
    pub(crate) fn of_offset(text: &str, offset: usize) -> Self {
        Self::Line(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count())
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(formatter, "line {number}"),
            Self::Row(number) => write!(formatter, "row {number}"),
            Self::Entry(number) => write!(formatter, "entry {number}"),
            Self::Index(number) => write!(formatter, "index {number}"),
        }
    }
}

/// More notes than this on one input are left out.
const MOST_NOTES: usize = 20;

/// What is being read: its name for messages, and what has been assumed or skipped so far.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub notes: Vec<String>,
}

impl Source {
    pub(crate) fn new(name: &str) -> Self {
        Self { name: name.to_owned(), notes: Vec::new() }
    }

    pub(crate) fn error(&self, cause: impl fmt::Display) -> Error {
        Error::new(format_args!("{}: {cause}", self.name))
    }

    pub(crate) fn error_at(&self, place: Place, cause: impl fmt::Display) -> Error {
        let error = Error::new(format_args!("{}, {place}: {cause}", self.name));
        Error { row: Some(place.number()), ..error }
    }

    pub(crate) fn note(&mut self, note: impl fmt::Display) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(printable(&format!("{}: {note}", self.name)));
        } else if self.notes.len() == MOST_NOTES {
            self.notes.push(printable(&format!("{}: further notes are left out", self.name)));
        }
    }
}

/// Remarks on rows, gathered so that one note tells of all the rows with the same remark.
#[derive(Debug, Default)]
pub(crate) struct Tally(Vec<Remark>);

#[derive(Debug)]
struct Remark {
    /// What follows a row's name, as in "is skipped".
    words: String,
    places: Vec<Place>,
}

impl Tally {
    pub(crate) fn add(&mut self, place: Place, words: impl AsRef<str>) {
        let (words, has_room) = (words.as_ref(), self.0.len() <= MOST_NOTES);
        match self.0.iter_mut().find(|remark| remark.words == words) {
            Some(remark) if remark.places.last() != Some(&place) => remark.places.push(place),
            None if has_room => {
                self.0.push(Remark { words: words.to_owned(), places: vec![place] })
            }
            _ => {}
        }
    }

    pub(crate) fn report(self, source: &mut Source) {
        for Remark { words, places } in self.0 {
            let others = places[1..].iter().take(MOST_LISTED).map(Place::to_string);
            let others = others.collect::<Vec<_>>().join(", ");
            let likewise = match places.len().saturating_sub(1 + MOST_LISTED) {
                _ if others.is_empty() => String::new(),
                0 => format!(" (likewise {others})"),
                more => format!(" (likewise {others} and {more} more)"),
            };
            source.note(format_args!("{} {words}{likewise}", places[0]));
        }
    }
}
