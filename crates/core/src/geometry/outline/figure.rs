//! An outline around its middle, scaled to an area of 1.

use std::f64::consts::SQRT_2;
use std::ops::Range;
use std::sync::OnceLock;

use super::edge::{Edge, Flat};
use super::tree::EdgeTree;

/// The search for the largest disc halves its squares so often, and keeps at most so many.
const HALVINGS: usize = 44;
const MOST_SQUARES: usize = 400;

#[derive(Debug)]
pub(crate) struct Figure {
    pub(crate) tree: EdgeTree,
    /// The edges of each contour, the boundary first.
    pub(crate) contours: Vec<Range<usize>>,
    pub(crate) perimeter: f64,
    roomiest: OnceLock<Roomiest>,
}

/// The largest disc that was found in a figure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Roomiest {
    pub(crate) centre: Flat,
    pub(crate) radius: f64,
    /// No disc is larger than this.
    pub(crate) bound: f64,
}

impl Figure {
    /// From each contour's edges, in turn around it.
    pub(crate) fn new(contours: impl Iterator<Item = Vec<Edge>>) -> Self {
        let mut edges = Vec::new();
        let append = |contour: Vec<Edge>| {
            let start = edges.len();
            edges.extend(contour);
            start..edges.len()
        };
        let contours = contours.map(append).collect();
        let perimeter = edges.iter().map(|edge| edge.length()).sum();
        Self { tree: EdgeTree::new(edges), contours, perimeter, roomiest: OnceLock::new() }
    }

    /// Half the sides of a box around it, whose middle is the origin.
    pub(crate) fn half_extent(&self) -> Flat {
        let [low, high] = self.tree.bounds();
        [0, 1].map(|axis| high[axis].max(-low[axis]))
    }

    pub(crate) fn roomiest(&self) -> Roomiest {
        *self.roomiest.get_or_init(|| self.find_roomiest())
    }

    /// Looks for the largest disc by branch and bound over squares. A clearance changes no faster
    /// than the point moves, which bounds what a square can hold.
    fn find_roomiest(&self) -> Roomiest {
        let [across, up] = self.half_extent();
        let (mut half, mut middles) = (across.max(up), vec![[0.0; 2]]);
        let mut best = Roomiest { centre: [0.0; 2], radius: f64::NEG_INFINITY, bound: 0.0 };
        for _ in 0..HALVINGS {
            let mut squares: Vec<(f64, Flat)> =
                middles.iter().map(|&middle| (self.tree.clearance(middle), middle)).collect();
            squares.sort_by(|first, second| second.0.total_cmp(&first.0));
            if squares[0].0 >= best.radius {
                (best.radius, best.centre) = squares[0];
            }
            let slack = SQRT_2 * half;
            let hopeful = squares.partition_point(|square| square.0 + slack >= best.radius);
            if hopeful > MOST_SQUARES {
                best.bound = best.bound.max(squares[MOST_SQUARES].0 + slack);
            }
            half /= 2.0;
            let quarters = |&(_, [x, y]): &(f64, Flat)| {
                [
                    [x - half, y - half],
                    [x + half, y - half],
                    [x - half, y + half],
                    [x + half, y + half],
                ]
            };
            middles = squares[..hopeful.clamp(1, MOST_SQUARES)].iter().flat_map(quarters).collect();
        }
        best.bound = best.bound.max(best.radius + 2.0 * SQRT_2 * half).min(across.min(up));
        best
    }

    /// The edges, with every corner left out that moves them by under `tolerance` (Douglas and
    /// Peucker).
    pub(crate) fn simplified(&self, tolerance: f64) -> Vec<Edge> {
        let mut kept = Vec::new();
        for contour in &self.contours {
            let edges = &self.tree.edges()[contour.clone()];
            let corner = |index: usize| match edges[index % edges.len()] {
                Edge::Line { from, .. } => from,
                Edge::Circle { centre, .. } => centre,
            };
            if let [circle] = edges {
                kept.push(*circle);
                continue;
            }
            let mut runs = Vec::from_iter(Some(0..edges.len()));
            while let Some(run) = runs.pop() {
                let chord = Edge::Line { from: corner(run.start), to: corner(run.end) };
                let strays = (run.start + 1..run.end).map(|at| (chord.distance(corner(at)), at));
                match strays.max_by(|first, second| first.0.total_cmp(&second.0)) {
                    Some((stray, at)) if stray > tolerance || run.len() == edges.len() => {
                        runs.extend([at..run.end, run.start..at]);
                    }
                    _ => kept.push(chord),
                }
            }
        }
        kept
    }
}
