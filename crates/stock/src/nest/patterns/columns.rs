//! The patterns that a family's programs choose from.

use serde::{Deserialize, Serialize};

use super::program::Prices;
use crate::nest::catalogue::Catalogue;
use crate::nest::pattern::Pattern;

/// So many patterns are kept, with so many parts in all, and as many again between two prunings.
const MOST_COLUMNS: usize = 200;
const MOST_PARTS: usize = 20_000;

/// Patterns of single pieces, with the part that stands for each class. None holds another's parts.
#[derive(Default, Serialize, Deserialize)]
pub(in crate::nest) struct Columns(Vec<Pattern>);

impl Columns {
    /// Returns whether the pattern is new.
    pub(in crate::nest) fn add(&mut self, catalogue: &Catalogue, pattern: &Pattern) -> bool {
        let holds = |first: &Pattern, second: &Pattern| {
            first.piece.stock == second.piece.stock
                && first.piece.demand.times(&second.piece.demand) > 0
        };
        if catalogue.kinds[pattern.piece.stock].is_coil
            || self.0.len() >= 2 * MOST_COLUMNS
            || self.0.iter().any(|known| holds(known, pattern))
        {
            return false;
        }
        self.0.retain(|known| !holds(pattern, known));
        let stand_in = |&part: &usize| Some(catalogue.part(catalogue.class_of[part]));
        let parts: Vec<_> = pattern.piece.parts.iter().map(stand_in).collect();
        self.0.extend(pattern.with_count(1).with_parts(catalogue, &parts));
        true
    }

    pub(in crate::nest) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Puts the patterns that lose least at these prices first, and drops the last.
    pub(super) fn prune(&mut self, prices: &Prices, classes: usize) {
        let mut ranked: Vec<_> =
            self.0.drain(..).map(|pattern| (prices.loss(&pattern), pattern)).collect();
        ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
        let mut parts = 0;
        for (_, pattern) in ranked.into_iter().take(MOST_COLUMNS) {
            parts += pattern.piece.parts.len();
            // A mix needs a pattern for each class.
            if parts <= MOST_PARTS || self.0.len() <= classes {
                self.0.push(pattern);
            }
        }
    }

    /// Those on stock that is left.
    pub(super) fn usable(&self, supply: &[usize]) -> Vec<&Pattern> {
        self.0.iter().filter(|pattern| supply[pattern.piece.stock] > 0).collect()
    }
}
