//! The output formats.

use std::path::Path;

use roundel_core::{Layout, Shape};

use super::{csv, dxf, json, picture};
use crate::error::{Error, Source};
use crate::schema::RunRecord;

/// A format in which a layout can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A layout file, which [`read_layout`](crate::read_layout) reads back unchanged.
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
        format.check(shape).map_err(|error| source.error(error))?;
        Ok(format)
    }

    fn check(self, shape: Shape) -> Result<(), Error> {
        if self == Self::Dxf && shape.dimensions() > 2 {
            return Err(Error::new(format_args!(
                "a DXF cutting file is flat, and a {shape} is not; write .json, .csv, .svg or .png"
            )));
        }
        Ok(())
    }

    /// The bytes of the file. Only JSON records `run`.
    pub fn write(self, layout: &Layout, run: Option<&RunRecord>) -> Result<Vec<u8>, Error> {
        self.check(layout.problem().container().shape())?;
        let mut text = String::new();
        match self {
            Self::Json => json::write(&mut text, layout, run),
            Self::Svg => picture::write_svg(&mut text, layout),
            Self::Dxf => dxf::write(&mut text, layout),
            Self::Csv => return csv::write(layout).map_err(Error::new),
            Self::Png => return picture::write_png(layout).map_err(Error::new),
        }
        .map_err(Error::new)?;
        Ok(text.into_bytes())
    }
}
