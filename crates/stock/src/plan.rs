//! The answer to both questions, and the check that lets it lose no part.

use std::collections::BTreeMap;
use std::sync::Arc;

use roundel_core::{Decimal, Fault, Layout};

use crate::measure::{exact_count, is_within, rounded};
use crate::{CoilTrial, Group, MOST_PARTS, Part, Question, Stock, StockProblem};

/// The score of a nest that leaves parts over, at least: above any cost that decimals can state.
const INCOMPLETE: f64 = 1e200;

/// Pieces of stock that are all cut alike. [`Plan::new`] checks it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    stock: usize,
    count: usize,
    parts: Arc<[usize]>,
    layout: Layout,
    used_share: f64,
}

impl Sheet {
    /// `count` pieces of the stock with this index. `parts` holds, for each item of the layout,
    /// the index of its part in the order.
    pub fn new(stock: usize, count: usize, parts: Vec<usize>, layout: Layout) -> Self {
        Self { stock, count, parts: parts.into(), used_share: used_share(&layout), layout }
    }

    /// The same pattern, cut this many times.
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// The index of its kind of stock.
    pub fn stock(&self) -> usize {
        self.stock
    }

    /// How many pieces are cut this way.
    pub fn count(&self) -> usize {
        self.count
    }

    /// For each item of the layout, the index of its part in the order.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    /// One piece. Its container is the whole piece, or as much of a coil as is used.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The share of its length up to the last part; 1 if it has no length.
    pub(crate) fn used_share(&self) -> f64 {
        self.used_share
    }
}

fn used_share(layout: &Layout) -> f64 {
    if layout.problem().container().shape().fixed_sides().is_empty() {
        return 1.0;
    }
    let placed = layout.centres().zip(layout.problem().items());
    let ends = placed.map(|(centre, item)| centre[0].to_f64() + item.radius().to_f64());
    ends.fold(0.0, f64::max) / layout.size().to_f64()
}

/// Why sheets are not a [`Plan`]. Indices count from 0, and messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanFault {
    /// This sheet's layout is not valid.
    #[error("sheet {}: {}", .0 + 1, .1)]
    Layout(usize, Fault),
    /// This sheet has a stock, parts, a gap or a margin that are not the problem's.
    #[error("sheet {} is not of this order and stock", .0 + 1)]
    Foreign(usize),
    /// This sheet's count is zero or past the limit on parts.
    #[error("sheet {} has a count out of range", .0 + 1)]
    Count(usize),
    /// This sheet holds parts of different groups, or of one that its stock does not serve.
    #[error("sheet {} holds a part of another group", .0 + 1)]
    Group(usize),
    /// This part is placed more often than it is ordered.
    #[error("part {} is placed more often than it is ordered", .0 + 1)]
    Doubled(usize),
    /// More pieces of this stock are used than there are.
    #[error("more pieces of stock {} are used than there are", .0 + 1)]
    OutOfStock(usize),
}

/// What to cut from which stock. Whatever is not on a sheet is unplaced, so the two always add up
/// to the order. A fill's plan has one sheet, or none if nothing fits. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    problem: Arc<StockProblem>,
    sheets: Arc<[Sheet]>,
    placed: Arc<[usize]>,
    coils: Arc<[CoilTrial]>,
    /// Whether a search has finished tidying it.
    is_tidied: bool,
    /// What plans are compared by, the weightiest first; less is better.
    demerits: [f64; 4],
}

impl Plan {
    /// Checks sheets against the order and the stock.
    pub fn new(problem: Arc<StockProblem>, sheets: Vec<Sheet>) -> Result<Self, PlanFault> {
        let (parts, stocks) = (problem.order().parts(), problem.stocks());
        let (mut placed, mut used) = (vec![0_usize; parts.len()], vec![0; stocks.len()]);
        for (index, sheet) in sheets.iter().enumerate() {
            check_sheet(&problem, sheet, index)?;
            used[sheet.stock] += sheet.count;
            let pieces = match problem.question() {
                Question::Fill(_) => 1,
                Question::Nest => stocks[sheet.stock].quantity().most(),
            };
            if used[sheet.stock] > pieces {
                return Err(PlanFault::OutOfStock(sheet.stock));
            }
            for &part in sheet.parts() {
                placed[part] += sheet.count;
                if placed[part] > parts[part].quantity().most() {
                    return Err(PlanFault::Doubled(part));
                }
            }
        }
        let (sheets, placed) = (sheets.into(), placed.into());
        let (coils, is_tidied) = Default::default();
        let plan = Self { problem, sheets, placed, coils, is_tidied, demerits: [0.0; 4] };
        Ok(Self { demerits: plan.find_demerits(), ..plan })
    }

