//! The circle and the sphere.

use super::geometry::{Fold, Geometry};
use crate::Decimal;
use crate::geometry::{Point, Walls};

pub(super) struct Round;

impl Geometry for Round {
    fn walls(&self, _: &[f64], _: Fold) -> Walls {
        Walls::Round
    }

    fn middle(&self, _: &[f64], _: f64) -> Point {
        [0.0; 3]
    }

    fn size_per_inset(&self) -> f64 {
        1.0
    }

    /// The two lie along a diameter.
    fn size_for_two(&self, _: &[f64], larger: f64, smaller: f64) -> f64 {
        larger + smaller
    }

    fn holds(&self, _: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal) -> bool {
        let squared = centre.iter().fold(Decimal::default(), |sum, at| &sum + &at.squared());
        reach <= size && squared <= (size - reach).squared()
    }
}
