//! What every method of a nest works with.

use std::collections::BTreeMap;
use std::sync::Arc;

use roundel_core::Context;

use super::catalogue::Catalogue;
use super::pattern::Pattern;
use crate::Random;
use crate::fill::{Bench, Filler, Offer};

/// A worker's random numbers and scratch space.
pub(super) struct Tools {
    pub(super) catalogue: Arc<Catalogue>,
    pub(super) random: Random,
    /// By the index of the stock, for one family at a time.
    benches: BTreeMap<usize, Bench>,
    family: usize,
    /// Those not counted by a bench that is still here.
    pub(super) minimisations: u64,
}

/// So many benches are kept.
const MOST_BENCHES: usize = 16;

impl Tools {
    pub(super) fn new(catalogue: Arc<Catalogue>, random: Random) -> Self {
        Self { catalogue, random, benches: BTreeMap::new(), family: 0, minimisations: 0 }
    }

    /// The bench for a kind of piece that holds some of the family.
    pub(super) fn bench(&mut self, family: usize, stock: usize) -> (&mut Bench, &mut Random) {
        if family != self.family
            || (self.benches.len() >= MOST_BENCHES && !self.benches.contains_key(&stock))
        {
            self.minimisations = self.take_minimisations();
            self.benches.clear();
            self.family = family;
        }
        let catalogue = &self.catalogue;
        let bench = self.benches.entry(stock).or_insert_with(|| {
            let offer = |class| {
                catalogue.offer(class, catalogue.classes[class].quantity, catalogue.room(class))
            };
            let classes = catalogue.families[family].clone();
            let typical: Vec<Offer> =
                classes.filter(|&class| catalogue.fits(class, stock)).map(offer).collect();
            Bench::new(catalogue.problem.clone(), stock, &typical, &catalogue.settings)
                .expect("the stock is a piece that holds a part")
        });
        (bench, &mut self.random)
    }

    /// The work that the benches have done. It may start again from zero.
    pub(super) fn work(&self) -> u64 {
        self.benches.values().map(|bench| bench.fitter.work).sum()
    }

    /// How many minimisations were started since this was last asked.
    pub(super) fn take_minimisations(&mut self) -> u64 {
        let counts = self.benches.values_mut().map(|bench| &mut bench.fitter.minimisations);
        counts.chain([&mut self.minimisations]).map(std::mem::take).sum()
    }
}

/// A number of steps, of which some are taken.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Steps {
    taken: usize,
    allowed: usize,
}

impl Steps {
    pub(super) fn new(allowed: usize) -> Self {
        Self { taken: 0, allowed: allowed.max(1) }
    }

    /// Counts a step, and gives the context for it.
    pub(super) fn take(&mut self) -> Context<'static> {
        self.taken += 1;
        Context::new((self.taken - 1) as f64, self.allowed as f64)
    }

    pub(super) fn end(&mut self) {
        self.taken = self.allowed;
    }

    /// The share that is taken.
    pub(super) fn progress(self) -> f64 {
        self.taken as f64 / self.allowed as f64
    }

    pub(super) fn are_spent(self) -> bool {
        self.taken >= self.allowed
    }
}

/// A search for the most valuable pattern on one kind of piece.
#[derive(serde::Serialize, serde::Deserialize)]
pub(super) struct Filling {
    family: usize,
    stock: usize,
    filler: Filler,
    steps: Steps,
}

impl Filling {
    /// The offers must fit the stock, and there must be one.
    pub(super) fn new(family: usize, stock: usize, offers: Vec<Offer>, steps: usize) -> Self {
        Self { family, stock, filler: Filler::new(offers), steps: Steps::new(steps) }
    }

    pub(super) fn start_from(&mut self, pattern: &Pattern, tools: &mut Tools) {
        if let Some(sheet) = pattern.with_count(1).sheet(&tools.catalogue.problem) {
            self.filler.start_from(&sheet, tools.bench(self.family, self.stock).0);
        }
    }

    /// Gives a pattern whenever it has a better one.
    pub(super) fn step(&mut self, tools: &mut Tools) -> Option<Pattern> {
        let (bench, random) = tools.bench(self.family, self.stock);
        let sheet = self.filler.step(bench, &self.steps.take(), random)?;
        Some(Pattern::new(&tools.catalogue, sheet))
    }

    pub(super) fn is_done(&self) -> bool {
        self.steps.are_spent() || self.filler.is_done()
    }
}
