//! What a job has found, or a file holds.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use roundel_core::{Layout, Shape};
use roundel_formats::{Format, Solution, WriteOptions, read_solution};
use roundel_runner::{self as runner, Question, StopReason};
use roundel_stock::Plan;

use crate::error::{Blame, Result};
use crate::files::Sources;
use crate::found::{Best, Effort, Found};
use crate::summary::{self, Summary};

/// An exactly valid answer, with how it was found. Clones are cheap.
#[derive(Clone)]
pub struct Answer {
    solution: Arc<Solution>,
    /// `None` if it comes from a file.
    found: Option<Found>,
}

impl Answer {
    /// Reads a layout or a plan and checks it exactly. `name` is for messages.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        Ok(Self { solution: read_solution(bytes, name).blame("input")?.into(), found: None })
    }

    /// As [`Answer::read`], from a path.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let file = Sources::default().read(path.as_ref()).blame("input")?;
        Self::read(&file.bytes, &file.name)
    }

    pub(crate) fn found(question: &Question, answer: runner::Answer, effort: Effort) -> Self {
        let best = Best::new(question, answer);
        let solution = best.solution().with_run(Some(effort.record()));
        Self { solution: solution.into(), found: Some(Found { best, effort }) }
    }

    /// The bytes of its JSON file, which [`Answer::read`] reads back.
    pub fn to_json(&self) -> Result<Vec<u8>> {
        let mut files = Format::Json.write_files(&self.solution, &WriteOptions::default())?;
        Ok(files.swap_remove(0).bytes)
    }

    /// All that its file holds: the patterns with their counts, and the parts left over.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The layout, if the answer is a single one: that of `solve`, or of a `fill` that placed a
    /// part.
    pub fn layout(&self) -> Option<&Layout> {
        self.solution.layout()
    }

    /// The plan with its order and stock, if a run of `fill` or `nest` found it.
    pub fn plan(&self) -> Option<&Plan> {
        match self.best()? {
            Best::Plan(_, plan) => Some(plan),
            Best::Layout(..) => None,
        }
    }

    /// Why the run that found it ended. `None` while that goes on, and for a file.
    pub fn stopped_by(&self) -> Option<StopReason> {
        self.found.as_ref()?.effort.stopped_by
    }

    /// The share of the container or of the stock that the parts fill.
    pub fn density(&self) -> f64 {
        self.solution.density()
    }

    /// Whether the answer is yes: `solve` met any target, `fill` placed a part, and `nest` all.
    pub fn is_yes(&self) -> bool {
        self.best().is_none_or(Best::is_yes)
    }

    /// Whether it is strictly better than another answer of the same run.
    pub fn is_better_than(&self, other: &Self) -> bool {
        match (self.plan().zip(other.plan()), self.layout().zip(other.layout())) {
            (Some((plan, other)), _) => plan.is_better_than(other),
            (None, Some((layout, other))) => layout.size() < other.size(),
            (None, None) => false,
        }
    }

    /// Its main figures in a few words each: `length 29.5835`, `density 84.10%`.
    pub fn headline(&self) -> Vec<String> {
        summary::headline(&self.solution, self.best())
    }

    /// The answer in words, with the bound and the effort if it comes from a run.
    pub fn summary(&self) -> Summary {
        Summary::new(&self.solution, self.found.as_ref())
    }

    /// The shape of its container, or of one of them; any flat one if no stock is used.
    pub(crate) fn shape(&self) -> Shape {
        let first = self.solution.patterns().first();
        first.map_or(Shape::Strip, |pattern| pattern.layout().problem().container().shape())
    }

    fn best(&self) -> Option<&Best> {
        self.found.as_ref().map(|found| &found.best)
    }
}

/// A layout on its own, such as one pattern of a plan.
impl From<Layout> for Answer {
    fn from(layout: Layout) -> Self {
        Self { solution: Arc::new(layout.into()), found: None }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Answer({})", self.headline().join(", "))
    }
}
