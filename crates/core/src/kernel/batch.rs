//! Minimises sixteen candidate layouts at once, one in each lane. A lane that is done is refilled
//! while the others go on.

use super::instructions::Instructions;
use super::lanes::Lanes;
use super::lbfgs::Lbfgs;
use super::level::{Kernel, Level};
use super::pairs::Pairs;
use super::penalty::penalty;
use super::seam::Seam;
use super::walls::WideWalls;
use super::wide::Wide;
use crate::geometry::{Centre, Ends, Walls};

/// Pairs this close are listed.
const SKIN: f32 = 0.5;
/// The list is rebuilt when an item has moved this far.
const DRIFT: f32 = 0.3;
/// A lane's progress is judged over this many iterations.
const WINDOW: usize = 4;

/// What is minimised: the penalty, plus `load` times the size if the size may change.
#[derive(Clone, Debug)]
pub(crate) struct Goal {
    pub(crate) walls: Walls,
    pub(crate) ends: Ends,
    /// Zero holds the size fixed.
    pub(crate) load: f32,
}

/// When a lane is done.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    /// It is dropped once this many times its recent gain would not take it to its cut-off.
    pub(crate) hope: f32,
    /// It has settled once its recent gain is under this share of its penalty.
    pub(crate) tolerance: f32,
    /// It has settled once its penalty is under this.
    pub(crate) feasible: f32,
    pub(crate) iterations: f32,
}

pub(crate) struct Batch {
    pub(super) level: Level,
    pub(super) dimensions: usize,
    goal: Goal,
    movable: usize,
    /// For each fixed slot, how far it moves along x as the size grows.
    riders: Vec<f32>,
    /// The size that the energies count from, and its change for one unit of its variable.
    base_size: f32,
    size_unit: f32,
    /// The size's variable, then each slot's coordinates.
    pub(super) variables: Vec<Lanes>,
    radii: Vec<Lanes>,
    listed_at: Vec<Lanes>,
    is_list_stale: bool,
    pub(super) pairs: Pairs,
    seam: Seam,
    pub(super) lbfgs: Lbfgs,
    /// The lowest energy so far, as it stood in each of the last iterations; the newest first.
    recent: [Lanes; WINDOW],
    energy: Lanes,
    age: Lanes,
    /// The lanes at work.
    pub(crate) live: u16,
    /// Each lane's energy to beat.
    cutoffs: Lanes,
    /// Iterations times slots, since the last reset.
    pub(crate) work: u64,
}

impl Batch {
    pub(crate) fn new(level: Level, dimensions: usize) -> Self {
        Self {
            level,
            dimensions,
            goal: Goal { walls: Walls::Round, ends: Ends::Walled, load: 0.0 },
            movable: 0,
            riders: Vec::new(),
            base_size: 0.0,
            size_unit: 0.0,
            variables: Vec::new(),
            radii: Vec::new(),
            listed_at: Vec::new(),
            is_list_stale: true,
            pairs: Pairs::default(),
            seam: Seam::default(),
            lbfgs: Lbfgs::default(),
            recent: Default::default(),
            energy: Lanes::default(),
            age: Lanes::default(),
            live: 0,
            cutoffs: Lanes::default(),
            work: 0,
        }
    }

    /// Empties every lane, for layouts of `movable` items and then one fixed item for each rider.
    pub(crate) fn reset(&mut self, goal: Goal, movable: usize, riders: &[f32], size: f32) {
        let slots = movable + riders.len();
        (self.movable, self.base_size) = (movable, size);
        (self.live, self.work) = (0, 0);
        riders.clone_into(&mut self.riders);
        // This gives the size about the stiffness of an item.
        let stiffness = (movable as f32).sqrt() / 2.0;
        self.size_unit = if goal.load > 0.0 {
            goal.walls.size_per_distance() as f32 / stiffness.sqrt()
        } else {
            0.0
        };
        self.goal = goal;
        self.variables.clear();
        self.variables.resize(1 + slots * self.dimensions, Lanes::default());
        self.radii.clear();
        self.radii.resize(slots, Lanes::default());
        self.lbfgs.reset(self.variables.len());
    }

    /// Starts a layout in each of these lanes.
    pub(crate) fn fill(&mut self, lanes: u16, centres: &[Centre], radii: &[f32], size: f32) {
        self.level.run(self.dimensions, Fill { batch: self, lanes, centres, radii, size });
        self.lbfgs.forget(lanes);
        self.live |= lanes;
        self.is_list_stale = true;
    }

    /// Exchanges two radii in a lane that was just filled.
    pub(crate) fn swap_radii(&mut self, lane: usize, first: usize, second: usize) {
        let radius = self.radii[first].0[lane];
        self.radii[first].0[lane] = std::mem::replace(&mut self.radii[second].0[lane], radius);
    }

