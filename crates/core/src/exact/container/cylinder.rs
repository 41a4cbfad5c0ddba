//! The cylinder: a drum or a tube around the x axis. Its one side is its diameter.

use super::cuboid::FLAT;
use super::geometry::{Fold, Geometry};
use super::round::Round;
use crate::Decimal;
use crate::geometry::{Point, Walls};

pub(super) struct Cylinder;

impl Geometry for Cylinder {
    fn walls(&self, sides: &[f64], _: Fold) -> Walls {
        Walls::Tube { radius: sides[0] / 2.0 }
    }

    fn size_per_inset(&self) -> f64 {
        2.0
    }

    fn middle(&self, _: &[f64], size: f64) -> Point {
        [size / 2.0, 0.0, 0.0]
    }

    /// The two lie in a plane through the axis, as in a strip.
    fn size_for_two(&self, sides: &[f64], larger: f64, smaller: f64) -> f64 {
        FLAT.size_for_two(sides, larger, smaller)
    }

    fn holds(
        &self,
        sides: &[Decimal],
        size: &Decimal,
        centre: &[Decimal],
        reach: &Decimal,
    ) -> bool {
        FLAT.holds(&[], size, &centre[..1], reach)
            && Round.holds(&[], &sides[0].half(), &centre[1..], reach)
    }
}
