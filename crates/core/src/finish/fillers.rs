//! Puts the balls that the search left out into holes.

use rand::Rng;

use crate::geometry::{Grid, Point, difference, dot, moved};
use crate::model::Model;

/// Random starts for one ball, at most, and for all of them together, about.
const MOST_TRIES: usize = 1500;
const ALL_TRIES: usize = 3_000_000;
/// Times that a ball is pushed out of its overlaps after each start.
const PUSHES: usize = 10;
/// It is pushed as if it were this much larger, so that it ends up clear.
const SWOLLEN: f64 = 1.05;

/// Adds a centre for each further rank, up to `count` centres: in a hole that holds the ball, or
/// else where it overlaps least.
pub(super) fn add_fillers(
    model: &Model,
    centres: &mut Vec<Point>,
    size: f64,
    count: usize,
    random: &mut impl Rng,
) {
    let half_extent = model.walls.half_extent(model.dimensions, size);
    let mut grid = Grid::new(&model.radii, &[half_extent, half_extent.map(|half| -half)]);
    for (rank, &centre) in centres.iter().enumerate() {
        grid.insert(rank, centre, model.radii[rank]);
    }
    let tries = MOST_TRIES.min(ALL_TRIES / (model.radii.len() - model.searched.len()).max(1));
    for (rank, &radius) in model.radii.iter().enumerate().take(count).skip(centres.len()) {
        let mut best = (f64::INFINITY, [0.0; 3]);
        'tries: for _ in 0..tries {
            let mut centre = model.walls.random_point(model.dimensions, size, random);
            for _ in 0..PUSHES {
                let (mut push, mut deepest) = ([0.0; 3], f64::NEG_INFINITY);
                let mut meet = |clearance: f64, towards: Point| {
                    deepest = deepest.max(radius - clearance);
                    push = moved(push, towards, (clearance - SWOLLEN * radius).min(0.0));
                };
                model.walls.each(centre, size, |clearance, normal, _| meet(clearance, normal));
                grid.near(centre, SWOLLEN * radius, |other| {
                    let apart = difference(centres[other], centre);
                    let distance = dot(apart, apart).sqrt() + f64::MIN_POSITIVE;
                    meet(distance - model.radii[other], apart.map(|along| along / distance));
                });
                if deepest < best.0 {
                    best = (deepest, centre);
                }
                if deepest < 0.0 {
                    break 'tries;
                }
                centre = moved(centre, push, 1.0);
            }
        }
        centres.push(best.1);
        grid.insert(rank, best.1, radius);
    }
}
