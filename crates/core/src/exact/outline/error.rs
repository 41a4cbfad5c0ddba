//! Why contours are no outline.

use crate::Decimal;

/// The most corners in an [`Outline`](crate::Outline), in all its contours. A circle counts as one.
pub const MOST_VERTICES: usize = 50_000;
/// A coordinate is zero or lies between 10 to the minus this and 10 to this.
pub(super) const LARGEST_EXPONENT: i64 = 60;
/// The most significant digits in a coordinate.
pub(super) const MOST_DIGITS: u64 = 70;

/// A place in a drawing, as x and y.
type Place = Box<[Decimal; 2]>;

/// Why an [`Outline`](crate::Outline) cannot be made. A place is in the drawing's coordinates.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OutlineError {
    /// There is no contour, or one has no point.
    #[error("the outline has no closed contour")]
    Empty,
    /// There are more than [`MOST_VERTICES`].
    #[error("the outline has more than the limit of {MOST_VERTICES} vertices")]
    TooManyVertices,
    /// A number is too large, too small or too long, or the scale is not above zero.
    #[error("the number {0} is out of range for an outline")]
    OutOfRange(Box<Decimal>),
    /// The contour through this place encloses nothing.
    #[error("the contour at ({}, {}) has no area", .0[0], .0[1])]
    NoArea(Place),
    /// A contour crosses or touches itself here.
    #[error("the outline crosses itself at ({}, {})", .0[0], .0[1])]
    CrossesItself(Place),
    /// Two contours cross near here.
    #[error("two contours of the outline cross near ({}, {})", .0[0], .0[1])]
    ContoursCross(Place),
    /// The contour through this place lies outside the boundary, or in a hole.
    #[error(
        "there are several separate outlines: the contour at ({}, {}) lies outside the largest, or in one of its holes",
        .0[0], .0[1]
    )]
    Separate(Place),
    /// The material is nothing but slivers.
    #[error("the outline is too thin for its extent")]
    TooThin,
    /// The layout is of spheres.
    #[error("a layout of spheres leaves no flat sheet")]
    NotFlat,
}
