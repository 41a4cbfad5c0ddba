//! The outputs of one job: checked before the search, and written after it.

use std::path::{Path, PathBuf};

use roundel_core::Shape;
use roundel_formats::{Format, OutputFile, Solution, WriteOptions};

use super::stale;
use crate::answer::Answer;
use crate::error::{Blame, Error, Result};
use crate::files::{self, Claims, Series};
use crate::text::name;

/// What the files will hold, as far as that is known before the search.
#[derive(Clone, Copy)]
pub struct Contents {
    /// Of the container, or of one piece of the stock.
    pub shape: Shape,
    pub is_plan: bool,
}

/// Files that have been found writable.
#[derive(Clone)]
pub struct Outputs {
    list: Vec<Output>,
    options: WriteOptions,
}

/// One value of `--out`.
#[derive(Clone)]
pub struct Output {
    path: PathBuf,
    format: Format,
    /// Whether it stands for a file for each pattern.
    is_numbered: bool,
}

/// What came of writing each of the [`Outputs`].
#[derive(Default)]
pub struct Written {
    pub paths: Vec<PathBuf>,
    pub warnings: Vec<String>,
    pub errors: Vec<Error>,
    /// Whether one of them is JSON, from which all the others can be made again.
    pub has_json: bool,
}

impl Contents {
    pub fn of(answer: &Answer) -> Self {
        Self { shape: answer.shape(), is_plan: answer.layout().is_none() }
    }
}

impl Output {
    pub fn new(path: &Path, contents: Contents, options: &WriteOptions) -> Result<Self> {
        let format = Format::for_path(path, contents.shape)?;
        let checked = format.check(contents.shape, options);
        checked.map_err(|error| Error::from(error).within(name(path)))?;
        let is_numbered = contents.is_plan && format.is_cutting_file(options);
        Ok(Self { path: path.into(), format, is_numbered })
    }

    /// Each file's path and content.
    pub fn make(
        &self,
        solution: &Solution,
        options: &WriteOptions,
    ) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let series = Series::new(&self.path);
        let placed = |OutputFile { pattern, bytes, .. }| {
            (pattern.map_or(self.path.clone(), |number| series.member(number)), bytes)
        };
        Ok(self.format.write_files(solution, options)?.into_iter().map(placed).collect())
    }

    fn claim(&self, claims: &mut Claims) -> Result<()> {
        claims.claim(&self.path, "an output")?;
        files::check_writable(&self.path)?;
        if self.is_numbered {
            let series = Series::new(&self.path);
            claims.claim_series(series.clone())?;
            series.existing().iter().try_for_each(|member| files::check_writable(member))?;
        }
        Ok(())
    }

    fn write(
        &self,
        solution: &Solution,
        options: &WriteOptions,
        written: &mut Written,
    ) -> Result<()> {
        let files = self.make(solution, options)?;
        // A `fill` that has placed nothing has no cutting file.
        let is_void = files.is_empty();
        let result = files.into_iter().try_for_each(|(path, bytes)| {
            files::replace(&path, &bytes).map(|()| written.paths.push(path))
        });
        written.has_json |= result.is_ok() && self.format == Format::Json;
        let mut earlier =
            if self.is_numbered { Series::new(&self.path).existing() } else { Vec::new() };
        earlier.extend((self.is_numbered || is_void).then(|| self.path.clone()));
        if !earlier.is_empty() {
            let cleared = stale::clear(earlier, &written.paths);
            written.warnings.extend(cleared.warnings);
            written.errors.extend(cleared.errors);
        }
        result
    }
}

impl Outputs {
    /// Checks each path's format, that it can be written, and that it is no other file of the run.
    pub fn new(
        paths: &[PathBuf],
        contents: Contents,
        options: WriteOptions,
        claims: &mut Claims,
    ) -> Result<Self> {
        let mut list = Vec::new();
        for (index, path) in paths.iter().enumerate() {
            if !paths[..index].contains(path) {
                let output = Output::new(path, contents, &options).blame("out")?;
                output.claim(claims).blame("out")?;
                list.push(output);
            }
        }
        list.sort_by_key(|output| output.format != Format::Json);
        Ok(Self { list, options })
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// A note for each option that none of the files heeds.
    pub fn notes(&self) -> Vec<String> {
        let lacks = |formats: &[Format]| {
            !self.is_empty() && self.list.iter().all(|output| !formats.contains(&output.format))
        };
        let mut notes = Vec::new();
        if self.options.dxf_version != Default::default() && lacks(&[Format::Dxf]) {
            notes.push("--dxf-version has no effect, since no --out is a .dxf".into());
        }
        if self.options.layers.is_some() && lacks(&[Format::Dxf, Format::Svg]) {
            notes.push("--layers has no effect, since no --out is a .dxf or .svg".into());
        }
        notes
    }

    /// Those that can be written again and again, if there are any.
    pub fn refreshable(&self) -> Option<Self> {
        let mut outputs = self.clone();
        outputs.list.retain(|output| !files::is_stream(&output.path));
        Some(outputs).filter(|outputs| !outputs.is_empty())
    }

    /// Makes every file without writing it, and counts them.
    pub fn make(&self, solution: &Solution) -> Result<usize> {
        self.list.iter().map(|output| Ok(output.make(solution, &self.options)?.len())).sum()
    }

    /// Writes every file, JSON first. An output that fails does not stop the others.
    pub fn write(&self, solution: &Solution) -> Written {
        let mut written = Written::default();
        for output in &self.list {
            if let Err(error) = output.write(solution, &self.options, &mut written) {
                written.errors.push(error.of("out"));
            }
        }
        written
    }
}
