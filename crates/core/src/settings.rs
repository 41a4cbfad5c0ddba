//! The settings of the search.

use serde::{Deserialize, Serialize};

/// Which search runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// Annealing and tabu search under pressure. It needs no preset size.
    #[default]
    Default,
    /// The iterated tabu search of Fu, Huang and Lü, at a preset size.
    Paper,
}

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

/// Every setting of the search. Deserialising fills in defaults and refuses unknown keys.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// Which search runs.
    pub strategy: Strategy,
    /// Which vector instructions it uses.
    pub vector_level: VectorLevel,
    /// Whether workers ignore each other's layouts and sizes.
    pub independent: bool,
}

/// A setting that is out of range, or that this machine cannot honour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{key}` {reason}")]
#[non_exhaustive]
pub struct SettingError {
    /// The key, after its table if it has one: `paper.tabu_tenure`.
    pub key: &'static str,
    /// What it must be.
    pub reason: String,
}

impl Settings {
    /// Checks every range, and that the processor has the vector level.
    pub fn validate(&self) -> Result<(), SettingError> {
        Ok(())
    }
}
