//! How a layout is seen: from above if it is flat, and else at a slant, without perspective.

use roundel_core::Decimal;

use super::point::Point;
use crate::write::outline::Outline;

/// How far the eye is turned from facing the container's long side, in radians.
const TURN: f64 = 0.5;
/// How far it is raised.
const TILT: f64 = 0.38;

/// A position in the layout, or as seen: to the right, upward, and towards the eye.
pub(super) type Position = [f64; 3];

pub(super) fn position(coordinates: &[Decimal]) -> Position {
    std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, Decimal::to_f64))
}

/// A position in three dimensions as it is seen, with z upward.
pub(super) fn slanted([x, y, z]: Position) -> Position {
    let ((turn_sine, turn_cosine), (tilt_sine, tilt_cosine)) = (TURN.sin_cos(), TILT.sin_cos());
    let away = y * turn_cosine - x * turn_sine;
    [
        x * turn_cosine + y * turn_sine,
        z * tilt_cosine + away * tilt_sine,
        z * tilt_sine - away * tilt_cosine,
    ]
}

/// A container as it is seen.
pub(super) enum Silhouette {
    Round(f64),
    Faces {
        /// Convex polygons behind the items, each with how dark it is.
        behind: Vec<(Vec<Position>, f32)>,
        /// Edges in front of them.
        in_front: Vec<[Position; 2]>,
    },
}

impl Silhouette {
    pub(super) fn of(outline: &Outline) -> Self {
        match outline {
            Outline::Round(radius) => Self::Round(radius.to_f64()),
            Outline::Polygon(corners) => {
                let corners = corners.iter().map(|corner| position(corner)).collect();
                Self::Faces { behind: vec![(corners, 0.0)], in_front: Vec::new() }
            }
            Outline::Cuboid(sides) => {
                let sides = position(sides);
                // A corner's number has a bit for each axis along which it is at the far end.
                let corner = |bits: usize| {
                    slanted(std::array::from_fn(|axis| sides[axis] * (bits >> axis & 1) as f64))
                };
                let (floor, back, left) = ([0, 1, 3, 2], [2, 3, 7, 6], [0, 2, 6, 4]);
                let faces = [(floor, 0.1), (back, 0.0), (left, 0.05)];
                let nearest = 0b101;
                Self::Faces {
                    behind: faces.map(|(face, shade)| (face.map(corner).to_vec(), shade)).to_vec(),
                    in_front: (0..3)
                        .map(|axis| [corner(nearest), corner(nearest ^ 1 << axis)])
                        .collect(),
                }
            }
        }
    }

    /// The least and the greatest position to the right and upward.
    pub(super) fn bounds(&self) -> [Point; 2] {
        match self {
            Self::Round(radius) => [[-radius; 2], [*radius; 2]],
            Self::Faces { behind, .. } => [f64::min, f64::max].map(|further| {
                let corners = || behind.iter().flat_map(|(corners, _)| corners);
                [0, 1].map(|axis| corners().map(|corner| corner[axis]).fold(0.0, further))
            }),
        }
    }
}
