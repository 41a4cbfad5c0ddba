//! One neighbour list for all the lanes of a batch.

use super::instructions::Instructions;
use super::lanes::{LANES, Lanes};
use super::wide::Wide;
use crate::geometry::{Point, for_each_near_pair};
use crate::model::Regime;

/// So many items are tested at a time: fewer loops whose length the processor must guess.
pub(super) const WORD: usize = u64::BITS as usize;

/// The pairs of slots that are near each other in any lane.
#[derive(Default)]
pub(super) struct Pairs {
    /// For each slot, where its partners end in `partners`.
    ends: Vec<u32>,
    /// Each is below its slot, which the penalty relies on for safety.
    partners: Vec<u32>,
    /// For each slot, a sphere that holds it in every lane: x, y, z and radius, by sixteens.
    hulls: Vec<[Lanes; 4]>,
    candidates: Vec<(u32, u32)>,
}

impl Pairs {
    pub(super) fn ends(&self) -> &[u32] {
        &self.ends
    }

    pub(super) fn partners(&self) -> &[u32] {
        &self.partners
    }

    /// Lists the pairs within `skin` in any of the `live` lanes, of which there is at least one.
    #[inline(always)]
    pub(super) fn rebuild<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        centres: &[[Lanes; D]],
        radii: &[Lanes],
        live: u16,
        skin: f32,
    ) {
        let slots = radii.len();
        self.find_hulls(simd, centres, radii, live);
        let found = if Regime::tests_all_pairs(slots) {
            self.candidates_from_all::<S, D>(simd, slots, skin)
        } else {
            self.candidates_from_grid(slots, skin)
        };

        self.ends.clear();
        self.ends.resize(slots, 0);
        self.partners.resize(found + 1, 0);
        let (mut kept, skin) = (0, Wide::splat(simd, skin));
        for &(slot, partner) in &self.candidates[..found] {
            let (slot, other) = (slot as usize, partner as usize);
            let here = Wide::load_all::<D>(simd, &centres[slot]);
            let squared = Wide::apart(here, Wide::load_all(simd, &centres[other])).1;
            let reach = Wide::load(simd, &radii[slot]) + Wide::load(simd, &radii[other]) + skin;
            self.partners[kept] = partner;
            kept += usize::from(squared.below(reach * reach) & live != 0);
            self.ends[slot] = kept as u32;
        }
        let mut end = 0;
        for slot_end in &mut self.ends {
            end = end.max(*slot_end);
            *slot_end = end;
        }
    }

    #[inline(always)]
    fn find_hulls<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        centres: &[[Lanes; D]],
        radii: &[Lanes],
        live: u16,
    ) {
        self.hulls.resize(radii.len().div_ceil(LANES), Default::default());
        let reference = live.trailing_zeros() as usize % LANES;
        let weight =
            Wide::load(simd, &Lanes(std::array::from_fn(|lane| f32::from(live >> lane & 1))));
        for (slot, (centre, radius)) in centres.iter().zip(radii).enumerate() {
            let hull = &mut self.hulls[slot / LANES];
            let mut middle = [weight; D];
            for axis in 0..D {
                hull[axis].0[slot % LANES] = centre[axis].0[reference];
                middle[axis] = weight.of(centre[axis].0[reference]);
            }
            let squared = Wide::apart(Wide::load_all(simd, centre), middle).1;
            let reach = squared.mul_add(squared.inverse_root(), Wide::load(simd, radius));
            hull[3].0[slot % LANES] = (reach * weight).largest();
        }
    }

    #[inline(always)]
    fn candidates_from_all<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        slots: usize,
        skin: f32,
    ) -> usize {
        let mut found = 0;
        for slot in 0..slots {
            if self.candidates.len() < found + slots {
                self.candidates.resize(2 * (found + slots), (0, 0));
            }
            let hull = &self.hulls[slot / LANES];
            let radius = Wide::splat(simd, hull[3].0[slot % LANES] + skin);
            let mut middle = [radius; D];
            for axis in 0..D {
                middle[axis] = radius.of(hull[axis].0[slot % LANES]);
            }
            let below = &self.hulls[..slot.div_ceil(LANES)];
            for (word, others) in below.chunks(WORD / LANES).enumerate() {
                let mut near = near_in_word(middle, radius, others);
                near &= u64::MAX >> (WORD * (word + 1)).saturating_sub(slot);
                while near != 0 {
                    self.candidates[found] =
                        (slot as u32, (WORD * word) as u32 + near.trailing_zeros());
                    found += 1;
                    near &= near - 1;
                }
            }
        }
        found
    }

    fn candidates_from_grid(&mut self, slots: usize, skin: f32) -> usize {
        let field =
            |slot: usize, field: usize| f64::from(self.hulls[slot / LANES][field].0[slot % LANES]);
        let centres: Vec<Point> =
            (0..slots).map(|slot| [0, 1, 2].map(|axis| field(slot, axis))).collect();
        let radii: Vec<f64> = (0..slots).map(|slot| field(slot, 3)).collect();
        self.candidates.clear();
        for_each_near_pair(&centres, &radii, skin.into(), |first, second| {
            self.candidates.push((first.max(second) as u32, first.min(second) as u32));
            true
        });
        self.candidates.sort_unstable();
        self.candidates.len()
    }
}

/// A bit for each of up to [`WORD`] items, by sixteens, that comes within `radius` of `centre`.
#[inline(always)]
pub(super) fn near_in_word<S: Instructions, const D: usize>(
    centre: [Wide<S>; D],
    radius: Wide<S>,
    others: &[[Lanes; 4]],
) -> u64 {
    let mut near = 0;
    for (block, other) in others.iter().enumerate() {
        let reach = Wide::load(radius.simd, &other[3]) + radius;
        let squared = Wide::apart(centre, Wide::load_all(radius.simd, other)).1;
        near |= u64::from(squared.below(reach * reach)) << (LANES * block);
    }
    near
}
