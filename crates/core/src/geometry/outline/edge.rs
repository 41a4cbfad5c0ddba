//! One piece of a contour.

use std::f64::consts::{PI, TAU};

/// A position in the plane.
pub(crate) type Flat = [f64; 2];

pub(crate) fn distance(from: Flat, to: Flat) -> f64 {
    ((to[0] - from[0]).powi(2) + (to[1] - from[1]).powi(2)).sqrt()
}

/// Twice the area of the triangle; positive if `point` lies to the left of the way to `to`.
pub(super) fn turn(from: Flat, to: Flat, point: Flat) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

/// The point this share of the way to `to`.
fn between(from: Flat, to: Flat, share: f64) -> Flat {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// A side of a polygon, or a whole circle.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Edge {
    /// The material lies to its left.
    Line { from: Flat, to: Flat },
    /// The material lies inside it, or with a negative radius, outside.
    Circle { centre: Flat, radius: f64 },
}

impl Edge {
    /// The sides of the polygon with these corners.
    pub(crate) fn around(corners: &[Flat]) -> impl Iterator<Item = Self> {
        let next = corners.iter().cycle().skip(1);
        corners.iter().zip(next).map(|(&from, &to)| Self::Line { from, to })
    }

    /// The same edge with the material on its other side.
    pub(crate) fn reversed(self) -> Self {
        match self {
            Self::Line { from, to } => Self::Line { from: to, to: from },
            Self::Circle { centre, radius } => Self::Circle { centre, radius: -radius },
        }
    }

    /// The same edge measured in this unit.
    pub(crate) fn over(self, unit: f64) -> Self {
        let shrunk = |point: Flat| point.map(|at| at / unit);
        match self {
            Self::Line { from, to } => Self::Line { from: shrunk(from), to: shrunk(to) },
            Self::Circle { centre, radius } => {
                Self::Circle { centre: shrunk(centre), radius: radius / unit }
            }
        }
    }

    /// Its part of the material's area, by Green's theorem.
    pub(crate) fn area(self) -> f64 {
        match self {
            Self::Line { from, to } => turn([0.0; 2], from, to) / 2.0,
            Self::Circle { radius, .. } => PI * radius * radius.abs(),
        }
    }

    pub(crate) fn length(self) -> f64 {
        match self {
            Self::Line { from, to } => distance(from, to),
            Self::Circle { radius, .. } => TAU * radius.abs(),
        }
    }

    /// The least and the greatest corner of the box around it.
    pub(crate) fn bounds(self) -> [Flat; 2] {
        match self {
            Self::Line { from, to } => {
                [f64::min, f64::max].map(|pick| [0, 1].map(|axis| pick(from[axis], to[axis])))
            }
            Self::Circle { centre, radius } => {
                [-radius.abs(), radius.abs()].map(|shift| centre.map(|at| at + shift))
            }
        }
    }

    /// Its point that is nearest to `point`.
    #[inline]
    pub(crate) fn foot(self, point: Flat) -> Flat {
        match self {
            Self::Line { from, to } => {
                let [x, y] = [to[0] - from[0], to[1] - from[1]];
                let along = (point[0] - from[0]) * x + (point[1] - from[1]) * y;
                between(from, to, (along / (x * x + y * y + f64::MIN_POSITIVE)).clamp(0.0, 1.0))
            }
            Self::Circle { centre, radius } => match distance(centre, point) {
                0.0 => [centre[0] + radius, centre[1]],
                apart => between(centre, point, radius.abs() / apart),
            },
        }
    }

    #[inline]
    pub(crate) fn distance(self, point: Flat) -> f64 {
        distance(point, self.foot(point))
    }

    /// Its part of the number of times that the contours wind around `point`, counted along the
    /// ray towards greater x.
    pub(crate) fn winding(self, point: Flat) -> i32 {
        match self {
            Self::Line { from, to } => match (from[1] <= point[1], to[1] <= point[1]) {
                (true, false) => i32::from(turn(from, to, point) > 0.0),
                (false, true) => -i32::from(turn(from, to, point) < 0.0),
                _ => 0,
            },
            Self::Circle { centre, radius } => {
                i32::from(distance(centre, point) < radius.abs()) * radius.signum() as i32
            }
        }
    }

    /// A point this far from it, on the side away from the material.
    pub(crate) fn behind(self, depth: f64) -> Flat {
        match self {
            Self::Line { from, to } => {
                let ([x, y], share) = (between(from, to, 0.5), depth / self.length());
                [x + share * (to[1] - from[1]), y - share * (to[0] - from[0])]
            }
            Self::Circle { centre, radius } => [centre[0] + radius + depth, centre[1]],
        }
    }

    /// A place where each passes from one side of the other to its other side, by over `depth`.
    pub(crate) fn crossing(self, other: Self, depth: f64) -> Option<Flat> {
        match (self, other) {
            (Self::Line { from, to }, Self::Line { from: start, to: end }) => {
                let straddles = |[first, second]: [f64; 2], length: f64| {
                    first.min(second) < -depth * length && first.max(second) > depth * length
                };
                let own = [from, to].map(|point| turn(start, end, point));
                let theirs = [start, end].map(|point| turn(from, to, point));
                (straddles(own, other.length()) && straddles(theirs, self.length()))
                    .then(|| between(from, to, own[0] / (own[0] - own[1])))
            }
            (Self::Line { from, to }, Self::Circle { centre, radius }) => {
                let furthest = distance(centre, from).max(distance(centre, to));
                (self.distance(centre) < radius.abs() - depth && furthest > radius.abs() + depth)
                    .then(|| self.foot(centre))
            }
            (Self::Circle { .. }, Self::Line { .. }) => other.crossing(self, depth),
            (Self::Circle { centre, radius }, Self::Circle { centre: there, radius: theirs }) => {
                let (own, theirs, apart) = (radius.abs(), theirs.abs(), distance(centre, there));
                (apart < own + theirs - depth && apart > (own - theirs).abs() + depth)
                    .then(|| self.foot(there))
            }
        }
    }
}
