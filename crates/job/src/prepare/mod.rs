//! From a request to a run and its files. All that can be refused is refused here, before any
//! search.

mod checkpoint;
mod container;
mod intake;
mod solve;
mod start;
mod stock;

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::Duration;

use roundel_core::Strategy;
use roundel_runner::{Answer, Budget, Run};

use crate::error::{Blame, Error, Result};
use crate::files::Claims;
use crate::found::is_nest;
use crate::log::Log;
use crate::options::{Command, DEFAULT_TIME, Options};
use crate::outputs::{Contents, Outputs, rehearse};
use crate::request::Request;
use crate::subject::{Asked, Posed, Subject};
pub(crate) use intake::{Intake, nothing_to_pack};
pub(crate) use start::transfer;

/// The options that a checkpoint keeps for the outputs of a resumed run.
const REMEMBERED: [&str; 2] = ["dxf-version", "layers"];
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
    pub run: Run<Answer>,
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
        Command::Solve | Command::Fill | Command::Nest => new_run(request, notes),
        Command::Resume => resumed_run(request, notes),
        Command::Export => Err(Error::input("export searches for nothing, so it is no job")),
    }
}

/// Reads the problem of `solve`, `fill` or `nest`.
pub(crate) fn pose(intake: &mut Intake) -> Result<Posed> {
    if intake.request.command() == Command::Solve {
        return solve::pose(intake);
    }
    let subject = Subject::Stock(stock::problem(intake)?.into());
    Ok(Posed { subject, target: None, start: None })
}

fn new_run(request: &Request, notes: &mut Vec<String>) -> Result<Prepared> {
    let (options, mut claims) = (&request.options, Claims::default());
    let mut intake = Intake { request, claims: &mut claims, notes };
    let Posed { subject, target, start } = pose(&mut intake)?;
    let settings = intake.settings()?;
    if settings.strategy == Strategy::Paper && request.command() != Command::Solve {
        notes.push(
            "the paper's strategy is for solve alone, so the config's choice is ignored".into(),
        );
    }
    let question = subject.question(settings, target)?;
    let asked = Asked::of(&question);
    let budget = match asked {
        Asked::Solve(task) if task.is_target_impossible() => brief(budget(options)),
        _ => budget(options),
    };
    let seed = options.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % SEEDS);
    let mut run = Run::ask(question.clone(), budget).seed(seed);
    let is_from_scratch = start.is_none();
    if let Some(layout) = start {
        run = run.start_from(layout);
    }

    let outputs =
        Outputs::new(&options.out, contents(asked), options.writing.clone(), &mut claims)?;
    notes.extend(outputs.notes());
    // Only an output may replace the start layout, being no worse.
    if let Some(path) = options.start.as_ref().filter(|_| !request.sources.is_sealed()) {
        claims.protect(path, "the start layout");
    }
    claim_log(options, &mut claims)?;
    let file =
        checkpoint::choose(request, budget, asked.items(), &mut claims).blame("checkpoint")?;
    let saved_at = file.as_ref().map(|file| file.path().to_owned());
    if let Some(file) = file {
        run = remembering(run.checkpoint(file), request).remember_outputs(&options.out);
    }
    Ok(Prepared { is_from_scratch, ..complete(run, outputs, saved_at.as_deref(), options)? })
}

fn resumed_run(request: &Request, notes: &mut Vec<String>) -> Result<Prepared> {
    let missing = || Error::input("resume needs a checkpoint").of("checkpoint");
    let path = request.options.checkpoint.as_ref().ok_or_else(missing)?;
    let mut run = Run::resume_any(path)?;
    let mut request = request.clone();
    for name in REMEMBERED {
        if let (None, Some(text)) = (request.get(name), run.options().get(name)) {
            request.set(name, text)?;
        }
    }
    let (options, mut claims) = (&request.options, Claims::default());
    if let Some(time) = options.time {
        run = run.further_time(time);
    }
    claims.protect(path, "the checkpoint");
    let (contents, writing) = (contents(Asked::of(run.question())), options.writing.clone());
    let outputs = if options.out.is_empty() {
        let advice = "the run's earlier outputs will not do; name others with --out";
        let outputs = Outputs::new(run.outputs(), contents, writing, &mut claims);
        outputs.map_err(|error| error.within(advice))?
    } else {
        run = run.remember_outputs(&options.out);
        Outputs::new(&options.out, contents, writing, &mut claims)?
    };
    notes.extend(outputs.notes());
    claim_log(options, &mut claims)?;
    complete(remembering(run, &request), outputs, Some(path), options)
}

fn remembering(run: Run<Answer>, request: &Request) -> Run<Answer> {
    let given = |name: &str| Some((name.to_owned(), request.get(name)?.to_str()?.to_owned()));
    run.remember_options(REMEMBERED.into_iter().filter_map(given).collect())
}

fn contents(asked: Asked) -> Contents {
    Contents { shape: asked.shape(), is_plan: matches!(asked, Asked::Stock(task) if is_nest(task)) }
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
    mut run: Run<Answer>,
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
    let asked = Asked::of(run.question());
    let output_cost = rehearse(&outputs, asked)?;
    let last_step = LAST_STEP_PER_ITEM * asked.items() as u32;
    Ok(Prepared {
        run: run.reserve(CLOSING_TIME + last_step + output_cost.mul_f64(OUTPUT_ALLOWANCE)),
        files: Files { outputs, output_cost, checkpoint: checkpoint.map(Path::to_owned) },
        log: options.log.as_deref().map(Log::open).transpose().blame("log")?,
        is_from_scratch: false,
    })
}
