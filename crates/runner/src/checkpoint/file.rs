//! A checkpoint on disk: `NAME`, the one before it in `NAME.previous`, and `NAME.tmp` while the
//! next is written. If `NAME` is a symbolic link, they all lie at its target, so that every name of
//! a checkpoint shares one lock.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::content::load;
use super::error::CheckpointError;
use super::links::follow_links;
use super::lock::Lock;
use crate::state::Restored;

/// The place where a run saves itself, locked against other processes while this value lives.
#[derive(Debug)]
pub struct CheckpointFile {
    /// As the caller named it.
    path: PathBuf,
    /// Where any symbolic links lead.
    place: PathBuf,
    /// Whether the file there is a sound checkpoint of this run, fit to be the fallback.
    is_sound: bool,
    /// Whether the files there may be another run's.
    is_foreign: bool,
    lock: Lock,
}

/// `path` with a further extension.
fn beside(path: &Path, extension: &str) -> PathBuf {
    path.with_added_extension(extension)
}

impl CheckpointFile {
    /// Claims `path` for a new run. Fails with [`CheckpointError::Exists`] if a file is there,
    /// and with [`CheckpointError::InUse`] if a live run has claimed it.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let file = Self::overwrite(path)?;
        if file.place.symlink_metadata().is_ok() {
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
        let mut file = Self::claim(path, follow_links(path).map_err(unwritable)?)?;
        file.lock.check_writable().map_err(unwritable)?;
        file.is_foreign = true;
        Ok(file)
    }

    /// Where the run is saved.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Locks and loads the checkpoint at `path`, or else the one before it.
    pub(crate) fn resume(path: &Path) -> Result<(Self, Restored), CheckpointError> {
        let unreadable = |source| CheckpointError::Read { path: path.into(), source };
        let mut file = Self::claim(path, follow_links(path).map_err(unreadable)?)?;
        let run = match load(path) {
            Ok(run) => {
                file.is_sound = true;
                run
            }
            Err(error @ CheckpointError::TooNew { .. }) => return Err(error),
            Err(error) => {
                let previous = beside(&file.place, "previous");
                let Ok(mut run) = load(&previous) else { return Err(error) };
                let warning = format!("{error}; resuming from {} instead", previous.display());
                run.warnings.insert(0, warning);
                run
            }
        };
        Ok((file, run))
    }

    fn claim(path: &Path, place: PathBuf) -> Result<Self, CheckpointError> {
        let in_use = || CheckpointError::InUse { path: path.into() };
        let lock = Lock::take(beside(&place, "lock")).ok_or_else(in_use)?;
        Ok(Self { path: path.into(), place, is_sound: false, is_foreign: false, lock })
    }

    /// A warning, if the file system could not lock the file.
    pub(crate) fn lock_warning(&self) -> Option<String> {
        let (path, cause) = (self.path.display(), self.lock.failure()?);
        Some(format!("cannot lock {path} ({cause}); take care that no other run uses it"))
    }

    /// Replaces the checkpoint. A crash at any moment leaves the old one or the new one.
    pub(super) fn save(&mut self, bytes: &[u8]) -> io::Result<()> {
        let temporary = beside(&self.place, "tmp");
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
        if let Ok(old) = self.place.metadata() {
            // Some file systems have no modes to keep.
            let _ = file.set_permissions(old.permissions());
        }
        file.write_all(bytes)?;
        file.sync_all()?;

        let previous = beside(&self.place, "previous");
        if self.is_foreign {
            remove_if_present(&previous)?;
        } else if self.is_sound && self.place.exists() {
            // A link, not a rename: the checkpoint's own name never goes missing.
            remove_if_present(&previous)?;
            fs::hard_link(&self.place, &previous)
                .or_else(|_| fs::copy(&self.place, &previous).map(drop))?;
        }
        fs::rename(temporary, &self.place)?;
        (self.is_sound, self.is_foreign) = (true, false);

        // Makes the rename last through a power cut. Not every system can sync a directory.
        let directory = self.place.parent().filter(|parent| !parent.as_os_str().is_empty());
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
