//! One worker's search: plain state, advanced a step at a time.

use std::sync::Arc;

use rand::SeedableRng;
use roundel_core::Context;
use serde::{Deserialize, Serialize};

use crate::fill::{FillSearch, Filler};
use crate::nest::{self, Nester};
use crate::{Plan, Random, StockTask, StoredPlan};

/// Leads every saved state. Raise it with any change to what is saved or what it means.
const STATE_VERSION: u32 = 3;

/// A find for other workers to build on. Its serialised form holds within one release only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StockElite(Find);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Find {
    Fill(StoredPlan),
    Nest(nest::Find),
}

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
    state: State,
}

enum State {
    Fill(Box<FillSearch>),
    Nest(Box<Nester>),
}

impl StockSearch {
    /// A search whose random numbers start from `seed`, the state of a xoshiro256++ generator.
    pub fn new(task: Arc<StockTask>, seed: [u8; 32]) -> Self {
        let (first, random) = (task.first_searched(), Random::from_seed(seed));
        let state = match task.catalogue.clone() {
            Some(catalogue) => State::Nest(Nester::new(catalogue, first, random).into()),
            None => {
                State::Fill(FillSearch::new(first, Filler::new(task.offers.clone()), random).into())
            }
        };
        Self { task, state }
    }

    /// Goes on from a plan of the task's problem. A plan of another problem is ignored.
    pub fn start_from(&mut self, plan: &Plan) {
        let Some(plan) = &self.task.reduced(plan) else { return };
        match &mut self.state {
            State::Fill(search) => _ = search.start_from(plan),
            State::Nest(search) => search.start_from(plan),
        }
    }

    /// Takes in another worker's find. One that does not suit the task is dropped.
    pub fn receive(&mut self, elite: &StockElite) {
        match (&mut self.state, &elite.0) {
            (State::Fill(search), Find::Fill(stored)) => {
                if let Ok(plan) = stored.clone().into_plan(self.task.searched.clone()) {
                    search.start_from(&plan);
                }
            }
            (State::Nest(search), Find::Nest(find)) => search.receive(find),
            _ => {}
        }
    }

    /// Works for a few milliseconds; with 100,000 parts on a piece, for some tenths of a second.
    pub fn step(&mut self, context: &Context<'_>) -> StockOutcome {
        let outcome = match &mut self.state {
            State::Fill(search) => {
                let plan = search.step(&self.task.offers, self.task.settings(), context);
                let elite = plan.as_ref().map(|plan| StockElite(Find::Fill(plan.stored())));
                StockOutcome { plan, elite, minimisations: search.take_minimisations() }
            }
            State::Nest(search) => {
                let nest::Stepped { plan, find, minimisations } = search.step(context);
                StockOutcome { plan, elite: find.map(Find::Nest).map(StockElite), minimisations }
            }
        };
        StockOutcome { plan: outcome.plan.map(|plan| self.task.completed(plan)), ..outcome }
    }

    /// A word for what the search is doing, for display.
    pub fn activity(&self) -> &'static str {
        match &self.state {
            State::Fill(search) => search.filler.activity(),
            State::Nest(search) => search.activity(),
        }
    }

    /// The inner state, for [`StockSearch::restore`].
    pub fn save(&self) -> Vec<u8> {
        let saved = match &self.state {
            State::Fill(search) => postcard::to_stdvec(&(
                STATE_VERSION,
                &search.random,
                search.best.stored(),
                &search.filler,
            )),
            State::Nest(search) => postcard::to_stdvec(&(STATE_VERSION, search.saved())),
        };
        saved.expect("plain state serialises")
    }

    /// The search that saved `bytes`, or `None` if they come from a release with another search
    /// or from another task. Then start a new search from the best plan.
    pub fn restore(task: Arc<StockTask>, bytes: &[u8]) -> Option<Self> {
        let (STATE_VERSION, rest) = postcard::take_from_bytes(bytes).ok()? else { return None };
        let state = if let Some(catalogue) = task.catalogue.clone() {
            let (state, random) = postcard::from_bytes(rest).ok()?;
            State::Nest(Nester::restored(catalogue, state, random)?.into())
        } else {
            let (random, best, filler): (_, StoredPlan, _) = postcard::from_bytes(rest).ok()?;
            let best = best.into_plan(task.searched.clone()).ok()?;
            State::Fill(FillSearch::new(best, filler, random).into())
        };
        Some(Self { task, state })
    }
}
