//! A closed curve of an outline.

use serde::{Deserialize, Serialize};

use crate::Decimal;
use crate::geometry::Edge;

/// A boundary or a hole.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Contour {
    /// The corners, as x and y, in either direction. The last is joined to the first.
    Polygon(Vec<[Decimal; 2]>),
    /// A whole circle.
    Circle {
        /// Its x and y.
        centre: [Decimal; 2],
        /// Its radius.
        radius: Decimal,
    },
}

impl Contour {
    /// The corners of a polygon, or the centre of a circle.
    pub(super) fn points(&self) -> &[[Decimal; 2]] {
        match self {
            Self::Polygon(corners) => corners,
            Self::Circle { centre, .. } => std::slice::from_ref(centre),
        }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = &Decimal> {
        let radius = if let Self::Circle { radius, .. } = self { Some(radius) } else { None };
        self.points().as_flattened().iter().chain(radius)
    }

    /// The same contour with each number changed, if each can be.
    pub(super) fn mapped(&self, change: impl Fn(&Decimal) -> Option<Decimal>) -> Option<Self> {
        let point = |[x, y]: &[Decimal; 2]| Some([change(x)?, change(y)?]);
        Some(match self {
            Self::Polygon(corners) => {
                Self::Polygon(corners.iter().map(point).collect::<Option<_>>()?)
            }
            Self::Circle { centre, radius } => {
                Self::Circle { centre: point(centre)?, radius: change(radius)? }
            }
        })
    }

    pub(super) fn drop_repeated_corners(&mut self) {
        if let Self::Polygon(corners) = self {
            corners.dedup();
            if corners.len() > 1 && corners.first() == corners.last() {
                corners.pop();
            }
        }
    }

    /// Its edges as seen from `origin`: one from each corner, or the circle.
    pub(super) fn edges(&self, origin: &[Decimal; 2]) -> Vec<Edge> {
        let local =
            |point: &[Decimal; 2]| [0, 1].map(|axis| (&point[axis] - &origin[axis]).to_f64());
        match self {
            Self::Polygon(corners) => {
                Edge::around(&corners.iter().map(local).collect::<Vec<_>>()).collect()
            }
            Self::Circle { centre, radius } => {
                vec![Edge::Circle { centre: local(centre), radius: radius.to_f64() }]
            }
        }
    }

    /// The area inside it.
    pub(super) fn area(&self) -> f64 {
        let edges = self.points().first().map(|origin| self.edges(origin)).unwrap_or_default();
        edges.into_iter().map(Edge::area).sum::<f64>().abs()
    }

    /// The exact test: whether its edge of this index, times `factor`, is `reach` or more from
    /// `point`.
    pub(super) fn edge_clears(
        &self,
        index: usize,
        factor: &Decimal,
        point: &[Decimal],
        reach: &Decimal,
    ) -> bool {
        let seen =
            |corner: &[Decimal; 2]| [0, 1].map(|axis| &(&corner[axis] * factor) - &point[axis]);
        let dot = |one: &[Decimal; 2], other: &[Decimal; 2]| {
            &(&one[0] * &other[0]) + &(&one[1] * &other[1])
        };
        match self {
            Self::Polygon(corners) => {
                let (from, to) =
                    (seen(&corners[index]), seen(&corners[(index + 1) % corners.len()]));
                let way = [&to[0] - &from[0], &to[1] - &from[1]];
                if dot(&from, &way).is_negative() && dot(&to, &way).is_positive() {
                    let across = &(&from[0] * &way[1]) - &(&from[1] * &way[0]);
                    across.squared() >= &reach.squared() * &dot(&way, &way)
                } else {
                    dot(&from, &from).min(dot(&to, &to)) >= reach.squared()
                }
            }
            Self::Circle { centre, radius } => {
                let (centre, radius) = (seen(centre), radius * factor);
                let squared = dot(&centre, &centre);
                squared >= (&radius + reach).squared()
                    || (reach <= &radius && squared <= (&radius - reach).squared())
            }
        }
    }
}
