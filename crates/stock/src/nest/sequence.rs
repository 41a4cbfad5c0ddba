//! Fills one piece after another, and repeats each as often as the parts allow (Haessler, 1971).

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::dealer::Dealer;
use super::demand::Demand;
use super::first::unroll;
use super::pattern::Pattern;
use super::tools::{Filling, Tools};
use crate::fill::Offer;

/// The parts on offer for a piece would fill it from this many times to this many. With fewer, a
/// pattern is repeated more often; with more, it is fuller.
const LEAST_CHOICE: f64 = 0.9;
const MOST_CHOICE: f64 = 2.5;
/// A part is worth its room to a power of up to this, so that small ones are left for the end.
const MOST_POWER: f64 = 1.2;
/// So many kinds of stock are tried for each pattern.
const KINDS_TRIED: usize = 3;
/// The expected price of a kind is off by up to this share.
const PRICE_DOUBT: f64 = 0.25;

#[derive(Serialize, Deserialize)]
pub(super) struct Sequence {
    /// The steps for each piece.
    effort: usize,
    power: f64,
    /// The kinds of stock that are still being tried for the next pattern.
    trials: Vec<Filling>,
    /// The cheapest for its worth so far.
    best: Option<Pattern>,
}

impl Sequence {
    pub(super) fn new(effort: usize, tools: &mut Tools) -> Self {
        let power = tools.random.random_range(1.0..MOST_POWER);
        Self { effort, power, trials: Vec::new(), best: None }
    }

    /// Returns whether all the parts are dealt that can be.
    pub(super) fn step(&mut self, dealer: &mut Dealer, tools: &mut Tools) -> bool {
        if self.trials.is_empty() && !self.begin_pattern(dealer, tools) {
            return true;
        }
        let Some(trial) = self.trials.last_mut() else { return false };
        let found = trial.step(tools);
        if trial.is_done() {
            self.trials.pop();
        }
        let catalogue = &tools.catalogue;
        let rank = |pattern: &Pattern| {
            let worth = pattern.piece.demand.worth(|class| self.value(catalogue, class));
            (pattern.piece.cost / worth, -worth)
        };
        let is_better =
            |found: &Pattern| self.best.as_ref().is_none_or(|best| rank(found) < rank(best));
        if let Some(found) = found.filter(is_better) {
            self.best = Some(found);
        }
        if !self.trials.is_empty() {
            return false;
        }
        let Some(best) = self.best.take() else { return true };
        let is_cut =
            dealer.deal(catalogue, &best.with_count(dealer.left.times(&best.piece.demand)));
        !is_cut || dealer.left.is_empty()
    }

    fn value(&self, catalogue: &Catalogue, class: usize) -> f64 {
        let largest = catalogue.families[catalogue.family(class)].start;
        (catalogue.room(class) / catalogue.room(largest)).powf(self.power)
    }

    /// Chooses the kinds of stock to try, or cuts from a coil. Returns whether there is any.
    fn begin_pattern(&mut self, dealer: &mut Dealer, tools: &mut Tools) -> bool {
        let catalogue = tools.catalogue.clone();
        let stocks = promising_stocks(dealer, tools);
        match stocks.first() {
            None => return false,
            Some(&stock) if catalogue.kinds[stock].is_coil => {
                return unroll(&catalogue, dealer, stock);
            }
            Some(_) => {}
        }
        for stock in stocks.into_iter().filter(|&stock| !catalogue.kinds[stock].is_coil) {
            let offer =
                |(class, count)| catalogue.offer(class, count, self.value(&catalogue, class));
            let offers: Vec<Offer> = choice(dealer, stock, tools).iter().map(offer).collect();
            self.trials.push(Filling::new(dealer.family, stock, offers, self.effort));
        }
        true
    }
}

/// The few kinds of stock that promise the lowest cost for the room of what is left.
fn promising_stocks(dealer: &Dealer, tools: &mut Tools) -> Vec<usize> {
    let catalogue = &tools.catalogue;
    let Some(smallest) = dealer.left.smallest() else { return Vec::new() };
    let room = dealer.left.room(catalogue);
    let priced = |stock: usize| {
        let kind = &catalogue.kinds[stock];
        let held = kind.room * catalogue.usual_fill();
        let price = kind.cost / if kind.is_coil { held } else { held.min(room) };
        (price * (1.0 + PRICE_DOUBT * tools.random.random::<f64>()), stock)
    };
    let mut stocks: Vec<(f64, usize)> =
        dealer.stocks_for(catalogue, smallest).map(priced).collect();
    stocks.sort_by(|first, second| first.0.total_cmp(&second.0));
    stocks.into_iter().map(|(_, stock)| stock).take(KINDS_TRIED).collect()
}

/// The parts to offer for a piece: an equal share of what is left, or else a fair sample of it.
fn choice(dealer: &Dealer, stock: usize, tools: &mut Tools) -> Demand {
    let (catalogue, random) = (&tools.catalogue, &mut tools.random);
    let fitting: Demand =
        dealer.left.iter().filter(|&(class, _)| catalogue.fits(class, stock)).collect();
    let held = catalogue.kinds[stock].room * catalogue.usual_fill();
    let enough = held * random.random_range(LEAST_CHOICE..MOST_CHOICE);
    let shares = fitting.most_shares(|share| share.room(catalogue) >= enough);
    let share = fitting.share(shares.min(dealer.supply[stock]));
    let sample = share.sample(MOST_CHOICE * held / share.room(catalogue), random.random());
    if sample.is_empty() { share } else { sample }
}
