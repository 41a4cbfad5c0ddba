//! Shares effort among several choices by what each has gained.

use serde::{Deserialize, Serialize};

/// Every choice starts with this, so that early luck counts little.
const PRIOR: Score = Score { effort: 250.0, gains: 2.5 };

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Score {
    effort: f64,
    gains: f64,
}

/// The score of each choice.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record(Vec<Score>);

impl Record {
    pub(crate) fn new(choices: usize) -> Self {
        Self(vec![Score::default(); choices])
    }

    pub(crate) fn spend(&mut self, choice: usize) {
        self.0[choice].effort += 1.0;
    }

    pub(crate) fn gain(&mut self, choice: usize) {
        self.0[choice].gains += 1.0;
    }

    pub(crate) fn effort(&self, choice: usize) -> f64 {
        self.0[choice].effort
    }

    /// The root of the rate of gains, so that a choice that seldom gains is still tried.
    pub(crate) fn merit(&self, choice: usize) -> f64 {
        let Score { effort, gains } = self.0[choice];
        ((gains + PRIOR.gains) / (effort + PRIOR.effort)).sqrt()
    }
}
