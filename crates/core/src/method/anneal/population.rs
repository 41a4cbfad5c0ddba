//! The anneal of sixteen copies of a small layout. As they cool, the worst copy is replaced again
//! and again by a good one.

use serde::{Deserialize, Serialize};

use super::physics::ROUND;
use super::springs::{Share, Springs};
use crate::kernel::{LANES, Lanes, Motion, Replicas, Workings};
use crate::model::{Arrangement, Model};
use crate::setup::Setup;

/// So many times in an anneal, so many of the worst copies give way to as many of the best.
const SELECTIONS: f64 = 40.0;
const CULLED: usize = 2;
/// The list is rebuilt on time, not on drift: in sixteen copies, some item has always moved far.
const ROUNDS_PER_LIST: usize = 3;
const SKIN: f32 = 0.75;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Population {
    replicas: Replicas,
    /// Each copy's enthalpy above the first's, summed since the last selection.
    scores: Lanes,
    selections: u32,
}

/// What lasts for one step.
pub(super) struct Scratch {
    workings: Workings,
    share: Share,
    rounds: usize,
}

impl Scratch {
    pub(super) fn new(springs: &Springs<'_>, model: &Model) -> Self {
        let share = springs.share(&(0..model.searched.len()).collect::<Vec<_>>());
        let mut workings = Workings::default();
        workings.ends = model.ends;
        Self { workings, share, rounds: 0 }
    }
}

impl Population {
    pub(super) fn new(starts: &[Arrangement], model: &Model, noise: [u32; LANES]) -> Self {
        let starts: [&Arrangement; LANES] =
            std::array::from_fn(|lane| &starts[lane % starts.len()]);
        let (layouts, sizes) =
            (starts.map(|start| &start.centres[..]), Lanes(starts.map(|start| start.size)));
        let replicas = Replicas::new(model.dimensions, layouts, &model.searched, sizes, noise);
        Self { replicas, scores: Lanes::default(), selections: 0 }
    }

    pub(super) fn round(
        &mut self,
        setup: &Setup,
        motion: &Motion<'_>,
        springs: &mut Springs<'_>,
        progress: f64,
        scratch: &mut Scratch,
    ) {
        let (level, dimensions, workings) =
            (setup.level, setup.model.dimensions, &mut scratch.workings);
        let due = (progress * SELECTIONS) as u32;
        let is_selecting = due > self.selections;
        if is_selecting {
            let order = self.order();
            for index in 0..CULLED {
                self.replicas.copy_lane(order[index], order[LANES - 1 - index]);
            }
            (self.scores, self.selections) = (Lanes::default(), due);
        }
        let skin = scratch.rounds.is_multiple_of(ROUNDS_PER_LIST).then_some(SKIN);
        self.replicas.prepare(level, dimensions, workings, skin);
        // The biases follow one copy at a time.
        let (watched, share) = (scratch.rounds % LANES, &mut scratch.share);
        springs.set_anchors(share);
        for ((anchors, ranks), radii) in
            workings.anchors.iter_mut().zip(&workings.ranks).zip(&self.replicas.radii)
        {
            // `array::map` is not inlined here, and costs as much again.
            for (anchor, &rank) in anchors.0.iter_mut().zip(&ranks.0) {
                *anchor = share.anchors[whole(rank)];
            }
            share.observed[whole(ranks.0[watched])] = radii.0[watched];
        }
        share.sum_errors();
        springs.adjust_biases(share);
        let enthalpy = self.replicas.advance(level, dimensions, workings, motion, ROUND);
        for (score, own) in self.scores.0.iter_mut().zip(enthalpy.0) {
            *score += own - enthalpy.0[0];
        }
        scratch.rounds += 1;
    }

    /// The lanes, the best first.
    fn order(&self) -> [usize; LANES] {
        let mut order: [usize; LANES] = std::array::from_fn(|lane| lane);
        order.sort_by(|&first, &second| self.scores.0[first].total_cmp(&self.scores.0[second]));
        order
    }

    pub(super) fn result(&self) -> Arrangement {
        let lane = self.order()[0];
        Arrangement::by_rank(self.replicas.places(lane), self.replicas.size.0[lane])
    }
}

/// A small whole number from its float, without the range checks of a cast: adding 2²³ moves it
/// into the low bits.
fn whole(number: f32) -> usize {
    usize::from((number + 8_388_608.0).to_bits() as u16)
}
