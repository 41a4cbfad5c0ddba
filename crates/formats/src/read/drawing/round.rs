//! Finds the circle in a loop that was drawn as arcs, a spline or a polygon.

use std::f64::consts::PI;

use roundel_core::Decimal;

use super::curve::Curve;
use super::path::Form;
use super::plane::{NOISE, Point, shortest_near, signed_area};

/// The points that are taken on each curve.
const SAMPLES: u8 = 16;
/// A loop that goes once round a circle has its area, to within this share.
const AREA_ERROR: f64 = 0.1;
/// A radius is moved by up to this share of the loop's unevenness, to give it fewer digits.
const TIDYING: f64 = 0.1;

/// A loop that keeps between two circles of one centre.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub centre: Point,
    pub least: f64,
    pub most: f64,
    /// How far rounding may have moved those radii.
    noise: f64,
}

impl Round {
    /// The circles of a loop, if their radii differ by at most this share.
    pub(super) fn of(form: &Form, unevenness: f64) -> Option<Self> {
        let curves = match *form {
            Form::Circle { centre, radius } => {
                return Some(Self { centre, least: radius, most: radius, noise: NOISE * radius });
            }
            Form::Curves(ref curves) => curves,
        };
        let points = samples(curves);
        let centre = best_centre(&points);
        let radii = points.iter().map(|point| point.distance(centre));
        let lines = curves.iter().filter(|curve| curve.is_line());
        let nearest = lines.map(|line| centre.distance_to_segment(line.start(), line.end()));
        let least = radii.clone().chain(nearest).fold(f64::INFINITY, f64::min);
        let most = radii.fold(0.0, f64::max);
        let noise = NOISE * (most + centre.length());
        let goes_round = (signed_area(&points).abs() / (PI * most * most) - 1.0).abs() < AREA_ERROR;
        (goes_round && most - least <= unevenness * most + noise).then_some(Self {
            centre,
            least,
            most,
            noise,
        })
    }

    pub(super) fn exact_centre(self) -> [Decimal; 2] {
        self.centre.array().map(|at| shortest_near(at, self.noise))
    }

    /// The radius of a circle that holds the loop.
    pub(super) fn outer_radius(self) -> Decimal {
        shortest_near(self.most + self.slack(), self.slack() + self.noise)
    }

    /// The radius of a circle that the loop holds.
    pub(super) fn inner_radius(self) -> Decimal {
        shortest_near(self.least - self.slack(), self.slack() + self.noise)
    }

    /// Whether it is a circle but for rounding.
    pub(super) fn is_true(self) -> bool {
        self.most - self.least <= self.noise
    }

    fn slack(self) -> f64 {
        TIDYING / 2.0 * (self.most - self.least)
    }
}

/// Points along a loop.
pub(super) fn samples(curves: &[Curve]) -> Vec<Point> {
    let along = |curve: &Curve| -> Vec<Point> {
        let steps = 0..if curve.is_line() { 1 } else { SAMPLES };
        steps.map(|step| curve.split(f64::from(step) / f64::from(SAMPLES))[1].start()).collect()
    };
    curves.iter().flat_map(along).collect()
}

/// The centre of the circle that fits best, by Kåsa's linear least squares.
fn best_centre(points: &[Point]) -> Point {
    let sum = |term: &dyn Fn(Point) -> Point| {
        points.iter().fold(Point::default(), |sum, at| sum + term(*at))
    };
    let mean = points[0] + sum(&|at| at - points[0]) * (1.0 / points.len() as f64);
    let moment = |weight: fn(Point) -> f64| sum(&|at| (at - mean) * weight(at - mean));
    let (by_x, by_y, by_square) =
        (moment(|at| at.x), moment(|at| at.y), moment(|at| at.dot(at) / 2.0));
    mean + Point { x: by_square.cross(by_y), y: by_x.cross(by_square) } * (1.0 / by_x.cross(by_y))
}
