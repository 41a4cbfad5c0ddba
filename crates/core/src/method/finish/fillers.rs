//! Puts the items that the search left out into holes.

use rand::Rng;

use crate::geometry::{Crowd, Grid, Point};
use crate::model::Model;

/// Random starts for one item, at most, and for all of them together, about.
const MOST_TRIES: usize = 1500;
const ALL_TRIES: usize = 300_000;
const FEWEST_TRIES: usize = 50;
const TRIES_PER_CALL: usize = 10_000;
/// An item that overlaps by this share of its radius has found no hole.
const NO_HOLE: f64 = 0.5;

/// Adds centres for further ranks, as many as one step allows: in a hole that holds the item, or
/// else where it overlaps least. Where there is hardly a hole, the size grows.
pub(super) fn add_fillers(
    model: &Model,
    centres: &mut Vec<Point>,
    size: &mut f64,
    random: &mut impl Rng,
) {
    let half_extent = model.walls.half_extent(model.dimensions, *size);
    let mut grid = Grid::new(&model.radii, &[half_extent, half_extent.map(|half| -half)]);
    grid.insert_all(centres, &model.radii);
    let tries = (ALL_TRIES / (model.radii.len() - model.searched.len()).max(1))
        .clamp(FEWEST_TRIES, MOST_TRIES);
    let mut tried = 0;
    while let Some(&radius) = model.radii.get(centres.len()).filter(|_| tried < TRIES_PER_CALL) {
        let mut best = (f64::INFINITY, [0.0; 3]);
        let crowd = Crowd { centres, radii: &model.radii, grid: &grid };
        for _ in 0..tries {
            tried += 1;
            let found = crowd.probe(radius, (&model.walls, *size), model.dimensions, random);
            if found.0 < best.0 {
                best = found;
            }
            if best.0 < 0.0 {
                break;
            }
        }
        if best.0 > NO_HOLE * radius {
            *size += NO_HOLE * radius * model.walls.size_per_distance();
        } else {
            grid.insert(centres.len(), best.1, radius);
            centres.push(best.1);
        }
    }
}
