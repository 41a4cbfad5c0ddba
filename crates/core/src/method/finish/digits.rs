//! The digits of a layout's coordinates.

use crate::geometry::{Point, moved};
use crate::model::Model;
use crate::{Container, Decimal};

/// Coordinates have this many digits after the first of the largest radius.
pub(super) const DIGITS: i32 = 13;

/// The power of ten of a coordinate's last digit.
pub(crate) fn last_exponent(model: &Model) -> i32 {
    (model.radii[0] * model.unit).log10().floor() as i32 - DIGITS
}

/// The nearest multiple of ten to the `exponent`.
pub(super) fn nearest(value: f64, exponent: i32) -> Decimal {
    Decimal::nearest(value, exponent)
}

/// Turns the model's centres into a layout's coordinates, losing no digits where an outline lies
/// far from the origin.
pub(crate) struct Placing {
    /// A place near the middle, whose coordinates are short decimals.
    base: [Decimal; 3],
    /// The middle, as seen from there.
    middle: Point,
    unit: f64,
    dimensions: usize,
}

impl Placing {
    pub(crate) fn new(model: &Model, container: &Container, size: &Decimal) -> Self {
        let (mut base, mut middle): ([Decimal; 3], _) =
            (Default::default(), model.middle(size.to_f64()));
        for (axis, at) in
            container.outline().into_iter().flat_map(|outline| outline.middle_at(size)).enumerate()
        {
            base[axis] = at.rounded(last_exponent(model) + DIGITS + 1);
            middle[axis] = (&at - &base[axis]).to_f64();
        }
        Self { base, middle, unit: model.unit, dimensions: model.dimensions }
    }

    /// The coordinates of a centre, where `round` makes a decimal of a length.
    pub(crate) fn coordinates(
        &self,
        centre: Point,
        round: impl Fn(f64) -> Decimal,
    ) -> impl Iterator<Item = Decimal> {
        let point = moved(self.middle, centre, self.unit);
        (0..self.dimensions).map(move |axis| &self.base[axis] + &round(point[axis]))
    }
}
