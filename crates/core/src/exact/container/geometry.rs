//! What a container has to tell the solver.

use crate::Decimal;
use crate::geometry::{Point, Walls};

/// What the walls need to know of the items, in the unit of the sides.
#[derive(Clone, Copy)]
pub(crate) struct Fold {
    /// How far the walls lie inside the container's edge.
    pub(crate) inset: f64,
    /// The largest radius, and about the volume of the container that will be searched.
    pub(crate) largest: f64,
    pub(crate) volume: f64,
}

impl Fold {
    /// For walls on the very edge, in which nothing is searched.
    pub(crate) const NONE: Self = Self { inset: 0.0, largest: 1.0, volume: 1.0 };
}

/// All that the solver knows of a container. `sides` are the fixed ones.
pub(crate) trait Geometry: Sync {
    /// The walls, around the container's middle. The sides are those within the inset.
    fn walls(&self, sides: &[f64], fold: Fold) -> Walls;

    /// How much smaller the size of the walls is than the container's, for an inset of 1. Zero if
    /// an inset changes the shape, and the walls keep it themselves.
    fn size_per_inset(&self) -> f64;

    /// The size of the walls for a size of 1, which is not a length if it is a scale.
    fn length_per_size(&self) -> f64 {
        1.0
    }

    /// Where the middle lies in the coordinates of a layout.
    fn middle(&self, sides: &[f64], size: f64) -> Point;

    /// The least size that holds two items, of radii `larger` and `smaller`; a lower bound will do.
    fn size_for_two(&self, _sides: &[f64], _larger: f64, _smaller: f64) -> f64 {
        0.0
    }

    /// The exact test: whether the item of radius `reach` around `centre` lies inside.
    fn holds(&self, sides: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal)
    -> bool;
}
