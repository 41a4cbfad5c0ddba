//! Short figures that cannot mislead.

use std::fmt::Display;
use std::ops::Range;

/// The powers of ten at which a figure needs no exponent.
const PLAIN_MAGNITUDES: Range<isize> = -5..12;

/// The safe side of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// For a size that is needed, or an upper bound.
    Up,
    /// For a lower bound, or what is left.
    Down,
}

/// A [`Decimal`](roundel_core::Decimal) or an `f64` to at most so many significant digits. The
/// digits that it prints as are rounded, so a short number stays as it is.
///
/// ```
/// use roundel_formats::{Rounding, rounded};
///
/// assert_eq!(rounded(2.0_f64.sqrt(), 4, Rounding::Up), "1.415");
/// assert_eq!(rounded(2.0 / 3.0, 4, Rounding::Down), "0.6666");
/// assert_eq!(rounded(0.1, 4, Rounding::Up), "0.1");
/// ```
pub fn rounded(number: impl Display, digits: usize, rounding: Rounding) -> String {
    let text = number.to_string();
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let all = [whole, fraction].concat();
    if !all.bytes().all(|byte| byte.is_ascii_digit()) {
        return text;
    }
    let Some(zeros) = all.find(|digit| digit != '0') else { return "0".to_owned() };
    let mut magnitude = whole.len() as isize - zeros as isize - 1;
    let significant = all.trim_matches('0');
    let mut kept = significant[..significant.len().min(digits.max(1))].to_owned();
    if kept.len() < significant.len() && (rounding == Rounding::Up) == sign.is_empty() {
        kept.truncate(kept.trim_end_matches('9').len());
        let last = kept.pop().unwrap_or_else(|| {
            magnitude += 1;
            '0'
        });
        kept.push(char::from(last as u8 + 1));
    }
    format!("{sign}{}", spelled(kept.trim_end_matches('0'), magnitude))
}

/// The number whose first digit stands at ten to the `magnitude`.
fn spelled(digits: &str, magnitude: isize) -> String {
    let with_point = |whole: usize| match digits.split_at_checked(whole) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{digits:0<whole$}"),
    };
    if !PLAIN_MAGNITUDES.contains(&magnitude) {
        format!("{}e{magnitude}", with_point(1))
    } else if magnitude < 0 {
        format!("0.{}{digits}", "0".repeat(magnitude.unsigned_abs() - 1))
    } else {
        with_point(magnitude.unsigned_abs() + 1)
    }
}
