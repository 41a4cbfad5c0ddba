//! One worker's search: plain state, advanced a step at a time.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use roundel_core::Context;
use serde::{Deserialize, Serialize};

use crate::{Plan, Random, StockTask, StoredPlan};

/// Leads every saved state. Raise it with any change to what is saved or what it means.
const STATE_VERSION: u32 = 1;

/// A find for other workers to build on. Its serialised form holds within one release only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StockElite(StoredPlan);

/// What one step produced.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct StockOutcome {
    /// A plan better than any that this search has made or been told of.
    pub plan: Option<Plan>,
    /// A find to pass to other workers.
    pub elite: Option<StockElite>,
    /// How many minimisations of a candidate were started.
    pub minimisations: u64,
}

/// One worker's search. Given the same random stream, contexts and vector level, it takes the
/// same steps, also across [`StockSearch::save`] and [`StockSearch::restore`].
pub struct StockSearch {
    task: Arc<StockTask>,
    random: Random,
    best: Plan,
}

impl StockSearch {
    /// A search whose random numbers start from `seed`, the state of a xoshiro256++ generator.
    pub fn new(task: Arc<StockTask>, seed: [u8; 32]) -> Self {
        Self { best: task.first_plan(), random: Random::from_seed(seed), task }
    }

    /// Goes on from a plan of the task's problem. A plan of another problem is ignored.
    pub fn start_from(&mut self, plan: &Plan) {
        if plan.problem() == self.task.problem() && plan.is_better_than(&self.best) {
            self.best = plan.clone();
        }
    }

    /// Takes in another worker's find. One that does not suit the task is dropped.
    pub fn receive(&mut self, elite: &StockElite) {
        if let Ok(plan) = elite.0.clone().into_plan(self.task.problem().clone()) {
            self.start_from(&plan);
        }
    }

    /// Constructs a plan from the parts in another order, the larger ones mostly first.
    pub fn step(&mut self, _: &Context<'_>) -> StockOutcome {
        let problem = self.task.problem();
        let priorities: Vec<f64> = (0..problem.order().parts().len())
            .map(|part| problem.radius_of(part) * self.random.random::<f64>())
            .collect();
        let plan = self.task.constructed(|part| priorities[part]);
        if !plan.is_better_than(&self.best) {
            return StockOutcome::default();
        }
        self.best = plan.clone();
        StockOutcome { elite: Some(StockElite(plan.stored())), plan: Some(plan), minimisations: 0 }
    }

    /// A word for what the search is doing, for display.
    pub fn activity(&self) -> &'static str {
        "placing"
    }

    /// The inner state, for [`StockSearch::restore`].
    pub fn save(&self) -> Vec<u8> {
        let saved = (STATE_VERSION, &self.random, self.best.stored());
        postcard::to_stdvec(&saved).expect("plain state serialises")
    }

    /// The search that saved `bytes`, or `None` if they come from a release with another search
    /// or from another task. Then start a new search from the best plan.
    pub fn restore(task: Arc<StockTask>, bytes: &[u8]) -> Option<Self> {
        let (version, random, best): (u32, _, StoredPlan) = postcard::from_bytes(bytes).ok()?;
        let best = best.into_plan(task.problem().clone()).ok()?;
        (version == STATE_VERSION).then_some(Self { task, random, best })
    }
}
