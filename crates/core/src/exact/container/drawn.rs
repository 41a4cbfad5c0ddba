//! An outline as a container.

use std::sync::Arc;

use super::geometry::{Fold, Geometry};
use crate::geometry::{OutlineWalls, Point, Walls};
use crate::{Decimal, Outline};

impl Geometry for Outline {
    fn walls(&self, _: &[f64], Fold { inset, largest, volume }: Fold) -> Walls {
        let walls = OutlineWalls::new(self.figure().clone(), inset, volume.sqrt(), largest);
        Walls::Outline(Arc::new(walls))
    }

    fn size_per_inset(&self) -> f64 {
        0.0
    }

    fn length_per_size(&self) -> f64 {
        self.unit()
    }

    fn middle(&self, _: &[f64], size: f64) -> Point {
        let [x, y] = self.middle_at(&1.into()).map(|at| at.to_f64() * size);
        [x, y, 0.0]
    }

    fn holds(&self, _: &[Decimal], size: &Decimal, centre: &[Decimal], reach: &Decimal) -> bool {
        self.holds_disc(size, centre, reach)
    }
}
