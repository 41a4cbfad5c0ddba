//! The frame of a checkpoint file. Numbers are little-endian. Every version starts with the same
//! magic and a version, and ends in the same checksum.
//!
//! | bytes | content |
//! | --- | --- |
//! | 19 | `roundel-checkpoint` and a line feed |
//! | 4 | the format version |
//! | 8 | the length of the lasting part |
//! | any | the lasting part, as JSON |
//! | any | the searches' inner state |
//! | 4 | the CRC-32 of all the above |

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::CheckpointError;

const MAGIC: &[u8] = b"roundel-checkpoint\n";

/// The format versions. A file has the earliest that can say all that it holds.
#[derive(Clone, Copy)]
pub(super) enum Version {
    /// The smallest of the plain containers, for solid items.
    First = 1,
    /// Any question, container and items.
    Second = 2,
}

const LATEST: Version = Version::Second;

/// What a frame holds.
pub(super) struct Frame<'a> {
    pub(super) lasting: &'a [u8],
    pub(super) searches: &'a [u8],
}

impl<'a> Frame<'a> {
    pub(super) fn wrap(&self, version: Version) -> Vec<u8> {
        let version = (version as u32).to_le_bytes();
        let length = (self.lasting.len() as u64).to_le_bytes();
        let mut bytes = [MAGIC, &version, &length, self.lasting, self.searches].concat();
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    pub(super) fn unwrap(bytes: &'a [u8], path: &Path) -> Result<Self, CheckpointError> {
        let damaged =
            |reason: &str| CheckpointError::Damaged { path: path.into(), reason: reason.into() };
        let short = || damaged("it is cut short");
        if !bytes.starts_with(MAGIC) {
            return Err(damaged("it does not begin with `roundel-checkpoint`"));
        }
        let (content, checksum) = bytes.split_last_chunk().ok_or_else(short)?;
        if crc32fast::hash(content) != u32::from_le_bytes(*checksum) {
            return Err(damaged("its checksum does not match"));
        }
        let rest = content.strip_prefix(MAGIC).ok_or_else(short)?;
        let (version, rest) = rest.split_first_chunk().ok_or_else(short)?;
        let version = u32::from_le_bytes(*version);
        if version > LATEST as u32 {
            return Err(CheckpointError::TooNew { path: path.into(), version });
        }
        let (length, rest) = rest.split_first_chunk().ok_or_else(short)?;
        let length = usize::try_from(u64::from_le_bytes(*length)).map_err(|_| short())?;
        let (lasting, searches) = rest.split_at_checked(length).ok_or_else(short)?;
        Ok(Self { lasting, searches })
    }
}

/// A file's bytes; only the first few if it is no checkpoint, however large it is.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, CheckpointError> {
    let read = || -> io::Result<Vec<u8>> {
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        file.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
        if bytes == MAGIC {
            file.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    read().map_err(|source| CheckpointError::Read { path: path.into(), source })
}
