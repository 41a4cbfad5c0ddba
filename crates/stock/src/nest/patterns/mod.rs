//! Column generation (Gilmore and Gomory, 1961): a linear program mixes the known patterns and so
//! prices the parts, a fill looks for a pattern that is worth more than its piece, and an integer
//! program ends it.

mod columns;
mod program;

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

pub(super) use self::columns::Columns;
use self::program::{Counts, Prices, Program};
use super::dealer::Dealer;
use super::pattern::Pattern;
use super::tools::{Filling, Tools};
use crate::fill::Offer;

/// The fills before a mix is made, and one more for each class.
const FILLS: usize = 6;
/// Prices swing from one program to the next. A fill's values lie between these shares of the way
/// from them to prices by room.
const LEAST_SMOOTHING: f64 = 0.02;
const MOST_SMOOTHING: f64 = 0.4;
/// The share of the fills that start from a pattern in or near the mix.
const WARM_SHARE: f64 = 0.6;
/// The integer program has this many of the best patterns, and two more for each class.
const WHOLE_COLUMNS: usize = 40;
/// A mix may leave parts for one more piece at one of these multiples of their price.
const PREMIUMS: [f64; 3] = [1.05, 1.3, 1000.0];

#[derive(Serialize, Deserialize)]
pub(super) struct Pricing {
    /// The steps of each fill.
    effort: usize,
    fills_left: usize,
    filling: Option<Filling>,
}

impl Pricing {
    pub(super) fn new(effort: usize, dealer: &Dealer) -> Self {
        Self { effort, fills_left: FILLS + dealer.left.classes(), filling: None }
    }

    /// Adds what it finds to `columns` and to `news`. Returns whether it has dealt its mix.
    pub(super) fn step(
        &mut self,
        dealer: &mut Dealer,
        columns: &mut Columns,
        news: &mut Vec<Pattern>,
        tools: &mut Tools,
    ) -> bool {
        if let Some(filling) = &mut self.filling {
            news.extend(filling.step(tools).filter(|found| columns.add(&tools.catalogue, found)));
            self.filling.take_if(|filling| filling.is_done());
            return false;
        }
        let program = Program::new(&tools.catalogue, dealer);
        let Some(prices) = program.prices(&columns.usable(&dealer.supply)) else { return true };
        columns.prune(&prices, dealer.left.classes());
        let best_first = columns.usable(&dealer.supply);
        if self.fills_left == 0 {
            deal_mix(dealer, &best_first, &prices, tools);
            return true;
        }
        self.fills_left -= 1;
        self.filling = self.next_filling(dealer, &best_first, &prices, tools);
        false
    }

    fn next_filling(
        &self,
        dealer: &Dealer,
        best_first: &[&Pattern],
        prices: &Prices,
        tools: &mut Tools,
    ) -> Option<Filling> {
        let (catalogue, random) = (&tools.catalogue, &mut tools.random);
        let near_mix = &best_first[..best_first.len().min(2 * dealer.left.classes())];
        let start = near_mix.choose(random).filter(|_| random.random_bool(WARM_SHARE));
        let stock = match start {
            Some(pattern) => pattern.piece.stock,
            None => {
                // Most often a kind that is cheap for its room, at these prices.
                let price = |&stock: &usize| prices.pieces[&stock] / catalogue.kinds[stock].room;
                let mut stocks: Vec<usize> = prices.pieces.keys().copied().collect();
                stocks.sort_by(|first, second| price(first).total_cmp(&price(second)));
                *stocks.get((random.random::<f64>().powi(2) * stocks.len() as f64) as usize)?
            }
        };
        let total = dealer.left.worth(|class| prices.parts[&class]).max(f64::EPSILON);
        let (for_room, room) = (total / dealer.left.room(catalogue), catalogue.kinds[stock].room);
        let smoothing = random.random_range(LEAST_SMOOTHING..MOST_SMOOTHING);
        let offer = |(class, count): (usize, usize)| {
            let (price, even) = (prices.parts[&class], for_room * catalogue.room(class));
            let most = count.min((room / catalogue.room(class)) as usize + 1);
            catalogue.offer(class, most, price + smoothing * (even - price))
        };
        let fitting = dealer.left.iter().filter(|&(class, _)| catalogue.fits(class, stock));
        let offers: Vec<Offer> = fitting.map(offer).collect();
        let mut filling = (!offers.is_empty())
            .then(|| Filling::new(dealer.family, stock, offers, self.effort))?;
        start.inspect(|start| filling.start_from(start, tools));
        Some(filling)
    }
}

/// Deals the mix of the integer program, or failing that the linear one rounded down.
fn deal_mix(dealer: &mut Dealer, best_first: &[&Pattern], prices: &Prices, tools: &mut Tools) {
    let (catalogue, premium) =
        (&tools.catalogue, PREMIUMS[tools.random.random_range(0..PREMIUMS.len())]);
    let program = Program::new(catalogue, dealer);
    let few = &best_first[..best_first.len().min(WHOLE_COLUMNS + 2 * dealer.left.classes())];
    let mut mix = (program.mix(few, Counts::Whole, |class| premium * prices.parts[&class]))
        .or_else(|| program.mix(best_first, Counts::Fractional, |_| f64::INFINITY))
        .unwrap_or_default();
    // The places that stay empty then fall to the patterns that are cut least often.
    mix.sort_by_key(|pattern| std::cmp::Reverse(pattern.count));
    for pattern in &mix {
        dealer.deal(catalogue, pattern);
    }
}
