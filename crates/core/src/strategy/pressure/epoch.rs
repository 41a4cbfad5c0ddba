//! How the budget is spent: in epochs, each of which sows a pool with anneals and then breeds
//! ever fewer of its members.

use serde::{Deserialize, Serialize};

use crate::Context;
use crate::method::breed::Pool;
use crate::model::{Copies, Model, Span};

/// The first epoch takes this many steps times the square of the items, if the budget allows.
const FIRST_LENGTH: f64 = 200.0;
const SHORTEST: f64 = 2000.0;
/// The rounds of the first sketch, and the factor from each to the next.
const FIRST_SKETCH_ROUNDS: f64 = 300.0;
const SKETCH_GROWTH: f64 = 1.3;
const SKETCHING_SHARE: f64 = 0.02;
/// The share of an epoch that goes to sowing. It rises where long anneals pay best, but not for a
/// crystal, whose lattice gains more from having its rim reheated. It also rises where seeds race.
const LEAST_SOWING_SHARE: f64 = 0.4;
const RACING_SOWING_SHARE: f64 = 0.7;
const MOST_SOWING_SHARE: f64 = 0.88;
/// A population is annealed for this many rounds times the items, and no more than the second
/// times their square.
const POPULATION_ROUNDS: f64 = 280.0;
const SMALL_POPULATION_ROUNDS: f64 = 10.0;
/// One layout is annealed for this many rounds times the square of the items; a crystal for less.
const SINGLE_ROUNDS: f64 = 6.0;
const CRYSTAL_ROUNDS: f64 = 1.2;
/// Anneals lengthen with the root of the seeds sown, in units of this many.
const SEEDS_PER_LENGTHENING: f64 = 24.0;
/// Breeding starts with the number of seeds to this power.
const BRED_POWER: f64 = 0.6;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Epoch {
    pub(super) number: u32,
    /// The steps that it takes if the budget allows; else it fits into what is left.
    length: f64,
    pub(super) steps: u64,
    span: Span,
    sketches: u32,
    /// The full anneals that this worker has sown.
    pub(super) seeds: u32,
    sowing_share: f64,
    /// The length of its first seed.
    rounds: f64,
}

impl Epoch {
    pub(super) fn first(model: &Model) -> Self {
        let items = model.searched.len() as f64;
        let length =
            (FIRST_LENGTH * items * items * model.regime.anneal_preference()).max(SHORTEST);
        let rise =
            if model.regime.is_crystal() { 1.0 } else { model.regime.anneal_preference().sqrt() };
        let (span, sowing_share) =
            (Span::WHOLE, (LEAST_SOWING_SHARE * rise).min(MOST_SOWING_SHARE));
        let rounds_per_item = match model.regime.seed_copies() {
            Copies::Population => POPULATION_ROUNDS.min(SMALL_POPULATION_ROUNDS * items),
            Copies::One if model.regime.is_crystal() => CRYSTAL_ROUNDS * items,
            Copies::One => SINGLE_ROUNDS * items,
        };
        Self {
            number: 0,
            length,
            steps: 0,
            span,
            sketches: 0,
            seeds: 0,
            sowing_share,
            rounds: rounds_per_item * items,
        }
    }

    /// Many workers gain more from racing than from breeding the same few members.
    pub(super) fn allow_for_races(&mut self) {
        self.sowing_share = self.sowing_share.max(RACING_SOWING_SHARE);
    }

    /// The next one is twice as long.
    pub(super) fn next(&self, context: &Context<'_>) -> Self {
        let (number, length, span) =
            (self.number + 1, 2.0 * self.length, Span::share(context, 1.0));
        Self { number, length, span, steps: 0, sketches: 0, seeds: 0, ..*self }
    }

    /// Whether it has taken all its steps, with enough of the budget left for another.
    pub(super) fn is_over(&self, context: &Context<'_>) -> bool {
        self.steps as f64 >= self.length && self.span.progress(context) < MOST_SOWING_SHARE
    }

    fn progress(&self, context: &Context<'_>) -> f64 {
        (self.steps as f64 / self.length).max(self.span.progress(context))
    }

    pub(super) fn is_sowing(&self, context: &Context<'_>) -> bool {
        self.progress(context) < self.sowing_share
    }

    /// Until the end of the sowing, or a little past it.
    pub(super) fn sowing_span(&self, context: &Context<'_>) -> Span {
        let done = self.span.progress(context);
        Span::share(context, ((self.sowing_share - done) / (1.0 - done)).max(SKETCHING_SHARE))
    }

    /// An epoch opens with sketches: short anneals, each longer than the last, so that a good
    /// answer stands early. Returns the rounds of the next, if there is to be one.
    pub(super) fn next_sketch(&mut self, context: &Context<'_>) -> Option<u64> {
        let is_early =
            (self.sketches as usize) < Pool::CAPACITY && self.progress(context) < SKETCHING_SHARE;
        let rounds = FIRST_SKETCH_ROUNDS * SKETCH_GROWTH.powi(self.sketches as i32);
        (is_early || self.sketches == 0).then(|| {
            self.sketches += 1;
            self.seed_rounds().min(rounds as u64)
        })
    }

    pub(super) fn seed_rounds(&self) -> u64 {
        (self.rounds * (1.0 + f64::from(self.seeds) / SEEDS_PER_LENGTHENING).sqrt()) as u64
    }

    /// How many of the pool's best members are still bred. It falls geometrically, to one.
    pub(super) fn bred(&self, context: &Context<'_>) -> usize {
        let at_first = f64::from(self.seeds).powf(BRED_POWER).clamp(2.0, Pool::CAPACITY as f64);
        let left = (1.0 - self.progress(context)) / (1.0 - self.sowing_share);
        (at_first.powf(left.clamp(0.0, 1.0)).ceil() as usize).min(Pool::CAPACITY)
    }
}
