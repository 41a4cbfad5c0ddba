//! Tells an input's kind from its bytes.

use super::input::Input;
use super::options::ReadOptions;
use super::{encoding, instance, json, table};
use crate::error::{Error, Source};
use crate::limits::{LARGEST_FILE, check_size};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// The container of XLS files and of encrypted workbooks.
const COMPOUND_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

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
    let text = encoding::decode(bytes, options.encoding, &mut source)?;
    if text.trim().is_empty() {
        Err(source.error("the input is empty"))
    } else if text.trim_start().starts_with('<') && text.trim_end().ends_with('>') {
        Err(source.error("XML or HTML, not a table of parts; save it as XLSX or CSV"))
    } else if json::is_json(&text) {
        json::read_parts(&text, source)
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
