//! The options that settle what an input leaves open.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::unit::{Unit, unknown_unit};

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
    /// `--skip-blank`: pass over the rows that have no size.
    pub skip_blank: bool,
    /// `--visible-rows`: read only the rows that a workbook shows.
    pub visible_rows: bool,
    /// `--where`: which rows to read. Each column that is named must have one of its values.
    pub conditions: Vec<Condition>,
    /// `--group-by`: the columns in which parts must agree to share a piece of stock.
    pub group_by: Vec<String>,
    /// `--maximise value`: read each part's value, which the table must give.
    pub values: bool,
    /// Whether the table's columns of coordinates are read too.
    pub(crate) has_centres: bool,
}

impl ReadOptions {
    /// The options that also hold for a job's other tables, of stock or of centres.
    pub(crate) fn for_other_table(&self) -> Self {
        let Self { decimal, encoding, visible_rows, .. } = *self;
        Self { decimal, encoding, visible_rows, ..Self::default() }
    }

    /// The first option that is given and that only a table with a header can serve.
    pub(crate) fn needs_header(&self) -> Option<&'static str> {
        if !self.conditions.is_empty() {
            Some("--where")
        } else if !self.group_by.is_empty() {
            Some("--group-by")
        } else {
            self.values.then_some("--maximise value")
        }
    }
}

/// What a size measures. Parsed from `radius`, `diameter` or `area`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
        unit.map(Some).ok_or_else(|| unknown_unit(suffix))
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// The outside size.
    Size,
    /// The size of a ring's bore.
    Inner,
    /// The thickness of a ring's wall.
    Wall,
    /// The size of something else, such as a bolt hole or a bend.
    OtherSize,
    Quantity,
    Label,
    Unit,
    Value,
    Material,
    Thickness,
    Length,
    Width,
    Height,
    Cost,
    /// What a kind of stock is called.
    StockName,
    /// How many pieces of stock there are.
    Available,
    File,
    /// A coordinate, by the index of its axis.
    Axis(usize),
}

impl Role {
    /// Whether its numbers have a unit of length.
    pub(crate) fn is_length(self) -> bool {
        use Role::*;
        matches!(self, Size | Inner | Wall | OtherSize | Length | Width | Height | Axis(_))
    }
}

/// The choice of a table's column, by its header or its number from 1. Parsed from `NAME` for the
/// sizes, or from `quantity=NAME`, `label=NAME`, `value=NAME`, `inner=NAME` or `wall=NAME`.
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
            Some(("value", name)) => (Role::Value, name),
            Some(("inner", name)) => (Role::Inner, name),
            Some(("wall", name)) => (Role::Wall, name),
            _ => (Role::Size, text),
        };
        if name.trim().is_empty() {
            return Err(Error::new("give a column's header, or its number from 1"));
        }
        Ok(Self { role, name: name.trim().to_owned() })
    }
}

/// A value that a row must have to be read. Parsed from `COLUMN=VALUE`, where the column is named
/// by its header, with or without its unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub(crate) column: String,
    pub(crate) value: String,
}

impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.split_once('=') {
            Some((column, value)) if !column.trim().is_empty() => {
                Ok(Self { column: column.trim().to_owned(), value: value.trim().to_owned() })
            }
            _ => Err(Error::new("write COLUMN=VALUE, as in Material=steel")),
        }
    }
}
