//! From a request to a run and its files. All that can be refused is refused here, before any
//! search.

mod checkpoint;
mod parts;
mod solve;
mod start;

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::Duration;

use roundel_runner::{Budget, Run};

use crate::error::{Blame, Error, Result};
use crate::files::Claims;
use crate::log::Log;
use crate::options::{Command, DEFAULT_TIME, Options};
use crate::outputs::Outputs;
use crate::request::Request;
pub(crate) use parts::read_config;
pub(crate) use start::transfer;

/// When a bound already says that the target cannot be met, the search only gets this long.
const BRIEF_TIME: Duration = Duration::from_secs(1);
const BRIEF_STEPS: u64 = 1000;
/// Time kept back, beyond the outputs' own, for the threads to end and the disk to sync.
const CLOSING_TIME: Duration = Duration::from_millis(10);
/// For the step that is under way when the search ends, and for the last checkpoint.
const LAST_STEP_PER_ITEM: Duration = Duration::from_micros(3);
/// A tight layout has more digits than the rehearsed one, and the machine's speed varies.
const OUTPUT_ALLOWANCE: f64 = 1.5;
/// A new seed is below this, so that it is short enough to type again.
const SEEDS: u64 = 1_000_000_000;

/// A run whose input has been read and whose files have been checked.
pub(crate) struct Prepared {
    pub run: Run,
    pub files: Files,
    pub log: Option<Log>,
    /// Whether it begins with neither a start layout nor a checkpoint.
    pub is_from_scratch: bool,
}

/// What a run leaves on the disk.
pub(crate) struct Files {
    pub outputs: Outputs,
    /// How long it takes to make the outputs once.
    pub output_cost: Duration,
    pub checkpoint: Option<PathBuf>,
}

/// Checks a request whole. What is assumed or skipped on the way goes to `notes`.
pub(crate) fn prepare(request: &Request, notes: &mut Vec<String>) -> Result<Prepared> {
    request.check_together()?;
    let options = &request.options;
    let needs_of_disk = [
        ("out", !options.out.is_empty()),
        ("log", options.log.is_some()),
        ("checkpoint", options.checkpoint.is_some()),
        ("checkpoint-every", options.checkpoint_every.is_some()),
    ];
    for (option, _) in needs_of_disk.into_iter().filter(|(_, is_given)| *is_given) {
        request.sources.check_open(option)?;
    }
    match request.command() {
        Command::Solve => new_run(request, notes),
        Command::Resume => resumed_run(options),
        Command::Export => Err(Error::input("export searches for nothing, so it is no job")),
    }
}

fn new_run(request: &Request, notes: &mut Vec<String>) -> Result<Prepared> {
    let options = &request.options;
    let (task, start) = solve::task(request, notes)?;
    let (problem, budget) = (task.problem().clone(), budget(options));
    let budget = if task.is_target_impossible() { brief(budget) } else { budget };
    let seed = options.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % SEEDS);
    let mut run = Run::new(task, budget).seed(seed);
    let is_from_scratch = start.is_none();
    if let Some(layout) = start {
        run = run.start_from(layout);
    }

    let mut claims = parts::inputs(request);
    let outputs = Outputs::new(&options.out, problem.container().shape(), &mut claims)?;
    if let Some(path) = options.start.as_ref().filter(|_| !request.sources.is_sealed()) {
        claims.protect(path, "the start layout");
    }
    claim_log(options, &mut claims)?;
    let file = checkpoint::choose(request, budget, problem.items().len(), &mut claims);
    let file = file.blame("checkpoint")?;
    let saved_at = file.as_ref().map(|file| file.path().to_owned());
    if let Some(file) = file {
        run = run.checkpoint(file).remember_outputs(&options.out);
    }
    Ok(Prepared { is_from_scratch, ..complete(run, outputs, saved_at.as_deref(), options)? })
}

fn resumed_run(options: &Options) -> Result<Prepared> {
    let missing = || Error::input("resume needs a checkpoint").of("checkpoint");
    let path = options.checkpoint.as_ref().ok_or_else(missing)?;
    let mut run = Run::resume(path)?;
    if let Some(time) = options.time {
        run = run.further_time(time);
    }
    let mut claims = Claims::default();
    claims.protect(path, "the checkpoint");
    let shape = run.task().problem().container().shape();
    let outputs = if options.out.is_empty() {
        let advice = "the run's earlier outputs will not do; name others with --out";
        Outputs::new(run.outputs(), shape, &mut claims).map_err(|error| error.within(advice))?
    } else {
        run = run.remember_outputs(&options.out);
        Outputs::new(&options.out, shape, &mut claims)?
    };
    claim_log(options, &mut claims)?;
    complete(run, outputs, Some(path), options)
}

fn claim_log(options: &Options, claims: &mut Claims) -> Result<()> {
    options.log.as_ref().map_or(Ok(()), |path| claims.claim(path, "the log").blame("log"))
}

fn budget(options: &Options) -> Budget {
    options.steps.map_or(Budget::Time(options.time.unwrap_or(DEFAULT_TIME)), Budget::Steps)
}

fn brief(budget: Budget) -> Budget {
    match budget {
        Budget::Steps(steps) => Budget::Steps(steps.min(BRIEF_STEPS)),
        Budget::Time(time) => Budget::Time(time.min(BRIEF_TIME)),
        other => other,
    }
}

/// What new and resumed runs share.
fn complete(
    mut run: Run,
    outputs: Outputs,
    checkpoint: Option<&Path>,
    options: &Options,
) -> Result<Prepared> {
    if let Some(threads) = options.threads {
        run = run.threads(threads);
    }
    if let Some(interval) = options.checkpoint_every {
        run = run.checkpoint_every(interval);
    }
    let output_cost = outputs.rehearse(run.task().problem())?;
    let last_step = LAST_STEP_PER_ITEM * run.task().problem().items().len() as u32;
    Ok(Prepared {
        run: run.reserve(CLOSING_TIME + last_step + output_cost.mul_f64(OUTPUT_ALLOWANCE)),
        files: Files { outputs, output_cost, checkpoint: checkpoint.map(Path::to_owned) },
        log: options.log.as_deref().map(Log::open).transpose().blame("log")?,
        is_from_scratch: false,
    })
}
