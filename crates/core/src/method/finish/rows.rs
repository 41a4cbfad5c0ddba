//! The constructive first layout in an outline: rows of items, largest first, which step over
//! whatever is in the way.

use super::legalise::legalise;
use crate::Layout;
use crate::geometry::Point;
use crate::model::Model;
use crate::setup::Setup;

/// The size grows by this factor until the rows hold every item.
const GROWTH: f64 = 1.1;
/// Where an item does not fit, it moves on by at least this share of its radius.
const LEAST_STRIDE: f64 = 0.25;

pub(super) fn row_layout(setup: &Setup) -> Layout {
    let sizes =
        std::iter::successors(Some(GROWTH * setup.typical_size), |size| Some(GROWTH * size));
    let mut layouts = sizes.filter_map(|size| legalise(setup, &rows(&setup.model, size)?, size));
    layouts.next().expect("the sizes have no end")
}

/// The centres by rank, if the rows hold them all at this size.
fn rows(model: &Model, size: f64) -> Option<Vec<Point>> {
    let [right, top, _] = model.walls.half_extent(model.dimensions, size);
    let (mut centres, mut floor) = (Vec::new(), -top);
    while let Some(&tallest) = model.radii.get(centres.len()) {
        if floor + 2.0 * tallest > top {
            return None;
        }
        let (mut left, before) = (-right, centres.len());
        while let Some(&radius) = model.radii.get(centres.len()).filter(|_| left < right) {
            let centre = [left + radius, floor + tallest, 0.0];
            let overlap = radius - model.walls.clearance(centre, size);
            if overlap <= 0.0 {
                centres.push(centre);
            }
            left += if overlap <= 0.0 { 2.0 * radius } else { overlap.max(LEAST_STRIDE * radius) };
        }
        floor += if centres.len() > before { 2.0 * tallest } else { LEAST_STRIDE * tallest };
    }
    Some(centres)
}
