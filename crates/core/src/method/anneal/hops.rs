//! Moves small items into holes during an anneal. They cannot pass between large ones, so some
//! holes would otherwise stay empty while others overflow.

use rand::RngExt;

use crate::geometry::{Crowd, Grid, Point, narrowed};
use crate::kernel::Quad;
use crate::model::{Model, Random, Regime};

/// On one thread, a step tries this many hops for each small item, or for each item if fewer.
const TRIES_PER_SMALL: f64 = 0.5;
const TRIES_PER_ITEM: f64 = 0.25;
/// A hole will do if the item overlaps by less than this share of its radius. With much more, the
/// hops keep the layout from freezing.
const TIGHT: f64 = 0.12;

/// Hops run on one thread, so there are fewer the more `threads` wait for them.
pub(super) fn hop(
    model: &Model,
    size: f64,
    items: &mut [&mut Quad],
    threads: usize,
    random: &mut Random,
) {
    let mut radii: Vec<f64> = items.iter().map(|item| item[3].into()).collect();
    let small: Vec<usize> = (0..items.len())
        .filter(|&item| radii[item] < Regime::SMALL * model.typical_radius)
        .collect();
    let tries = (TRIES_PER_SMALL * small.len() as f64).min(TRIES_PER_ITEM * items.len() as f64)
        as usize
        / threads;
    if tries == 0 {
        return;
    }
    let mut centres: Vec<Point> =
        items.iter().map(|&&mut [x, y, z, _]| [x, y, z].map(f64::from)).collect();
    // An item that has hopped is listed once more, and its old place stays taken.
    radii.resize(items.len() + tries, radii[small[0]]);
    let mut grid = Grid::new(&radii, &centres);
    grid.insert_all(&centres, &radii);
    for _ in 0..tries {
        let item = small[random.random_range(0..small.len())];
        let crowd = Crowd { centres: &centres, radii: &radii, grid: &grid };
        let (overlap, centre) =
            crowd.probe(radii[item], (&model.walls, size), model.dimensions, random);
        if overlap < TIGHT * radii[item] {
            items[item][..3].copy_from_slice(&narrowed(centre));
            radii[centres.len()] = radii[item];
            grid.insert(centres.len(), centre, radii[item]);
            centres.push(centre);
        }
    }
}
