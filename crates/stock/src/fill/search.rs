//! One worker's search for the question "fill".

use roundel_core::{Context, Settings};

use super::bench::Bench;
use super::choice::Offer;
use super::filler::Filler;
use crate::{Plan, Random};

pub(crate) struct FillSearch {
    pub(crate) random: Random,
    pub(crate) best: Plan,
    pub(crate) filler: Filler,
    /// The piece, once it has been needed.
    bench: Option<Bench>,
}

impl FillSearch {
    pub(crate) fn new(best: Plan, filler: Filler, random: Random) -> Self {
        Self { random, best, filler, bench: None }
    }

    /// Returns whether the plan is its new best.
    pub(crate) fn start_from(&mut self, plan: &Plan) -> bool {
        let is_better = plan.is_better_than(&self.best);
        if is_better {
            self.best = plan.clone();
        }
        is_better
    }

    /// Gives a plan if it has a better one.
    pub(crate) fn step(
        &mut self,
        offers: &[Offer],
        settings: &Settings,
        context: &Context<'_>,
    ) -> Option<Plan> {
        let (problem, filler) = (self.best.problem(), &mut self.filler);
        if self.bench.is_none() {
            self.bench = Bench::new(problem.clone(), 0, offers, settings);
        }
        let bench = self.bench.as_mut()?;
        if let Some(best) =
            self.best.sheets().first().filter(|_| filler.is_behind(self.best.value()))
        {
            filler.start_from(best, bench);
        }
        let sheet = filler.step(bench, context, &mut self.random)?;
        let plan = Plan::new(problem.clone(), vec![sheet]).expect("a filler keeps to its offers");
        self.start_from(&plan).then_some(plan)
    }

    /// How many minimisations were started since this was last asked.
    pub(crate) fn take_minimisations(&mut self) -> u64 {
        self.bench.as_mut().map_or(0, |bench| std::mem::take(&mut bench.fitter.minimisations))
    }
}
