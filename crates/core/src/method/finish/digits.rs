//! The digits of a layout's coordinates.

use crate::Decimal;
use crate::model::Model;

/// Coordinates have this many digits after the first of the largest radius.
pub(super) const DIGITS: i32 = 13;

/// The power of ten of a coordinate's last digit.
pub(super) fn last_exponent(model: &Model) -> i32 {
    (model.radii[0] * model.unit).log10().floor() as i32 - DIGITS
}

/// The nearest multiple of ten to the `exponent`.
pub(super) fn nearest(value: f64, exponent: i32) -> Decimal {
    Decimal::from_grid((value / 10_f64.powi(exponent)).round() as i128, exponent)
}
