//! What a container has to tell the solver.

use crate::Decimal;
use crate::geometry::{Point, Walls};

#[derive(Clone, Copy)]
pub(crate) struct Names {
    pub(super) shape: &'static str,
    /// Of the size that is minimised.
    pub(super) size: &'static str,
}

/// All that the solver knows of a container. `sides` are the fixed ones.
pub(crate) trait Geometry: Sync {
    fn names(&self) -> Names;

    fn dimensions(&self) -> usize;

    /// How many sides the user fixes. If any, they lie along y and z, and only x grows.
    fn fixed_sides(&self) -> usize {
        0
    }

    /// The walls, around the container's middle.
    fn walls(&self, sides: &[f64]) -> Walls;

    /// Where the middle lies in the coordinates of a layout.
    fn middle(&self, sides: &[f64], size: f64) -> Point;

    fn volume(&self, sides: &[f64], size: f64) -> f64;

    /// The least size that holds two items, of radii `larger` and `smaller`; a lower bound will do.
    fn size_for_two(&self, sides: &[f64], larger: f64, smaller: f64) -> f64;

    /// The exact test: whether the item of radius `reach` around `centre` lies inside.
    fn holds(&self, sides: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal)
    -> bool;
}
