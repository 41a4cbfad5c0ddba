//! Sixteen `f32` lanes, in as many registers as the vector level needs.

use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use bytemuck::{Zeroable, cast};

use super::instructions::Instructions;
use super::lanes::Lanes;

/// Keeps a squared distance above zero, far below anything that matters.
pub(super) const TINY: f32 = 1e-20;

/// One value for each lane, in registers. Aligned, so that a spilled one takes one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Wide<S: Instructions> {
    pub(super) simd: S,
    pub(super) parts: S::Parts,
}

/// Evaluates an expression for each register of the named values.
macro_rules! per_part {
    ($simd:expr, |$($value:ident),*| $body:expr) => {{
        let mut parts = S::Parts::zeroed();
        for part in 0..parts.as_ref().len() {
            $(let $value = $value.parts.as_ref()[part];)*
            parts.as_mut()[part] = $body;
        }
        Wide { simd: $simd, parts }
    }};
}

impl<S: Instructions> Wide<S> {
    #[inline(always)]
    pub(super) fn load(simd: S, lanes: &Lanes) -> Self {
        Self { simd, parts: cast(*lanes) }
    }

    #[inline(always)]
    pub(super) fn load_all<const N: usize>(simd: S, lanes: &[Lanes]) -> [Self; N] {
        let mut all = [Self::splat(simd, 0.0); N];
        for index in 0..N {
            all[index] = Self::load(simd, &lanes[index]);
        }
        all
    }

    #[inline(always)]
    pub(super) fn splat(simd: S, value: f32) -> Self {
        let mut parts = S::Parts::zeroed();
        parts.as_mut().fill(simd.splat_f32s(value));
        Self { simd, parts }
    }

    #[inline(always)]
    pub(super) fn lanes(self) -> Lanes {
        cast(self.parts)
    }

    /// A constant at the same vector level.
    #[inline(always)]
    pub(super) fn of(self, value: f32) -> Self {
        Self::splat(self.simd, value)
    }

    /// `self * factor + term`.
    #[inline(always)]
    pub(super) fn mul_add(self, factor: Self, term: Self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value, factor, term| simd.mul_add_e_f32s(value, factor, term))
    }

    /// `self - first * second`.
    #[inline(always)]
    pub(super) fn minus_product(self, first: Self, second: Self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value, first, second| simd.negate_mul_add_e_f32s(first, second, value))
    }

    #[inline(always)]
    pub(super) fn max(self, other: Self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value, other| simd.larger(value, other))
    }

    #[inline(always)]
    pub(super) fn min(self, other: Self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value, other| simd.smaller(value, other))
    }

    #[inline(always)]
    pub(super) fn abs(self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value| simd.abs_f32s(value))
    }

    /// This non-negative value with the sign of `sign`.
    #[inline(always)]
    pub(super) fn with_sign_of(self, sign: Self) -> Self {
        let (simd, value, bit) = (self.simd, self, self.of(-0.0));
        per_part!(simd, |value, sign, bit| simd.or_f32s(value, simd.and_f32s(sign, bit)))
    }

    /// One over the square root, to 11 bits or better.
    #[inline(always)]
    pub(super) fn inverse_root(self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value| simd.inverse_root(value))
    }

    /// The square root of a positive value, to full precision by a Newton step, and about one over it.
    #[inline(always)]
    pub(super) fn root(self) -> (Self, Self) {
        let inverse = self.inverse_root();
        let rough = self * inverse;
        (rough * (rough * inverse).mul_add(self.of(-0.5), self.of(1.5)), inverse)
    }

    /// `then` where `self < bound`, and `otherwise` elsewhere.
    #[inline(always)]
    pub(super) fn if_below(self, bound: Self, then: Self, otherwise: Self) -> Self {
        let (simd, value) = (self.simd, self);
        per_part!(simd, |value, bound, then, otherwise| simd.select_f32s(
            simd.less_than_f32s(value, bound),
            then,
            otherwise
        ))
    }

    /// A bit for each lane where `self < bound`.
    #[inline(always)]
    pub(super) fn below(self, bound: Self) -> u16 {
        let mut mask = 0;
        for part in 0..self.parts.as_ref().len() {
            let bits = self.simd.below(self.parts.as_ref()[part], bound.parts.as_ref()[part]);
            mask |= bits << (part * S::F32_LANES);
        }
        mask
    }

    #[inline(always)]
    pub(super) fn largest(self) -> f32 {
        let mut most = self.parts.as_ref()[0];
        for &part in &self.parts.as_ref()[1..] {
            most = self.simd.larger(most, part);
        }
        self.simd.reduce_max_f32s(most)
    }

    #[inline(always)]
    pub(super) fn total(self) -> f32 {
        let mut sum = self.parts.as_ref()[0];
        for &part in &self.parts.as_ref()[1..] {
            sum = self.simd.add_f32s(sum, part);
        }
        self.simd.reduce_sum_f32s(sum)
    }

    /// The vector from `from` to `to`, and its squared length, which is never zero.
    #[inline(always)]
    pub(super) fn apart<const D: usize>(to: [Self; D], from: [Self; D]) -> ([Self; D], Self) {
        let (mut apart, mut squared) = (to, to[0].of(TINY));
        for axis in 0..D {
            apart[axis] -= from[axis];
            squared = apart[axis].mul_add(apart[axis], squared);
        }
        (apart, squared)
    }

    /// [`Self::overlap`] to 11 bits of the distance, which is plenty beside the noise of the heat.
    #[inline(always)]
    pub(super) fn rough_overlap(self, reach: Self) -> (Self, Self) {
        let inverse = self.inverse_root();
        (reach.minus_product(self, inverse).max(self.of(0.0)), inverse)
    }

    /// Equation 2: how far `reach` exceeds the distance whose square this is, or zero; and about
    /// one over that distance. A Newton step gives the depth full precision.
    #[inline(always)]
    pub(super) fn overlap(self, reach: Self) -> (Self, Self) {
        let inverse = self.inverse_root();
        let distance = self * inverse;
        let correction = (distance * inverse).mul_add(self.of(-0.5), self.of(1.5));
        (reach.minus_product(distance, correction).max(self.of(0.0)), inverse)
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $instruction:ident) => {
        impl<S: Instructions> $operator for Wide<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (simd, value) = (self.simd, self);
                per_part!(simd, |value, other| simd.$instruction(value, other))
            }
        }
    };
}
operator!(Add, add, add_f32s);
operator!(Sub, sub, sub_f32s);
operator!(Mul, mul, mul_f32s);
operator!(Div, div, div_f32s);

impl<S: Instructions> AddAssign for Wide<S> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<S: Instructions> SubAssign for Wide<S> {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
