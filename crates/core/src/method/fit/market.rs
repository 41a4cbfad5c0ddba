//! The items that a walk may trade, and what it gains by them.

use serde::{Deserialize, Serialize};

use super::arrangement::{Change, Edit, Fit};
use super::piece::Piece;

/// Room to spare counts ever less, and never as more than this share of the size. So a fit with
/// much of it takes in more items, however awkwardly they lie.
const MOST_CREDIT: f64 = 0.04;

/// A kind of item on offer.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Lot {
    /// The kind.
    pub kind: usize,
    /// The most that may be placed.
    pub most: usize,
    /// What each is worth.
    pub value: f64,
}

/// Lots in rising order of their radius.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Market {
    lots: Vec<Lot>,
    /// Each lot's kind and index, in the order of the kinds.
    indices: Vec<(usize, usize)>,
}

impl Market {
    /// No two lots are of one kind.
    pub fn new(mut lots: Vec<Lot>, piece: &Piece) -> Self {
        lots.sort_by(|first, second| {
            let by_radius = piece.radius(first.kind).total_cmp(&piece.radius(second.kind));
            by_radius.then(first.value.total_cmp(&second.value))
        });
        let mut indices: Vec<_> = lots.iter().map(|lot| lot.kind).zip(0..).collect();
        indices.sort_unstable();
        Self { lots, indices }
    }

    /// The lots, the smallest first.
    pub fn lots(&self) -> &[Lot] {
        &self.lots
    }

    /// The index of the lot of a kind, if it is on offer.
    pub fn index_of(&self, kind: usize) -> Option<usize> {
        let found = self.indices.binary_search_by_key(&kind, |&(kind, _)| kind);
        found.ok().map(|at| self.indices[at].1)
    }

    /// What items of these kinds are worth.
    pub fn value_of(&self, kinds: &[usize]) -> f64 {
        kinds.iter().map(|&kind| self.price(kind)).sum()
    }

    /// How many of each lot are left, after items of these kinds.
    pub fn left_after(&self, kinds: &[usize]) -> Vec<usize> {
        let mut left: Vec<usize> = self.lots.iter().map(|lot| lot.most).collect();
        for index in kinds.iter().filter_map(|&kind| self.index_of(kind)) {
            left[index] = left[index].saturating_sub(1);
        }
        left
    }

    /// The fit without the items that are not on offer, or not so often.
    pub fn allowed(&self, fit: &Fit) -> Fit {
        let mut left = self.left_after(&[]);
        fit.filtered(|kind, _| {
            let index = self.index_of(kind).filter(|&index| left[index] > 0);
            index.inspect(|&index| left[index] -= 1).is_some()
        })
    }

    fn price(&self, kind: usize) -> f64 {
        self.index_of(kind).map_or(0.0, |index| self.lots[index].value)
    }

    /// What an edit adds to the value of a fit.
    pub(super) fn gain_of(&self, edit: &Edit, fit: &Fit) -> f64 {
        let gain = |change| match change {
            Change::Kind(item, kind) => self.price(kind) - self.price(fit.kinds[item]),
            Change::Add(kind, _) => self.price(kind),
            Change::Remove(item) => -self.price(fit.kinds[item]),
            Change::Centre(..) => 0.0,
        };
        edit.changes().map(gain).sum()
    }
}

/// How a walk under pressure weighs value against size.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Terms {
    /// What the piece would be worth more if it were larger, for each unit of miss.
    pub price: f64,
    /// The largest miss at which a fit is expected to finish.
    pub limit: f64,
    /// A miss above that costs this many times the price. One below it earns the price divided by
    /// this.
    pub strictness: f64,
    /// The value to beat.
    pub record: f64,
    /// Whether the walk keeps to fits that would beat it.
    pub is_bold: bool,
}

impl Terms {
    /// What a fit of this value and this miss would be worth, were it made to fit exactly.
    pub fn merit(&self, value: f64, miss: f64) -> f64 {
        let over = miss - self.limit;
        let cost = if over > 0.0 {
            over * self.strictness
        } else {
            over / self.strictness / (1.0 - over / MOST_CREDIT)
        };
        value - self.price * cost
    }

    /// The miss at which a fit of this value has this merit.
    pub(super) fn miss_for(&self, value: f64, merit: f64) -> f64 {
        let cost = (value - merit) / self.price;
        if cost > 0.0 {
            return self.limit + cost / self.strictness;
        }
        let credit = cost * self.strictness;
        self.limit + credit / (1.0 + credit / MOST_CREDIT).max(0.0)
    }
}
