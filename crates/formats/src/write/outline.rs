//! The outlines of the containers, for pictures and cutting files.

use roundel_core::{Decimal, Layout, Shape};

/// Just above √3/2, so that the outline of a triangle never cuts a part.
const TRIANGLE_HEIGHT: &str = "0.86602540378443865";

pub(super) type Point = [f64; 2];

/// The x and y of a position, in floating point.
pub(super) fn point(coordinates: &[Decimal]) -> Point {
    [coordinates[0].to_f64(), coordinates[1].to_f64()]
}

/// A closed line.
pub(super) enum Contour {
    Polygon(Vec<[Decimal; 2]>),
    Circle { centre: [Decimal; 2], radius: Decimal },
}

impl Contour {
    /// The least and the greatest x and y.
    pub(super) fn bounds(&self) -> [[Decimal; 2]; 2] {
        match self {
            Self::Circle { centre, radius } => {
                [centre.each_ref().map(|at| at - radius), centre.each_ref().map(|at| at + radius)]
            }
            Self::Polygon(corners) => {
                let along = |axis: usize| corners.iter().map(move |corner| &corner[axis]);
                [[0, 1].map(|axis| along(axis).min()), [0, 1].map(|axis| along(axis).max())]
                    .map(|corner| corner.map(|at| at.cloned().unwrap_or_default()))
            }
        }
    }
}

/// A container as it is seen from above.
pub(super) struct Outline {
    pub boundary: Contour,
}

impl Outline {
    pub(super) fn of(layout: &Layout) -> Self {
        let (container, size) = (layout.problem().container(), layout.size());
        let (zero, width) = (&Decimal::default(), container.width().unwrap_or(size));
        let polygon = |corners: &[[&Decimal; 2]]| {
            Contour::Polygon(corners.iter().map(|corner| corner.map(Decimal::clone)).collect())
        };
        let boundary = match container.shape() {
            Shape::Circle | Shape::Sphere => {
                Contour::Circle { centre: Default::default(), radius: size.clone() }
            }
            Shape::Triangle => {
                let apex = size * &TRIANGLE_HEIGHT.parse().expect("the constant is a decimal");
                polygon(&[[zero, zero], [size, zero], [&size.half(), &apex]])
            }
            _ => polygon(&[[zero, zero], [size, zero], [size, width], [zero, width]]),
        };
        Self { boundary }
    }
}
