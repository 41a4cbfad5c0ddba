//! The ZIP archive around an XLSX or ODS workbook.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::grid::damaged;
use crate::limits::{LARGEST_WORKBOOK, MEGABYTE, MOST_WORKBOOK_MEMBERS};

/// An archive that is known to unpack within the limits.
pub(super) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// Checks the sizes that the archive declares, and then that they are true.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if archive.len() > MOST_WORKBOOK_MEMBERS {
            return Err(format!(
                "the workbook has more than the limit of {MOST_WORKBOOK_MEMBERS} members"
            ));
        }
        let mut total = 0_u64;
        for index in 0..archive.len() {
            let mut member = archive.by_index(index).map_err(damaged)?;
            let declared = member.size();
            total = total.saturating_add(declared);
            if total > LARGEST_WORKBOOK as u64 {
                let limit = LARGEST_WORKBOOK / MEGABYTE;
                return Err(format!("the workbook unpacks to more than the limit of {limit} MB"));
            }
            let unpacked = io::copy(&mut (&mut member).take(declared + 1), &mut io::sink());
            if unpacked.map_err(damaged)? > declared {
                return Err(damaged("a member is larger than it declares"));
            }
        }
        Ok(Self(archive))
    }

    /// The bytes of a member. Programs differ in the letter case and the slashes of its path.
    pub(super) fn member(&mut self, path: &str) -> Option<Vec<u8>> {
        let index = (0..self.0.len()).find(|index| {
            self.0.by_index_raw(*index).is_ok_and(|member| {
                String::from_utf8_lossy(member.name_raw())
                    .replace('\\', "/")
                    .eq_ignore_ascii_case(path)
            })
        })?;
        let mut bytes = Vec::new();
        self.0.by_index(index).ok()?.read_to_end(&mut bytes).ok()?;
        Some(bytes)
    }
}
