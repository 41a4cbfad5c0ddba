//! The few instructions that `pulp` has no common name for.

use bytemuck::{Pod, cast};
use pulp::{Scalar, Simd};

use super::lanes::{LANES, Lanes};

/// An item as the annealer's table holds it: x, y, z and radius.
pub(crate) type Quad = [f32; 4];

/// A place in a table of quads, counted in bytes, which saves a gather sixteen shifts.
#[derive(Clone, Copy)]
pub(super) struct Offset(u32);

impl Offset {
    #[inline(always)]
    pub(super) fn of(index: usize) -> Self {
        Self((index * size_of::<Quad>()) as u32)
    }

    /// # Safety
    /// It lies inside `table`.
    #[inline(always)]
    pub(super) unsafe fn read(self, table: &[Quad]) -> Quad {
        // SAFETY: the caller's promise, and an offset is a whole number of quads.
        unsafe { *table.as_ptr().byte_add(self.0 as usize) }
    }
}

pub(super) trait Instructions: Simd {
    /// The registers of sixteen lanes.
    type Parts: Pod + AsRef<[Self::f32s]> + AsMut<[Self::f32s]>;

    /// One over the square root, to 11 bits or better.
    fn inverse_root(self, value: Self::f32s) -> Self::f32s;

    /// A bit for each lane where `value < bound`.
    fn below(self, value: Self::f32s, bound: Self::f32s) -> u16;

    #[inline(always)]
    fn larger(self, first: Self::f32s, second: Self::f32s) -> Self::f32s {
        self.max_f32s(first, second)
    }

    #[inline(always)]
    fn smaller(self, first: Self::f32s, second: Self::f32s) -> Self::f32s {
        self.min_f32s(first, second)
    }

    /// Loads one quad for each lane, and returns their four fields.
    ///
    /// # Safety
    /// Every offset lies inside `table`.
    #[inline(always)]
    unsafe fn gather(self, table: &[Quad], offsets: &[Offset; LANES]) -> [Self::Parts; 4] {
        let mut fields = [Lanes::default(); 4];
        for lane in 0..LANES {
            // SAFETY: the caller's promise.
            let quad = unsafe { offsets[lane].read(table) };
            for field in 0..4 {
                fields[field].0[lane] = quad[field];
            }
        }
        [cast(fields[0]), cast(fields[1]), cast(fields[2]), cast(fields[3])]
    }

    /// Stores four fields as one quad for each lane.
    #[inline(always)]
    fn interleave(self, fields: [Self::Parts; 4], quads: &mut [Quad; LANES]) {
        for field in 0..4 {
            let lanes: Lanes = cast(fields[field]);
            for lane in 0..LANES {
                quads[lane][field] = lanes.0[lane];
            }
        }
    }
}

impl Instructions for Scalar {
    type Parts = [f32; LANES];

    #[inline(always)]
    fn inverse_root(self, value: f32) -> f32 {
        1.0 / value.sqrt()
    }

    #[inline(always)]
    fn below(self, value: f32, bound: f32) -> u16 {
        u16::from(value < bound)
    }

    // `f32::max` and `f32::min` pay for their care with NaN.
    #[inline(always)]
    fn larger(self, first: f32, second: f32) -> f32 {
        if first > second { first } else { second }
    }

    #[inline(always)]
    fn smaller(self, first: f32, second: f32) -> f32 {
        if first < second { first } else { second }
    }
}

#[cfg(target_arch = "aarch64")]
impl Instructions for pulp::aarch64::Neon {
    type Parts = [Self::f32s; 4];

    #[inline(always)]
    fn inverse_root(self, value: Self::f32s) -> Self::f32s {
        self.div_f32s(self.splat_f32s(1.0), self.sqrt_f32s(value))
    }

    #[inline(always)]
    fn below(self, value: Self::f32s, bound: Self::f32s) -> u16 {
        let (value, bound): ([f32; 4], [f32; 4]) = (cast(value), cast(bound));
        (0..4).fold(0, |mask, lane| mask | u16::from(value[lane] < bound[lane]) << lane)
    }
}
