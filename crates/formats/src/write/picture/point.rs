//! Positions in a picture.

/// A position in pixels, from the top left.
pub(super) type Point = [f64; 2];
