//! What a path stands for.

use std::fs;
use std::path::{Path, PathBuf};

use roundel_runner::follow_links;

const STANDARD_INPUT: &str = "-";

/// Whether the path stands for standard input.
pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == STANDARD_INPUT
}

/// Whether a path names a pipe or a device, which is written to but never replaced.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// The folder that holds a file.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The one name of a file that need not exist yet, with links followed, even dangling ones.
pub fn resolve(path: &Path) -> PathBuf {
    if let Ok(place) = path.canonicalize() {
        return place;
    }
    let place = follow_links(path).unwrap_or_else(|_| path.to_owned());
    match (folder_of(&place).canonicalize(), place.file_name()) {
        (Ok(folder), Some(file)) => folder.join(file),
        _ => place,
    }
}

/// A file's name from the working folder if it lies below that, and else its full name.
pub fn shortest(path: &Path) -> PathBuf {
    let (place, here) = (resolve(path), resolve(Path::new(".")));
    place.strip_prefix(here).unwrap_or(&place).to_owned()
}
