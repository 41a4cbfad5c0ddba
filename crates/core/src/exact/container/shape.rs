//! The kinds of container, and what each is called.

use std::fmt;
use std::str::FromStr;

/// One side of a rectangle is at most this many times the other.
pub(super) const LONGEST_ASPECT: u32 = 10_000;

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
    /// A cylinder of fixed diameter, its `width`, around the x axis; the length is minimised. The
    /// origin is the middle of one end.
    Cylinder,
    /// A rectangle of fixed proportions; the length (x) is minimised. The origin is a corner.
    Rectangle,
    /// An [`Outline`](crate::Outline); its scale is minimised.
    Outline,
}

struct Facts {
    name: &'static str,
    size_name: &'static str,
    dimensions: usize,
    /// If there are any, they lie across x, and only x grows.
    fixed_sides: usize,
}

impl Shape {
    /// Every shape that [`Container::new`](crate::Container::new) makes.
    pub const ALL: &[Self] = &[
        Self::Strip,
        Self::Circle,
        Self::Square,
        Self::Triangle,
        Self::Box,
        Self::Cube,
        Self::Sphere,
        Self::Cylinder,
    ];

    /// The other shapes, which need their proportions or their drawing.
    pub const SCALED: &[Self] = &[Self::Rectangle, Self::Outline];

    fn every() -> impl Iterator<Item = Self> {
        Self::ALL.iter().chain(Self::SCALED).copied()
    }

    fn facts(self) -> Facts {
        let facts = |name, size_name, dimensions, fixed_sides| Facts {
            name,
            size_name,
            dimensions,
            fixed_sides,
        };
        match self {
            Self::Strip => facts("strip", "length", 2, 1),
            Self::Circle => facts("circle", "radius", 2, 0),
            Self::Square => facts("square", "side", 2, 0),
            Self::Triangle => facts("triangle", "side", 2, 0),
            Self::Box => facts("box", "length", 3, 2),
            Self::Cube => facts("cube", "side", 3, 0),
            Self::Sphere => facts("sphere", "radius", 3, 0),
            Self::Cylinder => facts("cylinder", "length", 3, 1),
            Self::Rectangle => facts("rectangle", "length", 2, 0),
            Self::Outline => facts("outline", "scale", 2, 0),
        }
    }

    /// The name in files and on the command line, such as `strip`.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// The name of the size that is minimised: `length`, `side`, `radius` or `scale`.
    pub fn size_name(self) -> &'static str {
        self.facts().size_name
    }

    /// 2 or 3.
    pub fn dimensions(self) -> usize {
        self.facts().dimensions
    }

    /// The names of the sides that the user fixes, in order: `width`, then `height`.
    pub fn fixed_sides(self) -> &'static [&'static str] {
        &SIDE_NAMES[..self.facts().fixed_sides]
    }
}

pub(super) const SIDE_NAMES: [&str; 2] = ["width", "height"];

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Shape {
    type Err = ContainerError;

    fn from_str(name: &str) -> Result<Self, ContainerError> {
        let found = Self::every().find(|shape| shape.name().eq_ignore_ascii_case(name));
        found.ok_or(ContainerError::UnknownShape)
    }
}

/// Why a [`Container`](crate::Container) cannot be made. A side is named `width` or `height`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ContainerError {
    /// No shape has this name.
    #[error("unknown shape; choose one of {}", Shape::every().map(Shape::name).collect::<Vec<_>>().join(", "))]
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
    /// A rectangle needs its aspect, and an outline its drawing.
    #[error("{}", if *.0 == Shape::Outline { "an outline needs a drawing" } else { "a rectangle needs an aspect, such as 16:9" })]
    MissingForm(Shape),
    /// A side of the aspect is not above zero, or is far longer than the other.
    #[error(
        "both sides of the aspect must be above zero, and neither over {LONGEST_ASPECT} times the other"
    )]
    Aspect,
}
