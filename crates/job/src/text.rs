//! Numbers and names as people read them.

use std::cmp::Ordering;
use std::ops::Range;
use std::path::Path;

use roundel_core::Decimal;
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
    rounded_toward(size, digits, Ordering::Greater)
}

/// A size to so many significant digits, and never more than it is.
pub fn rounded_down(size: &Decimal, digits: usize) -> String {
    rounded_toward(size, digits, Ordering::Less)
}

fn rounded_toward(size: &Decimal, digits: usize, side: Ordering) -> String {
    let nearest = rounded(size.to_f64(), digits);
    match nearest.parse::<Decimal>() {
        Ok(shown) if shown.cmp(size) == side.reverse() => {
            let last_digit = size.to_f64().abs().log10().floor() + 1.0 - digits as f64;
            rounded(shown.to_f64() + f64::from(side as i8) * 10_f64.powf(last_digit), digits)
        }
        _ => nearest,
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_rounded_to_the_safe_side() {
        for (size, down, up) in [
            ("14", "14", "14"),
            ("2.71828", "2.718", "2.719"),
            ("3.14159", "3.141", "3.142"),
            ("9.99996", "9.999", "10"),
            ("10.000000000000000000001", "10", "10.01"),
            ("123456", "123400", "123500"),
            ("0.0000000123456", "1.234e-8", "1.235e-8"),
        ] {
            let size = size.parse().unwrap();
            assert_eq!([rounded_down(&size, 4), rounded_up(&size, 4)], [down, up]);
        }
    }
}
