//! Feeds candidate moves through the lanes of a batch. Both strategies search this way.

use crate::geometry::{Ends, Walls};
use crate::kernel::{Batch, Goal, LANES, Patience, lanes_in};
use crate::model::{Arrangement, Move};
use crate::setup::Setup;

/// Lanes are refilled once no more than this many are at work. Each refill costs a new list.
pub(crate) const REFILL_AT: u32 = 6;
/// A candidate has settled once its recent gain is under this share of its penalty.
const TOLERANCE: f32 = 2e-4;
/// One step does about this many iterations times items.
pub const STEP_WORK: u64 = 60_000;
/// One minimisation is cut short at this many iterations times items, or this many iterations.
const MOST_WORK: f32 = 2e6;
const MOST_ITERATIONS: f32 = 400.0;

/// A source of candidates, and the judge of them.
pub(crate) trait Candidates {
    /// What the next moves apply to.
    fn base(&self) -> &Arrangement;

    /// The next move, if there is one for now.
    fn propose(&mut self) -> Option<Move>;

    /// The energy that this move has to beat, as things stand.
    fn cutoff(&self, change: &Move) -> f64;

    /// Takes a minimised move that beat its cut-off.
    fn accept(&mut self, change: &Move, result: Arrangement);
}

/// The items that a scan moves, the fixed ones after them, and what it minimises.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) radii: &'a [f32],
    /// For each fixed item, how far it moves along x as the size grows.
    pub(crate) riders: &'a [f32],
    /// Zero holds the size fixed.
    pub(crate) load: f32,
    /// A penalty under this counts as zero.
    pub(crate) feasible: f32,
    /// A candidate is dropped once this many times its recent gain would not reach its cut-off.
    pub(crate) hope: f32,
}

/// Scratch space and counters; nothing in it outlives a step.
pub(crate) struct Scanner {
    batch: Batch,
    walls: Walls,
    ends: Ends,
    pub(crate) minimisations: u64,
    work: u64,
}

impl Scanner {
    pub(crate) fn new(setup: &Setup) -> Self {
        Self {
            batch: Batch::new(setup.level, setup.model.dimensions),
            walls: setup.model.walls.clone(),
            ends: setup.model.ends,
            minimisations: 0,
            work: 0,
        }
    }

    pub(crate) fn begin_step(&mut self) {
        (self.minimisations, self.work) = (0, 0);
    }

    /// Whether this step has done its share of work.
    pub(crate) fn is_spent(&self) -> bool {
        self.work >= STEP_WORK
    }

    /// Minimises candidates until there are no more or the step is spent.
    pub(crate) fn scan(&mut self, scene: Scene<'_>, candidates: &mut impl Candidates) {
        let patience = patience(scene.hope, scene.feasible, scene.radii.len());
        let batch = &mut self.batch;
        let goal = Goal { walls: self.walls.clone(), ends: self.ends, load: scene.load };
        batch.reset(
            goal,
            scene.radii.len() - scene.riders.len(),
            scene.riders,
            candidates.base().size,
        );
        let mut moves = [Move::default(); LANES];
        let mut may_refill = true;
        loop {
            if may_refill && batch.live.count_ones() <= REFILL_AT {
                let mut fresh = 0;
                for lane in lanes_in(!batch.live) {
                    let Some(change) = candidates.propose() else { break };
                    moves[lane] = change;
                    fresh |= 1 << lane;
                }
                start(batch, fresh, &moves, candidates.base(), scene.radii);
                self.minimisations += u64::from(fresh.count_ones());
            }
            if batch.live == 0 {
                break;
            }
            for lane in lanes_in(batch.live) {
                batch.set_cutoff(lane, candidates.cutoff(&moves[lane]));
            }
            may_refill = self.work + batch.work < STEP_WORK;
            let settled = batch.run(
                patience,
                if may_refill { REFILL_AT.min(batch.live.count_ones() - 1) } else { 0 },
            );
            for lane in lanes_in(settled) {
                let (change, energy) = (&moves[lane], batch.energy(lane));
                if energy < candidates.cutoff(change) {
                    let mut centres = batch.centres(lane);
                    if let Some((first, second)) = change.swap {
                        centres.swap(first, second);
                    }
                    candidates
                        .accept(change, Arrangement { centres, size: batch.size(lane), energy });
                }
            }
        }
        self.work += batch.work.max(1);
    }

    /// Minimises one arrangement as it stands.
    pub(crate) fn settle(&mut self, scene: Scene<'_>, arrangement: &mut Arrangement) {
        arrangement.energy = f64::INFINITY;
        self.scan(scene, &mut Single { arrangement, change: Some(Move::default()) });
    }
}

/// When a lane of so many items is done. See [`Scene`] for `hope` and `feasible`.
pub(crate) fn patience(hope: f32, feasible: f32, items: usize) -> Patience {
    let iterations = (MOST_WORK / items as f32).min(MOST_ITERATIONS);
    Patience { hope, tolerance: TOLERANCE, feasible, iterations }
}

/// A swap exchanges two radii and leaves the places, so that the lanes share their neighbours.
fn start(batch: &mut Batch, lanes: u16, moves: &[Move; LANES], base: &Arrangement, radii: &[f32]) {
    if lanes == 0 {
        return;
    }
    batch.fill(lanes, &base.centres, radii, base.size);
    for lane in lanes_in(lanes) {
        let (first, second) = moves[lane].swap.unwrap_or_default();
        batch.swap_radii(lane, first, second);
        for (item, centre) in moves[lane].places.into_iter().flatten() {
            let slot = if item == first {
                second
            } else if item == second {
                first
            } else {
                item
            };
            batch.place(lane, slot, centre);
        }
    }
}

struct Single<'a> {
    arrangement: &'a mut Arrangement,
    change: Option<Move>,
}

impl Candidates for Single<'_> {
    fn base(&self) -> &Arrangement {
        self.arrangement
    }

    fn propose(&mut self) -> Option<Move> {
        self.change.take()
    }

    fn cutoff(&self, _: &Move) -> f64 {
        f64::INFINITY
    }

    fn accept(&mut self, _: &Move, result: Arrangement) {
        *self.arrangement = result;
    }
}
