//! One worker's search: plain state, advanced a step at a time.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use roundel_core::Context;
use serde::{Deserialize, Serialize};

use crate::fill::{Bench, Filler};
use crate::{Plan, Question, Random, StockTask, StoredPlan};

/// Leads every saved state. Raise it with any change to what is saved or what it means.
const STATE_VERSION: u32 = 2;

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
    state: State,
    /// The piece of a fill, once it has been needed.
    bench: Option<Bench>,
}

#[derive(Serialize, Deserialize)]
enum State {
    Fill(Filler),
    Nest,
}

impl StockSearch {
    /// A search whose random numbers start from `seed`, the state of a xoshiro256++ generator.
    pub fn new(task: Arc<StockTask>, seed: [u8; 32]) -> Self {
        let state = match task.problem().question() {
            Question::Fill(_) => State::Fill(Filler::new(task.offers.clone())),
            Question::Nest => State::Nest,
        };
        Self { best: task.first_plan(), random: Random::from_seed(seed), state, bench: None, task }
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

    /// Works for a few milliseconds; with 100,000 parts on a piece, for some tenths of a second.
    pub fn step(&mut self, context: &Context<'_>) -> StockOutcome {
        let (plan, minimisations) = match &mut self.state {
            State::Fill(_) => self.fill(context).unwrap_or_default(),
            State::Nest => {
                let problem = self.task.problem();
                let priorities: Vec<f64> = (0..problem.order().parts().len())
                    .map(|part| problem.radius_of(part) * self.random.random::<f64>())
                    .collect();
                (Some(self.task.constructed(|part| priorities[part])), 0)
            }
        };
        let plan = plan.filter(|plan| plan.is_better_than(&self.best));
        if let Some(plan) = &plan {
            self.best = plan.clone();
        }
        StockOutcome {
            elite: plan.as_ref().map(|plan| StockElite(plan.stored())),
            plan,
            minimisations,
        }
    }

    /// A step of a fill: any plan that it made, and its minimisations. `None` if no part fits.
    fn fill(&mut self, context: &Context<'_>) -> Option<(Option<Plan>, u64)> {
        let (State::Fill(filler), problem) = (&mut self.state, self.task.problem()) else {
            return None;
        };
        if self.bench.is_none() {
            self.bench = Bench::new(problem.clone(), 0, &self.task.offers, self.task.settings());
        }
        let bench = self.bench.as_mut()?;
        if let Some(best) =
            self.best.sheets().first().filter(|_| filler.is_behind(self.best.value()))
        {
            filler.start_from(best, bench);
        }
        let sheet = filler.step(bench, context, &mut self.random);
        let plan = sheet.map(|sheet| {
            Plan::new(problem.clone(), vec![sheet]).expect("a filler keeps to its offers")
        });
        Some((plan, std::mem::take(&mut bench.fitter.minimisations)))
    }

    /// A word for what the search is doing, for display.
    pub fn activity(&self) -> &'static str {
        match &self.state {
            State::Fill(filler) => filler.activity(),
            State::Nest => "placing",
        }
    }

    /// The inner state, for [`StockSearch::restore`].
    pub fn save(&self) -> Vec<u8> {
        let saved = (STATE_VERSION, &self.random, self.best.stored(), &self.state);
        postcard::to_stdvec(&saved).expect("plain state serialises")
    }

    /// The search that saved `bytes`, or `None` if they come from a release with another search
    /// or from another task. Then start a new search from the best plan.
    pub fn restore(task: Arc<StockTask>, bytes: &[u8]) -> Option<Self> {
        let (STATE_VERSION, rest) = postcard::take_from_bytes(bytes).ok()? else { return None };
        let (random, best, state): (_, StoredPlan, _) = postcard::from_bytes(rest).ok()?;
        let best = best.into_plan(task.problem().clone()).ok()?;
        Some(Self { task, random, best, state, bench: None })
    }
}
