//! A grid over an outline, whose every cell lists the few edges that an item there can press on.
//! With it the wall term costs the same however many edges there are.

use std::f64::consts::FRAC_1_SQRT_2;

use super::edge::{Edge, Flat};
use super::figure::Figure;
use super::tree::EdgeTree;

/// The side of a cell in mean radii, unless that makes too many.
const CELL: f64 = 0.2;
const MOST_CELLS: f64 = 150_000.0;
/// Corners that move an edge by under this share of a cell are left out.
const TOLERANCE: f64 = 0.004;
/// An edge is listed if it can be within this share of a cell of being the nearest. Items press
/// less deeply than that on a wall, except on their way to a minimum.
const DEPTH: f64 = 0.1;
/// The most edges that a cell lists.
const LISTED: usize = 6;
/// Stands in the last field of an edge that is a circle.
pub(crate) const CIRCLE_MARK: f32 = 1e30;
/// The edge that fills up short lists. It lies too far away to be felt.
const NO_EDGE: [f32; 4] = [1e6, 1e6, 1.0, 0.0];

#[derive(Debug)]
pub(crate) struct Chart {
    /// The middle of the first cell.
    pub(crate) origin: Flat,
    pub(crate) cells_per_unit: f64,
    pub(crate) counts: [usize; 2],
    /// Row after row. First a clearance that every point of the cell has: zero if an edge may pass
    /// through it, and negative if it is all outside. Then the bits of six `u16` edge indices.
    pub(crate) cells: Vec<[f32; 4]>,
    /// A line's start and its way to its end, or a circle's centre, its signed radius and
    /// [`CIRCLE_MARK`]. The first is no edge.
    pub(crate) edges: Vec<[f32; 4]>,
}

impl Chart {
    /// The chart for items whose mean radius is `radius`, and which reach no further than `reach`.
    pub(crate) fn new(figure: &Figure, radius: f64, reach: f64) -> Self {
        let half_extent = figure.half_extent();
        let cell = (CELL * radius)
            .min(half_extent[0].min(half_extent[1]) / 2.0)
            .max((4.0 * half_extent[0] * half_extent[1] / MOST_CELLS).sqrt());
        let tree = EdgeTree::new(figure.simplified(TOLERANCE * cell));
        // The cells on the rim lie all outside, and stand for everything beyond.
        let counts = half_extent.map(|half| (2.0 * half / cell).ceil() as usize + 5);
        let origin = counts.map(|count| -cell * (count - 1) as f64 / 2.0);
        let mut cells = Vec::with_capacity(counts[0] * counts[1]);
        for row in 0..counts[1] {
            let mut is_inside = Some(false);
            for column in 0..counts[0] {
                let middle = [origin[0] + cell * column as f64, origin[1] + cell * row as f64];
                let nearest = tree.nearest(middle);
                let clear =
                    tree.edges()[nearest].distance(middle) - (FRAC_1_SQRT_2 + TOLERANCE) * cell;
                is_inside =
                    (clear > 0.0).then(|| is_inside.unwrap_or_else(|| tree.is_inside(middle)));
                cells.push(match is_inside {
                    Some(false) => packed(-clear, &[nearest]),
                    Some(true) if clear > reach => packed(clear, &[nearest]),
                    _ => packed(clear.max(0.0), &pressed_on(&tree, middle, cell, nearest)),
                });
            }
        }
        let quad = |edge: &Edge| match *edge {
            Edge::Line { from, to } => {
                [from[0], from[1], to[0] - from[0], to[1] - from[1]].map(|at| at as f32)
            }
            Edge::Circle { centre: [x, y], radius } => {
                [x as f32, y as f32, radius as f32, CIRCLE_MARK]
            }
        };
        let edges = [NO_EDGE].into_iter().chain(tree.edges().iter().map(quad)).collect();
        Self { origin, cells_per_unit: 1.0 / cell, counts, cells, edges }
    }

    /// What the cell around `point` knows of its clearance: see [`Self::cells`].
    #[inline]
    pub(crate) fn least_clearance(&self, point: Flat) -> f64 {
        let [column, row] = [0, 1].map(|axis| {
            let at = (point[axis] - self.origin[axis]) * self.cells_per_unit + 0.5;
            (at as usize).min(self.counts[axis] - 1)
        });
        self.cells[row * self.counts[0] + column][0].into()
    }
}

fn packed(clearance: f64, edges: &[usize]) -> [f32; 4] {
    let index = |at: usize| edges.get(at).map_or(0, |&edge| edge as u32 + 1);
    let pair = |at: usize| f32::from_bits(index(at) | index(at + 1) << u16::BITS);
    [clearance as f32, pair(0), pair(2), pair(4)]
}

/// The edges that are nearest, or all but, to some point of the cell around `middle`.
fn pressed_on(tree: &EdgeTree, middle: Flat, cell: f64, nearest: usize) -> Vec<usize> {
    let corners = [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]]
        .map(|[x, y]: Flat| [middle[0] + x * cell, middle[1] + y * cell]);
    let reach = tree.edges()[nearest].distance(middle) + (2.0 * FRAC_1_SQRT_2 + DEPTH) * cell;
    let mut near: Vec<(usize, [f64; 4])> = Vec::new();
    tree.near(middle, reach, |index, edge| {
        if edge.distance(middle) <= reach {
            near.push((index, corners.map(|corner| edge.distance(corner))));
        }
    });
    let winners = [0, 1, 2, 3].map(|corner| {
        let winner = near.iter().min_by(|one, other| one.1[corner].total_cmp(&other.1[corner]));
        *winner.expect("the nearest edge is within reach")
    });
    // How far an edge stays behind another at every corner, and so in all the cell.
    let lag = |&(index, own): &(usize, [f64; 4])| {
        let behind = |(_, theirs): &(usize, [f64; 4])| {
            (0..4).map(|corner| own[corner] - theirs[corner]).fold(f64::INFINITY, f64::min)
        };
        let wins = winners.iter().any(|winner| winner.0 == index);
        (if wins { f64::MIN } else { winners.iter().map(behind).fold(f64::MIN, f64::max) }, index)
    };
    let mut listed: Vec<_> = near.iter().map(lag).filter(|edge| edge.0 < DEPTH * cell).collect();
    listed.sort_by(|first, second| first.0.total_cmp(&second.0));
    listed.into_iter().take(LISTED).map(|(_, index)| index).collect()
}
