//! The best layout of each instance, in `layouts/NAME.json`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use roundel_core::Layout;
use roundel_formats::{Format, read_file, read_layout};
use roundel_runner::Report;

use super::suite::{Instance, Suite};
use crate::answer::record;
use crate::files;
use crate::prepare::transfer;
use crate::text::name;

pub fn folder(suite: &Suite) -> PathBuf {
    suite.out.join("layouts")
}

pub fn path(suite: &Suite, instance: &Instance) -> PathBuf {
    folder(suite).join(format!("{}.json", instance.name))
}

/// The instance's stored layout, if it has one. Any other file in its place is an error.
pub fn stored(suite: &Suite, instance: &Instance) -> Result<Option<Layout>> {
    let (path, problem) = (path(suite, instance), &instance.problem);
    let read = || {
        let (layout, _) = read_layout(&read_file(&path)?, &name(&path))?;
        let had = layout.problem();
        ensure!(
            (had.container(), had.gap(), had.margin())
                == (problem.container(), problem.gap(), problem.margin()),
            "it has another container, gap or margin"
        );
        Ok(transfer(&layout, problem)?)
    };
    path.exists().then(read).transpose().with_context(|| {
        let advice = "rename the instance, or choose another folder with --out";
        format!("{} is not a layout of the instance {} ({advice})", name(&path), instance.name)
    })
}

/// Checks a run's layout exactly, as it is written, and stores it if it is the smallest so far.
/// Says whether it is.
pub fn check_and_keep(suite: &Suite, instance: &Instance, report: &Report) -> Result<bool> {
    let bytes = Format::Json.write(&report.layout, Some(&record(report)))?;
    let (layout, _) = read_layout(&bytes, &instance.name).context("the exact check failed")?;
    let is_best = stored(suite, instance)?.is_none_or(|stored| layout.size() < stored.size());
    if is_best {
        files::replace(&path(suite, instance), &bytes)?;
    }
    Ok(is_best)
}
