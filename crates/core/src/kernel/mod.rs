//! The vector kernels: one generic source each, compiled for every vector level and chosen at
//! run time. Each has a plain `f64` twin that the tests compare it with.

// The kernels skip bounds checks on indices that they built themselves, and load through
// intrinsics. Each use gives its reason.
#![allow(unsafe_code)]
// Loops over axes and lanes index several arrays at once. Closures would read no better, and one
// that is not inlined loses the vector level of its caller.
#![allow(clippy::needless_range_loop)]

mod batch;
mod dynamics;
mod holes;
mod instructions;
mod lanes;
mod lbfgs;
mod level;
mod motion;
mod neighbours;
mod outline;
#[cfg(test)]
mod outline_tests;
mod pairs;
#[cfg(feature = "workloads")]
mod parts;
mod penalty;
mod replicas;
mod seam;
#[cfg(test)]
mod tests;
mod tiles;
mod walls;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use batch::{Batch, Goal, Patience};
pub(crate) use dynamics::{Advance, Block, Chunk};
pub use holes::Hole;
pub(crate) use holes::find_holes;
pub(crate) use instructions::Quad;
pub(crate) use lanes::{LANES, Lanes, lanes_in};
pub(crate) use level::Level;
pub use level::VectorLevel;
pub(crate) use motion::{HEAVY, Motion, Spot};
#[cfg(feature = "workloads")]
pub use parts::Part;
pub(crate) use replicas::{Replicas, Workings};
pub(crate) use tiles::{TILE, Tiles, order_in_tiles};
