//! Rational Bézier curves. Lines, arcs, ellipses and splines are all exactly such curves, and stay
//! so in a block that is scaled or mirrored. A curve lies in the convex hull of its control points.

use std::f64::consts::{PI, SQRT_2};

use super::plane::{Frame, NOISE, Point};

/// The bulge of a quarter circle, tan(π/8).
const QUARTER_BULGE: f64 = SQRT_2 - 1.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Control {
    pub at: Point,
    /// Above zero.
    pub weight: f64,
}

impl Control {
    pub(super) fn plain(at: Point) -> Self {
        Self { at, weight: 1.0 }
    }

    /// One step of de Casteljau's or de Boor's algorithm; exact at either end.
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        if share == 1.0 {
            return other;
        }
        let weight = self.weight + (other.weight - self.weight) * share;
        Self { at: self.at + (other.at - self.at) * (share * other.weight / weight), weight }
    }
}

/// Two control points or more.
#[derive(Clone)]
pub(super) struct Curve(pub Vec<Control>);

impl Curve {
    pub(super) fn plain(points: &[Point]) -> Self {
        Self(points.iter().copied().map(Control::plain).collect())
    }

    /// The image in `frame` of an arc of the unit circle. Angles are shares of a turn.
    pub(super) fn arc(frame: Frame, start: f64, sweep: f64) -> Vec<Self> {
        let pieces = (4.0 * sweep).ceil();
        let weight = (PI * sweep / pieces).cos();
        let direction = |step: f64| Point::direction(start + sweep * step / pieces);
        let piece = |index: u8| {
            let [from, to] = [index, index + 1].map(|step| direction(step.into()));
            let apex = frame.place((from + to) * (1.0 / (1.0 + from.dot(to))));
            Self::conic(frame.place(from), Control { at: apex, weight }, frame.place(to))
        };
        (0..pieces as u8).map(piece).collect()
    }

    /// A segment of a polyline. `bulge` is the tangent of a quarter of its angle, and is above zero
    /// if it turns to the left.
    pub(super) fn bulged(from: Point, to: Point, bulge: f64) -> Vec<Self> {
        let half_chord = (to - from) * 0.5;
        let outward = |share: f64| from + half_chord - half_chord.left() * share;
        if bulge.abs() < NOISE {
            vec![Self::plain(&[from, to])]
        } else if bulge.abs() > QUARTER_BULGE + NOISE {
            let (middle, half) = (outward(bulge), bulge / (1.0 + bulge.hypot(1.0)));
            [Self::bulged(from, middle, half), Self::bulged(middle, to, half)].concat()
        } else {
            let angle = 2.0 * bulge.atan();
            vec![Self::conic(from, Control { at: outward(angle.tan()), weight: angle.cos() }, to)]
        }
    }

    fn conic(from: Point, apex: Control, to: Point) -> Self {
        Self(vec![Control::plain(from), apex, Control::plain(to)])
    }

    pub(super) fn start(&self) -> Point {
        self.0[0].at
    }

    pub(super) fn end(&self) -> Point {
        self.0[self.0.len() - 1].at
    }

    pub(super) fn is_line(&self) -> bool {
        self.0.len() == 2
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.0.iter().map(|control| control.at)
    }

    /// The control points between the ends.
    pub(super) fn inner_points(&self) -> impl Iterator<Item = Point> {
        self.points().take(self.0.len() - 1).skip(1)
    }

    pub(super) fn placed(mut self, frame: Frame) -> Self {
        self.0.iter_mut().for_each(|control| control.at = frame.place(control.at));
        self
    }

    /// The curve before and after this share of its parameter, by de Casteljau's algorithm.
    pub(super) fn split(&self, share: f64) -> [Self; 2] {
        let (mut before, mut after) = (vec![self.0[0]], self.0.clone());
        for steps in (1..after.len()).rev() {
            for index in 0..steps {
                after[index] = after[index].towards(after[index + 1], share);
            }
            before.push(after[0]);
        }
        [Self(before), Self(after)]
    }
}
