//! The shape of a piece of stock.

use roundel_core::{Container, Decimal, Outline, Shape};
use roundel_stock::Stock;

use crate::error::{Error, Source};
use crate::read::convert::{Conversion, Side};
use crate::read::drawing::{converted, is_drawing, read_outline};
use crate::read::{is_layout, read_layout};
use crate::unit::Unit;

/// A side of a piece, and its own unit.
#[derive(Clone, Debug)]
pub(super) struct Extent {
    pub value: Decimal,
    pub unit: Option<Unit>,
}

/// The sides that are given of a piece, each as a `T`.
#[derive(Clone, Debug)]
pub(super) struct Sides<T> {
    pub length: Option<T>,
    pub width: Option<T>,
    pub height: Option<T>,
    pub diameter: Option<T>,
}

impl<T> Sides<T> {
    pub(super) const NONE: Self = Self { length: None, width: None, height: None, diameter: None };

    pub(super) fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        [&self.length, &self.width, &self.height, &self.diameter].into_iter().flatten()
    }

    /// Each side changed, or left out, by a function of it and its name.
    pub(super) fn try_map<U>(
        &self,
        mut change: impl FnMut(&T, &str) -> Result<Option<U>, String>,
    ) -> Result<Sides<U>, String> {
        let mut side =
            |side: &Option<T>, name| side.as_ref().map_or(Ok(None), |side| change(side, name));
        Ok(Sides {
            length: side(&self.length, "length")?,
            width: side(&self.width, "width")?,
            height: side(&self.height, "height")?,
            diameter: side(&self.diameter, "diameter")?,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Plain(Box<Sides<Extent>>),
    /// A drawing, or what a layout leaves of its container; and the file's unit.
    Outline(Outline, Option<Unit>),
}

impl Piece {
    /// A piece with these sides. Those with no unit take the others', or else `unit`.
    pub(super) fn plain(sides: &Sides<Extent>, unit: Option<Unit>) -> Result<Self, String> {
        let mut units = sides.iter().filter_map(|side| side.unit);
        let first = units.next();
        let shared = first.filter(|first| units.all(|unit| unit == *first));
        let sides = sides.try_map(|side, name| match side.unit.or(unit).or(shared) {
            _ if !side.value.is_positive() => {
                Err(format!("the {name} must be above zero, but is {}", side.value))
            }
            None if first.is_some() => {
                Err(format!("the {name} needs a unit, as the other sides differ in theirs"))
            }
            unit => Ok(Some(Extent { value: side.value.clone(), unit })),
        })?;
        Ok(Self::Plain(sides.into()))
    }

    /// The outline in a drawing, or what a layout leaves; `None` if the file is neither.
    pub(super) fn of_file(
        bytes: &[u8],
        name: &str,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>, Error> {
        if is_drawing(bytes) {
            let drawn = read_outline(bytes, name)?;
            notes.extend(drawn.notes);
            return Ok(Some(Self::Outline(drawn.outline, drawn.unit)));
        }
        if !is_layout(bytes) {
            return Ok(None);
        }
        let (layout, _) = read_layout(bytes, name).map_err(Error::new)?;
        let outline = Outline::left_by(&layout).map_err(|error| Source::new(name).error(error))?;
        Ok(Some(Self::Outline(outline, layout.problem().unit().and_then(|unit| unit.parse().ok()))))
    }

    /// The units that its sizes name.
    pub(super) fn units(&self) -> Vec<Unit> {
        match self {
            Self::Plain(sides) => sides.iter().filter_map(|side| side.unit).collect(),
            Self::Outline(_, unit) => Vec::from_iter(*unit),
        }
    }

    /// A coil's width; `None` for any other piece.
    pub(super) fn coil_width(&self) -> Option<&Extent> {
        match self {
            Self::Plain(sides) if sides.length.is_none() => sides.width.as_ref(),
            _ => None,
        }
    }

    /// The stock in the job's `unit`, rounded down if it cannot be converted exactly.
    pub(super) fn stock(&self, unit: Option<Unit>) -> Result<Stock, String> {
        match self {
            Self::Plain(sides) => plain_stock(sides.try_map(|side, name| {
                let length =
                    Conversion { from: side.unit, to: unit, side: Side::Below }.length(&side.value);
                length.map(Some).ok_or_else(|| format!("the {name} is out of range"))
            })?),
            Self::Outline(outline, own) => {
                let outline = converted(outline, *own, unit).map_err(|error| error.to_string())?;
                Ok(Stock::piece(outline.into(), 1.into()))
            }
        }
    }
}

fn plain_stock(sides: Sides<Decimal>) -> Result<Stock, String> {
    let container = |shape, width, height| {
        Container::new(shape, width, height).map_err(|error| error.to_string())
    };
    match sides {
        Sides { diameter: Some(_), width: Some(_), .. } => {
            Err("the stock has both a diameter and a width; leave one empty".to_owned())
        }
        Sides { diameter: Some(diameter), length: None, height: None, .. } => {
            Ok(Stock::piece(container(Shape::Circle, None, None)?, diameter.half()))
        }
        Sides { diameter: Some(_), length: Some(_), height: Some(_), .. } => {
            Err("a drum has a length or a height, and not both".to_owned())
        }
        Sides { diameter: diameter @ Some(_), length, height, .. } => Ok(Stock::piece(
            container(Shape::Cylinder, diameter, None)?,
            length.or(height).unwrap_or_default(),
        )),
        Sides { width: None, .. } => Err("the stock has no width, diameter or file".to_owned()),
        Sides { width, height, length, .. } => {
            let shape = if height.is_some() { Shape::Box } else { Shape::Strip };
            let container = container(shape, width, height)?;
            Ok(match length {
                Some(length) => Stock::piece(container, length),
                None => Stock::coil(container),
            })
        }
    }
}
