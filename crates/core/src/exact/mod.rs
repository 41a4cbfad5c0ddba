//! The exact world: what is to be packed, and layouts that are valid with no tolerance.

mod container;
mod decimal;
mod layout;
mod outline;
mod problem;
mod remnant;

pub(crate) use container::Fold;
pub use container::{Container, ContainerError, Shape};
pub use decimal::{Decimal, DecimalError};
pub use layout::{Fault, Layout};
pub use outline::{Contour, MOST_VERTICES, Outline, OutlineError};
pub use problem::{Item, MOST_ITEMS, Problem, ProblemError};
