//! The equilateral triangle.

use super::geometry::{Fold, Geometry};
use crate::Decimal;
use crate::geometry::{Point, Walls};

pub(super) struct Triangle;

const ROOT_THREE: f64 = 1.732_050_807_568_877_2;
/// The radius of the inscribed circle, for a side of 1.
const INRADIUS: f64 = 0.5 / ROOT_THREE;
const NORMALS: [Point; 3] =
    [[0.0, -1.0, 0.0], [ROOT_THREE / 2.0, 0.5, 0.0], [-ROOT_THREE / 2.0, 0.5, 0.0]];

impl Geometry for Triangle {
    fn walls(&self, _: &[f64], _: Fold) -> Walls {
        Walls::Planes { normals: &NORMALS, growth: INRADIUS }
    }

    fn middle(&self, _: &[f64], size: f64) -> Point {
        [size / 2.0, size * INRADIUS, 0.0]
    }

    fn size_per_inset(&self) -> f64 {
        1.0 / INRADIUS
    }

    /// The two lie in two corners.
    fn size_for_two(&self, _: &[f64], larger: f64, smaller: f64) -> f64 {
        (ROOT_THREE * (larger + smaller) + 2.0 * (larger * smaller).sqrt()).max(larger / INRADIUS)
    }

    fn holds(&self, _: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal) -> bool {
        let (x, y) = (&centre[0], &centre[1]);
        // The distance to a slanted side is (√3·run − y) / 2; squares keep the test rational.
        let rise = (&(y + reach) + reach).squared();
        let clears =
            |run: &Decimal| !run.is_negative() && &Decimal::from(3) * &run.squared() >= rise;
        y >= reach && clears(x) && clears(&(size - x))
    }
}
