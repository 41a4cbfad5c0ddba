//! Where a write lands.

use std::io;
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The file that `path` stands for: itself, or the end of its chain of symbolic links, whether or
/// not a file is there yet. Replacing that file leaves the links as they are.
pub fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut place = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let Ok(target) = place.read_link() else { return Ok(place) };
        place.pop();
        place.push(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}
