//! Where a new run saves itself.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use roundel_runner::{Budget, CheckpointError, CheckpointFile};

use crate::arguments::Solve;
use crate::files::{self, Claims};
use crate::terminal::name;

/// A longer run saves itself unasked.
const LONG_RUN: Duration = Duration::from_secs(60);
/// A step takes about a millisecond for each this many items.
const ITEMS_PER_MILLISECOND: usize = 500;
const ROLE: &str = "the checkpoint";

/// The checkpoint that the options ask for, or that a long run gets by default.
pub fn choose(
    options: &Solve,
    budget: Budget,
    items: usize,
    claims: &mut Claims,
) -> Result<Option<CheckpointFile>> {
    let asked = &options.checkpoint;
    if let Some(path) = &asked.checkpoint {
        claims.claim(path, ROLE)?;
        named(path, asked.overwrite_checkpoint).map(Some)
    } else if asked.checkpoint_every.is_some() || expected_time(budget, items) > LONG_RUN {
        let file = first_free(&default_stem(options), claims);
        file.context("a long run needs a checkpoint; give it a place with --checkpoint").map(Some)
    } else {
        Ok(None)
    }
}

fn expected_time(budget: Budget, items: usize) -> Duration {
    match budget {
        Budget::Time(time) => time,
        Budget::Steps(steps) => Duration::from_millis(
            steps.saturating_mul(items.div_ceil(ITEMS_PER_MILLISECOND) as u64),
        ),
        _ => Duration::MAX,
    }
}

fn named(path: &Path, overwrite: bool) -> Result<CheckpointFile> {
    let file =
        if overwrite { CheckpointFile::overwrite(path) } else { CheckpointFile::create(path) };
    file.map_err(|error| match error {
        CheckpointError::Exists { .. } => anyhow!(
            "{error}; go on with `roundel resume {}`, or replace it with --overwrite-checkpoint",
            name(path)
        ),
        _ => plain(error),
    })
}

/// The error without its source, which its message already holds.
pub fn plain(error: CheckpointError) -> anyhow::Error {
    anyhow!("{error}")
}

/// The first output without its extension, or else the input's name in the working folder.
fn default_stem(options: &Solve) -> PathBuf {
    if let Some(out) = options.output.out.first() {
        return out.with_extension("");
    }
    let input = options.input.as_deref().filter(|path| !files::is_standard_input(path));
    input.and_then(Path::file_stem).unwrap_or(OsStr::new("roundel")).into()
}

/// `STEM.checkpoint`, or `STEM-2.checkpoint` and so on if other runs have taken the name.
fn first_free(stem: &Path, claims: &mut Claims) -> Result<CheckpointFile> {
    let mut number = 0;
    loop {
        number += 1;
        let mut path = stem.as_os_str().to_owned();
        if number > 1 {
            path.push(format!("-{number}"));
        }
        let path = Path::new(&path).with_added_extension("checkpoint");
        if path.exists() || claims.claim(&path, ROLE).is_err() {
            continue;
        }
        match CheckpointFile::create(&path) {
            Err(CheckpointError::Exists { .. } | CheckpointError::InUse { .. }) => {}
            file => return file.map_err(plain),
        }
    }
}
