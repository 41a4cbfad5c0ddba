//! A checkpoint on disk: `NAME`, the one before it in `NAME.previous`, and `NAME.tmp` while the
//! next is written.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::CheckpointError;
use super::lock::Lock;

/// The place where a run saves itself, locked against other processes while this value lives.
#[derive(Debug)]
pub struct CheckpointFile {
    path: PathBuf,
    /// Whether the file at `path` is a sound checkpoint of this run, fit to be the fallback.
    pub(super) is_sound: bool,
    /// Whether the files there may be another run's.
    is_foreign: bool,
    lock: Lock,
}

/// `path` with a further extension.
pub(super) fn beside(path: &Path, extension: &str) -> PathBuf {
    path.with_added_extension(extension)
}

impl CheckpointFile {
    /// Claims `path` for a new run. Fails with [`CheckpointError::Exists`] if a file is there,
    /// and with [`CheckpointError::InUse`] if a live run has claimed it.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let file = Self::overwrite(path)?;
        if file.path.symlink_metadata().is_ok() {
            return Err(CheckpointError::Exists { path: file.path });
        }
        Ok(file)
    }

    /// As [`CheckpointFile::create`], but the first save replaces any file that is there.
    pub fn overwrite(path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let path = path.as_ref();
        let unwritable = |source| CheckpointError::Write { path: path.into(), source };
        if path.metadata().is_ok_and(|found| !found.is_file()) || path.file_name().is_none() {
            return Err(unwritable(io::Error::other("it is not a regular file")));
        }
        let mut file = Self::claim(path)?;
        file.lock.check_writable().map_err(unwritable)?;
        file.is_foreign = true;
        Ok(file)
    }

    /// Where the run is saved.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Claims `path` for the run that is saved there.
    pub(super) fn claim(path: &Path) -> Result<Self, CheckpointError> {
        let in_use = || CheckpointError::InUse { path: path.into() };
        let lock = Lock::take(beside(path, "lock")).ok_or_else(in_use)?;
        Ok(Self { path: path.into(), is_sound: false, is_foreign: false, lock })
    }

    /// A warning, if the file system could not lock the file.
    pub(crate) fn lock_warning(&self) -> Option<String> {
        let (path, cause) = (self.path.display(), self.lock.failure()?);
        Some(format!("cannot lock {path} ({cause}); take care that no other run uses it"))
    }

    /// Replaces the checkpoint. A crash at any moment leaves the old one or the new one.
    pub(super) fn save(&mut self, bytes: &[u8]) -> io::Result<()> {
        let temporary = beside(&self.path, "tmp");
        let outcome = self.save_through(&temporary, bytes);
        if outcome.is_err() {
            // On a full disk, give the room back.
            let _ = fs::remove_file(temporary);
        }
        outcome
    }

    fn save_through(&mut self, temporary: &Path, bytes: &[u8]) -> io::Result<()> {
        remove_if_present(temporary)?;
        let mut file = File::create_new(temporary)?;
        file.write_all(bytes)?;
        file.sync_all()?;

        let previous = beside(&self.path, "previous");
        if self.is_foreign {
            remove_if_present(&previous)?;
        } else if self.is_sound && self.path.exists() {
            // A link, not a rename: the checkpoint's own name never goes missing.
            remove_if_present(&previous)?;
            fs::hard_link(&self.path, &previous)
                .or_else(|_| fs::copy(&self.path, &previous).map(drop))?;
        }
        fs::rename(temporary, &self.path)?;
        (self.is_sound, self.is_foreign) = (true, false);

        // Makes the rename last through a power cut. Not every system can sync a directory.
        let directory = self.path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let _ = File::open(directory.unwrap_or(Path::new("."))).and_then(|open| open.sync_all());
        Ok(())
    }
}

fn remove_if_present(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        outcome => outcome,
    }
}
