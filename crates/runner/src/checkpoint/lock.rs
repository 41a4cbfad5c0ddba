//! Keeps two processes off one checkpoint. The system frees the lock when its process dies, so a
//! lock file that a crash left behind stands in nobody's way.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub(super) enum Lock {
    Held {
        path: PathBuf,
        file: File,
    },
    /// The lock file cannot be made.
    Unwritable(io::Error),
    /// The file system has no locks, as some on clusters have not.
    Unsupported(io::Error),
}

impl Lock {
    /// `None` if another run holds it.
    pub(super) fn take(path: PathBuf) -> Option<Self> {
        loop {
            let file = match File::options().create(true).append(true).open(&path) {
                Ok(file) => file,
                Err(error) => return Some(Self::Unwritable(error)),
            };
            match file.try_lock() {
                Ok(()) if is_at(&file, &path) => return Some(Self::Held { path, file }),
                // Its last holder removed this file just after it was opened here.
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return None,
                Err(TryLockError::Error(error)) => {
                    let _ = fs::remove_file(path);
                    return Some(Self::Unsupported(error));
                }
            }
        }
    }

    pub(super) fn check_writable(&self) -> io::Result<()> {
        match self {
            Self::Unwritable(error) => Err(io::Error::new(error.kind(), error.to_string())),
            _ => Ok(()),
        }
    }

    pub(super) fn failure(&self) -> Option<&io::Error> {
        match self {
            Self::Held { .. } => None,
            Self::Unwritable(error) | Self::Unsupported(error) => Some(error),
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if let Self::Held { path, file } = self
            && is_at(file, path)
        {
            let _ = fs::remove_file(path);
        }
    }
}

/// Whether `path` still names the open file.
#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let inode = |found: io::Result<fs::Metadata>| found.map(|found| found.ino()).ok();
    inode(file.metadata()) == inode(path.metadata())
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> bool {
    path.exists()
}
