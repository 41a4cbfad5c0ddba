//! The methods. Each does one thing to an arrangement, and none knows a strategy.

pub(crate) mod anneal;
pub(crate) mod blocks;
pub mod bores;
pub(crate) mod breed;
pub(crate) mod finish;
pub mod fit;
mod holes;
mod record;
pub(crate) mod scan;
pub(crate) mod starts;
pub(crate) mod walk;
mod worker;

pub(crate) use record::Record;
pub(crate) use worker::Worker;
