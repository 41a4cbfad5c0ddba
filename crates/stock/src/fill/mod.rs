//! Fills one piece: for the question of that name, and for a nest that looks for a pattern.

mod bench;
mod bound;
mod choice;
mod episode;
mod filler;
mod first;
mod opening;
mod pool;
mod records;
mod search;

pub(crate) use bench::Bench;
pub(crate) use bound::{most_by_material, most_value};
pub(crate) use choice::{Offer, offers_of};
pub(crate) use filler::Filler;
pub(crate) use first::first_sheet;
pub(crate) use search::FillSearch;
