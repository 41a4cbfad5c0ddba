//! The annealer's neighbour lists: for each block of sixteen items, rows of one neighbour each.

use std::ops::Range;

use super::instructions::{Instructions, Offset, Quad};
use super::lanes::{LANES, Lanes, lanes_in};
use super::pairs::{WORD, near_in_word};
use super::tiles::{TILE, Tiles};
use super::wide::Wide;

/// The rows of a run of blocks. A lane with no more neighbours names the table's last entry,
/// which lies far away.
#[derive(Default)]
pub(super) struct Neighbours {
    rows: Vec<[Offset; LANES]>,
    ends: Vec<u32>,
    /// Every offset in `rows` lies in a table this long, which the gather relies on for safety.
    table_length: usize,
    /// The items that may touch one tile, its own first; and their fields, by sixteens.
    candidates: Vec<Offset>,
    columns: Vec<[Lanes; 4]>,
}

impl Neighbours {
    /// The rows of a block, checked against the table that they will index.
    #[inline(always)]
    pub(super) fn rows(&self, block: usize, table: &[Quad]) -> &[[Offset; LANES]] {
        assert_eq!(table.len(), self.table_length);
        let start = block.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.rows[start as usize..self.ends[block] as usize]
    }

    /// Lists the neighbours of `items`, which start at a tile's start. The table holds whole
    /// blocks, and then its far entry.
    #[inline(always)]
    pub(super) fn rebuild<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        table: &[Quad],
        tiles: &Tiles,
        items: Range<usize>,
    ) {
        assert!(tiles.count.next_multiple_of(LANES) < table.len());
        self.table_length = table.len();
        self.rows.clear();
        self.ends.clear();
        let far = [Offset::of(table.len() - 1); LANES];
        for first in items.clone().step_by(LANES) {
            if first % TILE == 0 {
                self.collect::<S, D>(simd, table, tiles, first / TILE);
            }
            let start = self.rows.len();
            for item in first..items.end.min(first + LANES) {
                let (quad, own, mut row) = (table[item], item % TILE, start);
                let radius = Wide::splat(simd, quad[3] + tiles.skin);
                let mut centre = [radius; D];
                for axis in 0..D {
                    centre[axis] = radius.of(quad[axis]);
                }
                for (word, others) in self.columns.chunks(WORD / LANES).enumerate() {
                    let mut near = near_in_word(centre, radius, others);
                    near &= !(u64::from(own / WORD == word) << (own % WORD));
                    while near != 0 {
                        if row == self.rows.len() {
                            self.rows.push(far);
                        }
                        self.rows[row][item % LANES] =
                            self.candidates[WORD * word + near.trailing_zeros() as usize];
                        row += 1;
                        near &= near - 1;
                    }
                }
            }
            self.ends.push(self.rows.len() as u32);
        }
    }

    /// Finds the candidates of a tile.
    #[inline(always)]
    fn collect<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        table: &[Quad],
        tiles: &Tiles,
        tile: usize,
    ) {
        let items_of = |tile: usize| tile * TILE..tiles.count.min((tile + 1) * TILE);
        let [low, high] = tiles.boxes[tile];
        self.candidates.clear();
        self.candidates.extend(items_of(tile).map(Offset::of));
        for &other in &tiles.near[tile] {
            for first in items_of(other).step_by(LANES) {
                let offsets = std::array::from_fn(|lane| Offset::of(first + lane));
                // SAFETY: `rebuild` has checked that the table holds every block whole.
                let fields = unsafe { simd.gather(table, &offsets) };
                let radius = Wide { simd, parts: fields[3] };
                let mut inside = u16::MAX;
                for axis in 0..D {
                    let at = Wide { simd, parts: fields[axis] };
                    inside &= at.of(low[axis]).below(at + radius)
                        & (at - radius).below(at.of(high[axis]));
                }
                self.candidates.extend(lanes_in(inside).map(|lane| offsets[lane]));
            }
        }
        let far = Offset::of(table.len() - 1);
        self.candidates.resize(self.candidates.len().next_multiple_of(LANES), far);
        self.columns.clear();
        for offsets in self.candidates.as_chunks().0 {
            // SAFETY: each candidate is in a block of the table, or is its last entry.
            let fields = unsafe { simd.gather(table, offsets) };
            self.columns.push(bytemuck::cast(fields));
        }
    }
}
