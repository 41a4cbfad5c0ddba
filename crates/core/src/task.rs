//! What all the workers of a run share.

use std::sync::Arc;

use crate::method::finish::{Repair, repair, shelf_layout};
use crate::method::starts::Sample;
use crate::setup::Setup;
use crate::{Decimal, Layout, Problem, SettingError, Settings};

/// A size within this share of the lower bound meets it. Decimals cannot hit an irrational bound.
const OPTIMAL_WITHIN: f64 = 1e-9;

/// A problem and its settings, prepared once for any number of [`Search`](crate::Search)es.
pub struct Task {
    pub(crate) setup: Arc<Setup>,
    lower_bound: f64,
    /// A part of the problem whose layout could be repeated.
    pub(crate) sample: Option<Sample>,
}

impl Task {
    /// Prepares a task. The paper's strategy takes `target` as its preset size.
    pub fn new(
        problem: Arc<Problem>,
        settings: Settings,
        target: Option<Decimal>,
    ) -> Result<Self, SettingError> {
        let setup = Setup::new(problem, settings, target)?;
        let lower_bound = setup.model.size_for_user(setup.model.lower_bound());
        Ok(Self { lower_bound, sample: Sample::of(&setup), setup: setup.into() })
    }

    /// The problem.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.setup.problem
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.setup.settings
    }

    /// The size that is good enough, if the user gave one.
    pub fn target(&self) -> Option<&Decimal> {
        self.setup.target.as_ref()
    }

    /// A quick, loose layout, so that a run has an answer from its first moment.
    pub fn first_layout(&self) -> Layout {
        shelf_layout(&self.setup)
    }

    /// A valid layout from centres that all but fit, such as another program's rounded ones. They
    /// are in the problem's order and unit, from any origin; a flat problem ignores `z`. `None` if
    /// they are too few, too many, not finite or far from any layout.
    pub fn repair(&self, centres: &[[f64; 3]]) -> Option<Repair> {
        repair(&self.setup, centres)
    }

    /// A size below which no layout exists, to the precision of an `f64`.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// Whether a layout meets the lower bound, so that no search can improve it.
    pub fn is_optimal(&self, layout: &Layout) -> bool {
        layout.size().to_f64() <= self.lower_bound * (1.0 + OPTIMAL_WITHIN)
    }

    /// Whether the lower bound proves that the target cannot be met.
    pub fn is_target_impossible(&self) -> bool {
        self.target()
            .is_some_and(|target| target.to_f64() < self.lower_bound * (1.0 - OPTIMAL_WITHIN))
    }

    /// Whether the problem is so large that one search should run, with all threads as its
    /// [`Crew`](crate::Crew), instead of one search on each thread.
    pub fn shares_layout(&self) -> bool {
        self.setup.model.regime.shares_layout() && !self.setup.settings.independent
    }
}
