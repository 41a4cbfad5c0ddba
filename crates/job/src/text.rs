//! Numbers and names as people read them.

use std::ops::Range;
use std::path::Path;

use roundel_core::Decimal;
use roundel_formats::Rounding;
pub use roundel_formats::printable;

/// Numbers outside this range are shown with an exponent.
const PLAIN: Range<f64> = 1e-5..1e12;
/// The digits of an `f64` that arithmetic leaves free of rounding errors.
const SOUND_DIGITS: usize = 14;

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
    let number: f64 = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    if number == 0.0 || PLAIN.contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// A size to so many significant digits, and never less than it is.
pub fn rounded_up(size: &Decimal, digits: usize) -> String {
    roundel_formats::rounded(size, digits, Rounding::Up)
}

/// A size to so many significant digits, and never more than it is.
pub fn rounded_down(size: &Decimal, digits: usize) -> String {
    roundel_formats::rounded(size, digits, Rounding::Down)
}

/// The result of some arithmetic as a decimal, without the digits that are only rounding errors.
pub fn decimal(number: f64) -> Decimal {
    rounded(number, SOUND_DIGITS).parse().unwrap_or_default()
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

/// A share that is a limit, in per cent and rounded up.
pub fn percent_at_most(share: f64) -> String {
    const STEPS: f64 = 1e4;
    percent(decimal(share * STEPS).to_f64().ceil() / STEPS)
}
