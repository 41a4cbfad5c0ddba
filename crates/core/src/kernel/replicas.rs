//! Langevin dynamics on centres and radii, for one copy of a small layout in each lane.
//!
//! The copies share a neighbour list. It stays short because each lane keeps its items roughly in
//! order along x, so that a slot holds an item from about the same place in every lane.

use serde::{Deserialize, Serialize};

use super::instructions::Instructions;
use super::lanes::{LANES, Lanes};
use super::level::{Kernel, Level};
use super::motion::{Motion, noise};
use super::pairs::Pairs;
use super::seam::{Seam, wrap};
use super::walls::WideWalls;
use super::wide::Wide;
use crate::geometry::{Centre, Ends};

/// Two items trade slots when they are this far out of order.
const DISORDER: f32 = 0.7;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Replicas {
    /// Each slot's coordinates.
    centres: Vec<Lanes>,
    pub(crate) radii: Vec<Lanes>,
    /// Of x, y, z and the radius.
    pub(super) velocities: Vec<[Lanes; 4]>,
    pub(crate) size: Lanes,
    strain_rate: Lanes,
    noise: [u32; LANES],
}

/// What the dynamics needs beside the state.
#[derive(Default)]
pub(crate) struct Workings {
    pub(crate) ends: Ends,
    pairs: Pairs,
    seam: Seam,
    gradients: Vec<[Lanes; 4]>,
    /// How many larger items each slot has in each lane.
    pub(crate) ranks: Vec<Lanes>,
    /// The radius that each spring pulls towards.
    pub(crate) anchors: Vec<Lanes>,
}

impl Replicas {
    /// One layout for each lane, by rank.
    pub(crate) fn new(
        dimensions: usize,
        layouts: [&[Centre]; LANES],
        radii: &[f32],
        size: Lanes,
        noise: [u32; LANES],
    ) -> Self {
        let orders = layouts.map(|centres| {
            let mut order: Vec<usize> = (0..radii.len()).collect();
            order.sort_by(|&first, &second| centres[first][0].total_cmp(&centres[second][0]));
            order
        });
        let across = |value: &dyn Fn(usize) -> f32| Lanes(std::array::from_fn(value));
        let coordinate = |index: usize| {
            across(&|lane| layouts[lane][orders[lane][index / dimensions]][index % dimensions])
        };
        Self {
            centres: (0..radii.len() * dimensions).map(coordinate).collect(),
            radii: (0..radii.len()).map(|slot| across(&|lane| radii[orders[lane][slot]])).collect(),
            velocities: vec![Default::default(); radii.len()],
            size,
            strain_rate: Lanes::default(),
            noise,
        }
    }

    /// The centre and radius of each item in a lane.
    pub(crate) fn places(&self, lane: usize) -> Vec<(Centre, f32)> {
        let centres = self.centres.chunks_exact(self.centres.len() / self.radii.len());
        let centre = |slot: &[Lanes]| {
            std::array::from_fn(|axis| slot.get(axis).map_or(0.0, |at| at.0[lane]))
        };
        centres.zip(&self.radii).map(|(slot, radius)| (centre(slot), radius.0[lane])).collect()
    }

    pub(crate) fn copy_lane(&mut self, from: usize, to: usize) {
        let per_item = self
            .centres
            .iter_mut()
            .chain(&mut self.radii)
            .chain(self.velocities.as_flattened_mut());
        for lanes in per_item.chain([&mut self.size, &mut self.strain_rate]) {
            lanes.0[to] = lanes.0[from];
        }
    }

    /// Fills in the ranks. With a `skin`, first puts the slots in order and lists their neighbours.
    pub(crate) fn prepare(
        &mut self,
        level: Level,
        dimensions: usize,
        workings: &mut Workings,
        skin: Option<f32>,
    ) {
        level.run(dimensions, Prepare { replicas: self, workings, skin });
    }

