//! L-BFGS (Liu and Nocedal, 1989) down the lanes: sixteen independent minimisations.
//!
//! The two-loop recursion runs on dot products alone, so an iteration passes over the variables
//! just twice. There is no line search: a lane whose energy rose steps back in its next turn.

use super::instructions::Instructions;
use super::lanes::{LANES, Lanes, lanes_in};
use super::wide::{TINY, Wide};

/// The corrections kept.
const HISTORY: usize = 3;
/// The inverse curvature assumed before any is measured; one contact has curvature 1.
const FIRST_SCALE: f32 = 0.45;
const LARGEST_SCALE: f32 = 4.0;
/// The longest step, over all variables together.
const LONGEST_STEP: f32 = 1.0;
/// The share of a failed step that is taken back.
const STEP_BACK: f32 = 0.7;

/// Index 0 of every history is the newest.
#[derive(Default)]
pub(super) struct Lbfgs {
    gradients: [Vec<Lanes>; HISTORY + 1],
    steps: [Vec<Lanes>; HISTORY],
    /// The products of steps and of gradient changes with the last gradient.
    step_slopes: [Lanes; HISTORY],
    change_slopes: [Lanes; HISTORY],
    /// `[older][newer]`: the products of a step, and of a gradient change, with a gradient change.
    step_changes: [[Lanes; HISTORY]; HISTORY],
    change_changes: [[Lanes; HISTORY]; HISTORY],
    /// One over each correction's curvature; zero where it is not to be used.
    inverse_curvatures: [Lanes; HISTORY],
    scale: Lanes,
    /// The energy that a step must beat to stand.
    to_beat: Lanes,
    /// 1 where a step has been taken, else 0.
    has_stepped: Lanes,
    /// The squared length of the last gradient.
    pub(super) steepness: Lanes,
}

impl Lbfgs {
    pub(super) fn reset(&mut self, variables: usize) {
        let (mut gradients, mut steps) =
            (std::mem::take(&mut self.gradients), std::mem::take(&mut self.steps));
        for vector in gradients.iter_mut().chain(&mut steps) {
            vector.clear();
            vector.resize(variables, Lanes::default());
        }
        *self = Self { gradients, steps, scale: Lanes([FIRST_SCALE; LANES]), ..Self::default() };
    }

    /// Starts these lanes afresh.
    pub(super) fn forget(&mut self, lanes: u16) {
        for lane in lanes_in(lanes) {
            for inverse in &mut self.inverse_curvatures {
                inverse.0[lane] = 0.0;
            }
            self.scale.0[lane] = FIRST_SCALE;
            self.to_beat.0[lane] = f32::INFINITY;
            self.has_stepped.0[lane] = 0.0;
        }
    }

    /// Where the next gradient is to be written.
    #[inline(always)]
    pub(super) fn next_gradient(&mut self) -> &mut [Lanes] {
        for age in (0..HISTORY).rev() {
            self.gradients.swap(age, age + 1);
        }
        &mut self.gradients[0]
    }

    /// Takes in the gradient just written, over the first `count` variables.
    #[inline(always)]
    pub(super) fn learn<S: Instructions>(&mut self, simd: S, count: usize) {
        let zero = Wide::splat(simd, 0.0);
        let (mut step_slopes, mut change_slopes) = ([zero; HISTORY], [zero; HISTORY]);
        let (mut steepness, mut curvature, mut change_squared) = (zero, zero, zero);
        let gradients: [&[Lanes]; HISTORY + 1] =
            std::array::from_fn(|age| &self.gradients[age][..count]);
        let steps: [&[Lanes]; HISTORY] = std::array::from_fn(|age| &self.steps[age][..count]);
        for variable in 0..count {
            let gradient = Wide::load(simd, &gradients[0][variable]);
            steepness = gradient.mul_add(gradient, steepness);
            let mut newer = gradient;
            for age in 0..HISTORY {
                let older = Wide::load(simd, &gradients[age + 1][variable]);
                let (step, change) = (Wide::load(simd, &steps[age][variable]), newer - older);
                step_slopes[age] = step.mul_add(gradient, step_slopes[age]);
                change_slopes[age] = change.mul_add(gradient, change_slopes[age]);
                if age == 0 {
                    curvature = step.mul_add(change, curvature);
                    change_squared = change.mul_add(change, change_squared);
                }
                newer = older;
            }
        }

        for older in (1..HISTORY).rev() {
            for newer in (1..=older).rev() {
                self.step_changes[older][newer] = self.step_changes[older - 1][newer - 1];
                self.change_changes[older][newer] = self.change_changes[older - 1][newer - 1];
            }
            // A product with the newest change is a difference of products with two gradients.
            self.step_changes[older][0] =
                (step_slopes[older] - Wide::load(simd, &self.step_slopes[older - 1])).lanes();
            self.change_changes[older][0] =
                (change_slopes[older] - Wide::load(simd, &self.change_slopes[older - 1])).lanes();
            self.inverse_curvatures[older] = self.inverse_curvatures[older - 1];
        }
        for age in 0..HISTORY {
            self.step_slopes[age] = step_slopes[age].lanes();
            self.change_slopes[age] = change_slopes[age].lanes();
        }
        let (usable, tiny) = (curvature * Wide::load(simd, &self.has_stepped), zero.of(TINY));
        self.change_changes[0][0] = change_squared.lanes();
        self.inverse_curvatures[0] = tiny.if_below(usable, zero.of(1.0) / curvature, zero).lanes();
        let scale = (curvature / (change_squared + tiny)).min(zero.of(LARGEST_SCALE));
        self.scale = tiny.if_below(usable, scale, Wide::load(simd, &self.scale)).lanes();
        self.steepness = steepness.lanes();
    }

