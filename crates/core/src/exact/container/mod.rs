//! The containers. Each is one file that implements [`Geometry`].

mod cuboid;
mod geometry;
mod round;
mod triangle;

use std::fmt;
use std::str::FromStr;

pub(crate) use self::geometry::Geometry;
use crate::Decimal;

/// The kinds of container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// A rectangle of fixed width; the length (x) is minimised. The origin is a corner.
    Strip,
    /// A circle around the origin; the radius is minimised.
    Circle,
    /// A square with a corner at the origin; the side is minimised.
    Square,
    /// An equilateral triangle on the base from (0, 0) to (side, 0); the side is minimised.
    Triangle,
    /// A box of fixed width (y) and height (z); the length (x) is minimised. The origin is a corner.
    Box,
    /// A cube with a corner at the origin; the side is minimised.
    Cube,
    /// A sphere around the origin; the radius is minimised.
    Sphere,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Self] = &[
        Self::Strip,
        Self::Circle,
        Self::Square,
        Self::Triangle,
        Self::Box,
        Self::Cube,
        Self::Sphere,
    ];

    pub(crate) fn geometry(self) -> &'static dyn Geometry {
        match self {
            Self::Strip => &cuboid::STRIP,
            Self::Circle => &round::CIRCLE,
            Self::Square => &cuboid::SQUARE,
            Self::Triangle => &triangle::Triangle,
            Self::Box => &cuboid::BOX,
            Self::Cube => &cuboid::CUBE,
            Self::Sphere => &round::SPHERE,
        }
    }

    /// The name in files and on the command line, such as `strip`.
    pub fn name(self) -> &'static str {
        self.geometry().names().shape
    }

    /// The name of the size that is minimised: `length`, `side` or `radius`.
    pub fn size_name(self) -> &'static str {
        self.geometry().names().size
    }

    /// 2 or 3.
    pub fn dimensions(self) -> usize {
        self.geometry().dimensions()
    }

    /// The names of the sides that the user fixes, in order: `width`, then `height`.
    pub fn fixed_sides(self) -> &'static [&'static str] {
        &SIDE_NAMES[..self.geometry().fixed_sides()]
    }
}

const SIDE_NAMES: [&str; 2] = ["width", "height"];

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Shape {
    type Err = ContainerError;

    fn from_str(name: &str) -> Result<Self, ContainerError> {
        let found = Self::ALL.iter().find(|shape| shape.name().eq_ignore_ascii_case(name));
        found.copied().ok_or(ContainerError::UnknownShape)
    }
}

/// A shape with its fixed sides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Container {
    shape: Shape,
    sides: Vec<Decimal>,
}

/// Why a [`Container`] cannot be made. A side is named `width` or `height`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ContainerError {
    /// No shape has this name.
    #[error("unknown shape; choose one of {}", Shape::ALL.iter().map(|shape| shape.name()).collect::<Vec<_>>().join(", "))]
    UnknownShape,
    /// The shape needs this side.
    #[error("a {0} needs a {1}")]
    MissingSide(Shape, &'static str),
    /// The shape has no such fixed side.
    #[error("a {0} has no fixed {1}")]
    UnusedSide(Shape, &'static str),
    /// This side is zero or negative.
    #[error("the {0} must be above zero")]
    SideNotPositive(&'static str),
}

impl Container {
    /// A container. A strip takes a width, a box a width and a height, and the others neither.
    pub fn new(
        shape: Shape,
        width: Option<Decimal>,
        height: Option<Decimal>,
    ) -> Result<Self, ContainerError> {
        let mut sides = Vec::new();
        for (name, side) in SIDE_NAMES.into_iter().zip([width, height]) {
            match (shape.fixed_sides().contains(&name), side) {
                (true, Some(side)) if side.is_positive() => sides.push(side),
                (true, Some(_)) => return Err(ContainerError::SideNotPositive(name)),
                (true, None) => return Err(ContainerError::MissingSide(shape, name)),
                (false, Some(_)) => return Err(ContainerError::UnusedSide(shape, name)),
                (false, None) => {}
            }
        }
        Ok(Self { shape, sides })
    }

    /// The kind of container.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The fixed width of a strip or box.
    pub fn width(&self) -> Option<&Decimal> {
        self.sides.first()
    }

    /// The fixed height of a box.
    pub fn height(&self) -> Option<&Decimal> {
        self.sides.get(1)
    }

    /// The area, or in three dimensions the volume, at this size.
    pub fn volume(&self, size: f64) -> f64 {
        self.geometry().volume(&self.approximate_sides(), size)
    }

    pub(crate) fn geometry(&self) -> &'static dyn Geometry {
        self.shape.geometry()
    }

    pub(crate) fn sides(&self) -> &[Decimal] {
        &self.sides
    }

    pub(crate) fn approximate_sides(&self) -> Vec<f64> {
        self.sides.iter().map(Decimal::to_f64).collect()
    }
}
