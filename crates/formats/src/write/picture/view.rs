//! How a layout is seen: from above if it is flat, and else at a slant, without perspective.

use roundel_core::{Decimal, Layout};

use crate::write::edges::Point;
use crate::write::rounding::{Rounding, rounded};

/// How far the eye is turned from facing the container's long side, in radians.
const TURN: f64 = 0.5;
/// How far it is raised.
const TILT: f64 = 0.38;
/// A container that is more than this many times as long as it is wide is wrapped into rows.
const LONGEST_UNWRAPPED: f64 = 8.0;
/// The rows together are about this many times as long as they are wide.
const WRAPPED_ASPECT: f64 = 3.0;
const MOST_ROWS: f64 = 40.0;
/// A row's length is a round number, of this many digits.
const ROW_DIGITS: usize = 2;

/// A position in the layout.
pub(super) type Position = [f64; 3];

pub(super) fn position(coordinates: &[Decimal]) -> Position {
    std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, Decimal::to_f64))
}

pub(super) fn is_solid(layout: &Layout) -> bool {
    layout.problem().container().shape().dimensions() > 2
}

#[derive(Clone, Copy)]
pub(super) struct Camera {
    /// Pixels for each unit of the layout.
    pub scale: f64,
    pub is_solid: bool,
}

impl Camera {
    /// Where a position is drawn.
    pub(super) fn point(self, position: Position) -> Point {
        let [right, up, _] = self.see(position);
        [right * self.scale, -up * self.scale]
    }

    /// Greater for what is nearer to the eye.
    pub(super) fn nearness(self, position: Position) -> f64 {
        self.see(position)[2]
    }

    /// To the right, upward, and towards the eye. In three dimensions z is upward.
    fn see(self, [x, y, z]: Position) -> Position {
        if !self.is_solid {
            return [x, y, z];
        }
        let ((turn_sine, turn_cosine), (tilt_sine, tilt_cosine)) = (TURN.sin_cos(), TILT.sin_cos());
        let away = y * turn_cosine - x * turn_sine;
        [
            x * turn_cosine + y * turn_sine,
            z * tilt_cosine + away * tilt_sine,
            z * tilt_sine - away * tilt_cosine,
        ]
    }
}

/// The stretch of a container that one row of the picture shows.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub from: f64,
    pub to: f64,
    pub is_first: bool,
    pub is_last: bool,
}

impl Row {
    /// One row for the whole container, or several if it is long.
    pub(super) fn all_of(layout: &Layout) -> Vec<Self> {
        let (container, length) = (layout.problem().container(), layout.size().to_f64());
        let width = container.width().max(container.height()).map_or(length, Decimal::to_f64);
        let mut each = length;
        if length > LONGEST_UNWRAPPED * width {
            let rows = (length / width / WRAPPED_ASPECT).sqrt().round().min(MOST_ROWS);
            each = rounded(length / rows, ROW_DIGITS, Rounding::Up).parse().unwrap_or(length);
        }
        // A sliver at the end joins the row before it.
        let count = (length / each - 1.0 / MOST_ROWS).ceil() as usize;
        let row = |index: usize| {
            let (from, is_last) = (index as f64 * each, index + 1 == count);
            let to = if is_last { length } else { (index + 1) as f64 * each };
            Self { from, to, is_first: index == 0, is_last }
        };
        (0..count).map(row).collect()
    }

    pub(super) fn is_whole(self) -> bool {
        self.is_first && self.is_last
    }

    /// Whether the item with its centre at this x is drawn in this row.
    pub(super) fn holds(self, x: f64) -> bool {
        (self.is_first || x >= self.from) && (self.is_last || x < self.to)
    }
}
