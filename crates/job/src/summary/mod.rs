//! An answer in words: one `name: value` a line.

mod fill;
mod lines;
mod nest;
mod solve;
mod words;

use roundel_formats::Solution;
use roundel_runner::StopReason;

use crate::found::{Best, Found, is_nest};
pub use lines::Summary;
pub(crate) use words::Words;

/// The main figures of an answer, in a few words each.
pub(crate) fn headline(solution: &Solution, best: Option<&Best>) -> Vec<String> {
    match (best, solution.layout()) {
        (Some(Best::Plan(task, plan)), _) if !is_nest(task) => fill::headline(plan),
        (_, Some(layout)) => solve::headline(layout),
        (_, None) => nest::headline(solution),
    }
}

impl Summary {
    /// What a file holds or, with more to say, what a run has `found`.
    pub(crate) fn new(solution: &Solution, found: Option<&Found>) -> Self {
        let mut summary = Self::default();
        let Some(Found { best, effort }) = found else {
            match solution.layout() {
                Some(layout) => summary.add_layout(layout, None),
                None => summary.add_plan(solution),
            }
            summary.add_left_over(solution);
            return summary;
        };
        match best {
            Best::Layout(task, layout) => summary.add_solve(task, layout),
            Best::Plan(task, plan) if is_nest(task) => summary.add_nest(task, plan, solution),
            Best::Plan(task, plan) => summary.add_fill(task, plan),
        }
        summary.add_effort(effort, effort.stopped_by.and_then(|reason| remark(best, reason)));
        summary
    }
}

/// Why a run stopped, where the reason's name does not tell.
fn remark(best: &Best, reason: StopReason) -> Option<&'static str> {
    match (reason, best) {
        (StopReason::Optimal, Best::Plan(task, plan)) if !is_nest(task) => {
            Some(match plan.pieces() {
                0 => "no part can be placed",
                _ if plan.is_complete() => "all the parts are placed",
                _ => "the upper bound is met",
            })
        }
        (StopReason::Optimal, _) => Some("the lower bound is met"),
        (StopReason::Time, Best::Layout(task, _)) if task.is_target_impossible() => {
            Some("cut short by the bound")
        }
        _ => None,
    }
}