    /// The same plan with what a search has to say of it. It works out each trial's waste.
    pub(crate) fn with_notes(self, mut coils: Vec<CoilTrial>, is_tidied: bool) -> Self {
        coils.retain(|trial| trial.stock < self.problem.stocks().len());
        for trial in &mut coils {
            let is_its = |sheet: &&Sheet| {
                self.stock_of(sheet).size().is_none() && self.group_of(sheet) == &trial.group
            };
            let parts = |sheet: &Sheet| sheet.count as f64 * sheet.layout.problem().volume();
            let whole = self.problem.stocks()[trial.stock].container().volume(trial.length);
            trial.waste = 1.0 - self.sheets.iter().filter(is_its).map(parts).sum::<f64>() / whole;
        }
        Self { coils: coils.into(), is_tidied, ..self }
    }

    pub(crate) fn is_tidied(&self) -> bool {
        self.is_tidied
    }

    /// For each group that is cut from a coil, what those parts would take on every coil that is
    /// wide enough for them and has been tried.
    pub fn coils(&self) -> &[CoilTrial] {
        &self.coils
    }

    fn find_demerits(&self) -> [f64; 4] {
        if self.problem.question() != Question::Nest {
            return [-self.value(), -rounded(self.parts_volume()).to_f64(), 0.0, 0.0];
        }
        let left = self.left_over().map(|(part, left)| left as f64 * self.problem.volume_of(part));
        let mut emptiest = BTreeMap::<&Group, f64>::new();
        for sheet in self.sheets() {
            let share = emptiest.entry(self.group_of(sheet)).or_insert(1.0);
            *share = share.min(sheet.used_share);
        }
        let (patterns, used) = (self.sheets.len() as f64, emptiest.values().sum());
        [rounded(left.sum()).to_f64(), self.cost().to_f64(), patterns, used]
    }

    /// The problem that it answers.
    pub fn problem(&self) -> &Arc<StockProblem> {
        &self.problem
    }

    /// The patterns, each with its count.
    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    /// The stock of one of this plan's sheets.
    pub fn stock_of(&self, sheet: &Sheet) -> &Stock {
        &self.problem.stocks()[sheet.stock]
    }

    /// The group of the parts on one of this plan's sheets.
    pub fn group_of(&self, sheet: &Sheet) -> &Group {
        self.problem.order().parts()[sheet.parts[0]].group()
    }

    /// How many of each part are placed, in the order's order.
    pub fn placed(&self) -> &[usize] {
        &self.placed
    }

    /// Each part of a limited quantity that is not all placed, and how many of it are left.
    pub fn unplaced(&self) -> impl Iterator<Item = (&Part, usize)> {
        self.left_over().map(|(part, left)| (&self.problem.order().parts()[part], left))
    }

    fn left_over(&self) -> impl Iterator<Item = (usize, usize)> {
        let parts = self.problem.order().parts().iter().zip(self.placed()).enumerate();
        parts
            .filter_map(|(index, (part, placed))| Some((index, part.quantity().limit()? - placed)))
            .filter(|&(_, left)| left > 0)
    }

    /// Whether every part has a quantity, and all of it is placed.
    pub fn is_complete(&self) -> bool {
        let mut parts = self.problem.order().parts().iter().zip(self.placed());
        parts.all(|(part, &placed)| part.quantity().limit() == Some(placed))
    }

    /// How many pieces of stock are used.
    pub fn pieces(&self) -> usize {
        self.sheets.iter().map(Sheet::count).sum()
    }

