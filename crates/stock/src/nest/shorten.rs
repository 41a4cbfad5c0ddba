//! Lays the parts of a pattern out on the least length, by the search of `roundel solve`. That
//! lengthens the offcut of a sheet, and lowers the cost of a coil.

use roundel_core::Layout;
use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::pattern::Pattern;
use super::resumable::{Resumable, resized};
use super::tools::{Steps, Tools};
use crate::Sheet;

#[derive(Serialize, Deserialize)]
pub(super) struct Shortening {
    /// The shortest so far.
    pub(super) pattern: Pattern,
    steps: Steps,
    search: Resumable,
}

impl Shortening {
    /// Whether a kind of stock has a length to shorten.
    pub(super) fn suits(catalogue: &Catalogue, stock: usize) -> bool {
        !catalogue.problem.stocks()[stock].container().shape().fixed_sides().is_empty()
    }

    pub(super) fn new(pattern: Pattern, steps: usize) -> Self {
        Self { pattern, steps: Steps::new(steps), search: Resumable::NEW }
    }

    /// Returns whether it is done.
    pub(super) fn step(&mut self, tools: &mut Tools) -> bool {
        let pose = |catalogue: &Catalogue| {
            let start = trimmed(self.pattern.sheet(&catalogue.problem)?.layout())?;
            Some((start.problem().clone(), Some(start)))
        };
        if let Some(layout) = self.search.step(&mut self.steps, tools, pose) {
            let (catalogue, cut) = (&tools.catalogue, &self.pattern.piece);
            let size = catalogue.problem.stocks()[cut.stock].size().unwrap_or(layout.size());
            if let Some(whole) = resized(&layout, size.clone()) {
                let sheet = Sheet::new(cut.stock, self.pattern.count, cut.parts.clone(), whole);
                self.pattern = Pattern::new(catalogue, sheet);
            }
        }
        self.steps.are_spent()
    }
}

/// Without the rest at its end.
fn trimmed(layout: &Layout) -> Option<Layout> {
    let problem = layout.problem();
    let ends =
        layout.centres().zip(problem.items()).map(|(centre, item)| &centre[0] + item.radius());
    resized(layout, &ends.max()? + problem.margin())
}
