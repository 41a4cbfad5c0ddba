//! The `roundel` command.

mod arguments;
mod bench;
mod checkpoint;
mod cluster;
mod files;
mod help;
mod inspect;
mod job;
mod log;
mod outputs;
mod prepare;
mod progress;
mod signals;
mod span;
mod start;
mod summary;
mod terminal;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};

/// How a command ended. The numbers are its exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    /// The layout is not valid, or the target was not reached.
    No = 1,
    /// Bad input or usage, or a file could not be read or written.
    Failed = 2,
}

fn main() -> ExitCode {
    let began = Instant::now();
    let exit = parse_and_dispatch(began).unwrap_or_else(|error| {
        terminal::tell_error(&error);
        Exit::Failed
    });
    cluster::leave();
    ExitCode::from(exit as u8)
}

fn parse_and_dispatch(began: Instant) -> Result<Exit> {
    if !cluster::join()? {
        return Ok(Exit::Done);
    }
    match Arguments::try_parse() {
        Ok(arguments) => dispatch(arguments.command, began),
        Err(usage) if usage.use_stderr() => {
            terminal::tell(terminal::harmless(&usage.render().to_string()));
            Ok(Exit::Failed)
        }
        Err(help) => {
            let _ = help.print();
            Ok(Exit::Done)
        }
    }
}

fn dispatch(command: Command, began: Instant) -> Result<Exit> {
    match command {
        Command::Solve(options) => prepare::solve(&options, began)?.run(),
        Command::Resume(options) => prepare::resume(&options, began)?.run(),
        Command::Verify { layout } => inspect::verify(&layout),
        Command::Export { layout, out } => inspect::export(&layout, &out),
        Command::Bench(options) => bench::bench(&options),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "roundel", &mut script);
            terminal::print(script).map(|()| Exit::Done)
        }
    }
}
