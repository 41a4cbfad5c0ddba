//! Replacing a file in one step.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::paths::{folder_of, is_stream, resolve};
use crate::error::{Error, Result};
use crate::text::name;

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Opened here so that it gets the usual permissions, and errors do not name it.
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".roundel-").suffix(".tmp").make_in(folder_of(path), create)
}

/// Checks that [`replace`] can write here, and leaves what is there untouched.
pub fn check_writable(path: &Path) -> Result<()> {
    let check = || {
        let place = resolve(path);
        if place.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
        } else if is_stream(path) {
            return Ok(());
        } else if !folder_of(&place).is_dir() {
            let cause = format!("there is no folder {}", name(folder_of(&place)));
            return Err(io::Error::new(ErrorKind::NotFound, cause));
        }
        match OpenOptions::new().append(true).open(&place) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
            _ => temporary_beside(&place)?.as_file_mut().write_all(b"\n"),
        }
    };
    check().map_err(|cause| Error::writing(path, &cause))
}

/// Writes a file, or the target of a link, and keeps its mode. A reader sees the old content or
/// the new, and so does a reboot.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        if is_stream(path) {
            return fs::write(path, bytes);
        }
        let place = resolve(path);
        let mut file = temporary_beside(&place)?;
        if let Ok(old) = fs::metadata(&place) {
            // Some file systems have no permissions to keep.
            let _ = file.as_file().set_permissions(old.permissions());
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&place).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|cause| Error::writing(path, &cause))
}
