//! The search for the most valuable filling of one piece, a step at a time.

use std::iter::repeat_n;

use roundel_core::Context;
use roundel_core::fit::{Laid, Measure};
use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::bound::most_value;
use super::choice::{Offer, rough};
use super::episode::Episode;
use super::first::{first_sheet, lattice_sheet};
use super::opening::{Opener, bred};
use super::pool::Pool;
use super::records::Records;
use crate::{Random, Sheet};

/// Values within this share of each other are the same.
const ROUNDING: f64 = 1e-11;
/// Lattices are tried of at most so many sizes, each of which fills at least this share of the piece.
const LATTICES: usize = 3;
const LATTICE_SHARE: f64 = 0.5;

/// A search over offers with values. Each sheet that it gives is worth more than the one before.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Filler {
    offers: Vec<Offer>,
    /// `None` until it has seen its bench.
    state: Option<Box<State>>,
}

#[derive(Clone, Serialize, Deserialize)]
struct State {
    bound: f64,
    records: Records,
    /// The offers of which a lattice is still to be tried, the next last.
    lattices: Vec<Offer>,
    episode: Option<Episode>,
    pool: Pool,
    steps: u64,
}

impl Filler {
    /// The offers are of different parts, which fit the stock.
    pub(crate) fn new(offers: Vec<Offer>) -> Self {
        Self { offers, state: None }
    }

    /// The value of the best sheet that it has given or been given.
    pub(crate) fn value(&self) -> f64 {
        self.state.as_ref().map_or(0.0, |state| state.records.value)
    }

    /// Whether that is less than this, by more than rounding.
    pub(crate) fn is_behind(&self, value: f64) -> bool {
        self.value() < value * (1.0 - ROUNDING)
    }

    /// Whether it meets the bound.
    pub(crate) fn is_done(&self) -> bool {
        self.state.as_ref().is_some_and(|state| !self.is_behind(state.bound))
    }

    /// A word for what it is doing.
    pub(crate) fn activity(&self) -> &'static str {
        let episode = self.state.as_ref().and_then(|state| state.episode.as_ref());
        episode.map_or("placing", Episode::activity)
    }

    /// Goes on from a sheet of the bench's stock. Parts that are not on offer are dropped from it.
    pub(crate) fn start_from(&mut self, sheet: &Sheet, bench: &mut Bench) {
        let state = self.state.get_or_insert_with(|| State::new(&self.offers, bench));
        let (fit, records) = (bench.fit(sheet), &mut state.records);
        if records.offered.allowed(&fit).kinds() == sheet.parts() {
            records.take(laid_of(sheet), bench);
        }
        if state.episode.is_none() && state.steps == 0 {
            state.episode = Episode::walking(records.searched.allowed(&fit));
        }
    }

    /// Works for a few milliseconds; with 100,000 parts, for some tenths of a second. It plans to
    /// end with the context's budget.
    pub(crate) fn step(
        &mut self,
        bench: &mut Bench,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Option<Sheet> {
        if self.is_done() {
            return None;
        }
        let state = self.state.get_or_insert_with(|| State::new(&self.offers, bench));
        state.steps += 1;
        if state.steps == 1 && state.records.champion.kinds().is_empty() {
            let sheet = first_sheet(&bench.problem, bench.stock, &state.by_rate(bench))?;
            let first = state.records.take(laid_of(&sheet), bench);
            return state.records.top_up(bench, context, random).or(first);
        }
        let (measure, pressure) = (bench.fitter.measure, bench.fitter.pressure);
        bench.fitter.measure = Measure::Size;
        let sheet = state.step(bench, context, random);
        (bench.fitter.measure, bench.fitter.pressure) = (measure, pressure);
        sheet
    }
}

fn laid_of(sheet: &Sheet) -> Laid {
    Laid { kinds: sheet.parts().to_vec(), layout: sheet.layout().clone() }
}

impl State {
    fn new(offers: &[Offer], bench: &Bench) -> Box<Self> {
        let mut state = Self {
            bound: most_value(&bench.problem, bench.stock, offers),
            records: Records::new(offers, bench),
            lattices: Vec::new(),
            episode: None,
            pool: Pool::default(),
            steps: 0,
        };
        let piece = &bench.fitter.piece;
        let is_ample = |offer: &Offer| {
            offer.most as f64 * piece.volume_of(offer.part) > LATTICE_SHARE * piece.volume()
        };
        state.lattices = state.by_rate(bench).into_iter().filter(is_ample).take(LATTICES).collect();
        state.lattices.reverse();
        Box::new(state)
    }

    /// The offers with the highest value by volume first, and of equals the largest.
    fn by_rate(&self, bench: &Bench) -> Vec<Offer> {
        let lots = self.records.offered.lots().iter().rev();
        let mut offers: Vec<Offer> =
            lots.map(|lot| Offer { part: lot.kind, most: lot.most, value: lot.value }).collect();
        let rate = |offer: &Offer| offer.value / bench.fitter.piece.volume_of(offer.part);
        offers.sort_by_key(|offer| std::cmp::Reverse(rough(rate(offer))));
        offers
    }

    fn step(
        &mut self,
        bench: &mut Bench,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Option<Sheet> {
        let records = &mut self.records;
        if records.is_topping_up(context) {
            return records.top_up(bench, context, random);
        }
        if self.episode.is_none()
            && !records.has_top_up()
            && let Some(offer) = self.lattices.pop()
        {
            let parts: Vec<usize> = repeat_n(offer.part, offer.most).collect();
            let sheet = lattice_sheet(&bench.problem, bench.stock, &parts);
            let laid = sheet
                .map(|sheet| laid_of(&sheet))
                .or_else(|| bench.fitter.piece.cut_lattice(&parts, random))?;
            let fit = bench.fitter.piece.fit_of(laid.kinds.clone(), &laid.layout);
            self.episode = Episode::walking(records.searched.allowed(&fit));
            return records.take(laid, bench);
        }
        records.searched.lots().first()?;
        let episode = self.episode.get_or_insert_with(|| {
            records.reopen();
            self.pool.weed(&records.terms());
            Opener { records, pool: &self.pool, steps: self.steps, bench, context, random }.open()
        });
        let bar = self.pool.bar(&episode.line, bred(context), &records.terms());
        let progress = episode.step(bar, records, &mut bench.fitter, context, random);
        if let Some(member) = progress.result {
            self.pool.offer(member, &records.terms());
            self.episode = None;
        }
        records.take(progress.laid?, bench)
    }
}
