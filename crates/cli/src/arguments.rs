//! The command line. A job's options come from its own table; the doc comments here are the rest
//! of `--help`.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, Subcommand, ValueHint, value_parser};
use roundel_job::{Command, Form, Request, Setting};

use crate::progress::Detail;
use crate::{bench, help, page};

const QUIET: &str = "quiet";
const SERVE: &str = "serve";

/// What the command line asks for.
pub enum Asked {
    Search {
        request: Box<Request>,
        detail: Detail,
        page: Option<page::Options>,
    },
    Serve(page::Options),
    Export(Box<Request>),
    Verify(PathBuf),
    Bench(bench::Options),
    /// The help, the version or a completion script.
    Text(Vec<u8>),
    /// The arguments make no sense, for this reason.
    Misuse(String),
}

/// The commands that are no job's.
#[derive(Subcommand)]
enum Other {
    /// Ask any of the three questions in a browser
    #[command(after_help = help::SERVE)]
    Serve(page::Options),
    /// Check a layout or a plan exactly
    #[command(after_help = help::VERIFY)]
    Verify {
        /// A layout or a plan in JSON, or - for standard input
        layout: PathBuf,
    },
    /// Run a benchmark suite and write its table
    #[command(after_help = help::BENCH, allow_negative_numbers = true)]
    Bench(bench::Options),
    /// Print a completion script for a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Reads a command line.
pub fn parse(arguments: Vec<OsString>) -> Result<Asked> {
    let matches = match definition().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(usage) if usage.use_stderr() => return Ok(Asked::Misuse(usage.render().to_string())),
        Err(help) if console::colors_enabled() && io::stdout().is_terminal() => {
            return Ok(Asked::Text(help.render().ansi().to_string().into()));
        }
        Err(help) => return Ok(Asked::Text(help.render().to_string().into())),
    };
    if let Some((name, given)) = matches.subcommand()
        && let Some(command) = Command::named(name)
    {
        let request = Box::new(request(command, given)?);
        if command == Command::Export {
            return Ok(Asked::Export(request));
        }
        let detail = if given.get_flag(QUIET) { Detail::Quiet } else { Detail::Full };
        let page = given.get_flag(SERVE).then(|| page::Options::from_arg_matches(given));
        return Ok(Asked::Search { request, detail, page: page.transpose()? });
    }
    Ok(match Other::from_arg_matches(&matches)? {
        Other::Serve(options) => Asked::Serve(options),
        Other::Verify { layout } => Asked::Verify(layout),
        Other::Bench(options) => Asked::Bench(options),
        Other::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definition(), "roundel", &mut script);
            Asked::Text(script)
        }
    })
}

fn request(command: Command, given: &ArgMatches) -> Result<Request> {
    let mut request = Request::new(command);
    for Setting { name, form, .. } in command.settings() {
        if *form == Form::Switch {
            request.set(name, given.get_flag(name).to_string())?;
            continue;
        }
        for text in given.get_many::<OsString>(name).into_iter().flatten() {
            request.set(name, text)?;
        }
    }
    Ok(request)
}

fn definition() -> clap::Command {
    let jobs = clap::Command::new("roundel").subcommands(Command::ALL.iter().copied().map(job));
    Other::augment_subcommands(jobs)
        .about(help::ABOUT)
        .long_about(None)
        .after_help(help::ROUNDEL)
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(help::WIDEST)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn job(command: Command) -> clap::Command {
    let help = help::of(command);
    let job = clap::Command::new(command.name()).about(help.about).after_help(help.examples);
    let job = job.allow_negative_numbers(true).args(command.settings().map(argument));
    if command == Command::Export {
        return job;
    }
    let quiet = Arg::new(QUIET).short('q').long(QUIET).action(ArgAction::SetTrue);
    let serve = Arg::new(SERVE).long(SERVE).action(ArgAction::SetTrue);
    let page = page::Options::augment_args(clap::Command::new(SERVE));
    job.arg(quiet.help("Show no progress").help_heading("Output"))
        .arg(serve.help("Watch this run in a browser").help_heading("Page"))
        .args(page.get_arguments().map(|option| option.clone().requires(SERVE)))
}

fn argument(setting: &'static Setting) -> Arg {
    let Setting { name, form, placeholder, help, heading, .. } = *setting;
    let heading = Some(heading).filter(|heading| !heading.is_empty() && form != Form::Argument);
    let argument = Arg::new(name).help(help).help_heading(heading);
    if form == Form::Switch {
        return argument.long(name).action(ArgAction::SetTrue);
    }
    let hint = if setting.names_a_file() { ValueHint::AnyPath } else { ValueHint::Other };
    let argument =
        argument.value_name(placeholder).value_parser(value_parser!(OsString)).value_hint(hint);
    match form {
        Form::Argument => argument.required(placeholder != "INPUT"),
        Form::List => argument.long(name).action(ArgAction::Append).num_args(1..),
        Form::Repeated => {
            argument.long(name).short((name == "out").then_some('o')).action(ArgAction::Append)
        }
        _ => argument.long(name),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_definitions_are_consistent() {
        super::definition().debug_assert();
    }
}
