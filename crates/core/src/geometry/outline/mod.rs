//! Outlines in floating point: their edges, a tree to find the near ones, and a chart that finds
//! them in constant time.

mod chart;
mod edge;
mod figure;
mod tree;
mod walls;

pub(crate) use chart::{CIRCLE_MARK, Chart};
pub(crate) use edge::{Edge, Flat, distance};
pub(crate) use figure::Figure;
pub(crate) use tree::EdgeTree;
pub(crate) use walls::OutlineWalls;
