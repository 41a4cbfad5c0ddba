//! `--log`: a line of JSON for each improvement.

use std::fs::{File, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use roundel_runner::Improvement;

use crate::error::{Error, Result};

/// While writes fail, lines are held back up to this many bytes.
const MOST_PENDING: usize = 1 << 20;

/// A file that improvements are appended to.
pub struct Log {
    path: PathBuf,
    file: File,
    pending: Vec<u8>,
    is_failing: bool,
}

impl Log {
    /// Opens or creates the file.
    pub fn open(path: &Path) -> Result<Self> {
        let file = OpenOptions::new().append(true).create(true).open(path);
        let file = file.map_err(|cause| Error::writing(path, &cause))?;
        Ok(Self { path: path.into(), file, pending: Vec::new(), is_failing: false })
    }

    /// Appends these and whatever an earlier call could not. Returns a warning as writes begin to
    /// fail.
    pub fn append(&mut self, improvements: &[Improvement]) -> Option<String> {
        if self.pending.len() < MOST_PENDING {
            self.pending.extend(improvements.iter().flat_map(|one| line(one).into_bytes()));
        }
        while !self.pending.is_empty() {
            let error = match self.file.write(&self.pending) {
                Ok(0) => ErrorKind::WriteZero.into(),
                Ok(written) => {
                    self.pending.drain(..written);
                    continue;
                }
                Err(error) => error,
            };
            let was_failing = std::mem::replace(&mut self.is_failing, true);
            return (!was_failing).then(|| Error::writing(&self.path, &error).to_string());
        }
        self.is_failing = false;
        None
    }
}

/// Written by hand, so that the size keeps its exact digits.
fn line(improvement: &Improvement) -> String {
    let Improvement { elapsed, size, density, placed, pieces, minimisations, .. } = improvement;
    let seconds = elapsed.as_secs_f64();
    let worker = improvement.worker.map_or("null".into(), |index| (index + 1).to_string());
    format!(
        "{{\"seconds\":{seconds:.3},\"size\":{size},\"density\":{density:.6},\
         \"worker\":{worker},\"minimisations\":{minimisations},\"placed\":{placed},\
         \"sheets\":{pieces}}}\n"
    )
}
