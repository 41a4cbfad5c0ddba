//! Numbered files.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use super::paths::{folder_of, resolve};

/// The files that a name stands for: `cut-1.dxf`, `cut-2.dxf` and so on for `cut.dxf`.
#[derive(Clone, Debug)]
pub struct Series(PathBuf);

impl Series {
    pub fn new(path: &Path) -> Self {
        Self(path.to_owned())
    }

    /// The file with this number.
    pub fn member(&self, number: usize) -> PathBuf {
        let mut name = OsString::from(self.0.file_stem().unwrap_or_default());
        name.push(format!("-{number}."));
        name.push(self.0.extension().unwrap_or_default());
        self.0.with_file_name(name)
    }

    /// The members that are there now, in order.
    pub fn existing(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(folder_of(&self.0)).into_iter().flatten().flatten();
        let mut numbers: Vec<usize> =
            entries.filter_map(|one| number_in(&one.file_name())).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let members = numbers.into_iter().map(|number| self.member(number));
        members.filter(|path| path.symlink_metadata().is_ok()).collect()
    }

    /// The member that would be written to this [resolved](resolve) place, if one would.
    pub fn member_at(&self, place: &Path) -> Option<PathBuf> {
        let by_name = place.file_name().and_then(number_in).map(|number| self.member(number));
        by_name.into_iter().chain(self.existing()).find(|member| resolve(member) == place)
    }
}

/// The 7 of `cut-7.dxf`.
fn number_in(name: &OsStr) -> Option<usize> {
    let stem = Path::new(name).file_stem()?.to_string_lossy();
    stem.rsplit_once('-')?.1.parse().ok().filter(|&number| number > 0)
}
