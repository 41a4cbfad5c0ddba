//! Tells an input's kind from its bytes.

use super::input::Input;
use super::options::ReadOptions;
use super::parts::read_parts;
use super::table::{Subject, Table, is_workbook};
use super::{drawing, encoding, instance, json};
use crate::error::{Error, Source};
use crate::limits::{LARGEST_FILE, check_size};

/// What a file is, as far as its first bytes tell.
pub(super) enum Content {
    Workbook,
    Json(String),
    Text(String),
}

impl Content {
    pub(super) fn of(
        bytes: &[u8],
        options: &ReadOptions,
        source: &mut Source,
    ) -> Result<Self, Error> {
        check_size(bytes.len() as u64, LARGEST_FILE, source)?;
        if is_workbook(bytes) {
            return Ok(Self::Workbook);
        }
        if options.sheet.is_some() {
            return Err(source.error("not a workbook, so it has no sheets; leave out --sheet"));
        }
        let text = encoding::decode(bytes, options.encoding, source)?;
        json::refuse_comment(&text, source)?;
        if text.trim().is_empty() {
            Err(source.error("the input is empty"))
        } else if text.trim_start().starts_with('<') && text.trim_end().ends_with('>') {
            Err(source.error("XML or HTML, not a table; save it as XLSX or CSV"))
        } else if json::is_json(&text) {
            Ok(Self::Json(text))
        } else {
            Ok(Self::Text(text))
        }
    }
}

/// Reads an instance file, a list of sizes, a table of parts (CSV, TSV, XLSX, XLS or ODS), the
/// circles of a DXF drawing, or the items and container of a layout file. The content tells which;
/// `name` is for messages, except that a bare list of numbers named `.csv` or `.tsv` is never taken
/// for an instance file.
pub fn read_input(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Input, Error> {
    let mut source = Source::new(name);
    if drawing::is_drawing(bytes) {
        refuse_table_options(options, &source)?;
        return drawing::read_parts(bytes, source);
    }
    let table = match Content::of(bytes, options, &mut source)? {
        Content::Workbook => Table::of_workbook(bytes, Subject::Parts, options, source)?,
        Content::Json(text) => {
            refuse_table_options(options, &source)?;
            return json::read_parts(&text, source);
        }
        Content::Text(text) if instance::is_instance(&text, name, options) => {
            refuse_table_options(options, &source)?;
            return instance::read(&text, options, source);
        }
        Content::Text(text) => {
            if instance::starts_with_its_count(&text) {
                source.note(
                    "the first number is read as a size, though it could be an instance's count",
                );
            }
            Table::of_text(&text, Subject::Parts, options, source)?
        }
    };
    read_parts(table, options)
}

fn refuse_table_options(options: &ReadOptions, source: &Source) -> Result<(), Error> {
    options.needs_header().map_or(Ok(()), |option| {
        Err(source.error(format_args!("{option} needs a table with a header, and this is none")))
    })
}

/// Whether this is meant as a layout or a plan, which are JSON, and not as a table.
pub fn is_layout(bytes: &[u8]) -> bool {
    let text = encoding::decode(bytes, None, &mut Source::new(""));
    !is_workbook(bytes)
        && text.is_ok_and(|text| json::is_json(&text) || json::follows_comment(&text))
}
