//! The containers. Each is one file that implements [`Geometry`].

mod cuboid;
mod cylinder;
mod drawn;
mod geometry;
mod rectangle;
mod round;
mod shape;
mod triangle;

use serde::{Deserialize, Serialize};

pub(crate) use self::geometry::{Fold, Geometry};
use self::rectangle::Rectangle;
use self::shape::SIDE_NAMES;
pub use self::shape::{ContainerError, Shape};
use crate::{Decimal, Outline};

/// A shape with its fixed sides, its proportions or its drawing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Container {
    shape: Shape,
    sides: Vec<Decimal>,
    form: Form,
}

/// What a container needs beside its shape and sides.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    Plain,
    Rectangle(Box<Rectangle>),
    Outline(Outline),
}

impl Container {
    /// A container of a shape in [`Shape::ALL`]. A strip and a cylinder take a width, a box a width
    /// and a height, and the others neither.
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
        if Shape::SCALED.contains(&shape) {
            return Err(ContainerError::MissingForm(shape));
        }
        Ok(Self { shape, sides, form: Form::Plain })
    }

    /// A rectangle whose length (x) is to its width (y) as `length` is to `width`.
    pub fn rectangle(length: Decimal, width: Decimal) -> Result<Self, ContainerError> {
        let form = Form::Rectangle(Rectangle::new([length, width])?.into());
        Ok(Self { shape: Shape::Rectangle, sides: Vec::new(), form })
    }

    /// The kind of container.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The fixed width of a strip or box, or the diameter of a cylinder.
    pub fn width(&self) -> Option<&Decimal> {
        self.sides.first()
    }

    /// The fixed width, or that of a rectangle of this length. Where a rectangle's would have
    /// endless digits, it is rounded up.
    pub fn width_at(&self, size: &Decimal) -> Option<Decimal> {
        match &self.form {
            Form::Rectangle(rectangle) => Some(rectangle.width_at(size)),
            _ => self.width().cloned(),
        }
    }

    /// The fixed height of a box.
    pub fn height(&self) -> Option<&Decimal> {
        self.sides.get(1)
    }

    /// The proportions of a rectangle: along x, and along y.
    pub fn aspect(&self) -> Option<&[Decimal; 2]> {
        if let Form::Rectangle(rectangle) = &self.form { Some(&rectangle.aspect) } else { None }
    }

    /// The outline, if it is one.
    pub fn outline(&self) -> Option<&Outline> {
        if let Form::Outline(outline) = &self.form { Some(outline) } else { None }
    }

    /// The area, or in three dimensions the volume, at this size.
    pub fn volume(&self, size: f64) -> f64 {
        let (geometry, dimensions) = (self.geometry(), self.shape.dimensions());
        let walls = geometry.walls(&self.approximate_sides(), Fold::NONE);
        walls.volume(dimensions, size * geometry.length_per_size())
    }

    pub(crate) fn geometry(&self) -> &dyn Geometry {
        match (&self.form, self.shape) {
            (Form::Rectangle(rectangle), _) => &**rectangle,
            (Form::Outline(outline), _) => outline,
            (_, Shape::Circle | Shape::Sphere) => &round::Round,
            (_, Shape::Triangle) => &triangle::Triangle,
            (_, Shape::Cylinder) => &cylinder::Cylinder,
            (_, Shape::Box | Shape::Cube) => &cuboid::SOLID,
            _ => &cuboid::FLAT,
        }
    }

    pub(crate) fn sides(&self) -> &[Decimal] {
        &self.sides
    }

    pub(crate) fn approximate_sides(&self) -> Vec<f64> {
        self.sides.iter().map(Decimal::to_f64).collect()
    }
}

impl From<Outline> for Container {
    fn from(outline: Outline) -> Self {
        Self { shape: Shape::Outline, sides: Vec::new(), form: Form::Outline(outline) }
    }
}

/// A container as checkpoints keep it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stored {
    Plain { shape: String, width: Option<Decimal>, height: Option<Decimal> },
    Rectangle([Decimal; 2]),
    Outline(Outline),
}

impl From<Container> for Stored {
    fn from(container: Container) -> Self {
        let (width, height) = (container.width().cloned(), container.height().cloned());
        match container.form {
            Form::Plain => Self::Plain { shape: container.shape.name().into(), width, height },
            Form::Rectangle(rectangle) => Self::Rectangle(rectangle.aspect),
            Form::Outline(outline) => Self::Outline(outline),
        }
    }
}

impl TryFrom<Stored> for Container {
    type Error = ContainerError;

    fn try_from(stored: Stored) -> Result<Self, ContainerError> {
        match stored {
            Stored::Plain { shape, width, height } => Self::new(shape.parse()?, width, height),
            Stored::Rectangle([length, width]) => Self::rectangle(length, width),
            Stored::Outline(outline) => Ok(outline.into()),
        }
    }
}
