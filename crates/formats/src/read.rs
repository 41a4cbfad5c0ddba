//! Gets an input's bytes, and tells its kind from them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::Source;
use crate::limits::{LARGEST_FILE, MEGABYTE};
use crate::{Error, Input, ReadOptions, instance, json_reader, table, text};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// The container of XLS files and of encrypted workbooks.
const COMPOUND_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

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

pub(crate) fn check_size(size: u64, limit: usize, source: &Source) -> Result<(), Error> {
    if size > limit as u64 {
        return Err(source.error(format_args!("larger than the limit of {} MB", limit / MEGABYTE)));
    }
    Ok(())
}

/// Reads an instance file, a table of parts (CSV, TSV or XLSX), or the items and container of a
/// layout file. The content tells which; `name` is for messages, except that a bare list of
/// numbers named `.csv` or `.tsv` is never taken for an instance file.
pub fn read_input(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Input, Error> {
    let mut source = Source::new(name);
    check_size(bytes.len() as u64, LARGEST_FILE, &source)?;
    if bytes.starts_with(ZIP_SIGNATURE) {
        return table::read_workbook(bytes, options, source);
    }
    if bytes.starts_with(COMPOUND_SIGNATURE) {
        return Err(
            source.error("an XLS or password-protected workbook; save it as plain XLSX or CSV")
        );
    }
    if options.sheet.is_some() {
        return Err(source.error("not a workbook, so it has no sheets; leave out --sheet"));
    }
    let text = text::decode(bytes, options.encoding, &mut source)?;
    if text.trim().is_empty() {
        Err(source.error("the input is empty"))
    } else if text.trim_start().starts_with('<') && text.trim_end().ends_with('>') {
        Err(source.error("XML or HTML, not a table of parts; save it as XLSX or CSV"))
    } else if json_reader::is_json(&text) {
        json_reader::read_parts(&text, source)
    } else if instance::is_instance(&text, name, options) {
        instance::read(&text, options, source)
    } else {
        if instance::starts_with_its_count(&text) {
            source
                .note("the first number is read as a size, though it could be an instance's count");
        }
        table::read_delimited(&text, options, source)
    }
}
