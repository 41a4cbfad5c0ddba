//! The outlines of the containers, for pictures and cutting files.

use roundel_core::{Decimal, Layout, Shape};

/// Just above √3/2, so that the outline of a triangle never cuts a part.
const TRIANGLE_HEIGHT: &str = "0.86602540378443865";

pub(crate) enum Outline {
    /// The corners of a convex polygon, anticlockwise.
    Polygon(Vec<[Decimal; 2]>),
    /// A circle or sphere of this radius, around the origin.
    Round(Decimal),
    /// A box with these sides and a corner at the origin.
    Cuboid([Decimal; 3]),
}

impl Outline {
    pub(crate) fn of(layout: &Layout) -> Self {
        let (container, size) = (layout.problem().container(), layout.size());
        let zero = &Decimal::default();
        let [width, height] =
            [container.width(), container.height()].map(|side| side.unwrap_or(size));
        let polygon = |corners: &[[&Decimal; 2]]| {
            Self::Polygon(corners.iter().map(|corner| corner.map(Decimal::clone)).collect())
        };
        match container.shape() {
            Shape::Circle | Shape::Sphere => Self::Round(size.clone()),
            Shape::Triangle => {
                let apex = size * &TRIANGLE_HEIGHT.parse().expect("the constant is a decimal");
                polygon(&[[zero, zero], [size, zero], [&size.half(), &apex]])
            }
            shape if shape.dimensions() > 2 => {
                Self::Cuboid([size, width, height].map(Decimal::clone))
            }
            _ => polygon(&[[zero, zero], [size, zero], [size, width], [zero, width]]),
        }
    }

    /// The least and the greatest x and y.
    pub(crate) fn bounds(&self) -> [[f64; 2]; 2] {
        match self {
            Self::Round(radius) => [[-radius.to_f64(); 2], [radius.to_f64(); 2]],
            Self::Cuboid([length, width, _]) => [[0.0; 2], [length.to_f64(), width.to_f64()]],
            Self::Polygon(corners) => {
                let most = |axis: usize| {
                    corners.iter().map(|corner| corner[axis].to_f64()).fold(0.0, f64::max)
                };
                [[0.0; 2], [most(0), most(1)]]
            }
        }
    }
}
