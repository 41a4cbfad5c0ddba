//! Finds the container's middle among centres that count from an unknown origin.

use crate::geometry::{Point, difference};
use crate::model::Model;

/// At most this many items are taken in turn for the one that sticks out furthest.
const MOST_OUTERMOST: usize = 24;
/// A golden section search keeps this share of its interval, so many times.
const GOLDEN: f64 = 0.618_033_988_749_895;
const SECTIONS: usize = 45;

/// The least size that holds these centres, given by rank.
pub(super) fn size_to_hold(model: &Model, centres: &[Point]) -> f64 {
    let items = centres.iter().zip(&model.radii);
    items.map(|(&centre, &radius)| model.walls.size_to_hold(centre, radius)).fold(0.0, f64::max)
}

/// The centres, shifted as one so that they need the least size.
pub(super) fn centred(model: &Model, centres: &[Point]) -> Vec<Point> {
    let end = |axis: usize, sign: f64| {
        let ends = centres.iter().zip(&model.radii).map(|(at, radius)| sign * at[axis] + radius);
        sign * ends.fold(f64::NEG_INFINITY, f64::max)
    };
    let boxed: Point = std::array::from_fn(|axis| (end(axis, 1.0) + end(axis, -1.0)) / 2.0);
    let from = |middle: Point| centres.iter().map(|&at| difference(at, middle)).collect::<Vec<_>>();
    if model.is_open() {
        return from(boxed);
    }
    let reach = (0..model.dimensions).map(|axis| end(axis, 1.0) - boxed[axis]).fold(0.0, f64::max);
    let needs = |rank: usize, middle: Point| {
        model.walls.size_to_hold(difference(centres[rank], middle), model.radii[rank])
    };
    // The middle depends on a few items alone, which are found one at a time.
    let (mut middle, mut outermost) = (boxed, Vec::new());
    while outermost.len() < MOST_OUTERMOST {
        let by_need =
            |&one: &usize, &other: &usize| needs(one, middle).total_cmp(&needs(other, middle));
        let Some(rank) =
            (0..centres.len()).max_by(by_need).filter(|rank| !outermost.contains(rank))
        else {
            break;
        };
        outermost.push(rank);
        let size = |middle| outermost.iter().map(|&rank| needs(rank, middle)).fold(0.0, f64::max);
        middle = least(&size, boxed, reach, model.dimensions).1;
    }
    let (plain, searched) = (from(boxed), from(middle));
    if size_to_hold(model, &searched) < size_to_hold(model, &plain) { searched } else { plain }
}

/// The least of a convex function, and where, within `reach` of a point along its first `axes`.
fn least(function: &dyn Fn(Point) -> f64, point: Point, reach: f64, axes: usize) -> (f64, Point) {
    let Some(axis) = axes.checked_sub(1) else { return (function(point), point) };
    let at = |coordinate: f64| {
        let mut point = point;
        point[axis] = coordinate;
        least(function, point, reach, axis)
    };
    // The best so far lies at the golden section nearer to `near`.
    let (mut near, mut far) = (point[axis] - reach, point[axis] + reach);
    let mut best = at(far + GOLDEN * (near - far));
    for _ in 0..SECTIONS {
        let coordinate = near + GOLDEN * (far - near);
        let tried = at(coordinate);
        if tried.0 < best.0 {
            (near, best) = (best.1[axis], tried);
        } else {
            (near, far) = (coordinate, near);
        }
    }
    best
}
