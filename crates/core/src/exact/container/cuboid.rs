//! Containers with their walls along the axes: strip, box, square and cube.

use super::geometry::{Fold, Geometry};
use crate::Decimal;
use crate::geometry::{Point, Walls};

/// More than the rounding error of a square, which a root near zero would magnify.
const ROUNDING: f64 = 1e-14;

pub(super) struct Cuboid {
    dimensions: usize,
}

pub(super) const FLAT: Cuboid = Cuboid { dimensions: 2 };
pub(super) const SOLID: Cuboid = Cuboid { dimensions: 3 };

/// The extent along an axis: a fixed side if there is one, or else the size.
fn extent<'a, T>(sides: &'a [T], size: &'a T, axis: usize) -> &'a T {
    axis.checked_sub(1).and_then(|side| sides.get(side)).unwrap_or(size)
}

impl Geometry for Cuboid {
    fn walls(&self, sides: &[f64], _: Fold) -> Walls {
        let fixed = self.middle(sides, 0.0);
        let growth = self.middle(&[0.0; 2][..sides.len()], 1.0);
        Walls::Slabs { fixed, growth }
    }

    fn middle(&self, sides: &[f64], size: f64) -> Point {
        std::array::from_fn(|axis| {
            if axis < self.dimensions { extent(sides, &size, axis) / 2.0 } else { 0.0 }
        })
    }

    fn size_per_inset(&self) -> f64 {
        2.0
    }

    /// The two lie in opposite corners.
    fn size_for_two(&self, sides: &[f64], larger: f64, smaller: f64) -> f64 {
        let reach = larger + smaller;
        let across: f64 = sides.iter().map(|side| (side - reach).powi(2)).sum();
        let growing_axes = (self.dimensions - sides.len()) as f64;
        (reach + ((reach * reach * (1.0 - ROUNDING) - across).max(0.0) / growing_axes).sqrt())
            .max(2.0 * larger)
    }

    fn holds(
        &self,
        sides: &[Decimal],
        size: &Decimal,
        centre: &[Decimal],
        reach: &Decimal,
    ) -> bool {
        let within = |(axis, at)| reach <= at && &(at + reach) <= extent(sides, size, axis);
        centre.iter().enumerate().all(within)
    }
}
