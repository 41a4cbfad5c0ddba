//! Finds holes by letting sixteen probes at a time swell in them.

use super::instructions::Instructions;
use super::lanes::{LANES, Lanes};
use super::level::{Kernel, Level};
use super::walls::WideWalls;
use super::wide::Wide;
use crate::geometry::{Centre, Walls};

/// How far a probe swells past the room that it has, turn by turn.
const SWELLING: [f32; 7] = [0.5, 0.4, 0.3, 0.2, 0.12, 0.06, 0.0];

/// A local maximum of the distance to the nearest item or wall.
#[derive(Clone, Copy, Debug)]
pub struct Hole {
    /// Where it is.
    pub centre: Centre,
    /// That distance.
    pub radius: f32,
}

/// Moves each probe to the middle of the hole near it.
pub(crate) fn find_holes(
    level: Level,
    dimensions: usize,
    (walls, size): (&Walls, f32),
    (centres, radii): (&[Centre], &[f32]),
    probes: &[Centre; LANES],
) -> [Hole; LANES] {
    level.run(dimensions, Swell { walls, size, centres, radii, probes })
}

struct Swell<'a> {
    walls: &'a Walls,
    size: f32,
    centres: &'a [Centre],
    radii: &'a [f32],
    probes: &'a [Centre; LANES],
}

impl Kernel for Swell<'_> {
    type Output = [Hole; LANES];

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) -> [Hole; LANES] {
        let zero = Wide::splat(simd, 0.0);
        let walls = WideWalls::<S, D>::new(self.walls, zero.of(self.size));
        let mut at = [zero; D];
        for axis in 0..D {
            at[axis] = Wide::load(simd, &Lanes(self.probes.map(|probe| probe[axis])));
        }
        let mut room = zero;
        for swelling in SWELLING {
            let radius = room.max(zero) + zero.of(swelling.max(SWELLING[SWELLING.len() - 2]));
            let contact = walls.contact(at, radius);
            let (mut gradient, mut total) = (contact.by_centre, contact.by_radius);
            // In a corner, this counts the two depths as one a little deeper.
            let mut deepest =
                contact.energy * (contact.energy + zero.of(super::wide::TINY)).inverse_root();
            for (centre, &other) in self.centres.iter().zip(self.radii) {
                let mut there = at;
                for axis in 0..D {
                    there[axis] = zero.of(centre[axis]);
                }
                let (apart, squared) = Wide::apart(at, there);
                let inverse = squared.inverse_root();
                let depth = (radius + zero.of(other)).minus_product(squared, inverse).max(zero);
                deepest = deepest.max(depth);
                total += depth;
                for axis in 0..D {
                    gradient[axis] = gradient[axis].minus_product(depth * inverse, apart[axis]);
                }
            }
            room = radius - deepest;
            if swelling > 0.0 {
                // The more contacts share the depth, the stiffer the probe.
                let step =
                    deepest / (total + zero.of(super::wide::TINY)) * zero.of(0.5) + zero.of(0.5);
                for axis in 0..D {
                    at[axis] = at[axis].minus_product(step, gradient[axis]);
                }
            }
        }
        let mut fields = [Lanes::default(); 3];
        for axis in 0..D {
            fields[axis] = at[axis].lanes();
        }
        let room = room.lanes();
        std::array::from_fn(|lane| Hole {
            centre: fields.map(|field| field.0[lane]),
            radius: room.0[lane],
        })
    }
}
