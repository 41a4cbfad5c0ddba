//! What is left of a sheet when a layout has been cut from it.

use crate::{Contour, Decimal, Layout, Outline, OutlineError, Shape};

/// Just under the height of an equilateral triangle with a side of 1, so that the remnant stays
/// within the material.
const TRIANGLE_HEIGHT: i128 = 8_660_254_037_844_386;
const TRIANGLE_HEIGHT_EXPONENT: i32 = -16;

impl Outline {
    /// A used sheet: a flat layout's container, with a hole where each part was. A ring takes its
    /// bore with it.
    pub fn left_by(layout: &Layout) -> Result<Self, OutlineError> {
        let (container, size) = (layout.problem().container(), layout.size());
        let point = |x: &Decimal, y: &Decimal| [x.clone(), y.clone()];
        let zero = &Decimal::default();
        let mut contours = match (container.shape(), container.outline()) {
            (_, Some(outline)) => outline.contours_at(size),
            (Shape::Circle, _) => {
                vec![Contour::Circle { centre: point(zero, zero), radius: size.clone() }]
            }
            (Shape::Triangle, _) => {
                let height = size * &Decimal::from_grid(TRIANGLE_HEIGHT, TRIANGLE_HEIGHT_EXPONENT);
                vec![Contour::Polygon(vec![
                    point(zero, zero),
                    point(size, zero),
                    [size.half(), height],
                ])]
            }
            (Shape::Strip | Shape::Square | Shape::Rectangle, _) => {
                let width = &container.width_at(size).unwrap_or_else(|| size.clone());
                let corners = [(zero, zero), (size, zero), (size, width), (zero, width)];
                vec![Contour::Polygon(corners.map(|(x, y)| point(x, y)).into())]
            }
            _ => return Err(OutlineError::NotFlat),
        };
        let parts = layout.centres().zip(layout.problem().items()).zip(layout.holders());
        for ((centre, item), _) in parts.filter(|(_, holder)| holder.is_none()) {
            let (centre, radius) = (point(&centre[0], &centre[1]), item.radius().clone());
            contours.push(Contour::Circle { centre, radius });
        }
        Self::new(contours.remove(0), contours)
    }
}
