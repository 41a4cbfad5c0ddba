//! The linear and integer programs that mix known patterns.
//!
//! Each part is covered by a place of its own size or a larger one, or is left at a price. Whatever
//! goes wrong in the solver, the answer is `None`.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use microlp::{
    ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, SolveOptions, Variable,
};
use serde::{Deserialize, Serialize};

use crate::nest::catalogue::Catalogue;
use crate::nest::dealer::Dealer;
use crate::nest::pattern::Pattern;

/// To leave a part costs this many times its room on the dearest stock.
const PENALTY: f64 = 20.0;
/// The branches of an integer program. They end it, and keep a run repeatable; the time limit only
/// guards against a solver that stalls.
const MOST_BRANCHES: u64 = 400;
const TIME_LIMIT: Duration = Duration::from_millis(400);
/// A count this near to the next whole number is that number.
const ROUNDING: f64 = 1e-5;

/// The parts and the stock of a dealer, with costs in units of the dearest piece.
pub(super) struct Program<'a> {
    catalogue: &'a Catalogue,
    dealer: &'a Dealer,
    unit: f64,
    /// For a unit of room.
    penalty: f64,
}

/// The dual values of the linear program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Prices {
    /// What one more part of each class would cost.
    pub(super) parts: BTreeMap<usize, f64>,
    /// The cost of each kind of piece, and what it is worth beyond that if it is scarce.
    pub(super) pieces: BTreeMap<usize, f64>,
}

/// Whether a mix may cut fractions of a piece, which are then rounded down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counts {
    Whole,
    Fractional,
}

impl Prices {
    /// By how much a piece costs more than its parts are worth: the reduced cost.
    pub(super) fn loss(&self, pattern: &Pattern) -> f64 {
        let worth = pattern.piece.demand.worth(|class| self.for_place(class));
        self.pieces.get(&pattern.piece.stock).map_or(f64::INFINITY, |cost| cost - worth)
    }

    fn for_place(&self, class: usize) -> f64 {
        self.parts.range(class..).next().map_or(0.0, |(_, &price)| price)
    }
}

impl<'a> Program<'a> {
    pub(super) fn new(catalogue: &'a Catalogue, dealer: &'a Dealer) -> Self {
        let pieces = || pieces(catalogue, dealer).map(|stock| &catalogue.kinds[stock]);
        let dearest = pieces().map(|kind| kind.cost).fold(0.0, f64::max);
        let unit = if dearest > 0.0 { dearest } else { 1.0 };
        let prices =
            pieces().map(|kind| if kind.cost > 0.0 { kind.price() } else { unit / kind.room });
        Self { catalogue, dealer, unit, penalty: PENALTY * prices.fold(0.0, f64::max) / unit }
    }

    fn cost(&self, stock: usize) -> f64 {
        self.catalogue.kinds[stock].cost / self.unit
    }

    /// What it costs to put a part on no piece: a coil may take it.
    fn cost_of_leaving(&self, class: usize) -> f64 {
        let catalogue = self.catalogue;
        let kinds = self.dealer.stocks_for(catalogue, class).map(|stock| &catalogue.kinds[stock]);
        let coils = kinds.filter(|kind| kind.is_coil);
        let prices = coils.map(|coil| coil.price() / catalogue.usual_fill() / self.unit);
        catalogue.room(class) * prices.fold(self.penalty, f64::min)
    }

    /// The pieces of a stock that are left, unless there is one for every part.
    fn limit(&self, stock: usize) -> Option<f64> {
        let supply = self.dealer.supply[stock];
        (supply < self.dealer.left.parts()).then_some(supply as f64)
    }

