//! `verify` and `export`: the commands that read a layout and search for nothing.

use std::path::{Path, PathBuf};

use anyhow::Result;
use roundel_formats::read_layout;

use crate::Exit;
use crate::files::{self, Claims};
use crate::outputs::Outputs;
use crate::summary::Summary;
use crate::terminal;

/// Checks a layout exactly.
pub fn verify(path: &Path) -> Result<Exit> {
    let (bytes, name) = files::read(path)?;
    match read_layout(&bytes, &name) {
        Ok((layout, _)) => {
            terminal::print(format!("valid: {name}\n{}", Summary::of(&layout)))?;
            Ok(Exit::Done)
        }
        Err(fault) if fault.is_fault() => {
            terminal::print(format!("not valid: {fault}\n"))?;
            Ok(Exit::No)
        }
        Err(error) => Err(error.into()),
    }
}

/// Writes a valid layout in other formats.
pub fn export(path: &Path, out: &[PathBuf]) -> Result<Exit> {
    let (bytes, name) = files::read(path)?;
    let (layout, run) = read_layout(&bytes, &name)?;
    let mut claims = Claims::default();
    claims.protect(path, "the input");
    let outputs = Outputs::new(out, layout.problem().container().shape(), &mut claims)?;

    let written = outputs.write(&layout, run.as_ref());
    written.errors.iter().for_each(terminal::tell_error);
    let mut summary = Summary::of(&layout);
    summary.add_files(&written.paths);
    terminal::print(summary.to_string())?;
    Ok(if written.errors.is_empty() { Exit::Done } else { Exit::Failed })
}
