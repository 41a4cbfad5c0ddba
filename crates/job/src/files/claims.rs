//! The files that a command reads and writes, so that none is written over another.

use std::path::{Path, PathBuf};

use super::paths::{is_standard_input, resolve};
use super::series::Series;
use crate::error::{Error, Result};
use crate::text::name;

const PATTERN: &str = "a pattern's file";

/// Files with their roles. A role completes "it is ...".
#[derive(Clone, Debug, Default)]
pub struct Claims {
    files: Vec<Claim>,
    series: Vec<Series>,
}

#[derive(Clone, Debug)]
struct Claim {
    place: PathBuf,
    role: &'static str,
}

fn conflict(path: &Path, role: &str, other: &str) -> Error {
    Error::input(format_args!("{} cannot be {role}: it is {other}", name(path)))
}

impl Claims {
    /// Notes a file that must not be written.
    pub fn protect(&mut self, path: &Path, role: &'static str) {
        // Standard input may be redirected from a file.
        let path = if is_standard_input(path) { Path::new("/dev/stdin") } else { path };
        self.files.push(Claim { place: resolve(path), role });
    }

    /// Notes a file that will be written, unless it already has another role.
    pub fn claim(&mut self, path: &Path, role: &'static str) -> Result<()> {
        let place = resolve(path);
        if let Some(other) = self.files.iter().find(|claim| claim.place == place) {
            return Err(conflict(path, role, other.role));
        } else if self.series.iter().any(|series| series.member_at(&place).is_some()) {
            return Err(conflict(path, role, PATTERN));
        }
        self.files.push(Claim { place, role });
        Ok(())
    }

    /// Notes that any member of a series may be written, unless one already has another role.
    pub fn claim_series(&mut self, series: Series) -> Result<()> {
        for Claim { place, role } in &self.files {
            if let Some(member) = series.member_at(place) {
                let advice = "a plan has a numbered file for each pattern, so choose another --out";
                return Err(conflict(&member, PATTERN, &format!("{role}; {advice}")));
            }
        }
        self.series.push(series);
        Ok(())
    }
}
