//! Points and maps of the plane, in floating point.

use std::f64::consts::TAU;
use std::fmt;
use std::ops::{Add, Mul, Sub};

use roundel_core::Decimal;

/// Rounding moves a computed point by less than this share of its distance from the origin.
pub(super) const NOISE: f64 = 1e-14;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    /// The unit vector at this share of a whole turn; exact at every quarter.
    pub(super) fn direction(turns: f64) -> Self {
        let quarters = (4.0 * turns).round();
        let (y, x) = (TAU * (turns - quarters / 4.0)).sin_cos();
        (0..quarters.rem_euclid(4.0) as u8).fold(Self { x, y }, |point, _| point.left())
    }

    /// Turned a quarter anticlockwise.
    pub(super) fn left(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Above zero if `other` points to the left of this.
    pub(super) fn cross(self, other: Self) -> f64 {
        self.left().dot(other)
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub(super) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        let share = if from == to { 0.0 } else { (self - from).dot(along) / along.dot(along) };
        self.distance(from + along * share.clamp(0.0, 1.0))
    }

    pub(super) fn array(self) -> [f64; 2] {
        [self.x, self.y]
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl From<&dxf::Point> for Point {
    fn from(point: &dxf::Point) -> Self {
        Self { x: point.x, y: point.y }
    }
}

/// For messages.
impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PRECISION: f64 = 1e-10;
        let [x, y] = self.array().map(|at| shortest_near(at, PRECISION * self.length()));
        write!(formatter, "({x}, {y})")
    }
}

/// The area inside a ring of points; above zero if they run anticlockwise.
pub(super) fn signed_area(points: &[Point]) -> f64 {
    let triangles = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0]));
    triangles.sum::<f64>() / 2.0
}

/// The shortest decimal that means this number; zero if it is too small for a decimal.
pub(super) fn as_written(number: f64) -> Decimal {
    format!("{number:e}").parse().unwrap_or_default()
}

/// The decimal of fewest digits within `reach` of a number.
pub(super) fn shortest_near(number: f64, reach: f64) -> Decimal {
    let rounded =
        (0..f64::DIGITS as usize).flat_map(|decimals| format!("{number:.decimals$e}").parse());
    let shortest = [0.0].into_iter().chain(rounded).find(|short| (short - number).abs() <= reach);
    as_written(shortest.unwrap_or(number))
}

/// An affine map: where it takes the origin, and a step along each axis.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub origin: Point,
    pub x_axis: Point,
    pub y_axis: Point,
}

impl Frame {
    pub(super) const PLAIN: Self = Self {
        origin: Point { x: 0.0, y: 0.0 },
        x_axis: Point { x: 1.0, y: 0.0 },
        y_axis: Point { x: 0.0, y: 1.0 },
    };

    pub(super) fn place(self, point: Point) -> Point {
        self.origin + self.step(point)
    }

    pub(super) fn step(self, step: Point) -> Point {
        self.x_axis * step.x + self.y_axis * step.y
    }

    /// The map that applies `inner`, and then this one.
    pub(super) fn around(self, inner: Self) -> Self {
        Self {
            origin: self.place(inner.origin),
            x_axis: self.step(inner.x_axis),
            y_axis: self.step(inner.y_axis),
        }
    }

    /// The factor by which it scales every length, if it keeps circles round.
    pub(super) fn even_scale(self) -> Option<f64> {
        let (scale, upright) = (self.x_axis.length(), self.x_axis.left());
        let skew = self.y_axis.distance(upright).min(self.y_axis.distance(upright * -1.0));
        (skew <= NOISE * scale).then_some(scale)
    }
}
