//! The known blocks, and the linear program over them (Gilmore and Gomory, 1961).

use std::panic::{AssertUnwindSafe, catch_unwind};

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution};
use serde::{Deserialize, Serialize};

use super::block::{Block, Counts, Sizes};

/// So many blocks are kept.
const CAPACITY: usize = 60;
/// No item is dearer than this many times its typical length.
const DEAREST: f64 = 3.0;
/// Prices swing from one program to the next, so blocks are judged this share of the way from them
/// to prices by volume.
const SMOOTHING: f64 = 0.1;
/// A block that is this share shorter than another of its items replaces it.
const REAL_GAIN: f64 = 1e-5;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Mix {
    /// The shortest for their worth first.
    pub(super) blocks: Vec<Block>,
    /// The length that one more item of each size would add.
    prices: Vec<f64>,
}

impl Mix {
    pub(crate) fn new(sizes: &Sizes<'_>) -> Self {
        let prices = (0..sizes.counts.len()).map(|size| DEAREST * sizes.length_of(size));
        Self { blocks: Vec::new(), prices: prices.collect() }
    }

    /// About the length of the whole order.
    pub(crate) fn length(&self, sizes: &Sizes<'_>) -> f64 {
        worth(&self.prices, &sizes.counts)
    }

    /// The length under which a block of these items is of interest.
    pub(crate) fn bar(&self, counts: &[usize]) -> f64 {
        let last = self.blocks.get(CAPACITY - 1);
        let for_any =
            last.map_or(f64::INFINITY, |last| last.length / worth(&self.prices, &last.counts));
        let alike = self.blocks.iter().find(|known| known.counts == counts);
        alike
            .map_or(for_any * worth(&self.prices, counts), |alike| alike.length * (1.0 - REAL_GAIN))
    }

    /// Takes a block in if it gets under its bar, and prices the sizes anew.
    pub(crate) fn offer(&mut self, block: Block, sizes: &Sizes<'_>) {
        if block.length >= self.bar(&block.counts) {
            return;
        }
        self.blocks.retain(|known| known.counts != block.counts);
        self.blocks.push(block);
        let Some(prices) = self.dual(sizes) else { return };
        let dearness = |prices: &[f64], block: &Block| block.length / worth(prices, &block.counts);
        self.blocks
            .sort_by(|one, other| dearness(&prices, one).total_cmp(&dearness(&prices, other)));
        let level = worth(&prices, &sizes.counts) / sizes.typical_length(&sizes.counts);
        let smoothed = |(size, price): (usize, &f64)| {
            price + SMOOTHING * (level * sizes.length_of(size) - price)
        };
        self.prices = prices.iter().enumerate().map(smoothed).collect();
        // Those of the mix itself stay, however the smoothing judges them.
        let (in_mix, prices) = (sizes.counts.len().min(self.blocks.len()), &self.prices);
        self.blocks[in_mix..]
            .sort_by(|one, other| dearness(prices, one).total_cmp(&dearness(prices, other)));
        self.blocks.truncate(CAPACITY);
    }

    /// The highest prices at which no block is worth more than its length.
    fn dual(&self, sizes: &Sizes<'_>) -> Option<Vec<f64>> {
        let mut program = Problem::new(OptimizationDirection::Maximize);
        let price = |(size, &count): (usize, &usize)| {
            program.add_var(count as f64, (0.0, DEAREST * sizes.length_of(size)))
        };
        let prices: Vec<_> = sizes.counts.iter().enumerate().map(price).collect();
        for block in &self.blocks {
            let terms =
                prices.iter().zip(&block.counts).map(|(&price, &count)| (price, count as f64));
            program.add_constraint(terms, ComparisonOp::Le, block.length);
        }
        let solution = solve(&program)?;
        Some(prices.into_iter().map(|price| solution.var_value(price)).collect())
    }

    /// The blocks of the shortest mix with their whole numbers of copies, and the items that those
    /// leave: enough for one more block.
    pub(crate) fn runs(&self, sizes: &Sizes<'_>) -> Option<(Vec<(Block, usize)>, Counts)> {
        let mut program = Problem::new(OptimizationDirection::Minimize);
        let copies = |block: &Block| program.add_var(block.length, (0.0, f64::INFINITY));
        let copies: Vec<_> = self.blocks.iter().map(copies).collect();
        for (size, &count) in sizes.counts.iter().enumerate() {
            let terms = copies
                .iter()
                .zip(&self.blocks)
                .map(|(&copies, block)| (copies, block.counts[size] as f64));
            program.add_constraint(terms, ComparisonOp::Ge, count as f64);
        }
        let solution = solve(&program)?;
        let whole = copies.into_iter().map(|copies| solution.var_value(copies) as usize);
        let mut runs: Vec<_> = self.blocks.iter().cloned().zip(whole).collect();
        runs.sort_by_key(|&(_, copies)| std::cmp::Reverse(copies));
        loop {
            runs.retain(|&(_, copies)| copies > 0);
            let placed =
                |size: usize| runs.iter().map(|(block, copies)| block.counts[size] * copies).sum();
            let left = sizes
                .counts
                .iter()
                .enumerate()
                .map(|(size, count)| count.saturating_sub(placed(size)));
            let left: Counts = left.collect();
            if sizes.least_repeats(&left) <= 1 {
                return Some((runs, left));
            }
            runs.last_mut()?.1 -= 1;
        }
    }
}

fn worth(prices: &[f64], counts: &[usize]) -> f64 {
    prices.iter().zip(counts).map(|(price, &count)| price * count as f64).sum()
}

/// Whatever goes wrong in the solver, the answer is `None`.
fn solve(program: &Problem) -> Option<Solution> {
    catch_unwind(AssertUnwindSafe(|| program.solve())).ok()?.ok()?.into_solution().ok()
}
