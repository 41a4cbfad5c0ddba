//! The order in which parts are cut.

use roundel_core::Layout;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::edges::{Point, point};

/// A pass of [`untangle`] tries about this many reversals.
const REVERSALS_PER_PASS: usize = 2_000_000;
const MOST_PASSES: usize = 4;

type Stop = GeomWithData<Point, usize>;

/// The items in an order that keeps the head's travel from `start` short, with those in a bore
/// just before their ring.
pub(super) fn cutting_order(layout: &Layout, start: Point) -> Vec<usize> {
    let (mut free, mut held) = (Vec::new(), vec![Vec::new(); layout.centres().len()]);
    for (item, (centre, holder)) in layout.centres().zip(layout.holders()).enumerate() {
        holder.map_or(&mut free, |ring| &mut held[ring]).push(Stop::new(point(centre), item));
    }
    // Built from the end, where each ring comes before what it holds.
    let (mut waiting, mut order) = (tour(free, start), Vec::new());
    while let Some(stop) = waiting.pop() {
        order.push(stop.data);
        waiting.extend(tour(std::mem::take(&mut held[stop.data]), *stop.geom()));
    }
    order.reverse();
    order
}

/// Goes to the nearest stop next, and then shortens that path.
fn tour(stops: Vec<Stop>, start: Point) -> Vec<Stop> {
    let (mut waiting, mut head, mut path) = (RTree::bulk_load(stops), start, Vec::new());
    while let Some(stop) = waiting.pop_nearest_neighbor(head) {
        head = *stop.geom();
        path.push(stop);
    }
    for _ in 0..MOST_PASSES {
        if !untangle(&mut path, start) {
            break;
        }
    }
    path
}

/// A pass of 2-opt: reverses each stretch that is shorter the other way round, and says if it
/// found one. The longer the path, the shorter the stretches that are tried.
fn untangle(path: &mut [Stop], start: Point) -> bool {
    let distance = |from: &Point, to: &Point| {
        let (across, up) = (to[0] - from[0], to[1] - from[1]);
        (across * across + up * up).sqrt()
    };
    let longest_stretch = REVERSALS_PER_PASS / path.len().max(1);
    let mut is_shorter = false;
    for first in 0..path.len() {
        let before = first.checked_sub(1).map_or(start, |stop| *path[stop].geom());
        for last in first + 1..path.len().min(first + longest_stretch) {
            let joints = |entry: &Stop, exit: &Stop| {
                let onward = path.get(last + 1).map(|after| distance(exit.geom(), after.geom()));
                distance(&before, entry.geom()) + onward.unwrap_or(0.0)
            };
            if joints(&path[last], &path[first]) < joints(&path[first], &path[last]) {
                path[first..=last].reverse();
                is_shorter = true;
            }
        }
    }
    is_shorter
}
