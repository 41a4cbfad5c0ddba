//! Opens a file that holds a layout or a plan.

use roundel_core::Layout;

use super::document::Document;
use super::fields::{Field, LayoutFields};
use super::layout::{layout, only_layout};
use super::plan::plan;
use crate::error::{Error, Place, Source};
use crate::limits::{LARGEST_FILE, check_size};
use crate::read::encoding::{decode, is_doubtful};
use crate::schema::{PLAN, RunRecord, Solution};

/// How comments start and end in the languages that allow them.
const COMMENTS: [(&str, &str); 3] = [("//", "\n"), ("#", "\n"), ("/*", "*/")];

pub(crate) fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// Whether this would be JSON, but for the comments before it.
pub(crate) fn follows_comment(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some((_, end)) = COMMENTS.iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest.split_once(end).map_or("", |(_, rest)| rest.trim_start());
    }
    !is_json(text) && is_json(rest)
}

pub(crate) fn refuse_comment(text: &str, source: &Source) -> Result<(), Error> {
    if follows_comment(text) {
        let cause = "the file starts with a comment, which JSON does not allow; remove it";
        return Err(
            source.error_at(Place::of_offset(text, text.len() - text.trim_start().len()), cause)
        );
    }
    Ok(())
}

/// Reads a layout file and checks it exactly. If the file is readable and the packing is not
/// valid, the error [is a fault](Error::is_fault).
pub fn read_layout(bytes: &[u8], name: &str) -> Result<(Layout, Option<RunRecord>), Error> {
    open(bytes, name, |document| {
        let fields = only_layout(document)?;
        Ok((layout(document, &fields)?, run(fields.run)))
    })
}

/// Reads a layout file with its unplaced parts, or a plan file, and checks every layout exactly.
/// A plan whose parts or costs do not add up [is at fault](Error::is_fault) too.
pub fn read_solution(bytes: &[u8], name: &str) -> Result<Solution, Error> {
    open(bytes, name, |document| {
        if document.schema()? == PLAN {
            let fields = document.fields()?;
            return Ok(plan(document, &fields)?.with_run(run(fields.run)));
        }
        let fields: LayoutFields = document.fields()?;
        let unplaced = document.batches(fields.unplaced.as_deref())?;
        Ok(Solution { unplaced, run: run(fields.run), ..layout(document, &fields)?.into() })
    })
}

fn run(field: Field) -> Option<RunRecord> {
    field.map(|run| RunRecord::from_json(run.get()))
}

fn open<Content>(
    bytes: &[u8],
    name: &str,
    read: impl FnOnce(&Document) -> Result<Content, Error>,
) -> Result<Content, Error> {
    let mut source = Source::new(name);
    check_size(bytes.len() as u64, LARGEST_FILE, &source)?;
    let text = decode(bytes, None, &mut source)?;
    refuse_comment(&text, &source)?;
    if !is_json(&text) {
        return Err(source.error("not a layout file, which is JSON and starts with `{`"));
    }
    if is_doubtful(bytes) {
        return Err(source.error("not UTF-8, so its labels cannot be read; save it as UTF-8"));
    }
    read(&Document { text: &text, source: &source })
}
