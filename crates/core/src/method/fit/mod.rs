//! Items in a container of a fixed size, where the choice of items is open too.
//!
//! A [`Piece`] is the container with the kinds of item that may go in. A [`Fit`] is an arrangement
//! in it that is kept from try to try, and a [`Fitter`] minimises changes to it. `roundel-stock`
//! schedules these methods; later releases are free to change them.

mod annealing;
mod arrangement;
mod finishing;
mod fitter;
mod lattice;
mod market;
mod moves;
mod piece;
mod scan;
mod top_up;
mod walk;

pub use annealing::{Annealing, Heat};
pub use arrangement::{Edit, Fit};
pub use finishing::{Finished, Finishing};
pub use fitter::Fitter;
pub use market::{Lot, Market, Terms};
pub use piece::{Laid, Piece};
pub use scan::{FITS, Measure};
pub use top_up::TopUp;
pub use walk::Walk;

pub use super::scan::STEP_WORK;
pub use crate::kernel::Hole;
