//! The files that a command reads and writes, so that none is written over another.

use std::path::{Path, PathBuf};

use super::paths::{is_standard_input, resolve};
use crate::error::{Error, Result};
use crate::text::name;

/// Files with their roles. A role completes "it is ...".
#[derive(Clone, Debug, Default)]
pub struct Claims(Vec<Claim>);

#[derive(Clone, Debug)]
struct Claim {
    place: PathBuf,
    role: &'static str,
}

impl Claims {
    /// Notes a file that must not be written.
    pub fn protect(&mut self, path: &Path, role: &'static str) {
        // Standard input may be redirected from a file.
        let path = if is_standard_input(path) { Path::new("/dev/stdin") } else { path };
        self.0.push(Claim { place: resolve(path), role });
    }

    /// Notes a file that will be written, unless it already has another role.
    pub fn claim(&mut self, path: &Path, role: &'static str) -> Result<()> {
        let place = resolve(path);
        if let Some(Claim { role: other, .. }) = self.0.iter().find(|claim| claim.place == place) {
            return Err(Error::input(format_args!(
                "{} cannot be {role}: it is {other}",
                name(path)
            )));
        }
        self.0.push(Claim { place, role });
        Ok(())
    }
}
