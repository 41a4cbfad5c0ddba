//! Clearing away the cutting files of an earlier answer.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use roundel_formats::is_own_cutting_file;

use crate::error::Error;
use crate::files;
use crate::text::name;

/// A cutting file says within this many bytes that roundel wrote it.
const MARK_WITHIN: u64 = 4096;

/// What came of clearing away earlier cutting files.
#[derive(Default)]
pub struct Cleared {
    pub warnings: Vec<String>,
    pub errors: Vec<Error>,
}

fn is_own(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MARK_WITHIN).read_to_end(&mut start));
    read.is_ok() && is_own_cutting_file(&start)
}

/// Removes the files among `candidates` that roundel wrote for an earlier answer, so that none is
/// cut by mistake. Another program's file is left, with a warning.
pub fn clear(candidates: impl IntoIterator<Item = PathBuf>, written: &[PathBuf]) -> Cleared {
    let mut cleared = Cleared::default();
    let written: HashSet<_> = written.iter().map(|path| files::resolve(path)).collect();
    let is_earlier = |path: &PathBuf| path.is_file() && !written.contains(&files::resolve(path));
    for path in candidates.into_iter().filter(is_earlier) {
        if !is_own(&path) {
            let name = name(&path);
            cleared.warnings.push(format!(
                "{name} is no part of this answer; it was left, as roundel did not write it"
            ));
        } else if let Err(cause) = fs::remove_file(&path) {
            let doing = "an earlier answer's file must not be cut, and is still there";
            cleared.errors.push(Error::writing(&path, &cause).within(doing));
        }
    }
    cleared
}
