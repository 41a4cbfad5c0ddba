//! The summary of one layout, and of `solve`.

use roundel_core::{Decimal, Layout, Problem, Task};

use super::lines::Summary;
use super::words::{SIZE_DIGITS, Words};
use crate::text::{counted, decimal, percent, rounded_down, rounded_up};

const HEADLINE_DIGITS: usize = 8;

/// Whether the size that is minimised is a radius.
fn is_round(problem: &Problem) -> bool {
    problem.container().shape().size_name() == "radius"
}

/// A container's size as `show` puts it, and its diameter too if it is round.
fn both_ways(problem: &Problem, size: &Decimal, show: impl Fn(&Decimal) -> String) -> String {
    let words = Words::of(problem);
    let text = words.size(problem.container().shape(), show(size));
    if is_round(problem) {
        format!("{text} (diameter {})", words.length(show(&(size + size))))
    } else {
        text
    }
}

/// The share of a container of this size that the parts fill.
fn density_at(problem: &Problem, size: &Decimal) -> f64 {
    problem.volume() / problem.container().volume(size.to_f64())
}

pub fn headline(layout: &Layout) -> Vec<String> {
    let (problem, size) = (layout.problem(), layout.size());
    let name = problem.container().shape().size_name();
    let mut figures = vec![format!("{name} {}", rounded_up(size, HEADLINE_DIGITS))];
    if is_round(problem) {
        figures.push(format!("diameter {}", rounded_up(&(size + size), HEADLINE_DIGITS)));
    }
    figures.push(format!("density {}", percent(layout.density())));
    figures
}

impl Summary {
    /// Adds how many parts lie in bores, if any do. Each layout comes with its count.
    pub(super) fn add_bores<'a>(&mut self, layouts: impl IntoIterator<Item = (&'a Layout, usize)>) {
        let held =
            |(layout, count): (&Layout, usize)| count * layout.holders().iter().flatten().count();
        let held: usize = layouts.into_iter().map(held).sum();
        if held > 0 {
            self.add("in bores", counted(held, "part"));
        }
    }

    /// What a layout says of itself. If it meets a target, that is the container in use.
    pub(super) fn add_layout(&mut self, layout: &Layout, target: Option<&Decimal>) {
        let (problem, size) = (layout.problem(), layout.size());
        let (words, container) = (Words::of(problem), problem.container());
        self.add("parts", words.parts(problem.items().len(), problem.gap(), problem.margin()));
        self.add("container", words.container(container));
        self.add(container.shape().size_name(), words.size(container.shape(), size));
        if let (Some(_), Some(width)) = (container.aspect(), container.width_at(size)) {
            self.add("width", words.length(width));
        }
        if is_round(problem) {
            self.add("diameter", words.length(size + size));
        }
        self.add_bores([(layout, 1)]);
        let target = target.filter(|target| size <= *target);
        let (used, whose) = target.map_or((size, ""), |target| (target, " of the target"));
        let density = density_at(problem, used);
        self.add("density", percent(density) + whose);
        self.add("waste", words.waste(density, container.volume(used.to_f64()), whose));
    }

    /// Adds the layout, the bound, and the answer to `--target`.
    pub(super) fn add_solve(&mut self, task: &Task, layout: &Layout) {
        self.add_layout(layout, task.target());
        let problem = task.problem();
        let bound = decimal(task.lower_bound()).min(layout.size().clone());
        let bound = both_ways(problem, &bound, |size| rounded_down(size, SIZE_DIGITS));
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
}
