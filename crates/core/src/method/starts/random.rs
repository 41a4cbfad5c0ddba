//! Random starts for an anneal.

use super::pockets::spread_by_area;
use crate::geometry::{Centre, Grid, Point, Walls, dot, narrowed, squared_distance};
use crate::method::finish::Minimiser;
use crate::model::{Arrangement, PRESSURE, Random};
use crate::setup::Setup;

/// A giant is above this many mean radii.
const GIANT: f32 = 6.0;
/// The places that a giant tries at most, and that another item does.
const MOST_GIANT_TRIES: usize = 1000;
const ITEM_TRIES: usize = 30;
/// The places that all the giants try together.
const GIANTS_TRIES: usize = 100_000;
/// The iterations that spread the giants of a large layout evenly.
const SPREADING: usize = 200;

/// How the radii lie in a random start.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    Random,
    /// Falling along the strip, or from the rim inwards.
    BySize,
}

pub(crate) fn random_start(setup: &Setup, order: Order, random: &mut Random) -> Arrangement {
    match order {
        _ if matches!(setup.model.walls, Walls::Outline(_)) => spread_by_area(setup, random),
        Order::Random => scattered(setup, random),
        Order::BySize => sorted(setup, random),
    }
}

/// Random places, but clear of any giants: an anneal would take long to empty a giant of the items
/// that start inside it.
fn scattered(setup: &Setup, random: &mut Random) -> Arrangement {
    let (model, size) = (&setup.model, setup.typical_size);
    let giants = &model.radii[..model.searched.partition_point(|&radius| radius > GIANT)];
    let half_extent = model.walls.half_extent(model.dimensions, size);
    let empty_grid = || Grid::new(giants, &[half_extent, half_extent.map(|half| -half)]);
    let mut place = |rank: usize, tries: usize, centres: &[Point], grid: &Grid| {
        let (radius, mut best) = (model.radii[rank], (f64::INFINITY, [0.0; 3]));
        for _ in 0..tries {
            let point = model.walls.random_point(model.dimensions, size, random);
            let mut room =
                if rank < giants.len() { model.walls.clearance(point, size) } else { radius };
            grid.near(point, radius, |giant| {
                room = room.min(squared_distance(point, centres[giant]).sqrt() - giants[giant]);
            });
            if radius - room < best.0 {
                best = (radius - room, point);
            }
            if best.0 <= 0.0 {
                break;
            }
        }
        best.1
    };

    let (mut centres, mut grid) = (Vec::new(), empty_grid());
    for (rank, &radius) in giants.iter().enumerate() {
        let tries = (GIANTS_TRIES / giants.len()).clamp(ITEM_TRIES, MOST_GIANT_TRIES);
        centres.push(place(rank, tries, &centres, &grid));
        grid.insert(rank, centres[rank], radius);
    }
    if giants.len() > 1 && !model.regime.walks() {
        (centres, grid) = (spread(setup, centres), empty_grid());
        grid.insert_all(&centres, giants);
    }
    for rank in giants.len()..model.searched.len() {
        centres.push(place(rank, ITEM_TRIES, &centres, &grid));
    }
    Arrangement::new(centres.into_iter().map(narrowed).collect(), size as f32)
}

/// Presses the giants together, and stretches the result to the typical size. Small items cannot
/// pass between giants, so an uneven start would stay uneven.
fn spread(setup: &Setup, giants: Vec<Point>) -> Vec<Point> {
    let load = f64::from(PRESSURE) * setup.cross_section;
    let mut pressed = Minimiser::new(&setup.model, giants, setup.typical_size, load);
    pressed.run(0.0, SPREADING);
    let (stretches, strain) =
        (setup.model.walls.stretches(), setup.typical_size / pressed.size - 1.0);
    let stretch = |centre: &Point| {
        std::array::from_fn(|axis| centre[axis] * (1.0 + strain * stretches[axis]))
    };
    pressed.centres.iter().map(stretch).collect()
}

fn sorted(setup: &Setup, random: &mut Random) -> Arrangement {
    let mut start = Arrangement::random(&setup.model, setup.typical_size, random);
    let place = |centre: &Centre| {
        let point = centre.map(f64::from);
        if setup.model.is_open() { point[0] } else { -dot(point, point) }
    };
    start.centres.sort_by(|first, second| place(first).total_cmp(&place(second)));
    start
}
