//! The annealer's neighbour lists: for each block of sixteen balls, rows of one neighbour each.

use super::level::{Instructions, Quad};
use super::wide::{LANES, Lanes, Wide};
use crate::geometry::Grid;

/// The rows of a run of blocks. A lane with no more neighbours names the table's last entry,
/// which lies far away.
#[derive(Default)]
pub(super) struct Neighbours {
    rows: Vec<[u32; LANES]>,
    ends: Vec<u32>,
    /// Every index in `rows` is below this, which the gather relies on for safety.
    table_length: usize,
    columns: Vec<[Lanes; 4]>,
}

impl Neighbours {
    /// The rows of a block, checked against the table that they will index.
    #[inline(always)]
    pub(super) fn rows(&self, block: usize, table: &[Quad]) -> &[[u32; LANES]] {
        assert_eq!(table.len(), self.table_length);
        let start = block.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.rows[start as usize..self.ends[block] as usize]
    }

    /// Lists the neighbours of `balls`, which start at a block's start. Without a grid, tests all
    /// of the first `count` entries.
    #[inline(always)]
    pub(super) fn rebuild<S: Instructions, const D: usize>(
        &mut self,
        simd: S,
        (table, count): (&[Quad], usize),
        balls: std::ops::Range<usize>,
        grid: Option<&Grid>,
        skin: f32,
    ) {
        assert!(count < table.len());
        self.table_length = table.len();
        self.rows.clear();
        self.ends.clear();
        if grid.is_none() {
            self.columns.resize(count.div_ceil(LANES), Default::default());
            for (ball, quad) in table[..self.columns.len() * LANES].iter().enumerate() {
                for field in 0..4 {
                    self.columns[ball / LANES][field].0[ball % LANES] = quad[field];
                }
            }
        }
        let far = [table.len() as u32 - 1; LANES];
        for first in balls.clone().step_by(LANES) {
            let start = self.rows.len();
            for ball in first..balls.end.min(first + LANES) {
                let (quad, mut row) = (table[ball], start);
                let mut add = |other: usize| {
                    if row == self.rows.len() {
                        self.rows.push(far);
                    }
                    self.rows[row][ball % LANES] = other as u32;
                    row += 1;
                };
                if let Some(grid) = grid {
                    let centre = [quad[0], quad[1], quad[2]].map(f64::from);
                    grid.near(centre, (quad[3] + skin).into(), |other| {
                        let there = table[other];
                        let squared: f32 =
                            (0..D).map(|axis| (there[axis] - quad[axis]).powi(2)).sum();
                        if squared < (quad[3] + skin + there[3]).powi(2) && other != ball {
                            add(other);
                        }
                    });
                    continue;
                }
                let radius = Wide::splat(simd, quad[3] + skin);
                let mut centre = [radius; D];
                for axis in 0..D {
                    centre[axis] = radius.of(quad[axis]);
                }
                for (word, others) in self.columns.chunks(4).enumerate() {
                    let mut near = 0_u64;
                    for (block, other) in others.iter().enumerate() {
                        let reach = Wide::load(simd, &other[3]) + radius;
                        let squared = Wide::apart(centre, Wide::load_all(simd, other)).1;
                        near |= u64::from(squared.below(reach * reach)) << (LANES * block);
                    }
                    near &= !(u64::from(ball / 64 == word) << (ball % 64));
                    while near != 0 {
                        add(64 * word + near.trailing_zeros() as usize);
                        near &= near - 1;
                    }
                }
            }
            self.ends.push(self.rows.len() as u32);
        }
    }
}
