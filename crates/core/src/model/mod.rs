//! The floating-point world in which the search works.

mod arrangement;
mod budget;
mod crew;
mod fillers;
mod regime;
mod scaled;

pub(crate) use arrangement::{Arrangement, Move};
pub use budget::Context;
pub(crate) use budget::{Span, Stopwatch};
pub use crew::Crew;
pub(crate) use crew::Threads;
pub use regime::Copies;
pub(crate) use regime::Regime;
pub(crate) use scaled::{Model, PRESSURE, least_size};

/// The generator of all random numbers.
pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;
