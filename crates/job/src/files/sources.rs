//! Where the bytes of a named file come from: the request itself, or else the disk.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use roundel_formats::read_file;

use super::paths::is_standard_input;
use crate::error::{Error, ErrorKind, Result};
use crate::text::name;

/// The files that a request can read.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    attached: BTreeMap<PathBuf, Arc<[u8]>>,
    is_sealed: bool,
    /// What relative paths start from; empty for the working folder.
    folder: PathBuf,
}

/// A file that has been read.
pub struct Content {
    pub bytes: Arc<[u8]>,
    /// For messages.
    pub name: String,
    /// Where it lies on the disk, if it may.
    pub path: Option<PathBuf>,
}

impl Sources {
    pub fn attach(&mut self, name: &str, bytes: Arc<[u8]>) {
        self.attached.insert(name.into(), bytes);
    }

    /// From now on no path is opened, or even looked at.
    pub fn seal(&mut self) {
        self.is_sealed = true;
    }

    /// Takes relative paths from this folder.
    pub fn start_at(&mut self, folder: &Path) {
        self.folder = folder.into();
    }

    pub fn is_sealed(&self) -> bool {
        self.is_sealed
    }

    /// Refuses an option that needs the file system, if that is sealed off.
    pub fn check_open(&self, option: &'static str) -> Result<()> {
        if self.is_sealed {
            let message = format!("--{option} needs files, and this job has no place for any");
            return Err(Error::input(message).of(option));
        }
        Ok(())
    }

    pub fn read(&self, path: &Path) -> Result<Content> {
        if let Some(bytes) = self.attachment(path) {
            let is_piped = is_standard_input(path);
            let name = if is_piped { "standard input".into() } else { name(path) };
            let path = (is_piped && !self.is_sealed).then(|| path.into());
            return Ok(Content { bytes: bytes.clone(), name, path });
        }
        if self.is_sealed {
            return Err(Error::input(format_args!("{}: no such file was sent", name(path))));
        }
        let path = self.folder.join(path);
        let bytes = read_file(&path).map_err(|error| Error::from(error).with_kind(blame(&path)))?;
        Ok(Content { bytes: bytes.into(), name: name(&path), path: Some(path) })
    }

    /// Files that are sent come without their folders.
    fn attachment(&self, path: &Path) -> Option<&Arc<[u8]>> {
        let bare = path.file_name().filter(|_| self.is_sealed).map(Path::new);
        self.attached.get(path).or_else(|| self.attached.get(bare?))
    }
}

/// Why a file could not be read. If it opens, it is past the limit on size.
fn blame(path: &Path) -> ErrorKind {
    let opened = path.metadata().and_then(|found| match found.file_type() {
        kind if kind.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        kind if kind.is_file() => File::open(path).map(drop),
        _ => Ok(()),
    });
    opened.map_or_else(|error| ErrorKind::Io(error.kind()), |()| ErrorKind::Input)
}
