//! The vector levels, and the way to run a kernel at one.

use pulp::{Scalar, Simd, WithSimd};
use serde::{Deserialize, Serialize};

use super::instructions::Instructions;

/// Which vector instructions the kernels use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum VectorLevel {
    /// The best that the processor has.
    #[default]
    Auto,
    /// AVX-512.
    Avx512,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// Arm NEON.
    Neon,
    /// None beyond what the compiler uses for the target.
    Scalar,
}

/// Work that is written once for every vector level and number of dimensions.
pub(super) trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`, like all that it calls on vectors.
    fn run<S: Instructions, const D: usize>(self, simd: S) -> Self::Output;
}

/// A vector level that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Level {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
    Scalar,
}

impl Level {
    const BEST_FIRST: [VectorLevel; 4] =
        [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon, VectorLevel::Scalar];

    pub(crate) fn new(wanted: VectorLevel) -> Option<Self> {
        match wanted {
            VectorLevel::Auto => Self::available().next(),
            #[cfg(target_arch = "x86_64")]
            VectorLevel::Avx512 => pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            VectorLevel::Avx2 => pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            VectorLevel::Neon => pulp::aarch64::Neon::try_new().map(Self::Neon),
            VectorLevel::Scalar => Some(Self::Scalar),
            _ => None,
        }
    }

    pub(crate) fn available() -> impl Iterator<Item = Self> {
        Self::BEST_FIRST.into_iter().filter_map(Self::new)
    }

    pub(super) fn run<K: Kernel>(self, dimensions: usize, kernel: K) -> K::Output {
        if dimensions == 2 { self.run_in::<K, 2>(kernel) } else { self.run_in::<K, 3>(kernel) }
    }

    fn run_in<K: Kernel, const D: usize>(self, kernel: K) -> K::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => Simd::vectorize(simd, Bound::<_, K, D>(simd, kernel)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => Simd::vectorize(simd, Bound::<_, K, D>(simd, kernel)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => Simd::vectorize(simd, Bound::<_, K, D>(simd, kernel)),
            Self::Scalar => kernel.run::<_, D>(Scalar::new()),
        }
    }
}

/// Runs a flat kernel from within another, as a call of its own. A long and seldom used one would
/// else crowd its caller's loops.
#[inline(never)]
pub(super) fn run_apart<S: Instructions, K: Kernel>(simd: S, kernel: K) -> K::Output {
    Simd::vectorize(simd, Bound::<_, K, 2>(simd, kernel))
}

/// A kernel with its level, in the form that `pulp` compiles with that level's features on.
struct Bound<S, K, const D: usize>(S, K);

impl<S: Instructions, K: Kernel, const D: usize> WithSimd for Bound<S, K, D> {
    type Output = K::Output;

    #[inline(always)]
    fn with_simd<T: Simd>(self, _: T) -> K::Output {
        self.1.run::<S, D>(self.0)
    }
}
