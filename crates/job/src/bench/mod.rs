//! `roundel bench`: every instance of a suite, with every seed and every config.

mod instance;
mod layouts;
mod machine;
mod measure;
mod options;
mod rule;
mod runs;
mod statistics;
mod suite;
mod suite_file;
mod table;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result, ensure};
use roundel_formats::printable;
use roundel_runner::{self as runner, Run, RunError, Running, StopReason};

use crate::answer::Answer;
use crate::error::Error;
use crate::files::{self, Claims};
use crate::found::Effort;
use crate::options::Command;
use crate::text::{counted, harmless, name};
use crate::watch::Report;
use instance::Instance;
pub use options::Bench;
use runs::Row;
use suite::{Config, Suite};
use table::Table;

/// What a suite needs of the program that runs it.
pub trait Host {
    /// Starts a run.
    fn start(&self, run: Run<runner::Answer>) -> Result<Running<runner::Answer>, RunError>;
    /// The flag that stops the suite.
    fn stop_flag(&self) -> Arc<AtomicBool>;
    /// Shows a note or a warning.
    fn tell(&self, line: String);
    /// Shows a finished run.
    fn show_progress(&self, line: String);
}

/// One run to make.
struct Trial<'a> {
    instance: &'a Instance,
    config: &'a Config,
    seed: u64,
}

/// Makes the runs that the suite's CSV lacks, and writes its table. Returns the totals.
pub fn bench(options: &Bench, host: &dyn Host) -> Result<String> {
    let mut claims = Claims::default();
    let suite = Suite::load(options, &mut claims)?;
    suite.notes.iter().for_each(|note| host.tell(format!("note: {note}")));
    let picked = pick(&suite, &options.only)?;
    let [runs_path, table_path] = check_files(&suite, &picked, &mut claims)?;
    let mut rows = if options.fresh { Vec::new() } else { runs::read(&runs_path, &suite)? };
    let trials = missing_trials(&suite, &picked, &rows);
    if !rows.is_empty() {
        let (done, file, left) = (counted(rows.len(), "run"), name(&runs_path), trials.len());
        host.tell(format!("{file} holds {done}; {left} to go (--fresh starts again)"));
    }

    let command = command_line(options);
    let save = |rows: &[Row]| -> Result<()> {
        runs::write(&runs_path, rows)?;
        Ok(files::replace(&table_path, Table { suite: &suite, rows }.page(&command).as_bytes())?)
    };
    // At once, so that runs discarded by `--fresh` cannot come back after an early stop.
    save(&rows)?;
    for (done, trial) in trials.iter().enumerate() {
        let (answer, report) = trial.run(&suite, host)?;
        let is_best = layouts::check_and_keep(&suite, trial.instance, &answer)?;
        ensure!(!report.panicked, "a worker failed on {}, which is a bug", trial.instance.name);
        if report.stopped_by == StopReason::Interrupt {
            let left = counted(trials.len() - done, "run");
            host.tell(format!(
                "stopped with {left} to go; the same command, without --fresh, goes on"
            ));
            break;
        }
        let is_short = suite.command == Command::Nest && !answer.is_yes();
        ensure!(!is_short, "the stock of {} ran out, so it has no figure", trial.instance.name);
        let row = Row::new(&suite, trial.instance, trial.config, &answer, &report);
        host.show_progress(format!("[{}/{}] {}", done + 1, trials.len(), describe(&row, is_best)));
        rows.push(row);
        save(&rows)?;
    }
    let (runs_name, table_name) = (name(&runs_path), name(&table_path));
    let totals = Table { suite: &suite, rows: &rows }.totals();
    Ok(format!("{totals}\nwrote: {runs_name}, {table_name}\n"))
}

impl Trial<'_> {
    /// Runs from scratch: the search sees the problem, the settings and the target, no more.
    fn run(&self, suite: &Suite, host: &dyn Host) -> Result<(Answer, Report)> {
        let Self { instance, config, seed } = *self;
        let began = std::time::Instant::now();
        let question =
            instance.subject.question(config.settings.clone(), config.target(instance))?;
        let run = Run::ask(question.clone(), suite.budget);
        let run = run.began_at(began).threads(suite.threads).seed(seed);
        let running = host.start(run.stop_flag(host.stop_flag()));
        let report = running.map_err(Error::from)?.finish();
        for warning in &report.warnings {
            host.tell(format!("warning: {}", harmless(warning)));
        }
        Ok((Answer::found(&question, report.layout.clone(), Effort::of(&report)), report))
    }
}

fn pick<'a>(suite: &'a Suite, names: &[String]) -> Result<Vec<&'a Instance>> {
    let is_named = |instance: &Instance, name: &String| instance.name.eq_ignore_ascii_case(name);
    for name in names {
        let is_known = suite.instances.iter().any(|instance| is_named(instance, name));
        ensure!(is_known, "--only: the suite has no instance `{}`", printable(name));
    }
    let is_picked = |one: &&Instance| names.is_empty() || names.iter().any(|n| is_named(one, n));
    Ok(suite.instances.iter().filter(is_picked).collect())
}

/// Checks every file that will be written, and returns the paths of the CSV and the table.
fn check_files(suite: &Suite, picked: &[&Instance], claims: &mut Claims) -> Result<[PathBuf; 2]> {
    let folder = layouts::folder(suite);
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot make the folder {}", name(&folder)))?;
    for instance in picked {
        layouts::stored(suite, instance)?;
        files::check_writable(&layouts::path(suite, instance))?;
    }
    let paths =
        ["csv", "md"].map(|extension| suite.out.join(format!("{}.{extension}", suite.name)));
    for path in &paths {
        claims.claim(path, "an output")?;
        files::check_writable(path)?;
    }
    Ok(paths)
}

/// Seed by seed, so that a table of every instance comes as early as it can.
fn missing_trials<'a>(suite: &'a Suite, picked: &[&'a Instance], rows: &[Row]) -> Vec<Trial<'a>> {
    let mut trials = Vec::new();
    for &seed in &suite.seeds {
        for &instance in picked {
            for config in &suite.configs {
                if !rows.iter().any(|row| row.seed == seed && row.is_of(instance, config)) {
                    trials.push(Trial { instance, config, seed });
                }
            }
        }
    }
    trials
}

fn describe(row: &Row, is_best: bool) -> String {
    let Row { instance, config, seed, size, seconds, .. } = row;
    let gap = row.gap_percent.map_or(String::new(), |gap| format!(" ({gap:+.4}%)"));
    let stored = if is_best { ", stored as the best" } else { "" };
    format!("{instance}, {config}, seed {seed}: {size}{gap} in {seconds:.2}s{stored}")
}

/// The command that makes the same runs again.
fn command_line(options: &Bench) -> String {
    let mut words =
        vec![format!("roundel bench {} --fresh", name(&files::shortest(&options.suite)))];
    let seeds: Vec<String> = options.seeds.iter().map(u64::to_string).collect();
    let overrides = [
        ("time", options.time.map(|time| format!("{}s", time.as_secs_f64()))),
        ("steps", options.steps.map(|steps| steps.to_string())),
        ("seeds", Some(seeds.join(","))),
        ("threads", options.threads.map(|threads| threads.to_string())),
        ("only", Some(options.only.join(","))),
        ("out", options.out.as_deref().map(name)),
    ];
    for (option, value) in overrides {
        words
            .extend(value.filter(|text| !text.is_empty()).map(|text| format!("--{option} {text}")));
    }
    words.join(" ")
}
