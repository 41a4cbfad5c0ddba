//! Looks for room for one more item among others.

use rand::Rng;

use super::{Grid, Point, Walls, difference, dot, moved};

/// Times that an item is pushed out of its overlaps after each start.
const PUSHES: usize = 10;
/// It is pushed as if it were this much larger, so that it ends up clear.
const SWOLLEN: f64 = 1.05;

/// Items that stay where they are. `grid` holds those that have a centre.
pub(crate) struct Crowd<'a> {
    pub(crate) centres: &'a [Point],
    pub(crate) radii: &'a [f64],
    pub(crate) grid: &'a Grid,
}

impl Crowd<'_> {
    /// Pushes an item from a random start until it is clear. Returns the least that its deepest
    /// overlap came to, which is negative if it is clear, and where.
    pub(crate) fn probe(
        &self,
        radius: f64,
        (walls, size): (&Walls, f64),
        dimensions: usize,
        random: &mut impl Rng,
    ) -> (f64, Point) {
        let mut centre = walls.random_point(dimensions, size, random);
        let mut best = (f64::INFINITY, centre);
        for _ in 0..PUSHES {
            let (mut push, mut deepest) = ([0.0; 3], f64::NEG_INFINITY);
            let mut meet = |clearance: f64, towards: Point| {
                deepest = deepest.max(radius - clearance);
                push = moved(push, towards, (clearance - SWOLLEN * radius).min(0.0));
            };
            walls.near(centre, SWOLLEN * radius, size, |clearance, normal, _| {
                meet(clearance, normal)
            });
            self.grid.near(centre, SWOLLEN * radius, |other| {
                let apart = difference(self.centres[other], centre);
                let distance = dot(apart, apart).sqrt() + f64::MIN_POSITIVE;
                meet(distance - self.radii[other], apart.map(|along| along / distance));
            });
            if deepest < best.0 {
                best = (deepest, centre);
            }
            if deepest < 0.0 {
                break;
            }
            centre = moved(centre, push, 1.0);
        }
        best
    }
}
