//! Arrangements to start from.

mod lattices;
mod pockets;
mod random;
mod stackings;

pub(crate) use lattices::{chessboard, lattices};
pub(crate) use random::{Order, random_start};
