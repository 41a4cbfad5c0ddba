//! What a path stands for.

use std::fs;
use std::path::{Path, PathBuf};

const STANDARD_INPUT: &str = "-";
/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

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
    let mut place = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&place) else { break };
        place = folder_of(&place).join(target);
    }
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
