//! The instructions of AVX-512 and AVX2 that the kernels need beyond `pulp`'s common set.

use std::arch::x86_64::*;

use bytemuck::cast;
use pulp::x86::{V3, V4};

use super::instructions::{Instructions, Offset, Quad};
use super::lanes::LANES;

/// Transposes four registers as 4 by 4 blocks, within each group of four lanes.
macro_rules! transposed {
    ($rows:expr, $low:ident, $high:ident, $shuffle:ident) => {{
        let [first, second, third, fourth] = $rows;
        let (low_front, low_back) = ($low(first, second), $low(third, fourth));
        let (high_front, high_back) = ($high(first, second), $high(third, fourth));
        [
            $shuffle::<0x44>(low_front, low_back),
            $shuffle::<0xEE>(low_front, low_back),
            $shuffle::<0x44>(high_front, high_back),
            $shuffle::<0xEE>(high_front, high_back),
        ]
    }};
}

/// # Safety
/// `offset` lies inside `table`.
#[inline(always)]
unsafe fn quad(table: &[Quad], offset: Offset) -> __m128 {
    // SAFETY: the caller's promise.
    cast(unsafe { offset.read(table) })
}

impl Instructions for V4 {
    type Parts = [Self::f32s; 1];

    #[inline(always)]
    fn inverse_root(self, value: Self::f32s) -> Self::f32s {
        cast(self.avx512f._mm512_rsqrt14_ps(cast(value)))
    }

    #[inline(always)]
    fn below(self, value: Self::f32s, bound: Self::f32s) -> u16 {
        self.avx512f._mm512_cmp_ps_mask::<_CMP_LT_OQ>(cast(value), cast(bound))
    }

    /// Plain loads and shuffles: the gather instruction is slower on most processors.
    #[inline(always)]
    unsafe fn gather(self, table: &[Quad], offsets: &[Offset; LANES]) -> [Self::Parts; 4] {
        // SAFETY: `self` proves AVX-512, and the caller promises the offsets.
        unsafe {
            let mut rows = [_mm512_setzero_ps(); 4];
            for row in 0..4 {
                let low = _mm256_set_m128(quad(table, offsets[4 + row]), quad(table, offsets[row]));
                let high =
                    _mm256_set_m128(quad(table, offsets[12 + row]), quad(table, offsets[8 + row]));
                rows[row] = _mm512_insertf32x8::<1>(_mm512_castps256_ps512(low), high);
            }
            cast(transposed!(rows, _mm512_unpacklo_ps, _mm512_unpackhi_ps, _mm512_shuffle_ps))
        }
    }

    #[inline(always)]
    fn interleave(self, fields: [Self::Parts; 4], quads: &mut [Quad; LANES]) {
        let fields: [__m512; 4] = cast(fields);
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let rows =
                transposed!(fields, _mm512_unpacklo_ps, _mm512_unpackhi_ps, _mm512_shuffle_ps);
            for row in 0..4 {
                quads[row] = cast(_mm512_castps512_ps128(rows[row]));
                quads[4 + row] = cast(_mm512_extractf32x4_ps::<1>(rows[row]));
                quads[8 + row] = cast(_mm512_extractf32x4_ps::<2>(rows[row]));
                quads[12 + row] = cast(_mm512_extractf32x4_ps::<3>(rows[row]));
            }
        }
    }
}

impl Instructions for V3 {
    type Parts = [Self::f32s; 2];

    #[inline(always)]
    fn inverse_root(self, value: Self::f32s) -> Self::f32s {
        cast(self.avx._mm256_rsqrt_ps(cast(value)))
    }

    #[inline(always)]
    fn below(self, value: Self::f32s, bound: Self::f32s) -> u16 {
        let is_below = self.avx._mm256_cmp_ps::<_CMP_LT_OQ>(cast(value), cast(bound));
        self.avx._mm256_movemask_ps(is_below) as u16
    }

    #[inline(always)]
    unsafe fn gather(self, table: &[Quad], offsets: &[Offset; LANES]) -> [Self::Parts; 4] {
        // SAFETY: `self` proves AVX2, and the caller promises the offsets.
        unsafe {
            let mut fields = [[_mm256_setzero_ps(); 2]; 4];
            for half in 0..2 {
                let mut rows = [_mm256_setzero_ps(); 4];
                for row in 0..4 {
                    let lane = 8 * half + row;
                    rows[row] =
                        _mm256_set_m128(quad(table, offsets[lane + 4]), quad(table, offsets[lane]));
                }
                let columns =
                    transposed!(rows, _mm256_unpacklo_ps, _mm256_unpackhi_ps, _mm256_shuffle_ps);
                for field in 0..4 {
                    fields[field][half] = columns[field];
                }
            }
            cast(fields)
        }
    }

    #[inline(always)]
    fn interleave(self, fields: [Self::Parts; 4], quads: &mut [Quad; LANES]) {
        let [x, y, z, radius]: [[__m256; 2]; 4] = cast(fields);
        for half in 0..2 {
            let columns = [x[half], y[half], z[half], radius[half]];
            // SAFETY: `self` proves AVX2.
            unsafe {
                let rows =
                    transposed!(columns, _mm256_unpacklo_ps, _mm256_unpackhi_ps, _mm256_shuffle_ps);
                for row in 0..4 {
                    quads[8 * half + row] = cast(_mm256_castps256_ps128(rows[row]));
                    quads[8 * half + 4 + row] = cast(_mm256_extractf128_ps::<1>(rows[row]));
                }
            }
        }
    }
}
