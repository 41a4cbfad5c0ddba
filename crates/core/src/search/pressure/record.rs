//! Shares effort among several choices by what each has gained.

use serde::{Deserialize, Serialize};

/// Every choice starts with these gains for this much effort, so that early luck counts little.
const PRIOR: (f64, f64) = (2.5, 250.0);

/// The effort and the gains of each choice.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Record(Vec<(f64, f64)>);

impl Record {
    pub(super) fn new(choices: usize) -> Self {
        Self(vec![(0.0, 0.0); choices])
    }

    pub(super) fn spend(&mut self, choice: usize) {
        self.0[choice].0 += 1.0;
    }

    pub(super) fn gain(&mut self, choice: usize) {
        self.0[choice].1 += 1.0;
    }

    pub(super) fn effort(&self, choice: usize) -> f64 {
        self.0[choice].0
    }

    /// The root of the rate of gains, so that a choice that seldom gains is still tried.
    pub(super) fn merit(&self, choice: usize) -> f64 {
        let (effort, gains) = self.0[choice];
        ((gains + PRIOR.0) / (effort + PRIOR.1)).sqrt()
    }
}
