//! The choices for cutting files.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::text::{folded, quoted};

/// How cutting files are written. Other files have no options.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// `--dxf-version`.
    pub dxf_version: DxfVersion,
    /// `--layers`. With none, a DXF has all of them and an SVG is a picture.
    pub layers: Option<Layers>,
}

/// A version of DXF. Parsed from `r12` or `2007`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DxfVersion {
    /// Release 12, which nearly every cutter takes.
    R12,
    /// 2007, the first whose text is UTF-8.
    #[default]
    R2007,
}

impl fmt::Display for DxfVersion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::R12 => "r12",
            Self::R2007 => "2007",
        })
    }
}

impl FromStr for DxfVersion {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match folded(name).trim() {
            "r12" | "12" => Ok(Self::R12),
            "r2007" | "2007" => Ok(Self::R2007),
            _ => Err(Error::new("unknown version of DXF; choose r12 or 2007")),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layer {
    Parts,
    Bores,
    Outline,
    Labels,
}

impl Layer {
    pub(super) const ALL: [Self; 4] = [Self::Parts, Self::Bores, Self::Outline, Self::Labels];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Parts => "parts",
            Self::Bores => "bores",
            Self::Outline => "outline",
            Self::Labels => "labels",
        }
    }
}

/// Some of `parts`, `bores`, `outline` and `labels`; by default all. Parsed from their names, with
/// commas between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers([bool; Layer::ALL.len()]);

impl Layers {
    pub(super) fn has(self, layer: Layer) -> bool {
        self.0[layer as usize]
    }
}

impl Default for Layers {
    fn default() -> Self {
        Self([true; _])
    }
}

impl fmt::Display for Layers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chosen = Layer::ALL.into_iter().filter(|layer| self.has(*layer));
        formatter.pad(&chosen.map(Layer::name).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Layers {
    type Err = Error;

    fn from_str(names: &str) -> Result<Self, Error> {
        let mut layers = Self([false; _]);
        for name in folded(names).split(',').map(str::trim) {
            let layer = Layer::ALL.into_iter().find(|layer| layer.name() == name);
            let layer = layer.ok_or_else(|| {
                let (name, all) = (quoted(name), Self::default());
                Error::new(format_args!("there is no layer {name}; choose from {all}"))
            })?;
            layers.0[layer as usize] = true;
        }
        Ok(layers)
    }
}
