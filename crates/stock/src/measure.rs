//! Between floating point, counts and exact decimals.

use std::f64::consts::PI;

use roundel_core::Decimal;

/// An area or a sum of values is stated to this many digits after its first.
const DIGITS: usize = 12;

/// The area of a circle or the volume of a sphere.
pub(crate) fn volume_of(dimensions: usize, radius: f64) -> f64 {
    let disc = PI * radius * radius;
    if dimensions == 2 { disc } else { 4.0 / 3.0 * disc * radius }
}

/// A number without its rounding errors; zero if it is out of a decimal's range.
pub(crate) fn rounded(number: f64) -> Decimal {
    format!("{number:.DIGITS$e}").parse().unwrap_or_default()
}

/// A count of parts or pieces, which the limits keep within 32 bits.
pub(crate) fn exact_count(count: usize) -> Decimal {
    u32::try_from(count).unwrap_or(u32::MAX).into()
}

/// Whether a figure is at most its limit, but for rounding.
pub(crate) fn is_within(figure: f64, limit: f64) -> bool {
    const ROUNDING: f64 = 1e-11;
    figure <= limit * (1.0 + ROUNDING)
}
