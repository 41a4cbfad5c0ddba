//! Ranks the soft radii in linear time, and finds what each spring pulls towards.

use crate::kernel::Quad;

/// Radii in one bucket keep the order of their balls, so the buckets are finer than the ranks.
const BUCKETS_PER_BALL: usize = 2;
/// The share of a rank's error that its bias takes up in one round.
const BIAS_GAIN: f32 = 0.02;
/// The share of a rank's bias that spreads to each neighbouring rank.
const BIAS_SPREAD: f32 = 0.1;

#[derive(Default)]
pub(super) struct Ranks {
    /// The ball at each rank.
    pub(super) order: Vec<u32>,
    spare: Vec<u32>,
    buckets: Vec<u32>,
    starts: Vec<u32>,
    pulled: Vec<f32>,
}

impl Ranks {
    /// A stable counting sort. The bits of a float are about its logarithm, which suits any range.
    pub(super) fn sort(&mut self, balls: &[Quad]) {
        let count = balls.len();
        if self.order.len() != count {
            self.order = (0..count as u32).collect();
            self.spare.clone_from(&self.order);
        }
        self.buckets.clear();
        self.buckets.extend(self.order.iter().map(|&ball| balls[ball as usize][3].to_bits()));
        let (least, most) = self
            .buckets
            .iter()
            .fold((u32::MAX, 0), |(least, most), &bits| (least.min(bits), most.max(bits)));
        let buckets = count * tune!(BUCKETS, BUCKETS_PER_BALL);
        let scale = ((buckets as u64) << 32) / (u64::from(most - least) + 1);
        self.starts.clear();
        self.starts.resize(buckets, 0);
        for bucket in &mut self.buckets {
            *bucket = ((u64::from(most - *bucket) * scale) >> 32) as u32;
            self.starts[*bucket as usize] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += std::mem::replace(start, total);
        }
        for (&bucket, &ball) in self.buckets.iter().zip(&self.order) {
            let start = &mut self.starts[bucket as usize];
            self.spare[*start as usize] = ball;
            *start += 1;
        }
        std::mem::swap(&mut self.order, &mut self.spare);
    }

    /// Moves each rank's bias against the error of its radius; `strength` is the stiffness times
    /// the rounds since the last call.
    pub(super) fn adjust(
        &mut self,
        biases: &mut [f32],
        balls: &[Quad],
        radii: &[f32],
        strength: f32,
    ) {
        let gain = tune!(BIASGAIN, BIAS_GAIN) * strength;
        let ranks = biases.iter().zip(radii).zip(&self.order);
        self.pulled.clear();
        self.pulled.push(0.0);
        self.pulled.extend(
            ranks.map(|((bias, radius), &ball)| bias + gain * (radius - balls[ball as usize][3])),
        );
        self.pulled[0] = self.pulled[1];
        self.pulled.push(self.pulled[radii.len()]);
        let spread = tune!(SPREAD, BIAS_SPREAD);
        for (bias, near) in biases.iter_mut().zip(self.pulled.windows(3)) {
            *bias = near[1] + spread * (near[0] + near[2] - 2.0 * near[1]);
        }
    }
}
