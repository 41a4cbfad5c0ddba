//! The settings of the search.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::kernel::{Level, VectorLevel};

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
    /// The constants of the paper's strategy.
    pub paper: PaperSettings,
}

/// The constants of the paper's strategy. The defaults are the paper's, where it gives one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PaperSettings {
    /// Two circles are similar if their ranks by radius differ by at most this (equation 6).
    pub similar_ranks: u32,
    /// A swapped circle stays tabu for this many iterations, plus a random number (equation 7).
    pub tabu_tenure: u32,
    /// That random number is at most this share of the number of circles.
    pub tenure_spread: f64,
    /// A tabu search ends after this many iterations without a gain (Algorithm 2).
    pub tabu_patience: u32,
    /// The search restarts after this many perturbations without a gain (Algorithm 1). Zero
    /// restarts after every tabu search.
    pub perturbations: u32,
    /// A perturbation takes out the circles up to this share of the mean radius.
    pub small_radius: f64,
    /// It swaps this many pairs of large circles, as a share of the number of circles.
    pub swap_share: f64,
    /// It tries this many places for each small circle, as a share of the number of circles.
    pub placement_share: f64,
    /// A penalty under this counts as zero; in squared mean radii.
    pub feasible_energy: f64,
    /// Post-processing looks this far on either side of the preset size (C in Algorithm 3).
    pub bracket: f64,
    /// Its bisection ends when the bracket is narrower than this.
    pub bisection_tolerance: f64,
    /// It then adds this to the size until no overlap is left.
    pub length_step: f64,
    /// Sizes are rounded up to this many decimals.
    pub decimals: u32,
    /// The share of the budget that is kept for the last post-processing.
    pub post_processing_share: f64,
}

impl Default for PaperSettings {
    fn default() -> Self {
        Self {
            similar_ranks: 2,
            tabu_tenure: 2,
            tenure_spread: 0.125,
            tabu_patience: 20,
            perturbations: 10,
            small_radius: 0.5,
            swap_share: 1.0 / 3.0,
            placement_share: 1.0,
            feasible_energy: 1e-8,
            bracket: 1.0,
            bisection_tolerance: 1e-4,
            length_step: 1e-5,
            decimals: 4,
            post_processing_share: 0.1,
        }
    }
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
        let paper = &self.paper;
        check("paper.similar_ranks", paper.similar_ranks, 1..=1000)?;
        check("paper.tabu_tenure", paper.tabu_tenure, 0..=1_000_000)?;
        check("paper.tenure_spread", paper.tenure_spread, 0.0..=10.0)?;
        check("paper.tabu_patience", paper.tabu_patience, 1..=1_000_000)?;
        check("paper.perturbations", paper.perturbations, 0..=1_000_000)?;
        check("paper.small_radius", paper.small_radius, 0.0..=0.99)?;
        check("paper.swap_share", paper.swap_share, 0.0..=10.0)?;
        check("paper.placement_share", paper.placement_share, 0.0..=100.0)?;
        check("paper.feasible_energy", paper.feasible_energy, 1e-12..=1e-2)?;
        check("paper.bracket", paper.bracket, 1e-30..=1e30)?;
        check("paper.bisection_tolerance", paper.bisection_tolerance, 1e-30..=1e30)?;
        check("paper.length_step", paper.length_step, 1e-30..=1e30)?;
        check("paper.decimals", paper.decimals, 0..=60)?;
        check("paper.post_processing_share", paper.post_processing_share, 0.0..=0.9)?;
        self.level().map(drop)
    }

    pub(crate) fn level(&self) -> Result<Level, SettingError> {
        Level::new(self.vector_level).ok_or_else(|| SettingError {
            key: "vector_level",
            reason: "names instructions that this processor lacks; use \"auto\"".into(),
        })
    }
}

fn check<T: PartialOrd + Debug>(
    key: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), SettingError> {
    if range.contains(&value) {
        return Ok(());
    }
    let reason =
        format!("must lie between {:?} and {:?}, not {value:?}", range.start(), range.end());
    Err(SettingError { key, reason })
}
