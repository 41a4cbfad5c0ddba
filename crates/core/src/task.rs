//! What all the workers of a run share.

use std::sync::Arc;

use crate::model::Model;
use crate::{Decimal, Layout, Problem, SettingError, Settings};

/// A size within this share of the lower bound meets it. Decimals cannot hit an irrational bound.
const OPTIMAL_WITHIN: f64 = 1e-9;
/// From this many items on, the threads work on one layout together.
const SHARED_LAYOUT_ITEMS: usize = 4000;

/// A problem and its settings, prepared once for any number of [`Search`](crate::Search)es.
pub struct Task {
    problem: Arc<Problem>,
    settings: Settings,
    target: Option<Decimal>,
    model: Model,
    lower_bound: f64,
}

impl Task {
    /// Prepares a task. The paper's strategy takes `target` as its preset size.
    pub fn new(
        problem: Arc<Problem>,
        settings: Settings,
        target: Option<Decimal>,
    ) -> Result<Self, SettingError> {
        settings.validate()?;
        let model = Model::new(&problem);
        let lower_bound = model.size_for_user(model.lower_bound());
        Ok(Self { problem, settings, target, model, lower_bound })
    }

    /// The problem.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The size that is good enough, if the user gave one.
    pub fn target(&self) -> Option<&Decimal> {
        self.target.as_ref()
    }

    /// A quick, loose layout, so that a run has an answer from its first moment.
    pub fn first_layout(&self) -> Layout {
        let shape = self.problem.container().shape();
        let pitch = Decimal::from_grid(
            (self.model.radii[0] * self.model.unit * 2e3).ceil() as i128 + 1,
            -3,
        );
        let pitch = &(&pitch + self.problem.margin()) + self.problem.margin();
        let count = self.model.items.len() as u32;
        let size = &pitch * &Decimal::from(4 * count + 4);
        let start = if shape.size_name() == "radius" { Decimal::default() } else { size.half() };
        let mut coordinates = Vec::new();
        for item in 0..count {
            coordinates.push(&start + &(&pitch * &Decimal::from(item)));
            for side in 0..shape.dimensions() - 1 {
                coordinates
                    .push(self.problem.container().sides().get(side).unwrap_or(&pitch).half());
            }
        }
        Layout::new(self.problem.clone(), size, coordinates).expect("a spaced row is valid")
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
        self.model.radii.len() >= SHARED_LAYOUT_ITEMS && !self.settings.independent
    }
}
