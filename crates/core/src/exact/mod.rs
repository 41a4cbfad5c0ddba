//! The exact world: what is to be packed, and layouts that are valid with no tolerance.

mod container;
mod decimal;
mod layout;
mod problem;

pub(crate) use container::Geometry;
pub use container::{Container, ContainerError, Shape};
pub use decimal::{Decimal, DecimalError};
pub use layout::{Fault, Layout};
pub use problem::{Item, MOST_ITEMS, Problem, ProblemError};
