//! Where a new run saves itself.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use roundel_runner::{Budget, CheckpointError, CheckpointFile};

use crate::error::{Error, Result};
use crate::files::{self, Claims};
use crate::options::Options;
use crate::request::Request;
use crate::text::name;

/// A longer run saves itself unasked.
const LONG_RUN: Duration = Duration::from_secs(60);
/// A step takes about a millisecond for each this many items.
const ITEMS_PER_MILLISECOND: usize = 500;
const ROLE: &str = "the checkpoint";

/// The checkpoint that the options ask for, or that a long run gets by default.
pub fn choose(
    request: &Request,
    budget: Budget,
    items: usize,
    claims: &mut Claims,
) -> Result<Option<CheckpointFile>> {
    let options = &request.options;
    let is_long = expected_time(budget, items) > LONG_RUN && !request.sources.is_sealed();
    if let Some(path) = &options.checkpoint {
        claims.claim(path, ROLE)?;
        named(path, options).map(Some)
    } else if options.checkpoint_every.is_some() || is_long {
        let advice = "a long run needs a checkpoint; give it a place with --checkpoint";
        first_free(&default_stem(options), claims).map(Some).map_err(|error| error.within(advice))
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

fn named(path: &Path, options: &Options) -> Result<CheckpointFile> {
    let file = if options.overwrite_checkpoint {
        CheckpointFile::overwrite(path)
    } else {
        CheckpointFile::create(path)
    };
    file.map_err(|error| match error {
        CheckpointError::Exists { .. } => {
            let message = format!(
                "{error}; go on with `roundel resume {}`, or replace it with --overwrite-checkpoint",
                name(path)
            );
            Error::new(Error::from(error).kind(), message)
        }
        _ => error.into(),
    })
}

/// The first output without its extension, or else the input's name in the working folder.
fn default_stem(options: &Options) -> PathBuf {
    if let Some(out) = options.out.first() {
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
            file => return Ok(file?),
        }
    }
}
