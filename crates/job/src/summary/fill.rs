//! The summary of `fill`.

use roundel_stock::{Objective, Part, Plan, Question, StockTask};

use super::lines::Summary;
use super::words::{SIZE_DIGITS, Words};
use crate::text::{counted, decimal, percent, percent_at_most, rounded_up};

fn objective(plan: &Plan) -> Objective {
    match plan.problem().question() {
        Question::Fill(objective) => objective,
        Question::Nest => Objective::Area,
    }
}

fn placed(plan: &Plan) -> usize {
    plan.placed().iter().sum()
}

pub fn headline(plan: &Plan) -> Vec<String> {
    let mut figures = vec![counted(placed(plan), "part")];
    if objective(plan) == Objective::Value {
        figures.push(format!("value {}", plan.figure()));
    }
    figures.push(format!("yield {}", percent(plan.density())));
    figures
}

/// `20 of lid (diameter 100 mm), 5 left over`.
fn tally(words: Words, part: &Part, placed: usize) -> String {
    let text = format!("{placed} of {}", words.part(part.item()));
    match part.quantity().limit() {
        Some(wanted) if wanted == placed => text + ", none left over",
        Some(wanted) => format!("{text}, {} left over", wanted - placed),
        None => text,
    }
}

/// What no layout can pass, in the terms of the objective.
fn upper_bound(task: &StockTask, plan: &Plan, volume: f64) -> String {
    let bound = decimal(task.bound().max(plan.value()));
    let parts = task.most_parts().map(|most| counted(most.max(placed(plan)), "part"));
    match (objective(plan), parts) {
        (Objective::Value, _) => format!("a value of {}", rounded_up(&bound, SIZE_DIGITS)),
        (Objective::Count, _) => counted(bound.to_f64() as usize, "part"),
        (_, Some(parts)) if task.problem().order().parts().len() == 1 => parts,
        _ => format!("a yield of {}", percent_at_most((bound.to_f64() / volume).min(1.0))),
    }
}

impl Summary {
    pub(super) fn add_fill(&mut self, task: &StockTask, plan: &Plan) {
        let (order, stock) = (task.problem().order(), &task.problem().stocks()[0]);
        let words = Words { unit: order.unit(), dimensions: task.problem().dimensions() };
        let size = stock.size().cloned().unwrap_or_default();
        let volume = stock.container().volume(size.to_f64());
        self.add("parts", words.parts(placed(plan), order.gap(), order.margin()));
        self.add("stock", words.piece(stock.container(), &size));
        let parts = order.parts().iter().zip(plan.placed());
        self.add_list("placed", parts.map(|(part, &placed)| tally(words, part, placed)));
        let left: usize = plan.unplaced().map(|(_, left)| left).sum();
        if left > 0 {
            self.add("left over", counted(left, "part"));
        }
        self.add_bores(plan.sheets().iter().map(|sheet| (sheet.layout(), 1)));
        if objective(plan) == Objective::Value {
            self.add("value", plan.figure());
        }
        self.add("yield", percent(plan.density()));
        self.add("waste", words.waste(plan.density(), volume, ""));
        self.add("upper bound", upper_bound(task, plan, volume));
        if let Some(rows) = task.rows() {
            let (square, hexagonal) = (rows.square, rows.hexagonal);
            self.add("rows", format_args!("square rows hold {square}, hexagonal rows {hexagonal}"));
        }
    }
}
