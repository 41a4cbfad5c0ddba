//! The paper's penalty and its gradient, for one candidate in each lane.

use super::instructions::Instructions;
use super::lanes::Lanes;
use super::pairs::Pairs;
use super::walls::WideWalls;
use super::wide::Wide;

/// Equation 5. Writes half its gradient by the centres, and returns the energy and how hard the
/// items push the size up. The slots from `movable` on are fixed, and do not feel the walls.
#[inline(always)]
pub(super) fn penalty<S: Instructions, const D: usize>(
    simd: S,
    walls: &WideWalls<'_, S, D>,
    pairs: &Pairs,
    (centres, radii, movable): (&[[Lanes; D]], &[Lanes], usize),
    gradient: &mut [[Lanes; D]],
) -> (Wide<S>, Wide<S>) {
    let slots = pairs.ends().len();
    assert!(centres.len() == slots && radii.len() == slots && gradient.len() == slots);
    let zero = Wide::splat(simd, 0.0);
    let (mut energy, mut push, mut start) = (zero, zero, 0);
    for (slot, &end) in pairs.ends().iter().enumerate() {
        let (centre, radius) =
            (Wide::load_all::<D>(simd, &centres[slot]), Wide::load(simd, &radii[slot]));
        let (mut own, mut own_energy) = ([zero; D], zero);
        if slot < movable {
            let contact = walls.contact(centre, radius);
            (own, own_energy) = (contact.by_centre, contact.energy);
            push += contact.push;
        }
        for &partner in &pairs.partners()[start..end as usize] {
            let partner = partner as usize;
            // SAFETY: a partner is below its slot, and all three slices are `slots` long.
            let (other, other_radius, theirs) = unsafe {
                (
                    centres.get_unchecked(partner),
                    radii.get_unchecked(partner),
                    gradient.get_unchecked_mut(partner),
                )
            };
            let (apart, squared) = Wide::apart(centre, Wide::load_all(simd, other));
            let (depth, inverse) = squared.overlap(radius + Wide::load(simd, other_radius));
            own_energy = depth.mul_add(depth, own_energy);
            let share = depth * inverse;
            for axis in 0..D {
                own[axis] = own[axis].minus_product(share, apart[axis]);
                theirs[axis] = share.mul_add(apart[axis], Wide::load(simd, &theirs[axis])).lanes();
            }
        }
        energy += own_energy;
        for axis in 0..D {
            gradient[slot][axis] = own[axis].lanes();
        }
        start = end as usize;
    }
    (energy, push)
}
