//! Packs a long strip, box or tube of few sizes as runs of short blocks.
//!
//! A good layout of few sizes has an order that walks find and an anneal does not, but only a
//! block is small enough to walk. It is searched with its two ends joined, so nothing is lost where
//! its copies meet. A linear program mixes the blocks and prices the sizes, and new blocks are bred
//! from those that are worth most for their length.

mod block;
mod chain;
mod mix;
mod vary;

pub(crate) use block::{Block, Counts, Sizes};
pub(crate) use chain::chained;
pub(crate) use mix::Mix;
pub(crate) use vary::{Draft, Start, draft};
