//! An outline as walls. Its size is the side of a square of the same area.

use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

use super::chart::Chart;
use super::edge::{Edge, distance};
use super::figure::Figure;
use crate::geometry::point::Point;

/// The chart allows for items this many times the largest, since radii and sizes vary.
const SPARE_REACH: f64 = 1.5;

#[derive(Debug)]
pub(crate) struct OutlineWalls {
    pub(crate) figure: Arc<Figure>,
    /// How far the walls lie inside the edges.
    pub(crate) inset: f64,
    /// About the size that will be searched, and the largest radius. The chart is drawn for them.
    usual_size: f64,
    largest: f64,
    chart: OnceLock<Chart>,
}

impl OutlineWalls {
    pub(crate) fn new(figure: Arc<Figure>, inset: f64, usual_size: f64, largest: f64) -> Self {
        Self { figure, inset, usual_size, largest, chart: OnceLock::new() }
    }

    pub(crate) fn chart(&self) -> &Chart {
        self.chart.get_or_init(|| {
            let reach = SPARE_REACH * self.largest + self.inset.max(0.0);
            Chart::new(&self.figure, 1.0 / self.usual_size, reach / self.usual_size)
        })
    }

    /// See [`Walls::near`](crate::geometry::Walls::near). Each edge within reach is a wall. A
    /// point outside the material feels only the nearest, which draws it back.
    pub(crate) fn near(
        &self,
        point: Point,
        reach: f64,
        size: f64,
        mut visit: impl FnMut(f64, Point, f64),
    ) {
        let (at, reach) = ([point[0] / size, point[1] / size], (reach + self.inset) / size);
        let (tree, least) = (&self.figure.tree, self.chart().least_clearance(at));
        if least > reach.max(0.0) {
            return;
        }
        let mut meet = |edge: Edge, side: f64| {
            let foot = edge.foot(at);
            let apart = distance(at, foot);
            if side * apart < reach {
                let [x, y] =
                    [0, 1].map(|axis| side * (foot[axis] - at[axis]) / (apart + f64::MIN_POSITIVE));
                visit(side * apart * size - self.inset, [x, y, 0.0], x * foot[0] + y * foot[1]);
            }
        };
        if least > 0.0 || tree.is_inside(at) {
            tree.near(at, reach, |_, edge| meet(edge, 1.0));
        } else {
            meet(tree.edges()[tree.nearest(at)], -1.0);
        }
    }

    pub(crate) fn clearance(&self, point: Point, size: f64) -> f64 {
        self.figure.tree.clearance([point[0] / size, point[1] / size]) * size - self.inset
    }

    /// No less than the area within the walls, which lie outside the edges if the inset is
    /// negative (Steiner's formula, a bound where the outline is not convex).
    pub(crate) fn area(&self, size: f64) -> f64 {
        let outset = (-self.inset).max(0.0);
        size * size + self.figure.perimeter * size * outset + PI * outset * outset
    }
}