    /// Changes a radius in a lane that was just filled.
    pub(crate) fn set_radius(&mut self, lane: usize, slot: usize, radius: f32) {
        self.radii[slot].0[lane] = radius;
    }

    /// Moves an item in a lane that was just filled.
    pub(crate) fn place(&mut self, lane: usize, slot: usize, centre: Centre) {
        for axis in 0..self.dimensions {
            self.variables[1 + slot * self.dimensions + axis].0[lane] = centre[axis];
        }
    }

    /// Iterates until a lane settles under its cut-off, or at most `live` lanes are still at work.
    /// Returns the lanes that settled.
    pub(crate) fn run(&mut self, patience: Patience, live: u32) -> u16 {
        self.level.run(self.dimensions, Run { batch: self, patience, live })
    }

    /// Sets a lane's cut-off, in the terms of [`Self::energy`].
    pub(crate) fn set_cutoff(&mut self, lane: usize, energy: f64) {
        self.cutoffs.0[lane] = (energy - self.base_energy()) as f32;
    }

    fn base_energy(&self) -> f64 {
        f64::from(self.goal.load) * f64::from(self.base_size)
    }

    pub(crate) fn energy(&self, lane: usize) -> f64 {
        f64::from(self.energy.0[lane]) + self.base_energy()
    }

    pub(crate) fn size(&self, lane: usize) -> f32 {
        self.base_size + self.size_unit * self.variables[0].0[lane]
    }

    pub(crate) fn centres(&self, lane: usize) -> Vec<Centre> {
        let centre = |slot: &[Lanes]| {
            std::array::from_fn(|axis| slot.get(axis).map_or(0.0, |at| at.0[lane]))
        };
        let mut centres: Vec<Centre> =
            self.variables[1..].chunks_exact(self.dimensions).map(centre).collect();
        if self.goal.ends == Ends::Joined {
            // The seam reaches only the next copies, so no item may wander further.
            let size = self.size(lane);
            centres.iter_mut().for_each(|[x, ..]| *x -= size * (*x / size).round());
        }
        centres
    }

    #[inline(always)]
    pub(super) fn list<S: Instructions, const D: usize>(&mut self, simd: S) {
        let centres = self.variables[1..].as_chunks::<D>().0;
        self.pairs.rebuild(simd, centres, &self.radii, self.live, SKIN);
        if self.goal.ends == Ends::Joined {
            let size = self.grown(simd) + Wide::splat(simd, self.base_size);
            self.seam.rebuild(size, (centres, &self.radii), self.live, SKIN);
        }
        self.listed_at.clone_from(&self.variables);
        self.is_list_stale = false;
    }

    /// How far each lane's size is above the base.
    #[inline(always)]
    fn grown<S: Instructions>(&self, simd: S) -> Wide<S> {
        Wide::load(simd, &self.variables[0]) * Wide::splat(simd, self.size_unit)
    }

    /// The live lanes in which an item has moved too far for the list.
    #[inline(always)]
    fn drifted<S: Instructions, const D: usize>(&self, simd: S) -> u16 {
        let mut furthest = Wide::splat(simd, 0.0);
        for (now, then) in
            self.variables[1..].chunks_exact(D).zip(self.listed_at[1..].chunks_exact(D))
        {
            furthest = furthest
                .max(Wide::apart(Wide::load_all::<D>(simd, now), Wide::load_all(simd, then)).1);
        }
        if self.goal.ends == Ends::Joined {
            // A change of the size moves the copies.
            let moved = Wide::load(simd, &self.variables[0]) - Wide::load(simd, &self.listed_at[0]);
            furthest = furthest.max(moved * moved * moved.of(self.size_unit * self.size_unit));
        }
        furthest.of(DRIFT * DRIFT).below(furthest) & self.live
    }

