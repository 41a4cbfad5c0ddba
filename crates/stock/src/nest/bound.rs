//! A proven limit below the cost of a complete plan.
//!
//! The parts from some size up take a volume, and have a number. A piece supplies at most so much
//! of either. The cheapest pieces that supply enough are a covering knapsack, and no plan is
//! cheaper than the dearest of these covers.

use super::catalogue::{Bounds, Catalogue};
use crate::capacity::Capacity;
use crate::measure::volume_of;

/// Covers are worked out for at most about this many sizes of a family.
const MOST_THRESHOLDS: usize = 32;
/// After this many branches, a cover may use fractions of pieces.
const MOST_BRANCHES: usize = 2000;
/// A need is lowered by this share, so that rounding cannot make the bound false.
const ROUNDING: f64 = 1e-12;

/// What one kind of stock supplies.
#[derive(Clone, Copy)]
struct Source {
    cost: f64,
    each: f64,
    most: f64,
}

impl Catalogue {
    /// The same with its bounds worked out. Until then they are zero.
    pub(crate) fn bounded(mut self) -> Self {
        self.bounds = Bounds::new(&self);
        self
    }
}

impl Bounds {
    fn new(catalogue: &Catalogue) -> Self {
        let (order, stocks) = (catalogue.problem.order(), catalogue.problem.stocks());
        let capacities: Vec<_> = stocks.iter().map(|stock| Capacity::new(order, stock)).collect();
        let families = 0..catalogue.families.len();
        let by_family: Vec<f64> =
            families.map(|family| for_family(catalogue, &capacities, family)).collect();
        // Each family has counted on all of the limited stock, which they have to share.
        let (classes, all): (Vec<_>, Vec<_>) =
            ((0..catalogue.classes.len()).collect(), (0..stocks.len()).collect());
        let together = by_volume(catalogue, &capacities, &classes, &all);
        Self { whole: together.max(by_family.iter().sum()), by_family }
    }
}

fn for_family(catalogue: &Catalogue, capacities: &[Option<Capacity>], family: usize) -> f64 {
    let classes: Vec<usize> = catalogue.families[family].clone().collect();
    let from_size_up = |length: usize| {
        let (larger, smallest) = (&classes[..length], classes[length - 1]);
        let stocks: Vec<usize> = catalogue.stocks_for(smallest).collect();
        let radius = catalogue.problem.radius_of(catalogue.part(smallest));
        let by_count = |&stock: &usize| {
            Some(source(catalogue, stock, capacities[stock].as_ref()?.most_parts(radius) as f64))
        };
        let parts: usize = larger.iter().map(|&class| catalogue.classes[class].quantity).sum();
        let sources: Option<Vec<Source>> = stocks.iter().map(by_count).collect();
        let counted = sources.map_or(0.0, |sources| Cover::new(sources).whole(parts as f64));
        counted.max(by_volume(catalogue, capacities, larger, &stocks))
    };
    let lengths = (1..=classes.len()).rev().step_by(classes.len().div_ceil(MOST_THRESHOLDS));
    lengths.map(from_size_up).fold(0.0, f64::max)
}

fn by_volume(
    catalogue: &Catalogue,
    capacities: &[Option<Capacity>],
    classes: &[usize],
    stocks: &[usize],
) -> f64 {
    let problem = &catalogue.problem;
    let need = |taken: &dyn Fn(f64) -> f64| -> f64 {
        let each = |class| taken(problem.radius_of(catalogue.part(class)));
        classes.iter().map(|&class| catalogue.classes[class].quantity as f64 * each(class)).sum()
    };
    let pieces: Option<Vec<&Capacity>> =
        stocks.iter().map(|&stock| capacities[stock].as_ref()).collect();
    if let Some(pieces) = pieces {
        // Not every piece lets the gap be counted. The one that counts least holds for all.
        let probe = classes.first().map_or(1.0, |&class| problem.radius_of(catalogue.part(class)));
        let kindest = pieces.iter().min_by(|a, b| a.taken_by(probe).total_cmp(&b.taken_by(probe)));
        let sources = stocks.iter().zip(&pieces);
        let sources = sources.map(|(&stock, piece)| source(catalogue, stock, piece.volume()));
        return kindest.map_or(0.0, |piece| {
            Cover::new(sources.collect()).whole(need(&|radius| piece.taken_by(radius)))
        });
    }
    let sources = stocks.iter().map(|&stock| source(catalogue, stock, catalogue.kinds[stock].room));
    let bare = need(&|radius| volume_of(problem.dimensions(), radius));
    Cover::new(sources.collect()).fractional(0, bare * (1.0 - ROUNDING)).0
}

fn source(catalogue: &Catalogue, stock: usize, each: f64) -> Source {
    let (kind, pieces) = (&catalogue.kinds[stock], catalogue.problem.stocks()[stock].quantity());
    let is_endless = kind.is_coil && pieces.most() > 0;
    let most = if is_endless { f64::INFINITY } else { pieces.most() as f64 };
    Source { cost: kind.cost, each, most }
}

/// The cheapest supply of a need, by branch and bound.
struct Cover {
    /// The cheapest for what it supplies first.
    sources: Vec<Source>,
    best: f64,
    branches: usize,
}

impl Cover {
    fn new(mut sources: Vec<Source>) -> Self {
        sources.retain(|source| source.each > 0.0 && source.most > 0.0);
        sources.sort_by(|a, b| (a.cost / a.each).total_cmp(&(b.cost / b.each)));
        Self { sources, best: f64::INFINITY, branches: 0 }
    }

    /// The cost in fractions of the sources from `first` on, and the need that they leave.
    fn fractional(&self, first: usize, need: f64) -> (f64, f64) {
        let (mut cost, mut need) = (0.0, need);
        for source in &self.sources[first..] {
            if need <= source.most * source.each {
                return (cost + need / source.each * source.cost, 0.0);
            }
            (cost, need) = (cost + source.most * source.cost, need - source.most * source.each);
        }
        (cost, need)
    }

    /// The cost in whole pieces. If there are too few, it is the cost of them all.
    fn whole(mut self, need: f64) -> f64 {
        let need = need * (1.0 - ROUNDING);
        self.branch(0, need, 0.0);
        let is_proven = self.branches <= MOST_BRANCHES && self.best.is_finite();
        if is_proven { self.best } else { self.fractional(0, need).0 }
    }

    fn branch(&mut self, first: usize, need: f64, spent: f64) {
        let Some(&Source { cost, each, most }) = self.sources.get(first) else { return };
        let mut pieces = (need / each).ceil().min(most);
        while pieces >= 0.0 && self.branches <= MOST_BRANCHES {
            self.branches += 1;
            let (left, spent) = (need - pieces * each, spent + pieces * cost);
            if left <= 0.0 {
                self.best = self.best.min(spent);
            } else {
                // Fewer pieces of this source leave more to the dearer ones.
                let (rest, unmet) = self.fractional(first + 1, left);
                if unmet > 0.0 || spent + rest >= self.best {
                    return;
                }
                self.branch(first + 1, left, spent);
            }
            pieces -= 1.0;
        }
    }
}
