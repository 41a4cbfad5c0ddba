//! Nests a whole order on the cheapest stock; `docs/stock-method.md` tells how.

// From the top down. A module imports from those below it.
mod nester;

mod agenda;
mod shares;

mod methods;
mod trade;

mod rework;

mod across;
mod alike;
mod patterns;
mod sequence;
mod shorten;

mod resumable;

mod coils;
mod first;
mod tools;

mod dealer;
mod draft;
mod pattern;

mod bound;
mod catalogue;
mod demand;

pub(crate) use catalogue::Catalogue;
pub(crate) use first::first_plan;
pub(crate) use nester::{Find, Nester, Stepped};