    /// Writes the next gradient, and returns the penalty and the whole energy.
    #[inline(always)]
    pub(super) fn evaluate<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
    ) -> (Wide<S>, Wide<S>) {
        let grown = self.grown(simd);
        let size = grown + grown.of(self.base_size);
        let walls =
            WideWalls::<S, D>::new(&self.goal.walls, size + size.of(self.goal.ends.setback()));
        let (by_size, by_centres) = self.lbfgs.next_gradient().split_at_mut(1);
        let (centres, by_centres) =
            (self.variables[1..].as_chunks::<D>().0, by_centres.as_chunks_mut().0);
        let (mut overlap, mut push) =
            penalty(simd, &walls, &self.pairs, (centres, &self.radii, self.movable), by_centres);
        if self.goal.ends == Ends::Joined {
            let (energy, across) = self.seam.press(size, (centres, &self.radii), by_centres);
            (overlap, push) = (overlap + energy, push + across);
        }
        for (gradient, &rider) in by_centres[self.movable..].iter().zip(&self.riders) {
            push = push.minus_product(Wide::load(simd, &gradient[0]), push.of(rider));
        }
        by_size[0] = ((push.of(self.goal.load / 2.0) - push) * push.of(self.size_unit)).lanes();
        (overlap, grown.mul_add(grown.of(self.goal.load), overlap))
    }

    #[inline(always)]
    fn advance<S: Instructions, const D: usize>(&mut self, energy: Wide<S>) {
        let simd = energy.simd;
        let is_live =
            Wide::load(simd, &Lanes(std::array::from_fn(|lane| f32::from(self.live >> lane & 1))));
        let before = Wide::load(simd, &self.variables[0]);
        let (moving, fixed) = self.variables.split_at_mut(1 + self.movable * D);
        self.lbfgs.advance(moving, energy, is_live);
        let grown = (Wide::load(simd, &moving[0]) - before) * before.of(self.size_unit);
        for (centre, &rider) in fixed.chunks_exact_mut(D).zip(&self.riders) {
            centre[0] = grown.mul_add(grown.of(rider), Wide::load(simd, &centre[0])).lanes();
        }
    }

    /// Returns the live lanes that have settled, and those that have no hope.
    #[inline(always)]
    fn judge<S: Instructions>(
        &mut self,
        overlap: Wide<S>,
        energy: Wide<S>,
        patience: &Patience,
    ) -> (u16, u16) {
        let simd = energy.simd;
        let lowest = energy.min(Wide::load(simd, &self.recent[0]));
        let gain = Wide::load(simd, &self.recent[WINDOW - 1]) - lowest;
        self.recent.copy_within(..WINDOW - 1, 1);
        self.recent[0] = lowest.lanes();
        let age = Wide::load(simd, &self.age) + gain.of(1.0);
        (self.age, self.energy) = (age.lanes(), energy.lanes());

        // The gradient promises a gain too, which covers a lane that is stepping back.
        let gain = gain.max(Wide::load(simd, &self.lbfgs.steepness));
        let cutoffs = Wide::load(simd, &self.cutoffs);
        let is_done = gain.below(overlap * gain.of(patience.tolerance))
            | overlap.below(gain.of(patience.feasible))
            | gain.of(patience.iterations).below(age);
        let has_hope = lowest.minus_product(gain, gain.of(patience.hope)).below(cutoffs);
        let settled = is_done & energy.below(cutoffs) & self.live;
        (settled, (is_done | !has_hope) & !settled & self.live)
    }
}

struct Fill<'a> {
    batch: &'a mut Batch,
    lanes: u16,
    centres: &'a [Centre],
    radii: &'a [f32],
    size: f32,
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let batch = self.batch;
        let chosen =
            Wide::load(simd, &Lanes(std::array::from_fn(|lane| f32::from(self.lanes >> lane & 1))));
        macro_rules! set {
            ($lanes:expr, $value:expr) => {
                $lanes = chosen
                    .of(0.0)
                    .if_below(chosen, chosen.of($value), Wide::load(simd, &$lanes))
                    .lanes()
            };
        }
        let grown = if batch.size_unit > 0.0 {
            (self.size - batch.base_size) / batch.size_unit
        } else {
            0.0
        };
        set!(batch.variables[0], grown);
        set!(batch.age, 0.0);
        for recent in &mut batch.recent {
            set!(*recent, f32::INFINITY);
        }
        for (slot, centre) in batch.variables[1..].chunks_exact_mut(D).zip(self.centres) {
            for axis in 0..D {
                set!(slot[axis], centre[axis]);
            }
        }
        for (slot, &radius) in batch.radii.iter_mut().zip(self.radii) {
            set!(*slot, radius);
        }
    }
}

struct Run<'a> {
    batch: &'a mut Batch,
    patience: Patience,
    live: u32,
}

impl Kernel for Run<'_> {
    type Output = u16;

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) -> u16 {
        let batch = self.batch;
        let mut iterations = 0;
        while batch.live.count_ones() > self.live {
            if batch.is_list_stale {
                batch.list::<S, D>(simd);
            }
            let (overlap, energy) = batch.evaluate::<S, D>(simd);
            batch.lbfgs.learn(simd, 1 + batch.movable * D);
            batch.work += batch.radii.len() as u64;
            iterations += 1;
            let (mut settled, hopeless) = batch.judge(overlap, energy, &self.patience);
            batch.live &= !hopeless;
            if settled != 0 || iterations % WINDOW == 0 {
                // A lane that drifted may have missed a contact: it goes on, with a new list.
                let drifted = batch.drifted::<S, D>(simd);
                batch.is_list_stale = drifted != 0;
                settled &= !drifted;
            }
            batch.live &= !settled;
            batch.advance::<S, D>(energy);
            if settled != 0 {
                return settled;
            }
        }
        0
    }
}
