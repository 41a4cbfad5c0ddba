//! The overlaps across joined ends, between the items at one end and copies of those at the other.

use super::instructions::Instructions;
use super::lanes::Lanes;
use super::wide::Wide;

/// The pairs of a slot at the right end and one at the left that are near in any lane.
#[derive(Default)]
pub(super) struct Seam(Vec<(usize, usize)>);

impl Seam {
    /// Lists the pairs within `skin` in any of the `live` lanes.
    #[inline(always)]
    pub(super) fn rebuild<S: Instructions, const D: usize>(
        &mut self,
        size: Wide<S>,
        (centres, radii): (&[[Lanes; D]], &[Lanes]),
        live: u16,
        skin: f32,
    ) {
        let (simd, skin) = (size.simd, size.of(skin));
        let (mut leftmost, mut rightmost) = (size, size.of(0.0) - size);
        for (centre, radius) in centres.iter().zip(radii) {
            let (x, radius) = (Wide::load(simd, &centre[0]), Wide::load(simd, radius));
            (leftmost, rightmost) = (leftmost.min(x - radius), rightmost.max(x + radius));
        }
        let (mut rights, mut lefts) = (Vec::new(), Vec::new());
        for (slot, (centre, radius)) in centres.iter().zip(radii).enumerate() {
            let (x, reach) = (Wide::load(simd, &centre[0]), Wide::load(simd, radius) + skin);
            rights.extend(((leftmost + size).below(x + reach) & live != 0).then_some(slot));
            lefts.extend(((x - reach).below(rightmost - size) & live != 0).then_some(slot));
        }
        self.0.clear();
        for &right in &rights {
            for &left in &lefts {
                let reach = Wide::load(simd, &radii[right]) + Wide::load(simd, &radii[left]) + skin;
                if apart(size, &centres[right], &centres[left]).1.below(reach * reach) & live != 0 {
                    self.0.push((right, left));
                }
            }
        }
    }

    /// Adds half the derivatives of these overlaps' penalty: by the centres, and if there are four
    /// fields, by the radii. Returns the energy, and how hard they push the size up.
    #[inline(always)]
    pub(super) fn press<S: Instructions, const D: usize, const FIELDS: usize>(
        &self,
        size: Wide<S>,
        (centres, radii): (&[[Lanes; D]], &[Lanes]),
        gradients: &mut [[Lanes; FIELDS]],
    ) -> (Wide<S>, Wide<S>) {
        let (simd, zero) = (size.simd, size.of(0.0));
        let (mut energy, mut push) = (zero, zero);
        for &(right, left) in &self.0 {
            let (apart, squared) = apart(size, &centres[right], &centres[left]);
            let reach = Wide::load(simd, &radii[right]) + Wide::load(simd, &radii[left]);
            let (depth, inverse) = squared.overlap(reach);
            energy = depth.mul_add(depth, energy);
            push = push.minus_product(depth * inverse, apart[0]);
            for (slot, share) in [(right, zero - depth * inverse), (left, depth * inverse)] {
                let gradient = &mut gradients[slot];
                for axis in 0..D {
                    gradient[axis] =
                        share.mul_add(apart[axis], Wide::load(simd, &gradient[axis])).lanes();
                }
                if let Some(by_radius) = gradient.get_mut(3) {
                    *by_radius = (Wide::load(simd, by_radius) + depth).lanes();
                }
            }
        }
        (energy, push)
    }
}

/// From the left item's next copy to the right item, and the square of that distance.
#[inline(always)]
fn apart<S: Instructions, const D: usize>(
    size: Wide<S>,
    right: &[Lanes; D],
    left: &[Lanes; D],
) -> ([Wide<S>; D], Wide<S>) {
    let mut copy = Wide::load_all::<D>(size.simd, left);
    copy[0] += size;
    Wide::apart(Wide::load_all(size.simd, right), copy)
}

/// Brings the items that have left by one end back in at the other.
#[inline(always)]
pub(super) fn wrap<S: Instructions, const D: usize>(size: Wide<S>, centres: &mut [[Lanes; D]]) {
    // An item on the seam would otherwise change ends again and again.
    const OVERHANG: f32 = 0.7;
    let furthest = size.mul_add(size.of(0.5), size.of(OVERHANG));
    for centre in centres {
        let x = Wide::load(size.simd, &centre[0]);
        centre[0] = furthest.if_below(x.abs(), x - size.with_sign_of(x), x).lanes();
    }
}
