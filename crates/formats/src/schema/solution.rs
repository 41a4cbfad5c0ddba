//! The answer to any question, as a file holds it.

use std::collections::BTreeMap;

use roundel_core::{Decimal, Item, Layout};
use roundel_stock::{Group, Plan, Question};

use super::run::RunRecord;

/// A rest of less than the length over this is scrap, and no offcut.
const SHORTEST_OFFCUT_DIVISOR: u32 = 20;

/// What a layout file or a plan file holds. It is made from a [`Layout`] or a [`Plan`], or by
/// [`read_solution`](crate::read_solution).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub(crate) kind: Kind,
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) unplaced: Vec<Batch>,
    pub(crate) cost: Option<Decimal>,
    pub(crate) unit: Option<String>,
    pub(crate) run: Option<RunRecord>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// One pattern, cut once.
    Layout,
    Plan,
}

/// Pieces of stock that are cut alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) layout: Layout,
    pub(crate) count: usize,
    pub(crate) stock: Option<String>,
    pub(crate) group: Group,
    /// Of one piece.
    pub(crate) cost: Option<Decimal>,
}

/// A number of like parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch {
    pub(crate) item: Item,
    pub(crate) count: usize,
}

impl Batch {
    /// The size and label of each.
    pub fn item(&self) -> &Item {
        &self.item
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// One batch for each label and size, in the order of the labels.
    pub(crate) fn merged<'a>(parts: impl Iterator<Item = (&'a Item, usize)>) -> Vec<Self> {
        let mut batches = BTreeMap::new();
        for (item, count) in parts {
            let (_, sum) = batches.entry(Self::key(item)).or_insert((item, 0_usize));
            *sum = sum.saturating_add(count);
        }
        batches.into_values().map(|(item, count)| Self { item: item.clone(), count }).collect()
    }

    /// What makes two parts alike, and sorts them.
    pub(crate) fn key(item: &Item) -> impl Ord {
        (item.label(), item.radius(), item.inner_radius())
    }
}

impl Pattern {
    /// Where the parts lie. Its container is the whole piece.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// How many pieces are cut in this way.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The label of their kind of stock.
    pub fn stock(&self) -> Option<&str> {
        self.stock.as_deref()
    }

    /// What their parts have in common, such as the material.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The length that is left at the far end of a sheet, box or tube, a margin beyond the last
    /// part, if that is a twentieth of the piece or more.
    pub fn offcut(&self) -> Option<Decimal> {
        let (problem, length) = (self.layout.problem(), self.layout.size());
        problem.container().width()?;
        let placed = problem.items().iter().zip(self.layout.centres());
        let end = placed.map(|(item, centre)| &centre[0] + item.radius()).max()?;
        let rest = &(length - &end) - problem.margin();
        (&rest * &SHORTEST_OFFCUT_DIVISOR.into() >= *length).then_some(rest)
    }
}

impl Solution {
    /// The same solution, with a record of how it was found.
    #[must_use]
    pub fn with_run(self, run: Option<RunRecord>) -> Self {
        Self { run, ..self }
    }

    /// How it was found.
    pub fn run(&self) -> Option<&RunRecord> {
        self.run.as_ref()
    }

    /// The layout, unless this is a plan.
    pub fn layout(&self) -> Option<&Layout> {
        self.patterns.first().filter(|_| self.kind == Kind::Layout).map(Pattern::layout)
    }

    /// The patterns. A layout is one, with a count of 1.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The parts that are left over.
    pub fn unplaced(&self) -> &[Batch] {
        &self.unplaced
    }

    /// What a plan's stock costs.
    pub fn cost(&self) -> Option<&Decimal> {
        self.cost.as_ref()
    }

    /// The name of the unit, if it is known.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// How many pieces of stock are used.
    pub fn pieces(&self) -> usize {
        self.patterns.iter().map(Pattern::count).sum()
    }

    /// How many parts are placed.
    pub fn parts(&self) -> usize {
        self.patterns.iter().map(|pattern| pattern.count * pattern.layout.centres().len()).sum()
    }

    /// The share of all the stock that the parts fill; 0 if none is used.
    pub fn density(&self) -> f64 {
        let (mut parts, mut stock) = (0.0, 0.0);
        for Pattern { layout, count, .. } in &self.patterns {
            parts += *count as f64 * layout.problem().volume();
            stock += *count as f64 * layout.problem().container().volume(layout.size().to_f64());
        }
        if stock > 0.0 { parts / stock } else { 0.0 }
    }

    /// Each placed item, with the count of its pattern.
    pub(crate) fn placed(&self) -> impl Iterator<Item = (&Item, usize)> {
        self.patterns.iter().flat_map(|pattern| {
            pattern.layout.problem().items().iter().map(|item| (item, pattern.count))
        })
    }

    /// All the parts, placed or not.
    pub(crate) fn order(&self) -> Vec<Batch> {
        let unplaced = self.unplaced.iter().map(|batch| (&batch.item, batch.count));
        Batch::merged(self.placed().chain(unplaced))
    }
}

impl From<Layout> for Solution {
    fn from(layout: Layout) -> Self {
        let unit = layout.problem().unit().map(str::to_owned);
        let pattern =
            Pattern { layout, count: 1, stock: None, group: Group::default(), cost: None };
        let patterns = vec![pattern];
        Self { kind: Kind::Layout, patterns, unplaced: Vec::new(), cost: None, unit, run: None }
    }
}

/// A piece that was filled becomes a layout, and anything else a plan.
impl From<&Plan> for Solution {
    fn from(plan: &Plan) -> Self {
        let unplaced =
            plan.unplaced().map(|(part, count)| Batch { item: part.item().clone(), count });
        if let (Question::Fill(_), [sheet]) = (plan.problem().question(), plan.sheets()) {
            return Self { unplaced: unplaced.collect(), ..sheet.layout().clone().into() };
        }
        let patterns = plan.sheets().iter().map(|sheet| {
            let (stock, layout) = (plan.stock_of(sheet), sheet.layout().clone());
            let cost = match stock.size() {
                Some(_) => stock.cost(),
                None => &stock.cost() * layout.size(),
            };
            Pattern {
                layout,
                count: sheet.count(),
                stock: stock.label().map(str::to_owned),
                group: plan.group_of(sheet).clone(),
                cost: Some(cost),
            }
        });
        Self {
            kind: Kind::Plan,
            patterns: patterns.collect(),
            unplaced: unplaced.collect(),
            cost: Some(plan.cost()),
            unit: plan.problem().order().unit().map(str::to_owned),
            run: None,
        }
    }
}
