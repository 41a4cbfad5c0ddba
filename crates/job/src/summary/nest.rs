//! The summary of a plan, and of `nest`.

use roundel_core::Decimal;
use roundel_formats::{Solution, printable};
use roundel_stock::{CoilTrial, Group, Plan, Stock, StockTask};

use super::lines::Summary;
use super::words::{SIZE_DIGITS, Words, volume_of};
use crate::text::{counted, decimal, percent, rounded_down, rounded_up};

/// An offcut is measured with a tape.
const OFFCUT_DIGITS: usize = 5;
/// Far more than rounding can add to a bound, as a share of it.
const BOUND_ERROR: f64 = 1e-9;

fn left_over(solution: &Solution) -> usize {
    solution.unplaced().iter().map(|batch| batch.count()).sum()
}

pub fn headline(solution: &Solution) -> Vec<String> {
    let mut figures = vec![counted(solution.pieces(), "sheet")];
    figures.extend(solution.cost().map(|cost| format!("cost {}", rounded_up(cost, SIZE_DIGITS))));
    figures.push(format!("yield {}", percent(solution.density())));
    figures.push(counted(solution.patterns().len(), "pattern"));
    let left = left_over(solution);
    figures.extend((left > 0).then(|| format!("{} left over", counted(left, "part"))));
    figures
}

/// A size of stock with its names: `full (2440 x 1220 mm) for Material S235`.
fn named(size: String, label: Option<&str>, group: &Group) -> String {
    // Stock that was typed as a size has that for its label.
    let is_size =
        |label: &str| label.chars().all(|one| one.is_ascii_digit() || "dx.".contains(one));
    let label = label.filter(|label| !is_size(label));
    let text = label.map_or(size.clone(), |label| format!("{label} ({size})"));
    printable(&if group.is_empty() { text } else { format!("{text} for {group}") })
}

/// How many pieces of each kind, in the order of their first patterns.
fn shopping_list(words: Words, solution: &Solution) -> Vec<String> {
    let mut kinds: Vec<(String, usize)> = Vec::new();
    for pattern in solution.patterns() {
        let layout = pattern.layout();
        let size = words.piece(layout.problem().container(), layout.size());
        let kind = named(size, pattern.stock(), pattern.group());
        match kinds.iter_mut().rfind(|(known, _)| *known == kind) {
            Some((_, count)) => *count += pattern.count(),
            None => kinds.push((kind, pattern.count())),
        }
    }
    kinds.into_iter().map(|(kind, count)| format!("{count} of {kind}")).collect()
}

/// The largest rest that is worth keeping, if there is one.
fn offcut(words: Words, solution: &Solution) -> Option<String> {
    let rests = (1..).zip(solution.patterns()).filter_map(|(number, pattern)| {
        Some((number, pattern.layout().problem().container(), pattern.offcut()?))
    });
    let (number, container, length) =
        rests.max_by(|(_, one, length), (_, other, other_length)| {
            one.volume(length.to_f64()).total_cmp(&other.volume(other_length.to_f64()))
        })?;
    let length = rounded_down(&length, OFFCUT_DIGITS).parse().ok()?;
    Some(format!("{}, at the end of pattern {number}", words.piece(container, &length)))
}

/// What a coil would come to: `wide (4310.2 x 1800 mm): waste 17.31%, cost 7758360`.
fn coil(plan: &Plan, trial: &CoilTrial) -> String {
    let (problem, stock) = (plan.problem(), &plan.problem().stocks()[trial.stock]);
    let words = Words { unit: problem.order().unit(), dimensions: problem.dimensions() };
    let size = words.piece(stock.container(), &decimal(trial.length));
    let (waste, cost) = (percent(trial.waste), rounded_up(&decimal(trial.cost), SIZE_DIGITS));
    format!("{}: waste {waste}, cost {cost}", named(size, stock.label(), &trial.group))
}

/// What no complete plan can go below: a cost, and a count if all the stock costs the same.
fn lower_bound(task: &StockTask, plan: &Plan) -> String {
    let mut bound = decimal(task.bound());
    if plan.is_complete() {
        bound = bound.min(plan.cost());
    }
    let cost = |bound: &Decimal| format!("a cost of {}", rounded_down(bound, SIZE_DIGITS));
    let stocks = task.problem().stocks();
    let each = stocks[0].cost();
    let is_alike = |stock: &Stock| stock.size().is_some() && stock.cost() == each;
    if !each.is_positive() || !stocks.iter().all(is_alike) {
        return cost(&bound);
    }
    let pieces = (bound.to_f64() / each.to_f64() * (1.0 - BOUND_ERROR)).ceil() as u32;
    format!("{}, {}", counted(pieces as usize, "sheet"), cost(&(&each * &pieces.into())))
}

impl Summary {
    /// What a plan says of itself.
    pub(super) fn add_plan(&mut self, solution: &Solution) {
        let patterns = solution.patterns();
        let Some(problem) = patterns.first().map(|pattern| pattern.layout().problem()) else {
            self.add("parts", "none placed");
            return self.add("sheets", 0);
        };
        let words = Words::of(problem);
        self.add("parts", words.parts(solution.parts(), problem.gap(), problem.margin()));
        self.add_bores(patterns.iter().map(|pattern| (pattern.layout(), pattern.count())));
        self.add("sheets", solution.pieces());
        self.add_list("stock", shopping_list(words, solution).into_iter());
        if let Some(cost) = solution.cost() {
            self.add("cost", rounded_up(cost, SIZE_DIGITS));
        }
        let volumes = patterns.iter().map(|one| one.count() as f64 * volume_of(one.layout()));
        self.add("yield", percent(solution.density()));
        self.add("waste", words.waste(solution.density(), volumes.sum(), ""));
        self.add("patterns", patterns.len());
        if let Some(offcut) = offcut(words, solution) {
            self.add("offcut", offcut);
        }
    }

    /// Adds the parts that a file lists as unplaced.
    pub(super) fn add_left_over(&mut self, solution: &Solution) {
        let words = Words { unit: solution.unit(), dimensions: 2 };
        self.add_list("left over", solution.unplaced().iter().map(|batch| words.batch(batch)));
    }

    pub(super) fn add_nest(&mut self, task: &StockTask, plan: &Plan, solution: &Solution) {
        self.add_plan(solution);
        self.add_list("coil", plan.coils().iter().map(|trial| coil(plan, trial)));
        self.add_left_over(solution);
        self.add("lower bound", lower_bound(task, plan));
    }
}
