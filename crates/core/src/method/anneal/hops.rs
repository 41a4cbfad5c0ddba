//! Moves small items into holes during an anneal. They cannot pass between large ones, so some
//! holes would otherwise stay empty while others overflow.

use rand::{RngExt, SeedableRng};

use crate::geometry::{Crowd, Grid, Point, narrowed, squared_distance};
use crate::kernel::Quad;
use crate::model::{Model, Random, Regime, Threads};

/// A step tries this many hops for each small item, or for each item if fewer.
const TRIES_PER_SMALL: f64 = 0.5;
const TRIES_PER_ITEM: f64 = 0.25;
/// A hole will do if the item overlaps by less than this share of its radius. With much more, the
/// hops keep the layout from freezing.
const TIGHT: f64 = 0.12;
/// A thread tries at least this many hops.
const LEAST_TRIES: usize = 64;

/// All threads look for holes at once. Of two items that find the same hole, the first takes it.
pub(super) fn hop(
    model: &Model,
    size: f64,
    items: &mut [&mut Quad],
    threads: Threads<'_>,
    random: &mut Random,
) {
    let radii: Vec<f64> = items.iter().map(|item| item[3].into()).collect();
    let small: Vec<usize> = (0..items.len())
        .filter(|&item| radii[item] < Regime::SMALL * model.typical_radius)
        .collect();
    let tries =
        (TRIES_PER_SMALL * small.len() as f64).min(TRIES_PER_ITEM * items.len() as f64) as usize;
    if tries == 0 {
        return;
    }
    let centres: Vec<Point> =
        items.iter().map(|&&mut [x, y, z, _]| [x, y, z].map(f64::from)).collect();
    let mut grid = Grid::new(&radii, &centres);
    grid.insert_all(&centres, &radii);
    let crowd = Crowd { centres: &centres, radii: &radii, grid: &grid };
    let share = threads.share(tries, LEAST_TRIES);
    let look = |mut random: Random| {
        let hole = |_| {
            let item = small[random.random_range(0..small.len())];
            let (overlap, centre) =
                crowd.probe(radii[item], (&model.walls, size), model.dimensions, &mut random);
            (overlap < TIGHT * radii[item]).then_some((item, centre))
        };
        (0..share.min(tries)).filter_map(hole).collect::<Vec<_>>()
    };
    let (mut found, mut taken) = (Vec::new(), Vec::<(Point, f64)>::new());
    let streams = (0..tries.div_ceil(share)).map(|_| Random::seed_from_u64(random.random()));
    threads.spread(streams, look, |holes| found.extend(holes));

    found.sort_by(|(_, first), (_, second)| first[0].total_cmp(&second[0]));
    let reach = 2.0 * Regime::SMALL * model.typical_radius;
    for (item, centre) in found {
        let mut near = taken.iter().rev().take_while(|(other, _)| centre[0] - other[0] < reach);
        let is_clear = |&(other, radius): &(Point, f64)| {
            squared_distance(centre, other).sqrt() > radius + (1.0 - TIGHT) * radii[item]
        };
        if near.all(is_clear) {
            items[item][..3].copy_from_slice(&narrowed(centre));
            taken.push((centre, radii[item]));
        }
    }
}
