//! The edges of the containers, for pictures and cutting files.

use roundel_core::{Contour, Decimal, Layout, Shape};

/// Just above √3/2, so that the outline of a triangle never cuts a part.
const TRIANGLE_HEIGHT: &str = "0.86602540378443865";

pub(super) type Point = [f64; 2];

/// The x and y of a position, in floating point.
pub(super) fn point(coordinates: &[Decimal]) -> Point {
    [coordinates[0].to_f64(), coordinates[1].to_f64()]
}

/// A container as it is seen from above.
pub(super) struct Edges {
    pub boundary: Contour,
    pub holes: Vec<Contour>,
}

impl Edges {
    pub(super) fn of(layout: &Layout) -> Self {
        let (container, size) = (layout.problem().container(), layout.size());
        if let Some(outline) = container.outline() {
            let mut holes = outline.contours_at(size);
            return Self { boundary: holes.remove(0), holes };
        }
        let (zero, width) =
            (&Decimal::default(), &container.width_at(size).unwrap_or(size.clone()));
        let polygon = |corners: &[[&Decimal; 2]]| {
            Contour::Polygon(corners.iter().map(|corner| corner.map(Decimal::clone)).collect())
        };
        let rectangle = |near: &Decimal, far: &Decimal| {
            polygon(&[[zero, near], [size, near], [size, far], [zero, far]])
        };
        let boundary = match container.shape() {
            Shape::Circle | Shape::Sphere => {
                Contour::Circle { centre: Default::default(), radius: size.clone() }
            }
            Shape::Triangle => {
                let apex = size * &TRIANGLE_HEIGHT.parse().expect("the constant is a decimal");
                polygon(&[[zero, zero], [size, zero], [&size.half(), &apex]])
            }
            Shape::Cylinder => rectangle(&(zero - &width.half()), &width.half()),
            _ => rectangle(zero, width),
        };
        Self { boundary, holes: Vec::new() }
    }

    /// The least and the greatest x and y.
    pub(super) fn bounds(&self) -> [[Decimal; 2]; 2] {
        match &self.boundary {
            Contour::Circle { centre, radius } => {
                [centre.each_ref().map(|at| at - radius), centre.each_ref().map(|at| at + radius)]
            }
            Contour::Polygon(corners) => {
                let along = |axis: usize| corners.iter().map(move |corner| &corner[axis]);
                [[0, 1].map(|axis| along(axis).min()), [0, 1].map(|axis| along(axis).max())]
                    .map(|corner| corner.map(|at| at.cloned().unwrap_or_default()))
            }
        }
    }
}
