//! A line of a drawing, in its place.

use super::curve::Curve;
use super::plane::Point;
use crate::error::Place;

pub(super) enum Form {
    Circle {
        centre: Point,
        radius: f64,
    },
    /// One or more, each starting at or near the end of the one before.
    Curves(Vec<Curve>),
}

pub(super) struct Path {
    pub form: Form,
    /// Those of its first entity.
    pub place: Place,
    pub layer: String,
}

impl Form {
    /// Points whose bounding box holds it. The first lies on it.
    pub(super) fn points(&self) -> Vec<Point> {
        match self {
            Self::Circle { centre, radius } => [0.0, 0.25, 0.5, 0.75]
                .map(|turns| *centre + Point::direction(turns) * *radius)
                .into(),
            Self::Curves(curves) => curves.iter().flat_map(Curve::points).collect(),
        }
    }
}

/// The longer side of a box that holds all these paths.
pub(super) fn extent(paths: &[Path]) -> f64 {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in paths.iter().flat_map(|path| path.form.points()).map(Point::array) {
        low = [0, 1].map(|axis| low[axis].min(point[axis]));
        high = [0, 1].map(|axis| high[axis].max(point[axis]));
    }
    (high[0] - low[0]).max(high[1] - low[1])
}
