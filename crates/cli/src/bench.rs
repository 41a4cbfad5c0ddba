//! `roundel bench`. The doc comments on the options are the text of `--help`.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use clap::builder::RangedU64ValueParser;
use roundel_job::bench::{Bench, Host};
use roundel_job::span;
use roundel_runner::{Answer, MOST_THREADS, Run, RunError, Running};

use crate::exit::Exit;
use crate::{cluster, signals, terminal};

#[derive(Args)]
pub struct Options {
    /// The suite, in TOML
    suite: PathBuf,
    /// The time of each run, in place of the suite's budget
    #[arg(long, value_name = "T", value_parser = span::parse_positive)]
    time: Option<Duration>,
    /// The steps of each run, in place of the suite's budget
    #[arg(long, value_name = "K", conflicts_with = "time")]
    steps: Option<u64>,
    /// The seeds, in place of the suite's: 1,2,3
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    seeds: Vec<u64>,
    /// The threads of each run, in place of the suite's
    #[arg(long, value_name = "N", value_parser = thread_count())]
    threads: Option<usize>,
    /// Run only these instances: SY1,SY12
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// The folder for the runs, the table and the best layouts, in place of the suite's
    #[arg(short, long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// Discard the suite's earlier runs instead of going on from them; the best layouts stay
    #[arg(long)]
    fresh: bool,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
}

fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MOST_THREADS as u64)
}

/// Runs a suite and prints its totals.
pub fn bench(options: Options) -> Result<Exit> {
    let Options { suite, time, steps, seeds, threads, only, out, fresh, quiet } = options;
    let bench = Bench { suite, time, steps, seeds, threads, only, out, fresh };
    terminal::print(roundel_job::bench::bench(&bench, &Process { is_quiet: quiet })?)?;
    Ok(Exit::Done)
}

struct Process {
    is_quiet: bool,
}

impl Host for Process {
    fn start(&self, run: Run<Answer>) -> Result<Running<Answer>, RunError> {
        cluster::start(run)
    }

    fn stop_flag(&self) -> Arc<AtomicBool> {
        signals::stop_flag()
    }

    fn tell(&self, line: String) {
        terminal::tell(line);
    }

    fn show_progress(&self, line: String) {
        if !self.is_quiet {
            terminal::tell(line);
        }
    }
}