    /// Moves `variables`, whose energy is `energy`, by one step in the lanes where `is_live` is 1.
    #[inline(always)]
    pub(super) fn advance<S: Instructions>(
        &mut self,
        variables: &mut [Lanes],
        energy: Wide<S>,
        is_live: Wide<S>,
    ) {
        let (simd, zero, count) = (energy.simd, energy.of(0.0), variables.len());
        let (mut by_gradient, mut by_step, descent) = self.direction(simd);

        // The step's squared length is about its descent times the inverse curvature along it.
        let length = (descent * Wide::load(simd, &self.scale)).max(zero.of(TINY));
        let factor = (length.inverse_root() * zero.of(LONGEST_STEP)).min(zero.of(1.0));
        let to_beat = Wide::load(simd, &self.to_beat);
        let forward = to_beat.if_below(energy, zero, is_live);
        // Rounding can spoil the direction; the lane then takes a plain gradient step.
        let quasi_newton =
            descent.if_below(zero.of(1.0 / TINY), zero.if_below(descent, forward, zero), zero);
        let plain = forward - quasi_newton;
        for weight in by_gradient.iter_mut().chain(&mut by_step) {
            *weight = zero.if_below(quasi_newton, *weight * factor, zero);
        }
        by_gradient[0] = by_gradient[0].minus_product(plain, zero.of(FIRST_SCALE));
        by_step[0] = by_step[0].minus_product(is_live - forward, zero.of(STEP_BACK));
        // After a step back, the next step stands whatever it finds.
        self.to_beat = to_beat.if_below(energy, zero.of(f32::INFINITY), energy).lanes();
        self.has_stepped = is_live.lanes();

        let gradients: [&[Lanes]; HISTORY + 1] =
            std::array::from_fn(|age| &self.gradients[age][..count]);
        let [newer @ .., oldest] = &mut self.steps;
        let newer: [&[Lanes]; HISTORY - 1] = std::array::from_fn(|age| &newer[age][..count]);
        let oldest = &mut oldest[..count];
        // Backwards, since the first-level cache still holds the end of the last pass.
        for variable in (0..count).rev() {
            let mut step = by_step[HISTORY - 1] * Wide::load(simd, &oldest[variable]);
            for age in 0..HISTORY - 1 {
                step = by_step[age].mul_add(Wide::load(simd, &newer[age][variable]), step);
            }
            for age in 0..=HISTORY {
                step = by_gradient[age].mul_add(Wide::load(simd, &gradients[age][variable]), step);
            }
            let before = Wide::load(simd, &variables[variable]);
            let after = before + step;
            variables[variable] = after.lanes();
            // The step as rounded, so that it can never decay into slow denormal numbers.
            oldest[variable] = (after - before).lanes();
        }
        for age in (0..HISTORY - 1).rev() {
            self.steps.swap(age, age + 1);
        }
    }

    /// The two-loop recursion: the step as weights of the stored gradients and steps, and how
    /// steeply it descends.
    #[inline(always)]
    fn direction<S: Instructions>(
        &self,
        simd: S,
    ) -> ([Wide<S>; HISTORY + 1], [Wide<S>; HISTORY], Wide<S>) {
        let (zero, scale) = (Wide::splat(simd, 0.0), Wide::load(simd, &self.scale));
        let inverse = Wide::load_all::<HISTORY>(simd, &self.inverse_curvatures);
        let step_slopes = Wide::load_all::<HISTORY>(simd, &self.step_slopes);
        let change_slopes = Wide::load_all::<HISTORY>(simd, &self.change_slopes);
        let mut alpha = [zero; HISTORY];
        for age in 0..HISTORY {
            let mut product = step_slopes[age];
            for newer in 0..age {
                product = product
                    .minus_product(alpha[newer], Wide::load(simd, &self.step_changes[age][newer]));
            }
            alpha[age] = inverse[age] * product;
        }
        let (mut by_gradient, mut by_step) = ([zero; HISTORY + 1], [zero; HISTORY]);
        by_gradient[0] = zero - scale;
        let mut descent = scale * Wide::load(simd, &self.steepness);
        for age in (0..HISTORY).rev() {
            let mut product = change_slopes[age];
            for other in 0..HISTORY {
                let changes = &self.change_changes[age.max(other)][age.min(other)];
                product = product.minus_product(alpha[other], Wide::load(simd, changes));
            }
            product = product * scale;
            for older in age + 1..HISTORY {
                product = product.minus_product(
                    by_step[older],
                    Wide::load(simd, &self.step_changes[older][age]),
                );
            }
            by_step[age] = inverse[age] * product - alpha[age];
            let by_change = scale * alpha[age];
            by_gradient[age] += by_change;
            by_gradient[age + 1] -= by_change;
            descent = descent
                .minus_product(by_change, change_slopes[age])
                .minus_product(by_step[age], step_slopes[age]);
        }
        (by_gradient, by_step, descent)
    }
}
