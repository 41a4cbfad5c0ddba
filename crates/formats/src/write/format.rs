//! The output formats.

use std::path::Path;

use roundel_core::{Layout, Shape};

use super::options::WriteOptions;
use super::{csv, dxf, hairlines, json, picture};
use crate::error::{Error, Source};
use crate::schema::{Kind, RunRecord, Solution};

/// A file that has been made, and is yet to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFile {
    /// The pattern, from 1, if a plan takes a file for each.
    pub pattern: Option<usize>,
    /// What it holds.
    pub bytes: Vec<u8>,
}

/// A format in which a layout or a plan can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A layout or plan file, which [`read_solution`](crate::read_solution) reads back unchanged.
    Json,
    /// A picture, at true scale if the unit is known and the layout is flat.
    Svg,
    /// A table of labels, sizes and centres.
    Csv,
    /// A cutting file. Only for flat layouts.
    Dxf,
    /// The picture, in pixels.
    Png,
}

impl Format {
    /// The format that a path's extension names, if it can hold a layout of this shape.
    pub fn for_path(path: &Path, shape: Shape) -> Result<Self, Error> {
        let source = Source::new(&path.to_string_lossy());
        let format = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("json") => Self::Json,
            Some("svg") => Self::Svg,
            Some("csv") => Self::Csv,
            Some("dxf") => Self::Dxf,
            Some("png") => Self::Png,
            _ => {
                return Err(source.error(
                    "unknown output format; end the name with .json, .svg, .csv, .dxf or .png",
                ));
            }
        };
        format.check(shape, &WriteOptions::default()).map_err(|error| source.error(error))?;
        Ok(format)
    }

    /// Whether a machine is to cut from the file: a DXF, or an SVG of chosen layers.
    pub fn is_cutting_file(self, options: &WriteOptions) -> bool {
        self == Self::Dxf || (self == Self::Svg && options.layers.is_some())
    }

    /// Whether a layout of this shape can be written with these options.
    pub fn check(self, shape: Shape, options: &WriteOptions) -> Result<(), Error> {
        if shape.dimensions() == 2 || !self.is_cutting_file(options) {
            return Ok(());
        }
        let (file, advice) = match self {
            Self::Dxf => ("a DXF cutting file", "write .json, .csv, .svg or .png"),
            _ => ("an SVG of hairlines", "leave out --layers"),
        };
        Err(Error::new(format_args!("{file} is flat, and a {shape} is not; {advice}")))
    }

    /// The bytes of a layout's file, with the default options. Only JSON records `run`.
    pub fn write(self, layout: &Layout, run: Option<&RunRecord>) -> Result<Vec<u8>, Error> {
        let solution = Solution::from(layout.clone()).with_run(run.cloned());
        Ok(self.write_files(&solution, &WriteOptions::default())?.swap_remove(0).bytes)
    }

    /// One file or, if this is a cutting file of a plan, one for each pattern.
    pub fn write_files(
        self,
        solution: &Solution,
        options: &WriteOptions,
    ) -> Result<Vec<OutputFile>, Error> {
        if !self.is_cutting_file(options) {
            let bytes = match self {
                Self::Json => text(|out| json::write(out, solution)),
                Self::Csv => csv::write(solution).map_err(Error::new),
                Self::Png => picture::write_png(solution),
                _ => text(|out| picture::write_svg(out, solution)),
            };
            return Ok(vec![OutputFile { pattern: None, bytes: bytes? }]);
        }
        let layers = options.layers.unwrap_or_default();
        let mut files = Vec::new();
        for (number, pattern) in (1..).zip(solution.patterns()) {
            let layout = pattern.layout();
            self.check(layout.problem().container().shape(), options)?;
            let bytes = match self {
                Self::Dxf => text(|out| dxf::write(out, layout, options.dxf_version, layers)),
                _ => text(|out| hairlines::write(out, layout, layers)),
            }?;
            let pattern = (solution.kind == Kind::Plan).then_some(number);
            files.push(OutputFile { pattern, bytes });
        }
        Ok(files)
    }
}

fn text(write: impl FnOnce(&mut String) -> std::fmt::Result) -> Result<Vec<u8>, Error> {
    let mut text = String::new();
    write(&mut text).map_err(Error::new)?;
    Ok(text.into_bytes())
}
