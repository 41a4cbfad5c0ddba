//! The wall terms of the penalty, for sixteen items at once.

use super::instructions::Instructions;
use super::wide::Wide;
use crate::geometry::Walls;

/// The most flat walls that a container may have.
const MOST_PLANES: usize = 3;

/// A container's walls at one size for each lane.
#[derive(Clone, Copy)]
pub(super) enum WideWalls<S: Instructions, const D: usize> {
    Slabs { distance: [Wide<S>; D], growth: [f32; D] },
    Round { distance: Wide<S> },
    Planes { normals: [[f32; D]; MOST_PLANES], distance: Wide<S>, growth: f32 },
}

/// What the walls do to an item. Each derivative is half that of the energy.
pub(super) struct Contact<S: Instructions, const D: usize> {
    pub(super) energy: Wide<S>,
    pub(super) by_centre: [Wide<S>; D],
    pub(super) by_radius: Wide<S>,
    /// With its sign turned: how hard the item pushes the size up.
    pub(super) push: Wide<S>,
}

impl<S: Instructions, const D: usize> WideWalls<S, D> {
    #[inline(always)]
    pub(super) fn new(walls: &Walls, size: Wide<S>) -> Self {
        match *walls {
            Walls::Slabs { fixed, growth } => {
                let growth: [f32; D] = std::array::from_fn(|axis| growth[axis] as f32);
                let mut distance = [size; D];
                for axis in 0..D {
                    distance[axis] =
                        size.mul_add(size.of(growth[axis]), size.of(fixed[axis] as f32));
                }
                Self::Slabs { distance, growth }
            }
            Walls::Round => Self::Round { distance: size },
            Walls::Planes { normals, growth } => {
                assert_eq!(normals.len(), MOST_PLANES);
                let normals = std::array::from_fn(|plane| {
                    std::array::from_fn(|axis| normals[plane][axis] as f32)
                });
                Self::Planes {
                    normals,
                    distance: size * size.of(growth as f32),
                    growth: growth as f32,
                }
            }
        }
    }

    /// Equations 3 and 4, for any container.
    #[inline(always)]
    pub(super) fn contact(&self, centre: [Wide<S>; D], radius: Wide<S>) -> Contact<S, D> {
        let zero = radius.of(0.0);
        let mut contact =
            Contact { energy: zero, by_centre: [zero; D], by_radius: zero, push: zero };
        match self {
            Self::Slabs { distance, growth } => {
                for axis in 0..D {
                    let depth = (centre[axis].abs() - distance[axis] + radius).max(zero);
                    contact.by_centre[axis] = depth.with_sign_of(centre[axis]);
                    contact.add(depth, growth[axis]);
                }
            }
            Self::Round { distance } => {
                let squared = Wide::apart(centre, [zero; D]).1;
                let inverse = squared.inverse_root();
                let rough = squared * inverse;
                let correction = (rough * inverse).mul_add(zero.of(-0.5), zero.of(1.5));
                let depth = rough.mul_add(correction, radius - *distance).max(zero);
                for axis in 0..D {
                    contact.by_centre[axis] = depth * inverse * centre[axis];
                }
                contact.add(depth, 1.0);
            }
            Self::Planes { normals, distance, growth } => {
                for normal in normals {
                    let mut depth = radius - *distance;
                    for axis in 0..D {
                        depth = centre[axis].mul_add(zero.of(normal[axis]), depth);
                    }
                    depth = depth.max(zero);
                    for axis in 0..D {
                        contact.by_centre[axis] =
                            depth.mul_add(zero.of(normal[axis]), contact.by_centre[axis]);
                    }
                    contact.add(depth, *growth);
                }
            }
        }
        contact
    }
}

impl<S: Instructions, const D: usize> Contact<S, D> {
    #[inline(always)]
    fn add(&mut self, depth: Wide<S>, growth: f32) {
        self.energy = depth.mul_add(depth, self.energy);
        self.by_radius += depth;
        self.push = depth.mul_add(depth.of(growth), self.push);
    }
}
