//! What all the workers of a run share.

use std::sync::Arc;

use crate::method::bores::Hosting;
use crate::method::finish::{Repair, repair, shelf_layout};
use crate::model::Model;
use crate::setup::Setup;
use crate::{Decimal, Layout, Problem, SettingError, Settings};

/// A size within this share of the lower bound meets it. Decimals cannot hit an irrational bound.
const OPTIMAL_WITHIN: f64 = 1e-9;

/// A problem and its settings, prepared once for any number of [`Search`](crate::Search)es.
pub struct Task {
    /// Of the items that lie in no bore.
    pub(crate) setup: Arc<Setup>,
    hosting: Option<Hosting>,
    lower_bound: f64,
}

impl Task {
    /// Prepares a task. The paper's strategy takes `target` as its preset size.
    pub fn new(
        problem: Arc<Problem>,
        settings: Settings,
        target: Option<Decimal>,
    ) -> Result<Self, SettingError> {
        let hosting = Hosting::of(&problem);
        let outer = hosting.as_ref().map_or(problem, |hosting| hosting.outer.clone());
        let setup = Setup::new(outer, settings, target)?;
        let always_outside = hosting.as_ref().map(|hosting| Model::new(&hosting.too_large));
        let bounded = always_outside.as_ref().unwrap_or(&setup.model);
        let lower_bound = bounded.size_for_user(bounded.lower_bound());
        Ok(Self { lower_bound, hosting, setup: setup.into() })
    }

    /// The problem.
    pub fn problem(&self) -> &Arc<Problem> {
        self.hosting.as_ref().map_or(&self.setup.problem, |hosting| &hosting.whole)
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
        self.completed(shelf_layout(&self.setup))
    }

    /// A layout of the setup's items as one of the whole problem.
    pub(crate) fn completed(&self, layout: Layout) -> Layout {
        self.hosting.as_ref().map(|hosting| hosting.completed(&layout)).unwrap_or(layout)
    }

    /// The reverse, unless the layout has other items in bores.
    pub(crate) fn reduced(&self, layout: &Layout) -> Option<Layout> {
        self.hosting
            .as_ref()
            .map_or_else(|| Some(layout.clone()), |hosting| hosting.reduced(layout))
    }

    /// A valid layout from centres that all but fit, such as another program's rounded ones. They
    /// are in the problem's order and unit, from any origin; a flat problem ignores `z`. `None` if
    /// they are too few, too many, not finite or far from any layout.
    pub fn repair(&self, centres: &[[f64; 3]]) -> Option<Repair> {
        let Some(hosting) = &self.hosting else { return repair(&self.setup, centres) };
        (centres.len() == hosting.whole.items().len()).then_some(())?;
        let outer: Vec<_> = hosting.sources.iter().map(|&item| centres[item]).collect();
        let repair = repair(&self.setup, &outer)?;
        Some(Repair { layout: hosting.completed(&repair.layout), ..repair })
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
