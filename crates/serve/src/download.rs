//! Files for the browser to save.

use std::io::{Cursor, Write};
use std::path::Path;

use hyper::body::Bytes;
use hyper::header::CONTENT_DISPOSITION;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use roundel_job::{Command, Rendered};
use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

use crate::reply::{self, Refusal, Reply};
use crate::run::Run;

/// What is escaped in a file's name, so that a header holds it as text (RFC 8187).
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
/// The characters of an input's name that a download's name keeps.
const LONGEST_STEM: usize = 60;

/// What `--out NAME.EXTENSION` would write now; several files come as one archive. `query` may hold
/// the options of `export`.
pub(crate) fn output(run: &Run, extension: &str, query: &str) -> Result<Reply, Refusal> {
    if !extension.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Err(Refusal::not_found("there is no such format"));
    }
    let mut request = run.request().clone();
    for (name, text) in form_urlencoded::parse(query.as_bytes()) {
        if Command::Export.setting(&name).is_none_or(|setting| setting.names_a_file()) {
            return Err(Refusal::bad_request("a download takes only the options of a format"));
        }
        request.set(&name, &*text)?;
    }
    let (stem, is_last) = (stem(run), run.has_ended());
    let mut files = run.answer().render(&format!("{stem}.{extension}"), &request)?;
    if is_last {
        run.mark_saved();
    }
    if files.len() == 1 {
        let file = files.remove(0);
        return attachment(&file.name, file.bytes.into());
    }
    attachment(&format!("{stem}-{extension}.zip"), archive(&files).map_err(Refusal::bug)?.into())
}

/// A file that came with the form, by its place among them.
pub(crate) fn upload(run: &Run, index: &str) -> Result<Reply, Refusal> {
    let file = index.parse().ok().and_then(|index: usize| run.files().get(index));
    let file = file.ok_or_else(|| Refusal::not_found("no such file was sent"))?;
    attachment(&file.name, file.bytes.clone())
}

/// The input's name and more, so that a saved table does not take the input's place.
fn stem(run: &Run) -> String {
    let input = run.request().get("input").and_then(|input| Path::new(input).file_stem());
    let input =
        input.filter(|stem| *stem != "-").map_or("parts".into(), |stem| stem.to_string_lossy());
    let plain = |letter: char| if letter.is_alphanumeric() { letter } else { '-' };
    input.chars().take(LONGEST_STEM).map(plain).chain("-packed".chars()).collect()
}

fn archive(files: &[Rendered]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(&file.name, SimpleFileOptions::default())?;
        archive.write_all(&file.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

/// Of a type that no browser shows or runs.
fn attachment(name: &str, bytes: Bytes) -> Result<Reply, Refusal> {
    let disposition =
        format!("attachment; filename*=UTF-8''{}", utf8_percent_encode(name, ESCAPED));
    let mut reply = reply::bytes("application/octet-stream", bytes);
    reply.headers_mut().insert(CONTENT_DISPOSITION, disposition.parse().map_err(Refusal::bug)?);
    Ok(reply)
}
