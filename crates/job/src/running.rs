//! A job under way: it keeps its log and its files up to date, and writes them at the end.

use std::io;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use roundel_runner::{Budget, StopReason};
use roundel_stock::{Plan, Question};

use crate::answer::Answer;
use crate::error::{Error, ErrorKind};
use crate::outcome::Outcome;
use crate::outputs::Outputs;
use crate::prepare::Files;
use crate::text::counted;
use crate::watch::{Report, Watch};

/// The time between two writes to the log.
const LOG_PAUSE: Duration = Duration::from_millis(200);
/// The least time between two refreshes of the outputs.
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
/// A refresh is followed by a pause this many times as long, which leaves the cores to the search.
const PAUSE_PER_COST: u32 = 50;
/// The same before the first refresh.
const FIRST_PAUSE_PER_COST: u32 = 10;

/// A job under way. Dropping it stops the search and saves its checkpoint, but writes no output.
#[must_use = "dropping it stops the run"]
pub struct Running {
    watch: Watch,
    files: Files,
    is_from_scratch: bool,
    /// Each has a thread of its own, so that a slow disk or picture holds up nothing else.
    chores: Vec<JoinHandle<()>>,
}

impl Running {
    pub(crate) fn new(watch: Watch, files: Files, is_from_scratch: bool) -> Self {
        let mut running = Self { watch, files, is_from_scratch, chores: Vec::new() };
        running.spawn("log", |watch| {
            while !watch.wait(LOG_PAUSE) {
                watch.gather();
            }
        });
        if let Some(outputs) = running.files.outputs.refreshable() {
            let cost = running.files.output_cost;
            running.spawn("outputs", move |watch| keep_fresh(&outputs, cost, watch));
        }
        running
    }

    fn spawn(&mut self, name: &str, chore: impl FnOnce(&Watch) + Send + 'static) {
        let watch = self.watch.clone();
        match thread::Builder::new().name(name.into()).spawn(move || chore(&watch)) {
            Ok(thread) => self.chores.push(thread),
            Err(error) => self.watch.warn(format!("the {name} may wait until the end: {error}")),
        }
    }

    /// The view of the run. Clone it for other threads.
    pub fn watch(&self) -> &Watch {
        &self.watch
    }

    /// Waits for the end of the search, and writes the files.
    pub fn finish(mut self) -> Outcome {
        let report = self.join().expect("only `finish` and `drop` take the report");
        let answer = self.watch.status().answer;
        let mut written = self.files.outputs.write(answer.solution());
        let checkpoint = self.files.checkpoint.clone().filter(|_| !report.checkpoint_failed);
        let has_failed = !written.errors.is_empty() || report.checkpoint_failed;
        if has_failed && !written.has_json && checkpoint.is_none() {
            match answer.rescue() {
                Ok(path) => written.paths.push(path),
                Err(error) => written.errors.push(error),
            }
        }
        if report.checkpoint_failed {
            let kind = ErrorKind::Io(io::ErrorKind::Other);
            let error = Error::new(kind, "the last checkpoint could not be written");
            written.errors.push(error.of("checkpoint"));
        }
        if report.panicked {
            let message = "a worker failed, which is a bug; the answer is still valid";
            written.errors.push(Error::new(ErrorKind::Internal, message));
        }
        let note = match answer.plan() {
            Some(plan) => note_on_stock(plan),
            None => self.note_on_first_layout(&report),
        };
        Outcome {
            answer,
            files: written.paths,
            checkpoint,
            notes: note.into_iter().collect(),
            warnings: [self.watch.take_warnings(), written.warnings].concat(),
            errors: written.errors,
        }
    }

    fn join(&mut self) -> Option<Report> {
        let report = self.watch.finish();
        for chore in self.chores.drain(..) {
            if chore.join().is_err() {
                self.watch.warn("keeping the files up to date failed, which is a bug".into());
            }
        }
        report
    }

    fn note_on_first_layout(&self, report: &Report) -> Option<String> {
        let advice = match report.stopped_by {
            _ if !self.is_from_scratch || self.watch.history().len() > 1 => return None,
            StopReason::Optimal => return None,
            StopReason::Target => "it meets the target, and without one a search may do better",
            _ => "unless that is the best there is, give it a larger budget",
        };
        Some(format!("the search did not improve on its first layout of plain rows; {advice}"))
    }
}

fn note_on_stock(plan: &Plan) -> Option<String> {
    let left: usize = plan.unplaced().map(|(_, left)| left).sum();
    let is_short = plan.problem().question() == Question::Nest && left > 0;
    is_short.then(|| format!("the stock ran out, with {} left over", counted(left, "part")))
}

impl Drop for Running {
    fn drop(&mut self) {
        if !self.watch.wait(Duration::ZERO) {
            self.watch.stop();
        }
        self.join();
    }
}

/// Rewrites the files as the answer improves, until the search ends. `cost` is how long that
/// takes; none starts so close to the end of the budget as to delay it.
fn keep_fresh(outputs: &Outputs, cost: Duration, watch: &Watch) {
    let deadline = if let Budget::Time(time) = watch.budget() { time } else { Duration::MAX };
    let (mut on_disk, mut is_failing) = (None::<Answer>, false);
    let mut pause = cost * FIRST_PAUSE_PER_COST;
    while !watch.wait(pause.max(SHORTEST_PAUSE)) {
        pause = Duration::ZERO;
        let status = watch.status();
        let is_ending = status.elapsed + 2 * cost >= deadline;
        if is_ending || on_disk.as_ref().is_some_and(|old| !status.answer.is_better_than(old)) {
            continue;
        }
        let errors = outputs.write(status.answer.solution()).errors;
        if errors.is_empty() {
            on_disk = Some(status.answer);
        } else if !is_failing {
            errors.iter().for_each(|error| watch.warn(format!("{error}; it will be tried again")));
        }
        is_failing = !errors.is_empty();
        pause = cost * PAUSE_PER_COST;
    }
}
