//! The part of a checkpoint that every later release reads. Keys may be added, with a default,
//! and never change their meaning. Sizes are decimal strings, so they stay exact.

use std::error::Error;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use roundel_core::{Container, Decimal, Item, Layout, Problem, Task};
use serde::{Deserialize, Serialize};

use super::{Plan, Snapshot, settings};
use crate::budget::Spent;
use crate::shared::Best;
use crate::{Budget, Run};

/// Reaching a block of random streams takes a jump for each block before it, so a file may not
/// ask for more. It allows a thousand ranks sixteen thousand resumes.
const MOST_STREAM_BLOCKS: u32 = 1 << 24;

#[derive(Serialize, Deserialize)]
pub(super) struct Lasting {
    problem: StoredProblem,
    settings: serde_json::Value,
    target: Option<Decimal>,
    seed: u64,
    threads: Option<usize>,
    budget: StoredBudget,
    interval: Duration,
    outputs: Vec<StoredPath>,
    elapsed: Duration,
    steps: u64,
    minimisations: u64,
    stream_blocks: u32,
    best: StoredLayout,
}

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    shape: String,
    width: Option<Decimal>,
    height: Option<Decimal>,
    gap: Decimal,
    margin: Decimal,
    unit: Option<String>,
    /// Each item's radius and label.
    items: Vec<(Decimal, Option<String>)>,
}

#[derive(Serialize, Deserialize)]
struct StoredLayout {
    size: Decimal,
    coordinates: Vec<Decimal>,
    found_at: Duration,
    is_first: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredBudget {
    Time(Duration),
    Steps(u64),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredPath {
    Text(String),
    NotUnicode(OsString),
}

impl StoredProblem {
    fn new(problem: &Problem) -> Self {
        let item = |item: &Item| (item.radius().clone(), item.label().map(str::to_owned));
        Self {
            shape: problem.container().shape().name().into(),
            width: problem.container().width().cloned(),
            height: problem.container().height().cloned(),
            gap: problem.gap().clone(),
            margin: problem.margin().clone(),
            unit: problem.unit().map(str::to_owned),
            items: problem.items().iter().map(item).collect(),
        }
    }

    fn into_problem(self) -> Result<Problem, Box<dyn Error>> {
        let container = Container::new(self.shape.parse()?, self.width, self.height)?;
        let items = self.items.into_iter().map(|(radius, label)| Item::new(radius, label));
        Ok(Problem::new(container, items.collect(), self.gap, self.margin)?.with_unit(self.unit))
    }
}

impl Lasting {
    pub(super) fn new(plan: &Plan, snapshot: &Snapshot) -> serde_json::Result<Self> {
        let Snapshot { spent, best, .. } = snapshot;
        let path = |path: &PathBuf| {
            let text = path.clone().into_os_string().into_string();
            text.map_or_else(StoredPath::NotUnicode, StoredPath::Text)
        };
        Ok(Self {
            problem: StoredProblem::new(plan.task.problem()),
            settings: serde_json::to_value(plan.task.settings())?,
            target: plan.task.target().cloned(),
            seed: plan.seed,
            threads: plan.threads,
            budget: match plan.budget {
                Budget::Time(time) => StoredBudget::Time(time),
                Budget::Steps(steps) => StoredBudget::Steps(steps),
            },
            interval: plan.interval,
            outputs: plan.outputs.iter().map(path).collect(),
            elapsed: spent.elapsed,
            steps: spent.steps,
            minimisations: spent.minimisations,
            stream_blocks: spent.stream_blocks,
            best: StoredLayout {
                size: best.layout.size().clone(),
                coordinates: best.layout.centres().flatten().cloned().collect(),
                found_at: best.found_at,
                is_first: best.is_first,
            },
        })
    }

    /// Checks everything as if it were input, the best layout included.
    pub(super) fn into_run(self) -> Result<Run, Box<dyn Error>> {
        let problem = Arc::new(self.problem.into_problem()?);
        let StoredLayout { size, coordinates, found_at, is_first } = self.best;
        let layout = Layout::new(problem.clone(), size, coordinates)?;
        let (settings, warnings) = settings::recover(&self.settings);
        let path = |path| match path {
            StoredPath::Text(text) => PathBuf::from(text),
            StoredPath::NotUnicode(raw) => PathBuf::from(raw),
        };
        let mut run = Run::with_plan(Plan {
            task: Task::new(problem, settings, self.target)?.into(),
            budget: match self.budget {
                StoredBudget::Time(time) => Budget::Time(time),
                StoredBudget::Steps(steps) => Budget::Steps(steps),
            },
            seed: self.seed,
            threads: self.threads,
            interval: self.interval,
            outputs: self.outputs.into_iter().map(path).collect(),
        });
        run.spent = Spent {
            elapsed: self.elapsed,
            steps: self.steps,
            minimisations: self.minimisations,
            stream_blocks: self.stream_blocks % MOST_STREAM_BLOCKS,
        };
        run.best = Some(Best { layout, found_at, is_first });
        run.warnings = warnings;
        Ok(run)
    }
}
