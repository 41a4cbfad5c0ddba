//! Text for people. A closed pipe or terminal never ends a run, so nothing here panics.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use roundel_formats::printable;

/// Writes a result to standard output. A reader that has gone away is not an error.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::StorageFull => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, in one piece.
pub fn tell(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Writes an error and its causes to standard error.
pub fn tell_error(error: &anyhow::Error) {
    tell(format_args!("error: {}", harmless(&format!("{error:#}"))));
}

/// Lines of a message without the control codes of any text that they quote.
pub fn harmless(text: &str) -> String {
    let lines = text.lines().map(|line| line.replace(char::is_control, "\u{fffd}"));
    lines.collect::<Vec<_>>().join("\n")
}

/// A path, safe to show.
pub fn name(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// A count with its noun: `1 thread`, `2 threads`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number to so many significant digits, without trailing zeros.
pub fn rounded(number: f64, digits: usize) -> String {
    const PLAIN: std::ops::Range<f64> = 1e-5..1e12;
    let number: f64 = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    if number == 0.0 || PLAIN.contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// A count or a rate to three digits, with a metric prefix: `1.25M`.
pub fn compact(number: f64) -> String {
    let prefixes = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    match prefixes.into_iter().find(|(scale, _)| number >= *scale) {
        Some((scale, prefix)) => format!("{}{prefix}", rounded(number / scale, 3)),
        None => format!("{number:.0}"),
    }
}

/// A share, in per cent.
pub fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}