    /// Takes `steps` time steps, with noise in the last. Returns each lane's enthalpy.
    pub(crate) fn advance(
        &mut self,
        level: Level,
        dimensions: usize,
        workings: &mut Workings,
        motion: &Motion<'_>,
        steps: usize,
    ) -> Lanes {
        level.run(dimensions, Round { replicas: self, workings, motion, steps })
    }
}

struct Prepare<'a> {
    replicas: &'a mut Replicas,
    workings: &'a mut Workings,
    skin: Option<f32>,
}

impl Kernel for Prepare<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let (replicas, workings, zero) = (self.replicas, self.workings, Wide::splat(simd, 0.0));
        let (centres, radii) = (replicas.centres.as_chunks_mut::<D>().0, &mut replicas.radii);
        if let Some(skin) = self.skin {
            let size = Wide::load(simd, &replicas.size);
            if workings.ends == Ends::Joined {
                wrap(size, centres);
            }
            // One pass of a bubble sort keeps up with the items.
            for slot in 1..radii.len() {
                let (left, right) = (
                    Wide::load(simd, &centres[slot - 1][0]),
                    Wide::load(simd, &centres[slot][0]) + zero.of(DISORDER),
                );
                if right.below(left) == 0 {
                    continue;
                }
                macro_rules! trade {
                    ($first:expr, $second:expr) => {
                        let (first, second) =
                            (Wide::load(simd, &$first), Wide::load(simd, &$second));
                        $first = right.if_below(left, second, first).lanes();
                        $second = right.if_below(left, first, second).lanes();
                    };
                }
                trade!(radii[slot - 1], radii[slot]);
                for axis in 0..D {
                    trade!(centres[slot - 1][axis], centres[slot][axis]);
                }
                for field in 0..4 {
                    trade!(replicas.velocities[slot - 1][field], replicas.velocities[slot][field]);
                }
            }
            workings.pairs.rebuild(simd, centres, radii, u16::MAX, skin);
            if workings.ends == Ends::Joined {
                workings.seam.rebuild(size, (centres, radii), u16::MAX, skin);
            }
        }

        workings.ranks.resize(radii.len(), Lanes::default());
        workings.anchors.resize(radii.len(), Lanes::default());
        for slot in 0..radii.len() {
            let (radius, mut smaller) = (Wide::load(simd, &radii[slot]), zero);
            for (other, rank) in radii[..slot].iter().zip(&mut workings.ranks) {
                let is_smaller = Wide::load(simd, other).if_below(radius, zero.of(1.0), zero);
                *rank = (Wide::load(simd, rank) + is_smaller).lanes();
                smaller += is_smaller;
            }
            workings.ranks[slot] = (zero.of(slot as f32) - smaller).lanes();
        }
    }
}

struct Round<'a> {
    replicas: &'a mut Replicas,
    workings: &'a mut Workings,
    motion: &'a Motion<'a>,
    steps: usize,
}

