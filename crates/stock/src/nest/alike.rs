//! Tries to cut every piece alike. The parts of one piece are then given, so all the effort goes
//! into their places, by the search of `roundel solve`.

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::dealer::Dealer;
use super::demand::Demand;
use super::pattern::Pattern;
use super::resumable::{Resumable, resized};
use super::tools::{Steps, Tools};
use crate::Sheet;

/// A share is tried if it needs at most this many times the usual fill.
const BOLDEST: f64 = 1.05;
/// The steps for each unit of effort.
const STEPS: usize = 40;

#[derive(Serialize, Deserialize)]
pub(super) struct Alike {
    stock: usize,
    times: usize,
    parts: Vec<usize>,
    steps: Steps,
    search: Resumable,
}

impl Alike {
    /// For an equal share of what the dealer has left, on each of so many pieces. `None` if that
    /// has no chance.
    pub(super) fn new(
        stock: usize,
        times: usize,
        dealer: &Dealer,
        effort: usize,
        catalogue: &Catalogue,
    ) -> Option<Self> {
        let share: Demand =
            dealer.left.iter().map(|(class, count)| (class, count.div_ceil(times))).collect();
        let most_room = BOLDEST * catalogue.usual_fill() * catalogue.kinds[stock].room;
        let has_chance =
            share.room(catalogue) <= most_room && catalogue.fits(share.largest()?, stock);
        has_chance.then(|| Self {
            stock,
            times,
            parts: share.singly().map(|class| catalogue.part(class)).collect(),
            steps: Steps::new(STEPS * effort),
            search: Resumable::NEW,
        })
    }

    /// Returns whether it is done. It deals its pattern as soon as that fits.
    pub(super) fn step(&mut self, dealer: &mut Dealer, tools: &mut Tools) -> bool {
        let pose = |catalogue: &Catalogue| {
            Some((catalogue.problem.layout_problem(self.stock, &self.parts)?, None))
        };
        let (found, catalogue) = (self.search.step(&mut self.steps, tools, pose), &tools.catalogue);
        let size = catalogue.problem.stocks()[self.stock].size();
        let Some(whole) = found.and_then(|layout| resized(&layout, size?.clone())) else {
            return self.steps.are_spent();
        };
        let sheet = Sheet::new(self.stock, self.times, self.parts.clone(), whole);
        dealer.deal(catalogue, &Pattern::new(catalogue, sheet));
        true
    }
}
