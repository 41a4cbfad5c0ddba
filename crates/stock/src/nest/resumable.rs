//! The search of `roundel solve`, as a part of a nest's state.

use std::sync::Arc;

use rand::RngExt;
use roundel_core::{Decimal, Layout, Problem, Search, Task};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::catalogue::Catalogue;
use super::tools::{Steps, Tools};

/// A search, or what it saved: it takes a task to restore it. Empty before it has begun.
pub(super) enum Resumable {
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

impl Resumable {
    pub(super) const NEW: Self = Self::Saved(Vec::new());

    /// Takes one of `steps`, and gives any shorter layout. `pose` gives the problem and any start.
    /// The steps end early once there is nothing to gain.
    pub(super) fn step(
        &mut self,
        steps: &mut Steps,
        tools: &mut Tools,
        pose: impl FnOnce(&Catalogue) -> Option<(Arc<Problem>, Option<Layout>)>,
    ) -> Option<Layout> {
        if let Self::Saved(bytes) = self
            && let Some((problem, start)) = pose(&tools.catalogue)
            && let Ok(task) = Task::new(problem, tools.catalogue.settings.clone(), None)
            && !start.as_ref().is_some_and(|start| task.is_optimal(start))
        {
            let task = Arc::new(task);
            let search = Search::restore(task.clone(), bytes).unwrap_or_else(|| {
                let mut search = Search::new(task.clone(), tools.random.random());
                start.inspect(|start| search.start_from(start));
                search
            });
            *self = Self::Live(search.into(), task);
        }
        let Self::Live(search, task) = self else {
            steps.end();
            return None;
        };
        let outcome = search.step(&steps.take());
        tools.minimisations += outcome.minimisations;
        if outcome.layout.as_ref().is_some_and(|layout| task.is_optimal(layout)) {
            steps.end();
        }
        outcome.layout
    }
}

/// The same places in a container of another size, if they are valid there.
pub(super) fn resized(layout: &Layout, size: Decimal) -> Option<Layout> {
    Layout::new(layout.problem().clone(), size, layout.centres().flatten().cloned().collect()).ok()
}
