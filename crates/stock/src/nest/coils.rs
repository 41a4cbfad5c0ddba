//! The best length so far on each width of coil.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::demand::Demand;
use super::draft::Draft;
use super::pattern::Pattern;
use crate::CoilTrial;

/// By the family, and then by the index of the stock.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Lengths(BTreeMap<usize, BTreeMap<usize, Length>>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Length {
    parts: Demand,
    length: f64,
}

/// The stock and the length of those of a family's patterns that are on a coil, if there is one.
fn on_coil(catalogue: &Catalogue, patterns: &[Pattern]) -> Option<(usize, Length)> {
    let coils = patterns.iter().filter(|pattern| catalogue.kinds[pattern.piece.stock].is_coil);
    let stock = coils.clone().next()?.piece.stock;
    let mut total = Length { parts: Demand::default(), length: 0.0 };
    for coil in coils {
        (coil.piece.stock == stock).then_some(())?;
        total
            .parts
            .extend(coil.piece.demand.iter().map(|(class, count)| (class, count * coil.count)));
        total.length += coil.count as f64 * coil.size();
    }
    Some((stock, total))
}

impl Lengths {
    /// Takes note of the coil in a draft.
    pub(super) fn note(&mut self, catalogue: &Catalogue, draft: &Draft, family: usize) {
        if let Some((stock, length)) = on_coil(catalogue, draft.of_family(family)) {
            self.keep(family, stock, length);
        }
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (&family, lengths) in &other.0 {
            lengths.iter().for_each(|(&stock, length)| self.keep(family, stock, length.clone()));
        }
    }

    fn keep(&mut self, family: usize, stock: usize, new: Length) {
        let lengths = self.0.entry(family).or_default();
        if lengths
            .get(&stock)
            .is_none_or(|known| known.parts != new.parts || new.length < known.length)
        {
            lengths.insert(stock, new);
        }
    }

    /// The cost of a family's coil parts on this stock, if they have been tried there.
    pub(super) fn cost(&self, catalogue: &Catalogue, family: usize, stock: usize) -> Option<f64> {
        Some(self.0.get(&family)?.get(&stock)?.length * catalogue.kinds[stock].cost)
    }

    /// The trials of the parts that a draft has on coils.
    pub(super) fn trials(&self, catalogue: &Catalogue, draft: &Draft) -> Vec<CoilTrial> {
        let (problem, mut trials) = (&catalogue.problem, Vec::new());
        for (&family, lengths) in &self.0 {
            let Some((chosen, own)) = on_coil(catalogue, draft.of_family(family)) else { continue };
            let group =
                problem.order().parts()[catalogue.part(catalogue.families[family].start)].group();
            for (&stock, tried) in lengths.iter().filter(|(_, tried)| tried.parts == own.parts) {
                let length = if stock == chosen { own.length } else { tried.length };
                let cost = length * catalogue.kinds[stock].cost;
                trials.push(CoilTrial { stock, group: group.clone(), length, cost, waste: 0.0 });
            }
        }
        trials
    }
}
