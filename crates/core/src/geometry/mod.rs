//! Floating-point geometry that the search, the finish and the exact check share.

mod grid;
mod outline;
mod point;
mod room;
mod walls;

pub(crate) use grid::{Grid, for_each_near_pair};
pub(crate) use outline::{
    CIRCLE_MARK, Chart, Edge, EdgeTree, Figure, Flat, OutlineWalls, distance,
};
pub(crate) use point::{
    Centre, Point, difference, dot, item_volume, moved, narrowed, squared_distance,
    squared_distance_f32, widened,
};
pub(crate) use room::Crowd;
pub(crate) use walls::{Ends, Walls, random_direction};
