//! Files: read within limits, checked before they are needed, and replaced in one step.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use roundel_formats::{read_file, read_limited};
use tempfile::NamedTempFile;

use crate::terminal::{name, tell};

const STANDARD_INPUT: &str = "-";

/// The bytes of a file or of standard input, and its name for messages.
pub fn read(path: &Path) -> Result<(Vec<u8>, String)> {
    if !is_standard_input(path) {
        return Ok((read_file(path)?, name(path)));
    }
    let name = "standard input";
    if io::stdin().is_terminal() {
        tell("Reading from the terminal; end with Ctrl-D.");
    }
    Ok((read_limited(io::stdin().lock(), name)?, name.into()))
}

/// Whether the path stands for standard input.
pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == STANDARD_INPUT
}

/// The folder that holds a file.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The one name of a file that need not exist yet, with links followed.
pub fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        match (folder_of(path).canonicalize(), path.file_name()) {
            (Ok(folder), Some(file)) => folder.join(file),
            _ => path.to_owned(),
        }
    })
}

/// A file's name from the working folder if it lies below that, and else its full name.
pub fn shortest(path: &Path) -> PathBuf {
    let (place, here) = (resolve(path), resolve(Path::new(".")));
    place.strip_prefix(here).unwrap_or(&place).to_owned()
}

/// Whether a path names a pipe or a device, which is written to but never replaced.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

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
            bail!("it is a folder");
        } else if is_stream(&place) {
            return Ok(());
        } else if !folder_of(&place).is_dir() {
            bail!("there is no folder {}", name(folder_of(path)));
        }
        match OpenOptions::new().append(true).open(&place) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error.into()),
            _ => Ok(temporary_beside(&place)?.write_all(b"\n")?),
        }
    };
    check().with_context(|| format!("cannot write {}", name(path)))
}

/// Writes a file. A reader sees the old content or the new, and so does a reboot.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let place = resolve(path);
        if is_stream(&place) {
            return fs::write(&place, bytes);
        }
        let mut file = temporary_beside(&place)?;
        if let Ok(old) = fs::metadata(&place) {
            // Some file systems have no permissions to keep.
            let _ = file.as_file().set_permissions(old.permissions());
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&place).map(drop).map_err(|failure| failure.error)
    };
    write().with_context(|| format!("cannot write {}", name(path)))
}

/// The files that a command reads and writes, so that none is written over another.
#[derive(Default)]
pub struct Claims(Vec<(PathBuf, &'static str)>);

impl Claims {
    /// Notes a file that must not be written. `role` completes "it is ...".
    pub fn protect(&mut self, path: &Path, role: &'static str) {
        // Standard input may be redirected from a file.
        let path = if is_standard_input(path) { Path::new("/dev/stdin") } else { path };
        self.0.push((resolve(path), role));
    }

    /// Notes a file that will be written, unless it already has another role.
    pub fn claim(&mut self, path: &Path, role: &'static str) -> Result<()> {
        let place = resolve(path);
        if let Some((_, other)) = self.0.iter().find(|(taken, _)| *taken == place) {
            bail!("{} cannot be {role}: it is {other}", name(path));
        }
        self.0.push((place, role));
        Ok(())
    }
}
