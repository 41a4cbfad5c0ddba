//! What a job has found, or a file holds.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use roundel_core::{Layout, Task};
use roundel_formats::{Format, RunRecord, read_layout};
use roundel_runner::{Report, StopReason};

use crate::error::{Blame, Result};
use crate::files::Sources;
use crate::summary::{Effort, Summary, is_round};
use crate::text::{percent, rounded_up};

const HEADLINE_DIGITS: usize = 8;

/// An exactly valid answer, with how it was found. Clones are cheap.
#[derive(Clone)]
pub struct Answer {
    layout: Layout,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    File(Option<RunRecord>),
    Run(Arc<Task>, Effort),
}

impl Effort {
    pub(crate) fn of(report: &Report) -> Self {
        let Report { seed, threads, elapsed, improved_at, minimisations, .. } = *report;
        let stopped_by = Some(report.stopped_by);
        Self { stopped_by, seed, threads, elapsed, improved_at, minimisations }
    }

    fn record(&self) -> RunRecord {
        // If a file written mid-run turns out to be the last, the run was interrupted.
        let reason = self.stopped_by.unwrap_or(StopReason::Interrupt).name();
        let seconds = self.elapsed.as_secs_f64();
        RunRecord::new(self.seed, self.threads, seconds, self.minimisations, reason)
    }
}

/// The `run` part of a layout file.
pub(crate) fn record(report: &Report) -> RunRecord {
    Effort::of(report).record()
}

impl Answer {
    /// Reads a layout file and checks it exactly. `name` is for messages.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        let (layout, record) = read_layout(bytes, name).blame("input")?;
        Ok(Self { layout, origin: Origin::File(record) })
    }

    /// As [`Answer::read`], from a path.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let file = Sources::default().read(path.as_ref()).blame("input")?;
        Self::read(&file.bytes, &file.name)
    }

    pub(crate) fn found(layout: Layout, task: Arc<Task>, effort: Effort) -> Self {
        Self { layout, origin: Origin::Run(task, effort) }
    }

    pub(crate) fn bare(layout: Layout) -> Self {
        Self { layout, origin: Origin::File(None) }
    }

    /// The bytes of its JSON file, which [`Answer::read`] reads back.
    pub fn to_json(&self) -> Result<Vec<u8>> {
        self.write(Format::Json)
    }

    /// The layout, if the answer is a single one.
    pub fn layout(&self) -> Option<&Layout> {
        Some(&self.layout)
    }

    /// The share of the container that the parts fill.
    pub fn density(&self) -> f64 {
        self.layout.density()
    }

    /// Whether the answer is yes: any target is met.
    pub fn is_yes(&self) -> bool {
        self.task().and_then(Task::target).is_none_or(|target| self.layout.size() <= target)
    }

    /// Whether it is strictly better than another answer to the same question.
    pub fn is_better_than(&self, other: &Self) -> bool {
        self.layout.size() < other.layout.size()
    }

    /// Its main figures in a few words each: `length 29.5835`, `density 84.10%`.
    pub fn headline(&self) -> Vec<String> {
        let (problem, size) = (self.layout.problem(), self.layout.size());
        let name = problem.container().shape().size_name();
        let mut figures = vec![format!("{name} {}", rounded_up(size, HEADLINE_DIGITS))];
        if is_round(problem) {
            figures.push(format!("diameter {}", rounded_up(&(size + size), HEADLINE_DIGITS)));
        }
        figures.push(format!("density {}", percent(self.density())));
        figures
    }

    /// The answer in words, with the bound and the effort if it comes from a run.
    pub fn summary(&self) -> Summary {
        let mut summary = Summary::default();
        summary.add_layout(&self.layout, self.task().and_then(Task::target));
        if let Origin::Run(task, effort) = &self.origin {
            summary.add_bound(task, &self.layout);
            let remark = match effort.stopped_by {
                Some(StopReason::Optimal) => Some("the lower bound is met"),
                Some(StopReason::Time) if task.is_target_impossible() => {
                    Some("cut short by the bound")
                }
                _ => None,
            };
            summary.add_effort(effort, remark);
        }
        summary
    }

    pub(crate) fn shape(&self) -> roundel_core::Shape {
        self.layout.problem().container().shape()
    }

    pub(crate) fn write(&self, format: Format) -> Result<Vec<u8>> {
        Ok(format.write(&self.layout, self.record().as_ref())?)
    }

    fn task(&self) -> Option<&Task> {
        match &self.origin {
            Origin::Run(task, _) => Some(task),
            Origin::File(_) => None,
        }
    }

    fn record(&self) -> Option<RunRecord> {
        match &self.origin {
            Origin::Run(_, effort) => Some(effort.record()),
            Origin::File(record) => record.clone(),
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Answer({})", self.headline().join(", "))
    }
}
