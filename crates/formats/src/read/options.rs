//! The options that settle what an input leaves open.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::text::quoted;
use crate::unit::Unit;

/// How to read an input. The default takes everything from the input itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--sizes`: what the sizes are, where the header does not say.
    pub sizes: Option<SizeKind>,
    /// `--decimal`: the decimal mark.
    pub decimal: Option<DecimalMark>,
    /// `--encoding`: the encoding of text with no byte-order mark.
    pub encoding: Option<Encoding>,
    /// `--sheet`: the name of a workbook's sheet, or its number from 1.
    pub sheet: Option<String>,
    /// `--column`: which columns to read.
    pub columns: Vec<Column>,
}

/// What a size measures. Parsed from `radius`, `diameter` or `area`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SizeKind {
    /// The radius.
    Radius,
    /// The diameter.
    Diameter,
    /// The area of a circle.
    Area,
}

impl SizeKind {
    /// The unit that follows a size, if any does.
    pub(crate) fn unit_after(self, suffix: &str) -> Result<Option<Unit>, String> {
        if suffix.is_empty() {
            return Ok(None);
        }
        let squared = Unit::named_squared(suffix).filter(|_| self == Self::Area);
        let unit = squared.or_else(|| Unit::named(suffix));
        unit.map(Some).ok_or_else(|| format!("{} is not a known unit", quoted(suffix)))
    }
}

impl fmt::Display for SizeKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Radius => "radius",
            Self::Diameter => "diameter",
            Self::Area => "area",
        })
    }
}

impl FromStr for SizeKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_lowercase().as_str() {
            "radius" | "radii" => Ok(Self::Radius),
            "diameter" | "diameters" => Ok(Self::Diameter),
            "area" | "areas" => Ok(Self::Area),
            _ => Err(Error::new("choose radius, diameter or area")),
        }
    }
}

/// The mark before a number's decimals. Parsed from `point` or `comma`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in 1,250.5.
    Point,
    /// As in 1.250,5.
    Comma,
}

impl FromStr for DecimalMark {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_lowercase().as_str() {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(Error::new("choose point or comma")),
        }
    }
}

/// A text encoding. Parsed from its name in the WHATWG Encoding Standard, such as `windows-1250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self).ok_or_else(
            || {
                Error::new(
                    "unknown encoding; try utf-8, utf-16le, windows-1250, shift_jis or the like",
                )
            },
        )
    }
}

/// What a column of a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Size,
    Quantity,
    Label,
    Unit,
}

/// The choice of a table's column, by its header or its number from 1. Parsed from `NAME` for the
/// sizes, `quantity=NAME` or `label=NAME`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub(crate) role: Role,
    pub(crate) name: String,
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (role, name) = match text.split_once('=') {
            Some(("size", name)) => (Role::Size, name),
            Some(("quantity", name)) => (Role::Quantity, name),
            Some(("label", name)) => (Role::Label, name),
            _ => (Role::Size, text),
        };
        if name.trim().is_empty() {
            return Err(Error::new("give a column's header, or its number from 1"));
        }
        Ok(Self { role, name: name.trim().to_owned() })
    }
}