    /// The cost of the stock that is used.
    pub fn cost(&self) -> Decimal {
        self.sheets.iter().fold(Decimal::default(), |sum, sheet| {
            let stock = self.stock_of(sheet);
            let cost = &stock.cost() * &exact_count(sheet.count);
            &sum + &if stock.size().is_some() { cost } else { &cost * sheet.layout.size() }
        })
    }

    /// Whether it is complete, at no more than this bound on the cost.
    pub(crate) fn meets(&self, least_cost: f64) -> bool {
        self.is_complete() && is_within(self.cost().to_f64(), least_cost)
    }

    /// The area, count or value of the placed parts, whichever a fill maximises.
    pub fn value(&self) -> f64 {
        self.stated_value().to_f64()
    }

    fn stated_value(&self) -> Decimal {
        rounded(self.sum_over_placed(|part| self.problem.value_of(part)))
    }

    /// What the question asks about: a fill's [value](Self::value), or a nest's cost.
    pub fn figure(&self) -> Decimal {
        if self.problem.question() == Question::Nest { self.cost() } else { self.stated_value() }
    }

    /// The area of the placed parts, or in three dimensions their volume.
    pub fn parts_volume(&self) -> f64 {
        self.sum_over_placed(|part| self.problem.volume_of(part))
    }

    fn sum_over_placed(&self, each: impl Fn(usize) -> f64) -> f64 {
        let placed = self.placed.iter().enumerate().filter(|&(_, &count)| count > 0);
        placed.fold(0.0, |sum, (part, &count)| sum + count as f64 * each(part))
    }

    /// The area or volume of the stock that is used.
    pub fn stock_volume(&self) -> f64 {
        self.sheets.iter().fold(0.0, |sum, Sheet { count, layout, .. }| {
            sum + *count as f64 * layout.problem().container().volume(layout.size().to_f64())
        })
    }

    /// The yield: the share of the used stock that becomes parts. Zero if none is used.
    pub fn density(&self) -> f64 {
        if self.sheets.is_empty() { 0.0 } else { self.parts_volume() / self.stock_volume() }
    }

    /// Whether it is strictly better than another plan of its problem. A fill is better with more
    /// value, then with more area. A nest is better with less left over, then with a lower cost,
    /// then with fewer patterns, then with longer offcuts, then with more to say of itself.
    pub fn is_better_than(&self, other: &Self) -> bool {
        let key = |plan: &Self| {
            let yields: f64 = plan.coils.iter().map(|trial| 1.0 - trial.waste).sum();
            (plan.demerits, -yields, !plan.is_tidied)
        };
        key(self) < key(other)
    }

    /// One number that is never higher for a better plan.
    #[doc(hidden)]
    pub fn score(&self) -> f64 {
        let [first, cost, ..] = self.demerits;
        match self.problem.question() {
            Question::Fill(_) => first,
            Question::Nest if first > 0.0 => INCOMPLETE * (1.0 + first),
            Question::Nest => cost,
        }
    }
}

fn check_sheet(problem: &StockProblem, sheet: &Sheet, index: usize) -> Result<(), PlanFault> {
    let (order, laid) = (problem.order(), sheet.layout.problem());
    let stock = problem.stocks().get(sheet.stock).ok_or(PlanFault::Foreign(index))?;
    let items = sheet.parts.iter().map(|&part| order.parts().get(part).map(Part::item));
    if laid.container() != stock.container()
        || stock.size().is_some_and(|size| size != sheet.layout.size())
        || (laid.gap(), laid.margin()) != (order.gap(), order.margin())
        || !items.eq(laid.items().iter().map(Some))
    {
        return Err(PlanFault::Foreign(index));
    }
    if !(1..=MOST_PARTS).contains(&sheet.count) {
        return Err(PlanFault::Count(index));
    }
    let group = |part: usize| order.parts()[part].group();
    let is_mixed = || sheet.parts.iter().any(|&part| group(part) != group(sheet.parts[0]));
    if !problem.serves(sheet.parts[0], sheet.stock)
        || (problem.question() == Question::Nest && is_mixed())
    {
        return Err(PlanFault::Group(index));
    }
    Ok(())
}
