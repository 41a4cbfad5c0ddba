//! The annealer's cell list. Its cells are tiles: runs of items that lie close together.

use super::instructions::Quad;
use super::lanes::LANES;
use crate::geometry::{Centre, Point, for_each_near_pair, squared_distance, widened};

/// The items in a tile. In a smaller one each item tests fewer others, but a block's radii differ
/// more, and a block costs as much as the item in it with the most neighbours.
pub(crate) const TILE: usize = 8 * LANES;

/// Where each tile lies, and which others it may touch.
pub(crate) struct Tiles {
    /// The items in all of them.
    pub(super) count: usize,
    pub(super) skin: f32,
    /// The least and the greatest corner of the box around each tile's items, grown by the skin.
    pub(super) boxes: Vec<[Centre; 2]>,
    /// For each tile, the others whose items may reach into its box.
    pub(super) near: Vec<Vec<usize>>,
}

impl Tiles {
    /// The tiles of items in the order of [`order_in_tiles`], for neighbours within `skin`.
    pub(crate) fn new(items: &[Quad], skin: f32) -> Self {
        let boxes: Vec<[Centre; 2]> = items
            .chunks(TILE)
            .map(|tile| box_around(tile.iter().map(|&[x, y, z, radius]| [x, y, z, radius + skin])))
            .collect();
        let hull = |&[low, high]: &[Centre; 2]| -> (Point, f64) {
            let middle = widened(std::array::from_fn(|axis| low[axis].midpoint(high[axis])));
            (middle, squared_distance(middle, widened(high)).sqrt())
        };
        let (middles, reaches): (Vec<Point>, Vec<f64>) = boxes.iter().map(hull).unzip();
        let mut near = vec![Vec::new(); boxes.len()];
        for_each_near_pair(&middles, &reaches, 0.0, |first, second| {
            let ([low, high], [other_low, other_high]) = (boxes[first], boxes[second]);
            if (0..3).all(|axis| low[axis] < other_high[axis] && other_low[axis] < high[axis]) {
                near[first].push(second);
                near[second].push(first);
            }
            true
        });
        Self { count: items.len(), skin, boxes, near }
    }
}

/// Halves the items across their longest extent until each part is a tile, and sorts each tile by
/// radius.
pub(crate) fn order_in_tiles<T>(items: &mut [T], quad: impl Fn(&T) -> Quad + Copy) {
    if items.len() <= TILE {
        return items.sort_unstable_by(|first, second| quad(second)[3].total_cmp(&quad(first)[3]));
    }
    let [low, high] = box_around(items.iter().map(quad));
    let extent = |axis: &usize| high[*axis] - low[*axis];
    let axis = (0..3).max_by(|first, second| extent(first).total_cmp(&extent(second))).unwrap_or(0);
    let half = items.len().div_ceil(TILE) / 2 * TILE;
    items.select_nth_unstable_by(half, |first, second| {
        quad(first)[axis].total_cmp(&quad(second)[axis])
    });
    let (front, back) = items.split_at_mut(half);
    order_in_tiles(front, quad);
    order_in_tiles(back, quad);
}

fn box_around(items: impl Iterator<Item = Quad>) -> [Centre; 2] {
    let (mut low, mut high) = ([f32::INFINITY; 4], [f32::NEG_INFINITY; 4]);
    for item in items {
        // All four fields, and no care for NaN, so that each line is one instruction.
        for field in 0..4 {
            let (from, to) = (item[field] - item[3], item[field] + item[3]);
            low[field] = if low[field] < from { low[field] } else { from };
            high[field] = if high[field] > to { high[field] } else { to };
        }
    }
    [low, high].map(|[x, y, z, _]| [x, y, z])
}
