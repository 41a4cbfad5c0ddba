//! A plan as the search works on it.

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::demand::Demand;
use super::pattern::Pattern;
use crate::Plan;
use crate::measure::rounded;

/// Patterns of which no two are alike: family by family, the fullest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Draft(Vec<Pattern>);

/// How near a draft is to a cheaper plan. The fields are compared in turn, and less is better.
#[derive(PartialEq, PartialOrd)]
pub(super) struct Promise {
    room_left_over: f64,
    cost: f64,
    /// It falls as parts go from emptier pieces to fuller ones, until a piece is empty.
    evenness: f64,
    used_length: f64,
}

impl Promise {
    /// Whether it leaves less over than another, or as much at no higher a cost.
    pub(super) fn is_as_cheap_as(&self, other: &Self) -> bool {
        (self.room_left_over, self.cost) <= (other.room_left_over, other.cost)
    }
}

impl Draft {
    pub(super) fn new(mut patterns: Vec<Pattern>) -> Self {
        patterns.retain(|pattern| pattern.count > 0);
        patterns.sort_by(|first, second| {
            let (first, second) = (&first.piece, &second.piece);
            (first.family.cmp(&second.family))
                .then(second.fill.total_cmp(&first.fill))
                .then_with(|| {
                    (first.stock, &first.sorted_parts).cmp(&(second.stock, &second.sorted_parts))
                })
                .then(first.cost.total_cmp(&second.cost))
                .then(first.used_share.total_cmp(&second.used_share))
        });
        let merged =
            |alike: &[Pattern]| alike[0].with_count(alike.iter().map(|same| same.count).sum());
        Self(patterns.chunk_by(Pattern::is_like).map(merged).collect())
    }

    pub(super) fn of(catalogue: &Catalogue, plan: &Plan) -> Self {
        Self::new(
            plan.sheets().iter().map(|sheet| Pattern::new(catalogue, sheet.clone())).collect(),
        )
    }

    /// The plan, unless a part or a piece of stock is used too often.
    pub(super) fn plan(&self, catalogue: &Catalogue) -> Option<Plan> {
        let sheets = self.0.iter().map(|pattern| pattern.sheet(&catalogue.problem));
        Plan::new(catalogue.problem.clone(), sheets.collect::<Option<_>>()?).ok()
    }

    pub(super) fn patterns(&self) -> &[Pattern] {
        &self.0
    }

    pub(super) fn of_family(&self, family: usize) -> &[Pattern] {
        let start = self.0.partition_point(|pattern| pattern.piece.family < family);
        let end = self.0.partition_point(|pattern| pattern.piece.family <= family);
        &self.0[start..end]
    }

    /// The same less these pieces, if it has them all.
    pub(super) fn without(&self, taken: &[Pattern]) -> Option<Self> {
        let mut patterns = self.0.clone();
        for taken in taken {
            let alike = patterns.iter_mut().find(|pattern| pattern.is_like(taken))?;
            alike.count = alike.count.checked_sub(taken.count)?;
        }
        patterns.retain(|pattern| pattern.count > 0);
        Some(Self(patterns))
    }

    pub(super) fn with(mut self, added: &[Pattern]) -> Self {
        self.0.extend_from_slice(added);
        Self::new(self.0)
    }

    /// How many pieces of each kind of stock it leaves.
    pub(super) fn supply(&self, catalogue: &Catalogue) -> Vec<usize> {
        let mut supply = catalogue.supply();
        self.0.iter().for_each(|pattern| supply[pattern.piece.stock] -= pattern.count);
        supply
    }

    /// The parts of a family that it does not place.
    pub(super) fn left_over(&self, catalogue: &Catalogue, family: usize) -> Demand {
        let ordered = |class: usize| (class, catalogue.classes[class].quantity);
        let mut left: Demand = catalogue.families[family].clone().map(ordered).collect();
        self.of_family(family)
            .iter()
            .for_each(|pattern| left.take(&pattern.piece.demand, pattern.count));
        left
    }

    pub(super) fn promise(&self, catalogue: &Catalogue) -> Promise {
        let mut left: Vec<usize> = catalogue.classes.iter().map(|class| class.quantity).collect();
        for pattern in &self.0 {
            for (class, count) in pattern.piece.demand.iter() {
                left[class] = left[class].saturating_sub(count * pattern.count);
            }
        }
        let rooms =
            left.iter().enumerate().map(|(class, &left)| left as f64 * catalogue.room(class));
        let sum = |each: fn(&Pattern) -> f64| {
            rounded(self.0.iter().map(|pattern| pattern.count as f64 * each(pattern)).sum())
                .to_f64()
        };
        Promise {
            room_left_over: rounded(rooms.sum()).to_f64(),
            cost: sum(|pattern| pattern.piece.cost),
            evenness: -sum(|pattern| pattern.piece.room * pattern.piece.fill),
            used_length: sum(|pattern| pattern.piece.used_share),
        }
    }
}
