//! `export`: a stored answer in other formats.

use crate::answer::Answer;
use crate::error::{Blame, Error, Result};
use crate::files::Claims;
use crate::outcome::Outcome;
use crate::outputs::{Contents, Outputs};
use crate::request::Request;

/// Reads the request's `input`, which must be valid, and writes it to each `out`.
pub fn export(request: &Request) -> Result<Outcome> {
    let options = &request.options;
    request.sources.check_open("out")?;
    let missing = |option, what| Error::input(format_args!("export needs {what}")).of(option);
    let path = options.input.as_ref().ok_or_else(|| missing("input", "a layout or a plan"))?;
    if options.out.is_empty() {
        return Err(missing("out", "a file to write: give --out"));
    }
    let file = request.sources.read(path).blame("input")?;
    let answer = Answer::read(&file.bytes, &file.name)?;
    let mut claims = Claims::default();
    claims.protect(path, "the input");
    let contents = Contents::of(&answer);
    let outputs = Outputs::new(&options.out, contents, options.writing.clone(), &mut claims)?;
    let written = outputs.write(answer.solution());
    Ok(Outcome {
        answer,
        files: written.paths,
        checkpoint: None,
        notes: outputs.notes(),
        warnings: written.warnings,
        errors: written.errors,
    })
}
