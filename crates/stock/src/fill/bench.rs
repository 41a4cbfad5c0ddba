//! A piece of stock, ready to be worked on.

use std::iter::repeat_n;
use std::sync::Arc;

use roundel_core::fit::{Fit, Fitter, Laid, Piece};
use roundel_core::{MOST_ITEMS, Settings};

use super::choice::{Goods, Offer, Shortlist};
use crate::capacity::Capacity;
use crate::{Random, Sheet, StockProblem};

/// Parts with less than this share of the marginal value by volume are seldom placed.
const LEAST_RATE: f64 = 0.7;

/// Scratch space for one kind of stock. The kind of an item in it is the index of its part.
pub(crate) struct Bench {
    pub(crate) fitter: Fitter,
    pub(super) problem: Arc<StockProblem>,
    pub(super) stock: usize,
    pub(super) capacity: Capacity,
}

impl Bench {
    /// `typical` are the offers that it is likely to see; they set its scale. `None` for a coil, or
    /// if there are none.
    pub(crate) fn new(
        problem: Arc<StockProblem>,
        stock: usize,
        typical: &[Offer],
        settings: &Settings,
    ) -> Option<Self> {
        let (order, kind) = (problem.order(), &problem.stocks()[stock]);
        let capacity = Capacity::new(order, kind)?;
        let sample = sample(Shortlist::new(&problem, &capacity, typical), capacity.volume());
        let sample = problem.layout_problem(stock, &sample)?;
        let items = order.parts().iter().map(|part| part.item().clone()).collect();
        let piece = Piece::new(sample, kind.size()?.clone(), items, settings).ok()?;
        Some(Self { fitter: Fitter::new(Arc::new(piece)), problem, stock, capacity })
    }

    /// The sheet of a fit, if its parts go in as they are arranged.
    pub(crate) fn sheet(&mut self, fit: &Fit, random: &mut Random) -> Option<Sheet> {
        let layout = self.fitter.finish(fit, random)?;
        Some(self.sheet_of(Laid { kinds: fit.kinds().to_vec(), layout }))
    }

    /// The arrangement of a sheet of this stock.
    pub(crate) fn fit(&self, sheet: &Sheet) -> Fit {
        self.fitter.piece.fit_of(sheet.parts().to_vec(), sheet.layout())
    }

    pub(super) fn sheet_of(&self, laid: Laid) -> Sheet {
        Sheet::new(self.stock, 1, laid.kinds, laid.layout)
    }
}

/// Parts that fill this volume, or all that there are: the likely ones in proportion, then others.
fn sample(Shortlist { searched, dust, rate }: Shortlist, mut room: f64) -> Vec<usize> {
    let (likely, others): (Vec<Goods>, _) =
        searched.into_iter().partition(|goods| goods.rate() >= LEAST_RATE * rate);
    let mut parts = Vec::new();
    for group in [likely, others, dust] {
        let total: f64 = group.iter().map(|goods| goods.lot.most as f64 * goods.volume).sum();
        let (share, mut owed) = ((room / total).min(1.0), 0.0);
        for Goods { lot, .. } in group {
            owed += share * lot.most as f64;
            let count = (owed.ceil() as usize).min(lot.most).min(MOST_ITEMS - parts.len());
            parts.extend(repeat_n(lot.kind, count));
            owed -= count as f64;
        }
        room = (room - total).max(0.0);
    }
    parts
}
