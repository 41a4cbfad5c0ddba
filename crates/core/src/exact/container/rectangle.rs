//! The rectangle of fixed proportions.

use super::cuboid::FLAT;
use super::geometry::{Fold, Geometry};
use super::shape::{ContainerError, LONGEST_ASPECT};
use crate::Decimal;
use crate::geometry::{Point, Walls};

/// The most digits of a width that is worked out from a length.
const WIDTH_DIGITS: u64 = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rectangle {
    /// Along x, and along y.
    pub(super) aspect: [Decimal; 2],
}

impl Rectangle {
    pub(super) fn new(aspect: [Decimal; 2]) -> Result<Self, ContainerError> {
        let (shorter, longer) = ((&aspect[0]).min(&aspect[1]), (&aspect[0]).max(&aspect[1]));
        if !shorter.is_positive() || longer > &(shorter * &LONGEST_ASPECT.into()) {
            return Err(ContainerError::Aspect);
        }
        Ok(Self { aspect })
    }

    pub(super) fn width_at(&self, size: &Decimal) -> Decimal {
        let [length, width] = &self.aspect;
        if size == length {
            width.clone()
        } else {
            (size * width).quotient_up(length, WIDTH_DIGITS)
        }
    }
}

impl Geometry for Rectangle {
    fn walls(&self, _: &[f64], Fold { inset, .. }: Fold) -> Walls {
        Walls::Slabs { fixed: [-inset, -inset, 0.0], growth: self.middle(&[], 1.0) }
    }

    fn size_per_inset(&self) -> f64 {
        0.0
    }

    fn middle(&self, _: &[f64], size: f64) -> Point {
        [size / 2.0, size / 2.0 * self.aspect[1].to_f64() / self.aspect[0].to_f64(), 0.0]
    }

    fn holds(&self, _: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal) -> bool {
        FLAT.holds(&[self.width_at(size)], size, centre, reach)
    }
}
