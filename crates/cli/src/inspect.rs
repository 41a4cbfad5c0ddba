//! `verify` and `export`: the commands that read an answer and search for nothing.

use std::path::Path;

use anyhow::Result;
use roundel_job::text::name;
use roundel_job::{Answer, ErrorKind, Request};

use crate::exit::{self, Exit};
use crate::terminal::{self, STANDARD_INPUT_NAME};

/// Checks an answer exactly.
pub fn verify(path: &Path) -> Result<Exit> {
    let (answer, name) = match terminal::standard_input(path)? {
        Some(bytes) => (Answer::read(&bytes, STANDARD_INPUT_NAME), STANDARD_INPUT_NAME.into()),
        None => (Answer::load(path), name(path)),
    };
    match answer {
        Ok(answer) => {
            terminal::print(format!("valid: {name}\n{}", answer.summary())).map(|()| Exit::Done)
        }
        Err(fault) if fault.kind() == ErrorKind::NotValid => {
            terminal::print(format!("not valid: {fault}\n")).map(|()| Exit::No)
        }
        Err(error) => Err(error.into()),
    }
}

/// Writes a valid answer in other formats.
pub fn export(mut request: Request) -> Result<Exit> {
    terminal::attach_standard_input(&mut request)?;
    exit::report(&roundel_job::export(&request)?)
}
