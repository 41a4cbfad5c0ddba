//! From an arrangement under pressure to an exactly valid layout.

mod centring;
mod digits;
mod fillers;
mod legalise;
mod minimise;
mod open;
mod penalty;
mod release;
mod repair;
mod rows;
mod scaled;
mod shelves;
mod vectors;

pub(crate) use digits::{Placing, last_exponent};
pub(crate) use minimise::Minimiser;
#[cfg(test)]
pub(crate) use penalty::plain_penalty;
pub(crate) use release::{Release, Released};
pub use repair::Repair;
pub(crate) use repair::repair;
pub(crate) use shelves::shelf_layout;
