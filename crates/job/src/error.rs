//! The one error type.

use std::fmt::Display;
use std::io;
use std::path::Path;

use roundel_core::SettingError;
use roundel_runner::{CheckpointError, RunError};

use crate::text::{harmless, name};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option's value or a file's content will not do.
    Input,
    /// The command has no option of this name.
    UnknownOption,
    /// A layout or plan was read, and it is not valid.
    NotValid,
    /// The system refused a file or a thread.
    Io(io::ErrorKind),
    /// A bug in roundel.
    Internal,
}

/// Why a job cannot be done. It prints as the cause, its place and what would settle it, in text
/// that is safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    option: Option<&'static str>,
    row: Option<usize>,
    notes: Vec<String>,
}

impl Error {
    /// Whose fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The option whose value or file is at fault, such as `gap`; `input` stands for the parts.
    pub fn option(&self) -> Option<&'static str> {
        self.option
    }

    /// The row, line or entry of that option's file or list, as the message gives it.
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    /// What had been assumed or skipped before the error, which may explain it.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        let message = harmless(&message.to_string());
        Self { kind, message, option: None, row: None, notes: Vec::new() }
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn writing(path: &Path, cause: &io::Error) -> Self {
        Self::new(ErrorKind::Io(cause.kind()), format_args!("cannot write {}: {cause}", name(path)))
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Blames an option, unless one is blamed already.
    pub(crate) fn of(self, option: &'static str) -> Self {
        Self { option: self.option.or(Some(option)), ..self }
    }

    pub(crate) fn at(self, row: usize) -> Self {
        Self { row: Some(row), ..self }
    }

    /// Puts what was being done before the cause.
    pub(crate) fn within(self, doing: impl Display) -> Self {
        Self { message: harmless(&format!("{doing}: {}", self.message)), ..self }
    }

    pub(crate) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }
}

/// Says which option a failure belongs to.
pub(crate) trait Blame<T> {
    fn blame(self, option: &'static str) -> Result<T>;
}

impl<T, E: Into<Error>> Blame<T> for Result<T, E> {
    fn blame(self, option: &'static str) -> Result<T> {
        self.map_err(|error| error.into().of(option))
    }
}

impl From<roundel_formats::Error> for Error {
    fn from(error: roundel_formats::Error) -> Self {
        let kind = if error.is_fault() { ErrorKind::NotValid } else { ErrorKind::Input };
        Self { row: error.row(), ..Self::new(kind, error) }
    }
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::input(error).of("config")
    }
}

impl From<CheckpointError> for Error {
    fn from(error: CheckpointError) -> Self {
        let kind = match &error {
            CheckpointError::Read { source, .. } | CheckpointError::Write { source, .. } => {
                ErrorKind::Io(source.kind())
            }
            CheckpointError::Exists { .. } => ErrorKind::Io(io::ErrorKind::AlreadyExists),
            CheckpointError::InUse { .. } => ErrorKind::Io(io::ErrorKind::ResourceBusy),
            _ => ErrorKind::Input,
        };
        Self::new(kind, error).of("checkpoint")
    }
}

impl From<RunError> for Error {
    fn from(error: RunError) -> Self {
        match &error {
            RunError::Spawn(cause) => Self::new(ErrorKind::Io(cause.kind()), &error),
            _ => Self::input(error),
        }
    }
}
