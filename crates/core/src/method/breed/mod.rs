//! Breeding: a pool of good arrangements, and the ways to make new ones from them.

mod kick;
mod opening;
mod operators;
mod pool;
mod splice;

pub(crate) use opening::{Opening, Seed};
pub(crate) use operators::Operator;
pub(crate) use pool::{Member, Pool};
