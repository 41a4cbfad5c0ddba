//! The `roundel` command: flags, progress, signals and printing. The rules are in `roundel-job`.

mod arguments;
mod bench;
mod cluster;
mod exit;
mod help;
mod inspect;
mod page;
mod progress;
mod search;
mod signals;
mod terminal;

use std::ffi::OsString;
use std::time::Instant;

use anyhow::Result;

use arguments::Asked;
use exit::Exit;

/// Carries out a command line, whose first word is the program, and returns its exit status. It
/// takes over the process's signals: it is for the binary, and for the same command in Python.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    let began = Instant::now();
    // From here on, a batch system's warning does not end the process.
    signals::save_flag();
    let exit = parse_and_dispatch(arguments, began).unwrap_or_else(|error| {
        terminal::tell_error(&error);
        Exit::Failed
    });
    cluster::leave();
    exit as u8
}

fn parse_and_dispatch(arguments: Vec<OsString>, began: Instant) -> Result<Exit> {
    let asked = arguments::parse(arguments);
    // These write no file, so any number of copies may do them.
    let is_harmless = matches!(asked, Ok(Asked::Text(_) | Asked::Verify(_)));
    if !is_harmless && !cluster::join()? {
        return Ok(Exit::Done);
    }
    match asked? {
        Asked::Search { request, detail, page } => search::search(*request, detail, page, began),
        Asked::Serve(options) => page::serve(&options),
        Asked::Export(request) => inspect::export(*request),
        Asked::Verify(path) => inspect::verify(&path),
        Asked::Bench(options) => bench::bench(options),
        Asked::Text(text) => terminal::print(text).map(|()| Exit::Done),
        Asked::Misuse(usage) => {
            terminal::tell(roundel_job::text::harmless(&usage));
            Ok(Exit::Failed)
        }
    }
}
