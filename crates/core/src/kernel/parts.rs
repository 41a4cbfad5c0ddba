//! The parts of a batch's iteration, each alone, for the benchmarks.

use super::batch::Batch;
use super::instructions::Instructions;
use super::level::Kernel;
use super::wide::Wide;

/// A part of an iteration.
#[derive(Clone, Copy)]
pub enum Part {
    /// Lists the near pairs.
    List,
    /// The penalty and its gradient.
    Penalty,
    /// An L-BFGS step. It moves nothing, so that it can be repeated.
    Lbfgs,
}

impl Batch {
    /// Runs a part so many times, and returns the number of listed pairs.
    pub(crate) fn repeat(&mut self, part: Part, times: usize) -> usize {
        self.level.run(self.dimensions, Repeat { batch: self, part, times });
        self.pairs.ends().last().map_or(0, |&end| end as usize)
    }
}

struct Repeat<'a> {
    batch: &'a mut Batch,
    part: Part,
    times: usize,
}

impl Kernel for Repeat<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let (batch, zero) = (self.batch, Wide::splat(simd, 0.0));
        for _ in 0..self.times {
            match self.part {
                Part::List => batch.list::<S, D>(simd),
                Part::Penalty => {
                    std::hint::black_box(batch.evaluate::<S, D>(simd));
                }
                Part::Lbfgs => {
                    batch.lbfgs.learn(simd, batch.variables.len());
                    batch.lbfgs.advance(&mut batch.variables, zero, std::hint::black_box(zero));
                }
            }
        }
    }
}
