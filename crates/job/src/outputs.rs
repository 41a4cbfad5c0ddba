//! The files of `--out`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use roundel_core::{Problem, Settings, Shape, Task};
use roundel_formats::Format;

use crate::answer::Answer;
use crate::error::{Blame, Error, Result};
use crate::files::{self, Claims};
use crate::request::Request;

/// A rehearsal takes at least this many items, and at least one in [`LONGEST_STRIDE`].
const SMALLEST_SAMPLE: usize = 2000;
const LONGEST_STRIDE: usize = 10;

/// A file that has been made and not written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The name that it would have.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// Files that have been found writable.
#[derive(Clone)]
pub(crate) struct Outputs(Vec<Output>);

#[derive(Clone)]
struct Output {
    path: PathBuf,
    format: Format,
}

/// What came of writing each of the [`Outputs`].
#[derive(Default)]
pub(crate) struct Written {
    pub paths: Vec<PathBuf>,
    pub errors: Vec<Error>,
    /// Whether one of them is JSON, from which all the others can be made again.
    pub has_json: bool,
}

impl Answer {
    /// The files that `--out NAME` would write with the output options of `request`, as bytes. No
    /// path is opened.
    pub fn render(&self, name: &str, _request: &Request) -> Result<Vec<Rendered>> {
        let format = Format::for_path(Path::new(name), self.shape()).blame("out")?;
        Ok(vec![Rendered { name: name.into(), bytes: self.write(format)? }])
    }

    /// Writes the files of `--out PATH` with the output options of `request`, and returns them.
    pub fn save(&self, path: impl AsRef<Path>, request: &Request) -> Result<Vec<PathBuf>> {
        request.sources.check_open("out")?;
        let outputs = Outputs::new(&[path.as_ref().into()], self.shape(), &mut Claims::default())?;
        let written = outputs.write(self);
        written.errors.into_iter().next().map_or(Ok(written.paths), Err)
    }
}

impl Outputs {
    /// Checks each path's format, that it can be written, and that it is no other file of the run.
    pub fn new(paths: &[PathBuf], shape: Shape, claims: &mut Claims) -> Result<Self> {
        let mut outputs = Vec::new();
        for (index, path) in paths.iter().enumerate() {
            if !paths[..index].contains(path) {
                claims.claim(path, "an output").blame("out")?;
                let format = Format::for_path(path, shape).blame("out")?;
                files::check_writable(path).blame("out")?;
                outputs.push(Output { path: path.clone(), format });
            }
        }
        outputs.sort_by_key(|output| output.format != Format::Json);
        Ok(Self(outputs))
    }

    /// Those that can be written again and again, if there are any.
    pub fn refreshable(&self) -> Option<Self> {
        let files = self.0.iter().filter(|output| !files::is_stream(&output.path));
        Some(Self(files.cloned().collect())).filter(|outputs| !outputs.0.is_empty())
    }

    /// About how long it takes to make the files, from making them for a sample of the items.
    pub fn rehearse(&self, problem: &Problem) -> Result<Duration> {
        if self.0.is_empty() {
            return Ok(Duration::ZERO);
        }
        let stride = (problem.items().len() / SMALLEST_SAMPLE).clamp(1, LONGEST_STRIDE);
        let items = problem.items().iter().step_by(stride).cloned().collect();
        let container = problem.container().clone();
        let sample =
            Problem::new(container, items, problem.gap().clone(), problem.margin().clone())
                .map_err(Error::input)?;
        let answer =
            Answer::bare(Task::new(sample.into(), Settings::default(), None)?.first_layout());
        let began = Instant::now();
        for output in &self.0 {
            answer.write(output.format)?;
        }
        Ok(began.elapsed() * stride as u32)
    }

    /// Writes every file, JSON first. One that fails does not stop the others.
    pub fn write(&self, answer: &Answer) -> Written {
        let mut written = Written::default();
        for Output { path, format } in &self.0 {
            match answer.write(*format).and_then(|bytes| files::replace(path, &bytes)) {
                Ok(()) => {
                    written.paths.push(path.clone());
                    written.has_json |= *format == Format::Json;
                }
                Err(error) => written.errors.push(error.of("out")),
            }
        }
        written
    }
}

/// Saves an answer in the folder for temporary files, when the place meant for it has failed.
pub(crate) fn rescue(answer: &Answer) -> Result<PathBuf> {
    let bytes = answer.to_json()?;
    let save = || -> io::Result<PathBuf> {
        let mut file = tempfile::Builder::new().prefix("roundel-").suffix(".json").tempfile()?;
        file.write_all(&bytes)?;
        Ok(file.keep()?.1)
    };
    save().map_err(|cause| {
        Error::writing(&std::env::temp_dir(), &cause)
            .within("cannot save the answer among the temporary files either")
    })
}
