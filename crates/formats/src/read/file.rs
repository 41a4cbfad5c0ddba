//! Gets an input's bytes, within the limit on size.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, Source};
use crate::limits::{LARGEST_FILE, check_size};

/// The bytes of a file, unless it is past the limit on size.
pub fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let source = Source::new(&path.to_string_lossy());
    let file =
        File::open(path).map_err(|error| source.error(format_args!("cannot be read: {error}")))?;
    check_size(file.metadata().map_or(0, |metadata| metadata.len()), LARGEST_FILE, &source)?;
    read_limited(file, &source.name)
}

/// The bytes of a stream such as standard input, unless it runs past the limit on size.
pub fn read_limited(reader: impl Read, name: &str) -> Result<Vec<u8>, Error> {
    let (source, mut bytes) = (Source::new(name), Vec::new());
    let outcome = reader.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes);
    outcome.map_err(|error| source.error(format_args!("cannot be read: {error}")))?;
    check_size(bytes.len() as u64, LARGEST_FILE, &source)?;
    Ok(bytes)
}
