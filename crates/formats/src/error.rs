//! The one error type, and the places that it names.

use std::fmt;

use crate::text::printable;

/// Why something cannot be read or written. It prints as one line, safe for a terminal, with the
/// file, the place in it, the cause and, where there is one, the option that settles it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    is_fault: bool,
}

impl Error {
    /// Whether a layout file was read, and what it holds is not a valid packing.
    pub fn is_fault(&self) -> bool {
        self.is_fault
    }

    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: printable(&message.to_string()), is_fault: false }
    }

    pub(crate) fn into_fault(self) -> Self {
        Self { is_fault: true, ..self }
    }
}

/// Where in a file something stands, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Line(usize),
    Row(usize),
    Entry(usize),
}

impl Place {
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
        Error::new(format_args!("{}, {place}: {cause}", self.name))
    }

    pub(crate) fn note(&mut self, note: impl fmt::Display) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(printable(&format!("{}: {note}", self.name)));
        } else if self.notes.len() == MOST_NOTES {
            self.notes.push(printable(&format!("{}: further notes are left out", self.name)));
        }
    }
}