    /// Solves the dual program, in which the prices are the variables: no pattern is worth more
    /// than its piece, and no part more than a larger one.
    pub(super) fn prices(&self, patterns: &[&Pattern]) -> Option<Prices> {
        let (left, mut dual) = (&self.dealer.left, Problem::new(OptimizationDirection::Maximize));
        let total = left.parts() as f64;
        let mut price = |(class, count)| {
            (class, dual.add_var(count as f64 / total, (0.0, self.cost_of_leaving(class))))
        };
        let parts: BTreeMap<usize, Variable> = left.iter().map(&mut price).collect();
        let rent =
            |stock| Some((stock, dual.add_var(-self.limit(stock)? / total, (0.0, f64::INFINITY))));
        let rents: BTreeMap<usize, Variable> =
            pieces(self.catalogue, self.dealer).filter_map(rent).collect();
        for (&larger, &smaller) in parts.values().zip(parts.values().skip(1)) {
            dual.add_constraint([(larger, 1.0), (smaller, -1.0)], ComparisonOp::Ge, 0.0);
        }
        for pattern in patterns {
            let stock = pattern.piece.stock;
            let places = self.places(pattern).map(|(class, count)| (parts[&class], count));
            let terms: LinearExpr =
                places.chain(rents.get(&stock).map(|&rent| (rent, -1.0))).collect();
            dual.add_constraint(terms, ComparisonOp::Le, self.cost(stock));
        }
        let solution = solve(&dual)?;
        let rent = |stock| rents.get(&stock).map_or(0.0, |&rent| solution.var_value(rent));
        let pieces = pieces(self.catalogue, self.dealer);
        Some(Prices {
            parts: parts
                .iter()
                .map(|(&class, &price)| (class, solution.var_value(price).max(0.0)))
                .collect(),
            pieces: pieces.map(|stock| (stock, self.cost(stock) + rent(stock))).collect(),
        })
    }

    /// The cheapest mix. To leave a part costs at most `most_for_leaving` of its class.
    pub(super) fn mix(
        &self,
        patterns: &[&Pattern],
        counts: Counts,
        most_for_leaving: impl Fn(usize) -> f64,
    ) -> Option<Vec<Pattern>> {
        let (left, mut primal) = (&self.dealer.left, Problem::new(OptimizationDirection::Minimize));
        let (mut covers, mut uses) =
            (BTreeMap::<usize, Vec<_>>::new(), BTreeMap::<usize, Vec<_>>::new());
        let mut variables = Vec::new();
        for pattern in patterns {
            let (stock, most) = (pattern.piece.stock, left.parts());
            let variable = match counts {
                Counts::Whole => primal.add_integer_var(self.cost(stock), (0, most as i32)),
                Counts::Fractional => primal.add_var(self.cost(stock), (0.0, most as f64)),
            };
            for (class, count) in self.places(pattern) {
                covers.entry(class).or_default().push((variable, count));
            }
            uses.entry(stock).or_default().push((variable, 1.0));
            variables.push(variable);
        }
        let mut handed_down = None;
        for (class, count) in left.iter() {
            let cost = self.cost_of_leaving(class).min(most_for_leaving(class));
            let (leaving, spare) = (
                primal.add_var(cost, (0.0, count as f64)),
                primal.add_var(0.0, (0.0, f64::INFINITY)),
            );
            let mut terms = covers.remove(&class).unwrap_or_default();
            terms.extend([(leaving, 1.0), (spare, -1.0)]);
            terms.extend(handed_down.replace((spare, 1.0)));
            primal.add_constraint(terms, ComparisonOp::Ge, count as f64);
        }
        for (stock, terms) in uses {
            if let Some(limit) = self.limit(stock) {
                primal.add_constraint(terms, ComparisonOp::Le, limit);
            }
        }
        let solution = solve(&primal)?;
        let count = |&variable| (solution.var_value(variable) + ROUNDING) as usize;
        let mixed = patterns.iter().zip(variables.iter().map(count));
        Some(
            mixed
                .filter(|&(_, count)| count > 0)
                .map(|(pattern, count)| pattern.with_count(count))
                .collect(),
        )
    }

    /// The places of a pattern, each counted for the largest class that is left and goes there.
    fn places(&self, pattern: &Pattern) -> impl Iterator<Item = (usize, f64)> {
        let mut places = BTreeMap::<usize, f64>::new();
        for (class, count) in pattern.piece.demand.iter() {
            if let Some(class) = self.dealer.left.at_or_under(class) {
                *places.entry(class).or_default() += count as f64;
            }
        }
        places.into_iter()
    }
}

/// The kinds of piece that are left and hold a part that is left.
pub(super) fn pieces(catalogue: &Catalogue, dealer: &Dealer) -> impl Iterator<Item = usize> {
    let stocks =
        dealer.left.smallest().into_iter().flat_map(|class| dealer.stocks_for(catalogue, class));
    stocks.filter(|&stock| !catalogue.kinds[stock].is_coil)
}

fn solve(problem: &Problem) -> Option<Solution> {
    let mut options = SolveOptions::default();
    (options.node_limit, options.time_limit) = (Some(MOST_BRANCHES), Some(TIME_LIMIT));
    catch_unwind(AssertUnwindSafe(|| problem.solve_with(options))).ok()?.ok()?.into_solution().ok()
}
