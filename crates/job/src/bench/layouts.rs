//! The best layout or plan of each instance, in `layouts/NAME.json`.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use roundel_core::{Layout, Problem};
use roundel_formats::{Pattern, Solution};
use roundel_runner as runner;
use roundel_stock::{Plan, Sheet, Stock, StockProblem};

use super::instance::Instance;
use super::suite::Suite;
use crate::answer::Answer;
use crate::files;
use crate::prepare::transfer;
use crate::subject::Subject;
use crate::text::name;

pub fn folder(suite: &Suite) -> PathBuf {
    suite.out.join("layouts")
}

pub fn path(suite: &Suite, instance: &Instance) -> PathBuf {
    folder(suite).join(format!("{}.json", instance.name))
}

/// The instance's stored answer, if it has one. Any other file in its place is an error.
pub fn stored(suite: &Suite, instance: &Instance) -> Result<Option<runner::Answer>> {
    let path = path(suite, instance);
    let read = || answer_to(&instance.subject, Answer::load(&path)?.solution());
    path.exists().then(read).transpose().with_context(|| {
        let advice = "rename the instance, or choose another folder with --out";
        format!("{} is not a layout of the instance {} ({advice})", name(&path), instance.name)
    })
}

/// Checks a run's answer exactly, as it is written, and stores it if it is the best so far. Says
/// whether it is.
pub fn check_and_keep(suite: &Suite, instance: &Instance, answer: &Answer) -> Result<bool> {
    let bytes = answer.to_json()?;
    let check = || answer_to(&instance.subject, Answer::read(&bytes, &instance.name)?.solution());
    let checked = check().context("the exact check failed")?;
    let is_best = stored(suite, instance)?.is_none_or(|stored| checked.is_better_than(&stored));
    if is_best {
        files::replace(&path(suite, instance), &bytes)?;
    }
    Ok(is_best)
}

/// What a file holds, as an answer to this very problem.
fn answer_to(subject: &Subject, solution: &Solution) -> Result<runner::Answer> {
    Ok(match subject {
        Subject::Solve(problem) => runner::Answer::Layout(layout_of(problem, solution)?),
        Subject::Stock(problem) => runner::Answer::Plan(plan_of(problem, solution)?),
    })
}

fn layout_of(problem: &Arc<Problem>, solution: &Solution) -> Result<Layout> {
    let layout = solution.layout().context("it is a plan")?;
    let had = layout.problem();
    ensure!(
        (had.gap(), had.margin()) == (problem.gap(), problem.margin())
            && had.container().width() == problem.container().width()
            && had.container().height() == problem.container().height(),
        "it has another container, gap or margin"
    );
    Ok(transfer(layout, problem)?)
}

fn plan_of(problem: &Arc<StockProblem>, solution: &Solution) -> Result<Plan> {
    let parts = problem.order().parts();
    let mut left: Vec<_> =
        parts.iter().map(|part| part.quantity().limit().unwrap_or(usize::MAX)).collect();
    let mut sheets = Vec::new();
    for pattern in solution.patterns() {
        let stock = problem.stocks().iter().position(|stock| is_cut_from(pattern, stock));
        let mut placed = Vec::new();
        for item in pattern.layout().problem().items() {
            let is_it = |&part: &usize| {
                (parts[part].item(), parts[part].group()) == (item, pattern.group())
                    && left[part] >= pattern.count()
            };
            let part = (0..parts.len()).find(is_it).context("it has other parts")?;
            left[part] -= pattern.count();
            placed.push(part);
        }
        let stock = stock.context("it has other stock")?;
        sheets.push(Sheet::new(stock, pattern.count(), placed, pattern.layout().clone()));
    }
    Ok(Plan::new(problem.clone(), sheets)?)
}

fn is_cut_from(pattern: &Pattern, stock: &Stock) -> bool {
    let layout = pattern.layout();
    stock.container() == layout.problem().container()
        && stock.size().is_none_or(|size| size == layout.size())
        && pattern.stock().is_none_or(|label| stock.label().is_none_or(|own| own == label))
        && stock.group().entries().iter().all(|entry| pattern.group().entries().contains(entry))
}
