//! Equal parts in rows and layers, on a sheet or in a box. All of it is done in whole cells, a
//! fixed share of the distance between two centres, so exact fits hold and no rounding follows.

mod stacks;

use std::collections::HashMap;

use roundel_core::{Decimal, MOST_ITEMS};

use self::stacks::{PITCH, Stack};
use crate::capacity::cuboid_sides;
use crate::{Order, Stock};

/// [`PITCH`] is ten to this.
const DIGITS: u32 = PITCH.ilog10();

/// What plain rows of one size would hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rows {
    /// With each part straight beside its neighbours.
    pub square: usize,
    /// With touching rows that are shifted by half a part, along the better side. In a box, layers
    /// of such rows lie in each other's hollows.
    pub hexagonal: usize,
}

/// Where the centres of parts of one size may lie on a piece.
pub(crate) struct Field {
    /// The least coordinate of a centre, and the least distance between two.
    origin: Decimal,
    pitch: Decimal,
    /// The extent along each axis, in cells.
    room: Vec<i64>,
}

impl Field {
    /// `None` if the piece's walls are not along the axes, or the part does not fit.
    pub(crate) fn new(order: &Order, stock: &Stock, radius: &Decimal) -> Option<Self> {
        let (origin, pitch) = (radius + order.margin(), &(radius + radius) + order.gap());
        let mut field = Self { origin, pitch, room: Vec::new() };
        for side in cuboid_sides(stock)? {
            let last = side - &field.origin;
            if last < field.origin {
                return None;
            }
            let (mut within, mut beyond) = (0, MOST_ITEMS as i64 * PITCH);
            while beyond - within > 1 {
                let middle = within.midpoint(beyond);
                *if field.coordinate(middle) <= last { &mut within } else { &mut beyond } = middle;
            }
            field.room.push(within);
        }
        Some(field)
    }

    fn coordinate(&self, cells: i64) -> Decimal {
        let pitches: Decimal = format!("{cells}e-{DIGITS}").parse().expect("a short number");
        &self.origin + &(&self.pitch * &pitches)
    }

    pub(crate) fn rows(&self) -> Rows {
        let square = self.room.iter().map(|room| (room / PITCH + 1) as usize);
        Rows {
            square: square.fold(1, usize::saturating_mul),
            hexagonal: Stack::hexagonal(&self.room).map(|stack| stack.count()).max().unwrap_or(0),
        }
    }

    /// The coordinates of the fullest lattice, or of the `most` sites of it that lie first along
    /// the length. It holds no fewer than [`Self::rows`].
    pub(crate) fn lattice(&self, most: usize) -> Vec<Decimal> {
        let sites = Stack::fullest(&self.room).sites(most);
        let mut known = HashMap::new();
        let cells = sites.iter().flat_map(|site| &site[..self.room.len()]);
        cells.map(|&at| known.entry(at).or_insert_with(|| self.coordinate(at)).clone()).collect()
    }
}
