//! The standard streams. A closed pipe or terminal never ends a run, so nothing here panics.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result};
use roundel_formats::read_limited;
use roundel_job::Request;
use roundel_job::text::harmless;

/// The name that stands for standard input among files.
const STANDARD_INPUT: &str = "-";
/// The same in messages.
pub const STANDARD_INPUT_NAME: &str = "standard input";

/// Writes a result to standard output. A reader or a terminal that has gone away is no error.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    match standard_output().and_then(|mut out| out.write_all(text.as_ref()).and(out.flush())) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe && !is_hang_up(&error) => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// As a file, since the standard handle reports success where it is not open for writing.
#[cfg(unix)]
fn standard_output() -> io::Result<std::fs::File> {
    Ok(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}

/// Whether a write failed because standard output is a terminal that has been closed.
#[cfg(unix)]
fn is_hang_up(error: &io::Error) -> bool {
    use std::os::unix::fs::FileTypeExt;
    const EIO: i32 = 5;
    let found = standard_output().and_then(|out| out.metadata());
    error.raw_os_error() == Some(EIO) && found.is_ok_and(|found| found.file_type().is_char_device())
}

#[cfg(not(unix))]
fn is_hang_up(_: &io::Error) -> bool {
    false
}

/// Writes a line to standard error, in one piece.
pub fn tell(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Writes each note to standard error.
pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(|note| tell(format_args!("note: {}", harmless(note))));
}

/// Writes a warning to standard error.
pub fn warn(warning: &str) {
    tell(format_args!("warning: {}", harmless(warning)));
}

/// Writes an error and its causes to standard error, after the notes that led up to it.
pub fn tell_error(error: &anyhow::Error) {
    if let Some(error) = error.downcast_ref::<roundel_job::Error>() {
        tell_notes(error.notes());
    }
    tell(format_args!("error: {}", harmless(&format!("{error:#}"))));
}

/// The whole of standard input, if `path` stands for it.
pub fn standard_input(path: &Path) -> Result<Option<Vec<u8>>> {
    if path.as_os_str() != STANDARD_INPUT {
        return Ok(None);
    }
    if io::stdin().is_terminal() {
        tell("Reading from the terminal; end with Ctrl-D.");
    }
    Ok(Some(read_limited(io::stdin().lock(), STANDARD_INPUT_NAME)?))
}

/// Gives a request its input, if that is standard input.
pub fn attach_standard_input(request: &mut Request) -> Result<()> {
    if let Some(path) = request.get("input")
        && let Some(bytes) = standard_input(path.as_ref())?
    {
        request.attach(STANDARD_INPUT, bytes);
    }
    Ok(())
}
