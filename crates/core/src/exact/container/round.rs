//! The circle and the sphere.

use super::geometry::{Geometry, Names};
use crate::Decimal;
use crate::geometry::{Point, Walls, item_volume};

pub(super) struct Round {
    name: &'static str,
    dimensions: usize,
}

pub(super) const CIRCLE: Round = Round { name: "circle", dimensions: 2 };
pub(super) const SPHERE: Round = Round { name: "sphere", dimensions: 3 };

impl Geometry for Round {
    fn names(&self) -> Names {
        Names { shape: self.name, size: "radius" }
    }

    fn dimensions(&self) -> usize {
        self.dimensions
    }

    fn walls(&self, _: &[f64]) -> Walls {
        Walls::Round
    }

    fn middle(&self, _: &[f64], _: f64) -> Point {
        [0.0; 3]
    }

    fn volume(&self, _: &[f64], size: f64) -> f64 {
        item_volume(self.dimensions, size)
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
