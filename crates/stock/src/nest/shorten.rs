//! Lays the parts of a pattern out on the least length, by the search of `roundel solve`. That
//! lengthens the offcut of a sheet, and lowers the cost of a coil.

use std::sync::Arc;

use rand::RngExt;
use roundel_core::{Decimal, Layout, Search, Task};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::catalogue::Catalogue;
use super::pattern::Pattern;
use super::tools::{Steps, Tools};
use crate::Sheet;

#[derive(Serialize, Deserialize)]
pub(super) struct Shortening {
    /// The shortest so far.
    pub(super) pattern: Pattern,
    steps: Steps,
    search: Resumable,
}

/// A search, or what it saved: it takes a task to restore it. Empty before it has begun.
enum Resumable {
    Live(Box<Search>, Arc<Task>),
    Saved(Vec<u8>),
}

impl Serialize for Resumable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Live(search, _) => search.save().serialize(serializer),
            Self::Saved(bytes) => bytes.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Resumable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::Saved)
    }
}

impl Shortening {
    /// Whether a kind of stock has a length to shorten.
    pub(super) fn suits(catalogue: &Catalogue, stock: usize) -> bool {
        !catalogue.problem.stocks()[stock].container().shape().fixed_sides().is_empty()
    }

    pub(super) fn new(pattern: Pattern, steps: usize) -> Self {
        Self { pattern, steps: Steps::new(steps), search: Resumable::Saved(Vec::new()) }
    }

    /// Returns whether it is done.
    pub(super) fn step(&mut self, tools: &mut Tools) -> bool {
        if let Resumable::Saved(bytes) = &self.search {
            let Some(live) = resumed(&self.pattern, bytes, tools) else { return true };
            self.search = live;
        }
        let Resumable::Live(search, task) = &mut self.search else { return true };
        let outcome = search.step(&self.steps.take());
        tools.minimisations += outcome.minimisations;
        let Some(layout) = outcome.layout else { return self.steps.are_spent() };
        let (catalogue, cut) = (&tools.catalogue, &self.pattern.piece);
        let size = catalogue.problem.stocks()[cut.stock].size().unwrap_or(layout.size());
        if let Some(whole) = resized(&layout, size.clone()) {
            let sheet = Sheet::new(cut.stock, self.pattern.count, cut.parts.clone(), whole);
            self.pattern = Pattern::new(catalogue, sheet);
        }
        self.steps.are_spent() || task.is_optimal(&layout)
    }
}

/// The search that saved these bytes, or else one that goes on from the pattern.
fn resumed(pattern: &Pattern, bytes: &[u8], tools: &mut Tools) -> Option<Resumable> {
    let catalogue = &tools.catalogue;
    let sheet = pattern.sheet(&catalogue.problem)?;
    let (layout, problem) = (sheet.layout(), sheet.layout().problem());
    let task = Arc::new(Task::new(problem.clone(), catalogue.settings.clone(), None).ok()?);
    if let Some(search) = Search::restore(task.clone(), bytes) {
        return Some(Resumable::Live(search.into(), task));
    }
    let ends =
        layout.centres().zip(problem.items()).map(|(centre, item)| &centre[0] + item.radius());
    let start = resized(layout, &ends.max()? + problem.margin())?;
    if task.is_optimal(&start) {
        return None;
    }
    let mut search = Search::new(task.clone(), tools.random.random());
    search.start_from(&start);
    Some(Resumable::Live(search.into(), task))
}

fn resized(layout: &Layout, length: Decimal) -> Option<Layout> {
    Layout::new(layout.problem().clone(), length, layout.centres().flatten().cloned().collect())
        .ok()
}