impl Kernel for Round<'_> {
    type Output = Lanes;

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) -> Lanes {
        let (replicas, workings, motion) = (self.replicas, self.workings, self.motion);
        let (centres, radii) = (replicas.centres.as_chunks_mut::<D>().0, &mut replicas.radii[..]);
        workings.gradients.resize(radii.len(), Default::default());
        let (zero, mut size) = (Wide::splat(simd, 0.0), Wide::load(simd, &replicas.size));
        let (mut strain_rate, mut enthalpy) = (Wide::load(simd, &replicas.strain_rate), zero);
        for step in 1..=self.steps {
            let walls =
                WideWalls::<S, D>::new(motion.walls, size + zero.of(workings.ends.setback()));
            let gradients = &mut workings.gradients[..];
            let push = forces(simd, &walls, &workings.pairs, (centres, radii), gradients);
            let mut force =
                (push + workings.seam.press(size, (centres, radii), gradients).1) * size;
            for (centre, gradient) in centres.iter().zip(&workings.gradients) {
                for axis in 0..D {
                    force = force.minus_product(
                        Wide::load(simd, &gradient[axis]),
                        Wide::load(simd, &centre[axis]) * zero.of(motion.stretches[axis]),
                    );
                }
            }
            force = (force + force).minus_product(size, zero.of(motion.load));
            strain_rate = force.mul_add(
                zero.of(motion.time_step * motion.size_mobility),
                strain_rate * zero.of(motion.size_kept),
            );
            strain_rate = strain_rate
                .min(zero.of(motion.top_strain_rate))
                .max(zero.of(-motion.top_strain_rate));
            let strain = strain_rate * zero.of(motion.time_step);
            size = size.mul_add(strain, size);

            for slot in 0..radii.len() {
                let mut state = [zero; 4];
                state[..D].copy_from_slice(&Wide::load_all::<D>(simd, &centres[slot]));
                state[3] = Wide::load(simd, &radii[slot]);
                let (gradient, anchor) = (
                    Wide::load_all(simd, &workings.gradients[slot]),
                    Wide::load(simd, &workings.anchors[slot]),
                );
                let mut kicks = None;
                if step == self.steps {
                    enthalpy += motion.spring_energy::<S, D>(state[3], anchor);
                    kicks = Some(noise::<S, D>(simd, &mut replicas.noise));
                }
                motion.advance::<S, D>(
                    &mut state,
                    &mut replicas.velocities[slot],
                    gradient,
                    (anchor, strain),
                    kicks,
                );
                for axis in 0..D {
                    centres[slot][axis] = state[axis].lanes();
                }
                radii[slot] = state[3].lanes();
            }
        }
        (replicas.size, replicas.strain_rate) = (size.lanes(), strain_rate.lanes());
        size.mul_add(zero.of(motion.load), enthalpy).lanes()
    }
}

/// Writes half the penalty's derivatives by centres and radii, and returns the push on the size.
#[inline(always)]
fn forces<S: Instructions, const D: usize>(
    simd: S,
    walls: &WideWalls<'_, S, D>,
    pairs: &Pairs,
    (centres, radii): (&[[Lanes; D]], &[Lanes]),
    gradients: &mut [[Lanes; 4]],
) -> Wide<S> {
    let slots = pairs.ends().len();
    assert!(centres.len() == slots && radii.len() == slots && gradients.len() == slots);
    let (mut push, mut start) = (Wide::splat(simd, 0.0), 0);
    for (slot, &end) in pairs.ends().iter().enumerate() {
        let (centre, radius) =
            (Wide::load_all::<D>(simd, &centres[slot]), Wide::load(simd, &radii[slot]));
        let contact = walls.contact(centre, radius);
        let (mut own, mut squeeze) = (contact.by_centre, contact.by_radius);
        push += contact.push;
        for &partner in &pairs.partners()[start..end as usize] {
            let partner = partner as usize;
            // SAFETY: a partner is below its slot, and all three slices are `slots` long.
            let (other, other_radius, theirs) = unsafe {
                (
                    centres.get_unchecked(partner),
                    radii.get_unchecked(partner),
                    gradients.get_unchecked_mut(partner),
                )
            };
            let (apart, squared) = Wide::apart(centre, Wide::load_all(simd, other));
            let (depth, inverse) = squared.rough_overlap(radius + Wide::load(simd, other_radius));
            squeeze += depth;
            theirs[3] = (Wide::load(simd, &theirs[3]) + depth).lanes();
            for axis in 0..D {
                own[axis] = own[axis].minus_product(depth * inverse, apart[axis]);
                theirs[axis] =
                    (depth * inverse).mul_add(apart[axis], Wide::load(simd, &theirs[axis])).lanes();
            }
        }
        for axis in 0..D {
            gradients[slot][axis] = own[axis].lanes();
        }
        gradients[slot][3] = squeeze.lanes();
        start = end as usize;
    }
    push
}
