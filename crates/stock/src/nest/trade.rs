//! Chooses a cheaper set of pieces that might hold the same parts.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::dealer::Dealer;
use super::pattern::Pattern;
use super::tools::Tools;

/// So many random kinds of stock are considered for a trade.
const KINDS_CONSIDERED: usize = 8;
/// Of trades whose room is within this share, any may be chosen.
const ROOM_DOUBT: f64 = 0.03;
/// Pieces may get this much fuller than the fullest of them was.
const LIKELY_GAIN: f64 = 0.02;
/// This share of the trades may ask for more, up to this many times the usual fill.
const BOLD_SHARE: f64 = 0.1;
const BOLDEST: f64 = 1.1;

/// The pieces that are to hold the parts.
pub(super) struct Trade {
    pub(super) kept: Vec<Pattern>,
    /// The stock of each new piece.
    pub(super) bought: Vec<usize>,
}

impl Trade {
    /// Sells the donor and perhaps one of the takers, and buys up to two pieces for less. Of such
    /// trades, it is about the one that leaves the most room, if that has a chance.
    pub(super) fn roomiest(
        donor: &Pattern,
        takers: Vec<Pattern>,
        dealer: &Dealer,
        tools: &mut Tools,
    ) -> Option<Self> {
        let (catalogue, times) = (tools.catalogue.clone(), donor.count);
        let (kinds, random) = (&catalogue.kinds, &mut tools.random);
        if kinds[donor.piece.stock].is_coil {
            return None;
        }
        let pieces = dealer
            .stocks_for(&catalogue, dealer.left.smallest()?)
            .filter(|&stock| !kinds[stock].is_coil);
        let stocks = pieces.sample(random, KINDS_CONSIDERED);
        let mut purchases = vec![Vec::new()];
        for (index, &first) in stocks.iter().enumerate() {
            purchases.push(vec![first]);
            purchases.extend(stocks[index..].iter().map(|&second| vec![first, second]));
        }
        let mut best: Option<(f64, Self)> = None;
        for sold in [None].into_iter().chain((0..takers.len()).map(Some)) {
            let mut kept = takers.clone();
            let proceeds =
                donor.piece.cost + sold.map_or(0.0, |index| kept.remove(index).piece.cost);
            for bought in &purchases {
                let trade = Self { kept: kept.clone(), bought: bought.clone() };
                let is_there = |&stock: &usize| {
                    trade.stocks().filter(|&used| used == stock).count() * times
                        <= dealer.supply[stock]
                };
                let is_cheaper =
                    bought.iter().map(|&stock| kinds[stock].cost).sum::<f64>() < proceeds;
                // To buy what was sold would only lose its layout.
                let is_new = sold.is_none_or(|index| !bought.contains(&takers[index].piece.stock))
                    && !bought.contains(&donor.piece.stock);
                let room = trade.stocks().map(|stock| kinds[stock].room).sum::<f64>()
                    * (1.0 + ROOM_DOUBT * random.random::<f64>());
                if is_cheaper
                    && is_new
                    && bought.iter().all(is_there)
                    && best.as_ref().is_none_or(|best| room > best.0)
                {
                    best = Some((room, trade));
                }
            }
        }
        best.map(|(_, trade)| trade).filter(|trade| trade.is_plausible(dealer, times, tools))
    }

    fn stocks(&self) -> impl Iterator<Item = usize> {
        self.kept.iter().map(|pattern| pattern.piece.stock).chain(self.bought.iter().copied())
    }

    /// Whether it is worth a try to get all that the dealer has left on these pieces, each cut so
    /// many times.
    pub(super) fn is_plausible(&self, dealer: &Dealer, times: usize, tools: &mut Tools) -> bool {
        let catalogue = &tools.catalogue;
        let room: f64 = self.stocks().map(|stock| catalogue.kinds[stock].room).sum();
        let fullest = self.kept.iter().map(|pattern| pattern.piece.fill).reduce(f64::max);
        let likely = fullest.unwrap_or(catalogue.usual_fill()) + LIKELY_GAIN;
        let bold = if tools.random.random_bool(BOLD_SHARE) {
            BOLDEST * catalogue.usual_fill()
        } else {
            0.0
        };
        dealer.left.room(catalogue) <= likely.max(bold) * room * times as f64
    }
}
