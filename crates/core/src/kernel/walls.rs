//! The wall terms of the penalty, for sixteen items at once.

use super::instructions::Instructions;
use super::level::run_apart;
use super::outline::Press;
use super::wide::Wide;
use crate::geometry::{Chart, Walls};

/// The most flat walls that a container may have.
const MOST_PLANES: usize = 3;

/// A container's walls at one size for each lane.
#[derive(Clone, Copy)]
pub(super) enum WideWalls<'a, S: Instructions, const D: usize> {
    Slabs { distance: [Wide<S>; D], growth: [f32; D] },
    Round { distance: Wide<S> },
    Planes { normals: [[f32; D]; MOST_PLANES], distance: Wide<S>, growth: f32 },
    Tube { radius: f32, half_length: Wide<S> },
    Outline { chart: &'a Chart, inset: f32, size: Wide<S> },
}

/// What the walls do to an item. Each derivative is half that of the energy.
pub(super) struct Contact<S: Instructions, const D: usize> {
    pub(super) energy: Wide<S>,
    pub(super) by_centre: [Wide<S>; D],
    pub(super) by_radius: Wide<S>,
    /// With its sign turned: how hard the item pushes the size up.
    pub(super) push: Wide<S>,
}

impl<'a, S: Instructions, const D: usize> WideWalls<'a, S, D> {
    #[inline(always)]
    pub(super) fn new(walls: &'a Walls, size: Wide<S>) -> Self {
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
            Walls::Tube { radius } => {
                Self::Tube { radius: radius as f32, half_length: size * size.of(0.5) }
            }
            Walls::Outline(ref outline) => {
                Self::Outline { chart: outline.chart(), inset: outline.inset as f32, size }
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
            Self::Round { distance } => contact.add_round(centre, radius - *distance, 1.0),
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
            Self::Tube { radius: wall, half_length } if D == 3 => {
                let mut across = centre;
                across[0] = zero;
                contact.add_round(across, radius - zero.of(*wall), 0.0);
                let depth = (centre[0].abs() - *half_length + radius).max(zero);
                contact.by_centre[0] = depth.with_sign_of(centre[0]);
                contact.add(depth, 0.5);
            }
            Self::Outline { chart, inset, size } if D == 2 => {
                // An item of negative radius is absent, and no inset brings it back.
                let reach = radius.if_below(zero, radius, radius + zero.of(*inset));
                let centre = [centre[0].lanes(), centre[1].lanes()];
                let press = Press { chart, centre, reach: reach.lanes(), size: size.lanes() };
                let [energy, x, y, by_radius, push] =
                    Wide::load_all(zero.simd, &run_apart(zero.simd, &press));
                (contact.by_centre[0], contact.by_centre[1]) = (x, y);
                (contact.energy, contact.by_radius, contact.push) = (energy, by_radius, push);
            }
            // A tube has three dimensions, and an outline two.
            Self::Tube { .. } | Self::Outline { .. } => {}
        }
        contact
    }
}

impl<S: Instructions, const D: usize> Contact<S, D> {
    /// Adds a round wall, which an item in the middle would cross by `excess`.
    #[inline(always)]
    fn add_round(&mut self, centre: [Wide<S>; D], excess: Wide<S>, growth: f32) {
        let (distance, inverse) = Wide::apart(centre, [excess.of(0.0); D]).1.root();
        let depth = (distance + excess).max(excess.of(0.0));
        for axis in 0..D {
            self.by_centre[axis] = depth * inverse * centre[axis];
        }
        self.add(depth, growth);
    }

    #[inline(always)]
    fn add(&mut self, depth: Wide<S>, growth: f32) {
        self.energy = depth.mul_add(depth, self.energy);
        self.by_radius += depth;
        self.push = depth.mul_add(depth.of(growth), self.push);
    }
}
