//! The equations of motion that both annealing kernels integrate, sixteen items at a time.

use serde::{Deserialize, Serialize};

use super::instructions::Instructions;
use super::lanes::{LANES, Lanes};
use super::wide::Wide;
use crate::geometry::{Centre, Walls};

/// No item moves faster, however deep it starts inside another.
const TOP_SPEED: f32 = 0.6;
/// An item above this radius has more contacts, so it gets more mass and a stiffer spring.
pub(crate) const HEAVY: f32 = 2.0;
/// The multiplier and increment of each lane's linear congruential noise.
const NOISE_MULTIPLIER: u32 = 1_664_525;
const NOISE_INCREMENT: u32 = 1_013_904_223;
/// The share of the noise that an item outside the focus feels.
const COLD: f32 = 0.3;

/// All that lies within `reach` of `middle`.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Spot {
    pub(crate) middle: Centre,
    pub(crate) reach: f32,
}

/// The constants of a time step. Forces on items are half the energy's derivatives. Arrays of two
/// hold a value for centres and one for radii; arrays of four hold x, y, z and the radius.
#[derive(Clone, Copy)]
pub(crate) struct Motion<'a> {
    pub(crate) walls: &'a Walls,
    pub(crate) time_step: f32,
    pub(crate) spring: f32,
    /// The outward force on a radius, per unit of the radius to the power of `dimensions - 1`.
    pub(crate) reward: f32,
    pub(crate) least_radius: f32,
    /// One over the mass.
    pub(crate) mobility: [f32; 2],
    /// The share of the velocity that a step keeps.
    pub(crate) kept: [f32; 2],
    /// The width of the noise.
    pub(crate) stir: [f32; 2],
    /// If set, only the items in this spot feel all of it.
    pub(crate) focus: Option<Spot>,
    /// For each axis, 1 if the layout stretches along it with the size, else 0.
    pub(crate) stretches: Centre,
    pub(crate) load: f32,
    pub(crate) size_mobility: f32,
    pub(crate) size_kept: f32,
    pub(crate) top_strain_rate: f32,
}

impl Motion<'_> {
    /// One step of an item whose spring pulls towards `anchor`, while the size grows by the share
    /// `strain`. `gradient` is half the penalty's.
    #[inline(always)]
    pub(super) fn advance<S: Instructions, const D: usize>(
        &self,
        state: &mut [Wide<S>; 4],
        velocities: &mut [Lanes; 4],
        mut gradient: [Wide<S>; 4],
        (anchor, strain): (Wide<S>, Wide<S>),
        kicks: Option<[Wide<S>; 4]>,
    ) {
        let (simd, radius, zero) = (anchor.simd, state[3], anchor.of(0.0));
        let surface = if D == 2 { radius } else { radius * radius };
        let bulk = (radius * zero.of(1.0 / HEAVY)).max(zero.of(1.0));
        gradient[3] = (radius - anchor)
            .mul_add(bulk * zero.of(self.spring), gradient[3])
            .minus_product(surface, zero.of(self.reward));
        let mut agility = bulk.inverse_root();
        if D == 3 {
            agility = agility * agility;
        }
        let mut heat = agility;
        if let (Some(_), Some(Spot { middle, reach })) = (kicks, self.focus) {
            let mut squared = zero;
            for axis in 0..D {
                let apart = state[axis] - zero.of(middle[axis]);
                squared = apart.mul_add(apart, squared);
            }
            heat = squared.if_below(zero.of(reach * reach), heat, heat * zero.of(COLD));
        }
        // As a loop over the fields, this is not unrolled, and they all go through the stack.
        macro_rules! moved {
            ($field:expr, $kind:expr) => {{
                let response =
                    agility * agility * zero.of(2.0 * self.time_step * self.mobility[$kind]);
                let mut velocity = (Wide::load(simd, &velocities[$field])
                    * zero.of(self.kept[$kind]))
                .minus_product(gradient[$field], response);
                if let Some(kicks) = kicks {
                    velocity = kicks[$field].mul_add(heat * zero.of(self.stir[$kind]), velocity);
                }
                velocity = velocity.min(zero.of(TOP_SPEED)).max(zero.of(-TOP_SPEED));
                velocities[$field] = velocity.lanes();
                velocity.mul_add(zero.of(self.time_step), state[$field])
            }};
        }
        state[0] = state[0].mul_add(strain * zero.of(self.stretches[0]), moved!(0, 0));
        state[1] = state[1].mul_add(strain * zero.of(self.stretches[1]), moved!(1, 0));
        if D == 3 {
            state[2] = state[2].mul_add(strain * zero.of(self.stretches[2]), moved!(2, 0));
        }
        state[3] = moved!(3, 1).max(zero.of(self.least_radius));
    }

    /// The energy of an item's spring, less the reward for its volume.
    #[inline(always)]
    pub(super) fn spring_energy<S: Instructions, const D: usize>(
        &self,
        radius: Wide<S>,
        anchor: Wide<S>,
    ) -> Wide<S> {
        let volume = if D == 2 { radius * radius } else { radius * radius * radius };
        ((radius - anchor) * (radius - anchor) * radius.of(self.spring))
            .minus_product(volume, radius.of(2.0 * self.reward / D as f32))
    }
}

/// A number between -0.5 and 0.5 for each field in use, in each lane.
#[inline(always)]
pub(super) fn noise<S: Instructions, const D: usize>(
    simd: S,
    states: &mut [u32; LANES],
) -> [Wide<S>; 4] {
    let mut values = [Lanes::default(); 4];
    for field in 0..4 {
        if !(D..3).contains(&field) {
            for lane in 0..LANES {
                states[lane] =
                    states[lane].wrapping_mul(NOISE_MULTIPLIER).wrapping_add(NOISE_INCREMENT);
                values[field].0[lane] = states[lane] as i32 as f32 / u32::MAX as f32;
            }
        }
    }
    Wide::load_all(simd, &values)
}
