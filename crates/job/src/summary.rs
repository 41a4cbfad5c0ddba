//! A result in words: one `name: value` a line.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use roundel_core::{Decimal, Layout, Problem, Task};
use roundel_formats::printable;
use roundel_runner::StopReason;

use crate::span;
use crate::text::{compact, counted, decimal, name, percent, rounded, rounded_down};

const NAME_WIDTH: usize = 12;
const BOUND_DIGITS: usize = 10;
const WASTE_DIGITS: usize = 6;

/// Named lines of text. The wording is for people, and may change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary(Vec<(String, String)>);

/// How a run has gone so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// `None` while it goes on.
    pub stopped_by: Option<StopReason>,
    pub seed: u64,
    pub threads: usize,
    pub elapsed: Duration,
    pub improved_at: Duration,
    pub minimisations: u64,
}

/// A length with the problem's unit, if it has one.
fn measure(problem: &Problem, length: impl fmt::Display) -> String {
    problem.unit().map_or(length.to_string(), |unit| format!("{length} {}", printable(unit)))
}

/// Whether the size that is minimised is a radius.
pub(crate) fn is_round(problem: &Problem) -> bool {
    problem.container().shape().size_name() == "radius"
}

/// A container's size as `show` puts it, and its diameter too if it is round.
fn both_ways(problem: &Problem, size: &Decimal, show: impl Fn(&Decimal) -> String) -> String {
    let text = measure(problem, show(size));
    if is_round(problem) {
        format!("{text} (diameter {})", measure(problem, show(&(size + size))))
    } else {
        text
    }
}

/// The shape and its fixed sides: `strip of width 600 mm`.
pub(crate) fn describe_container(problem: &Problem) -> String {
    let container = problem.container();
    let mut text = container.shape().to_string();
    for (words, side) in [("of width", container.width()), ("and height", container.height())] {
        text.extend(side.map(|side| format!(" {words} {}", measure(problem, side))));
    }
    text
}

/// The share of a container of this size that the parts fill.
fn density_at(problem: &Problem, size: &Decimal) -> f64 {
    problem.volume() / problem.container().volume(size.to_f64())
}

impl Summary {
    /// Each line's name and value.
    pub fn lines(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The value of the first line of this name.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.lines().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    pub(crate) fn add(&mut self, name: &str, value: impl fmt::Display) {
        self.0.push((name.into(), value.to_string()));
    }

    /// What a layout says of itself. If it meets a target, that is the container in use.
    pub(crate) fn add_layout(&mut self, layout: &Layout, target: Option<&Decimal>) {
        let (problem, size) = (layout.problem(), layout.size());
        let shape = problem.container().shape();
        let is_flat = shape.dimensions() == 2;
        let mut parts = counted(problem.items().len(), if is_flat { "circle" } else { "sphere" });
        for (word, distance) in [("gap", problem.gap()), ("margin", problem.margin())] {
            if distance.is_positive() {
                parts += &format!(", {word} {}", measure(problem, distance));
            }
        }
        self.add("parts", parts);
        self.add("container", describe_container(problem));
        self.add(shape.size_name(), measure(problem, size));
        if is_round(problem) {
            self.add("diameter", measure(problem, size + size));
        }
        let target = target.filter(|target| size <= *target);
        let (used, whose) = target.map_or((size, ""), |target| (target, " of the target"));
        let density = density_at(problem, used);
        let unused_share = (1.0 - density).max(0.0);
        let unused = unused_share * problem.container().volume(used.to_f64());
        let mut unused = measure(problem, rounded(unused, WASTE_DIGITS));
        unused.extend(problem.unit().map(|_| if is_flat { '²' } else { '³' }));
        let kind = if is_flat { "an area" } else { "a volume" };
        self.add("density", percent(density) + whose);
        self.add("waste", format_args!("{}{whose}, {kind} of {unused}", percent(unused_share)));
    }

    /// Adds the bound, and the answer to `--target`.
    pub(crate) fn add_bound(&mut self, task: &Task, layout: &Layout) {
        let problem = task.problem();
        let bound = decimal(task.lower_bound()).min(layout.size().clone());
        let bound = both_ways(problem, &bound, |size| rounded_down(size, BOUND_DIGITS));
        self.add("lower bound", &bound);
        let Some(target) = task.target() else { return };
        let size_name = problem.container().shape().size_name();
        let wanted = format!("a {size_name} of {}", both_ways(problem, target, Decimal::to_string));
        let answer = if layout.size() <= target {
            format!("fits in {wanted}")
        } else if task.is_target_impossible() {
            format!("cannot fit in {wanted}: every layout needs at least {bound}")
        } else {
            let needed = percent(density_at(problem, target));
            format!(
                "no layout found in this time for {wanted}, which the parts would fill to \
                 {needed}; one may still exist"
            )
        };
        self.add("target", answer);
    }

    /// Adds how the run went. `remark` explains its reason for stopping.
    pub(crate) fn add_effort(&mut self, effort: &Effort, remark: Option<&str>) {
        let (elapsed, improved) = (span::show(effort.elapsed), span::show(effort.improved_at));
        if let Some(reason) = effort.stopped_by {
            let remark = remark.map_or(String::new(), |remark| format!(" ({remark})"));
            let reason = reason.name();
            let text = format!("{reason}{remark} after {elapsed}; last improved at {improved}");
            self.add("stopped by", text);
        }
        let threads = counted(effort.threads, "thread");
        // A large input is only annealed, which starts no minimisation.
        let work = match effort.minimisations {
            0 => threads,
            count => format!("{} minimisations on {threads}", compact(count as f64)),
        };
        self.add("work", work);
        self.add("seed", effort.seed);
    }

    /// Adds the files that were written.
    pub(crate) fn add_files(&mut self, paths: &[PathBuf]) {
        let names: Vec<String> = paths.iter().map(|path| name(path)).collect();
        let none = "nothing (--out FILE saves the layout)";
        self.add("wrote", if names.is_empty() { none.into() } else { names.join(", ") });
    }

    /// Adds the checkpoint.
    pub(crate) fn add_checkpoint(&mut self, path: &Path) {
        self.add("checkpoint", format_args!("{} (for `roundel resume`)", name(path)));
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines().try_for_each(|(name, value)| {
            writeln!(formatter, "{:NAME_WIDTH$} {value}", format!("{name}:"))
        })
    }
}
