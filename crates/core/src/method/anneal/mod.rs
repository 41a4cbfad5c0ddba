//! Annealing with soft radii.
//!
//! Every radius may vary, tied by a spring to the true radius of its present rank, so that items
//! trade sizes without leaving their places. Langevin dynamics cools while the springs stiffen,
//! and then each radius snaps to that of its rank.

mod cooling;
mod hops;
mod physics;
mod population;
mod race;
mod ranks;
mod region;
mod single;
mod springs;

use rand::RngExt;
use serde::{Deserialize, Serialize};

pub(crate) use self::cooling::{Cooling, Press, Ramp};
use self::physics::Physics;
#[cfg(feature = "workloads")]
pub(crate) use self::physics::ROUND;
use self::population::{Population, Scratch};
use self::race::Race;
pub(crate) use self::race::Rival;
use self::single::{Single, System};
use self::springs::Springs;
use super::Worker;
use crate::Context;
use crate::kernel::{LANES, Motion};
use crate::model::{Arrangement, Copies, Model, Span, Stopwatch};

/// One step does this many rounds times items, but at least so many rounds.
const STEP_WORK: usize = 60_000;
const FEWEST_STEP_ROUNDS: usize = 24;
/// A round of a population costs about this many rounds of one layout.
const POPULATION_COST: usize = 4;
/// Small items hop until this share of the anneal is done.
const HOPS_UNTIL: f64 = 0.85;

/// One round of either kind of body, at this share of the cooling.
type Round<'a> = dyn FnMut(&Motion<'_>, &mut Springs<'_>, f64) + 'a;

#[derive(Clone, Serialize, Deserialize)]
enum Body {
    Single(Single),
    Population(Box<Population>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Anneal {
    body: Body,
    /// For each band of ranks, the force that keeps its mean radius true.
    biases: Vec<f32>,
    cooling: Cooling,
    /// The share of the cooling that is done.
    progress: f64,
    span: Span,
    stopwatch: Stopwatch,
    race: Option<Race>,
}

impl Anneal {
    /// Anneals a population drawn in turn from `starts`, or else the first of them alone. It
    /// speeds up if need be, to end within `span`.
    pub(crate) fn new(
        starts: &[Arrangement],
        cooling: Cooling,
        span: Span,
        worker: &mut Worker,
    ) -> Self {
        let model = &worker.setup.model;
        let body = if cooling.copies == Copies::Population {
            Body::Population(Box::new(Population::new(starts, model, worker.random.random())))
        } else {
            Body::Single(Single::new(&starts[0], &model.searched))
        };
        Self {
            body,
            biases: Vec::new(),
            cooling,
            progress: 0.0,
            span,
            stopwatch: Stopwatch::default(),
            race: None,
        }
    }

    /// From now on it compares itself with other workers' anneals.
    pub(crate) fn join_race(&mut self) {
        self.race = Some(Race::default());
    }

    /// Itself, if it has just ended a lap of a race.
    pub(crate) fn as_rival(&mut self) -> Option<Rival> {
        let (standing, Body::Single(layout)) = (self.race.as_mut()?.news()?, &self.body) else {
            return None;
        };
        let (layout, biases) = (layout.clone(), self.biases.clone());
        Some(Rival { standing, layout, biases, stiffness: self.cooling.stiffness.from })
    }

    pub(crate) fn hear(&mut self, rival: &Rival, model: &Model) {
        if let Some(race) = &mut self.race
            && rival.suits(model, &self.cooling)
        {
            race.hear(rival);
        }
    }

    /// Works for one step, and returns the result when the cooling has ended.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Option<Arrangement> {
        if let Some(winner) = self.race.as_mut().and_then(Race::winner) {
            (self.body, self.biases) = (Body::Single(winner.layout), winner.biases);
            self.cooling.stiffness.from = winner.stiffness;
        }
        let (setup, cooling) = (&*worker.setup, self.cooling);
        let items = setup.model.searched.len();
        let work = if cooling.copies == Copies::Population {
            POPULATION_COST * items
        } else {
            items.next_multiple_of(LANES)
        };
        let rounds = (STEP_WORK / work).max(FEWEST_STEP_ROUNDS);
        // Where steps are long, it aims at the end of this one, so as not to end a step late.
        let lead = if rounds == FEWEST_STEP_ROUNDS { self.stopwatch.lap(context) } else { 0.0 };
        let due = self.span.progress(&Context::new(context.used + lead, context.total));
        let behind = (due - self.progress).max(0.0);
        let pace = (1.0 / cooling.rounds as f64).max(behind / rounds as f64);
        let may_hop = setup.model.regime.hops() && self.progress < HOPS_UNTIL;
        let physics = Physics::new(setup, cooling);
        let mut springs = Springs::new(&setup.model, &mut self.biases, physics.bias_gain());
        let mut run = |springs: &mut Springs<'_>, round: &mut Round<'_>| {
            for _ in 0..rounds {
                if self.progress < 1.0 {
                    let climate = cooling.at(self.progress, setup.model.regime);
                    springs.stiffness = climate.stiffness;
                    round(&physics.at(climate), springs, self.progress);
                    self.progress += pace;
                }
            }
            self.progress >= 1.0
        };
        match &mut self.body {
            Body::Single(single) => {
                if may_hop {
                    single.hop(&setup.model, context.threads(), &mut worker.random);
                }
                let mut system =
                    System::new(single, setup, &springs, context.threads(), worker.random.random());
                let has_ended = run(&mut springs, &mut |motion, springs, progress| {
                    system.round(motion, springs);
                    if let Some(race) = &mut self.race {
                        race.count(system.waste(), progress);
                    }
                });
                system.store();
                has_ended.then(|| single.result())
            }
            Body::Population(population) => {
                let mut scratch = Scratch::new(&springs, &setup.model);
                let has_ended = run(&mut springs, &mut |motion, springs, progress| {
                    population.round(setup, motion, springs, progress, &mut scratch)
                });
                has_ended.then(|| population.result())
            }
        }
    }
}
