//! A run before it starts.

use std::collections::BTreeMap;
use std::convert::identity;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use roundel_core::{Layout, Task};

use crate::budget::Budget;
use crate::checkpoint::{CheckpointError, CheckpointFile};
use crate::question::{Answer, Question};
use crate::running::Running;
use crate::setup::{RunError, Setup};
use crate::state::Terms;
use crate::status::Report;
use crate::{launch, worker};

const DEFAULT_CHECKPOINT_INTERVAL: Duration = Duration::from_secs(60);

/// A question with its budget and options, new or resumed. `A` is its kind of answer: a [`Layout`]
/// after [`Run::new`] and [`Run::resume`], an [`Answer`] after [`Run::ask`] and [`Run::resume_any`].
#[must_use = "a run does nothing until it is started"]
pub struct Run<A = Layout> {
    pub(crate) setup: Setup,
    /// Gives an answer to the run's question the type that the caller expects.
    pub(crate) narrow: fn(Answer) -> A,
}

/// What the constructors of a `Run<Layout>` see to.
const ONLY_SOLVE: &str = "a run for a layout asks for the smallest container";

fn into_layout(answer: Answer) -> Layout {
    match answer {
        Answer::Layout(layout) => layout,
        Answer::Plan(_) => unreachable!("{ONLY_SOLVE}"),
    }
}

impl Run {
    /// A new run, with seed 0, on all usable cores. Its clock starts now.
    pub fn new(task: impl Into<Arc<Task>>, budget: Budget) -> Self {
        Self { setup: Run::ask(task.into(), budget).setup, narrow: into_layout }
    }

    /// The run saved at `path`, with the options that it had and the rest of its budget. It goes
    /// on saving there, and holds the file's lock from now on. If the file is damaged, the
    /// previous checkpoint is used, with a warning.
    pub fn resume(path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let setup = Run::resume_any(&path)?.setup;
        match setup.terms.question {
            Question::Solve(_) => Ok(Self { setup, narrow: into_layout }),
            Question::Stock(_) => {
                Err(CheckpointError::OtherQuestion { path: path.as_ref().into() })
            }
        }
    }

    /// The task.
    pub fn task(&self) -> &Arc<Task> {
        match self.question() {
            Question::Solve(task) => task,
            Question::Stock(_) => unreachable!("{ONLY_SOLVE}"),
        }
    }
}

impl Run<Answer> {
    /// As [`Run::new`], for any question.
    pub fn ask(question: impl Into<Question>, budget: Budget) -> Self {
        let setup = Setup::new(Terms {
            question: question.into(),
            budget,
            seed: 0,
            threads: None,
            interval: DEFAULT_CHECKPOINT_INTERVAL,
            outputs: Vec::new(),
            options: BTreeMap::new(),
        });
        Self { setup, narrow: identity }
    }

    /// As [`Run::resume`], for whatever [question](Run::question) the checkpoint holds.
    pub fn resume_any(path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let began = Instant::now();
        let (file, restored) = CheckpointFile::resume(path.as_ref())?;
        let run = Self { setup: Setup::after(restored), narrow: identity };
        Ok(run.checkpoint(file).began_at(began))
    }
}

impl From<Run> for Run<Answer> {
    fn from(run: Run) -> Self {
        Self { setup: run.setup, narrow: identity }
    }
}

impl<A> Run<A> {
    /// Replaces what is left of the budget with this much further time.
    pub fn further_time(mut self, time: Duration) -> Self {
        if matches!(self.setup.terms.budget, Budget::Steps(_)) {
            // These searches have planned in steps, and cannot go on in seconds.
            self.setup.saved.clear();
        }
        self.setup.terms.budget = Budget::Time(self.setup.spent.elapsed.saturating_add(time));
        self
    }

    /// Sets the number of threads; in a cluster, of each rank.
    pub fn threads(mut self, threads: usize) -> Self {
        self.setup.terms.threads = Some(threads);
        self
    }

    /// Sets the seed of the random streams.
    pub fn seed(mut self, seed: u64) -> Self {
        self.setup.terms.seed = seed;
        self
    }

    /// Goes on from a layout of the task's problem. The result is never worse.
    pub fn start_from(mut self, layout: Layout) -> Self {
        self.setup.start = Some(layout);
        self
    }

    /// Counts time from an earlier moment, such as the start of the process.
    pub fn began_at(mut self, moment: Instant) -> Self {
        self.setup.began = moment;
        self
    }

    /// Ends the search this long before a time budget does, for the caller to write its output.
    pub fn reserve(mut self, reserve: Duration) -> Self {
        self.setup.reserve = reserve;
        self
    }

    /// Stops the run, with [`StopReason::Interrupt`](crate::StopReason::Interrupt), once `flag`
    /// is true. The run never writes to the flag.
    pub fn stop_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.setup.flags.stop = flag;
        self
    }

    /// Takes a checkpoint whenever `flag` turns true, and sets it to false again. The search goes
    /// on. Without a [checkpoint file](Run::checkpoint) the flag has no effect.
    pub fn save_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.setup.flags.save = flag;
        self
    }

    /// Saves the run to `file` at its start, at each interval and at its end.
    pub fn checkpoint(mut self, file: CheckpointFile) -> Self {
        self.setup.file = Some(file);
        self
    }

    /// Sets the time between checkpoints, a minute by default.
    pub fn checkpoint_every(mut self, interval: Duration) -> Self {
        self.setup.terms.interval = interval;
        self
    }

    /// Notes the caller's output files in the checkpoints, as absolute paths, for
    /// [`Run::outputs`] to return after a resume. The run does not write them.
    pub fn remember_outputs(mut self, paths: &[PathBuf]) -> Self {
        let absolute = |path| std::path::absolute(path).unwrap_or_else(|_| PathBuf::from(path));
        self.setup.terms.outputs = paths.iter().map(absolute).collect();
        self
    }

    /// Notes options of the caller's own in the checkpoints, by name, for [`Run::options`] to
    /// return after a resume. The run does not read them.
    pub fn remember_options(mut self, options: BTreeMap<String, String>) -> Self {
        self.setup.terms.options = options;
        self
    }

    /// The question.
    pub fn question(&self) -> &Question {
        &self.setup.terms.question
    }

    /// The whole budget, with what was spent before a resume.
    pub fn budget(&self) -> Budget {
        self.setup.terms.budget
    }

    /// The paths given to [`Run::remember_outputs`].
    pub fn outputs(&self) -> &[PathBuf] {
        &self.setup.terms.outputs
    }

    /// The options given to [`Run::remember_options`].
    pub fn options(&self) -> &BTreeMap<String, String> {
        &self.setup.terms.options
    }

    /// The time between checkpoints.
    pub fn checkpoint_interval(&self) -> Duration {
        self.setup.terms.interval
    }

    /// Starts the search on threads of its own.
    pub fn start(self) -> Result<Running<A>, RunError> {
        Ok(Running { threads: launch::launch(self.setup, worker::take_step)?, narrow: self.narrow })
    }

    /// Runs to the end.
    pub fn solve(self) -> Result<Report<A>, RunError> {
        Ok(self.start()?.finish())
    }
}
