//! The search of a long order's blocks: first of those to repeat, and then of one for the rest.

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::episode::{Episode, Origin, Pace, Progress};
use crate::Context;
use crate::method::blocks::{Block, Counts, Draft, Mix, Sizes, Start, chained, draft};
use crate::method::breed::{Opening, Operator, Seed};
use crate::method::starts::Order;
use crate::method::walk::Kind;
use crate::method::{Record, Worker};
use crate::model::{Arrangement, Copies, Random, Span};

/// It takes this share of the remaining budget where walks on the whole follow, and this where
/// none do; or this many steps if fewer.
const SHARE_BEFORE_WALKS: f64 = 0.3;
const BUDGET_SHARE: f64 = 0.82;
const MOST_STEPS: f64 = 200_000.0;
/// The block for the rest is searched from this share of it on.
const REST_FROM: f64 = 0.93;
/// The rounds of its anneal, for each item.
const REST_ROUNDS: u64 = 15;
/// From this share on it gives up, unless it is this share ahead of the anneal before it: about
/// what a longer anneal would gain, and the joints cost.
const JUDGED_FROM: f64 = 0.25;
const LEAST_LEAD: f64 = 0.011;
/// The share of the children that are walked without an anneal.
const UNHEATED_SHARE: f64 = 0.5;
/// An episode's steps are short on so few items, so a trial takes this many at a time.
const TURNS: usize = 3;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Mixing {
    mix: Mix,
    rest: Option<Rest>,
    rival: f64,
    /// One for each thread.
    trials: Vec<Trial>,
    span: Span,
    steps: u64,
}

/// The mix that was chosen, and what it leaves.
#[derive(Clone, Serialize, Deserialize)]
struct Rest {
    runs: Vec<(Block, usize)>,
    counts: Counts,
    best: Option<Block>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Trial {
    random: Random,
    moves: Record,
    at_work: Option<(Counts, Episode)>,
    found: Option<Block>,
    minimisations: u64,
}

impl Trial {
    fn step(&mut self, mix: &Mix, rest: Option<&Rest>, sizes: &Sizes<'_>) {
        let (counts, begun) = match (self.at_work.take(), rest) {
            (Some((counts, episode)), _) => (counts, Ok(episode)),
            (None, Some(rest)) => (rest.counts.clone(), Err(Start::Random(REST_ROUNDS))),
            (None, None) => {
                let Draft { counts, start } = draft(mix, sizes, &mut self.random);
                (counts, Err(start))
            }
        };
        let ((setup, scale), context) = (sizes.setup_of(&counts), Context::new(0.0, 1.0));
        let mut worker = Worker::new(setup.into(), self.random.clone(), f64::INFINITY);
        let mut episode = begun.unwrap_or_else(|start| {
            let opening = opening(start, scale, &mut worker);
            Episode::new(Origin::Seed, 0, opening, Span::WHOLE, &mut worker, &context)
        });
        let bar = rest.map_or_else(|| mix.bar(&counts), Rest::length) / scale;
        // Many short walks gain more than a few long ones.
        let mut turns = (0..TURNS)
            .map(|_| episode.step(bar, Pace::Late, &mut self.moves, &mut worker, &context));
        match turns.find(|progress| !matches!(progress, Progress::Going)) {
            Some(Progress::Ended(found, released)) => {
                self.found = sizes.block(counts, &found, released.estimate, scale);
            }
            Some(_) => {}
            None => self.at_work = Some((counts, episode)),
        }
        (self.random, self.minimisations) = (worker.random, worker.scanner.minimisations);
    }
}

fn opening(start: Start, scale: f64, worker: &mut Worker) -> Opening {
    let (setup, random, scale) = (&worker.setup, &mut worker.random, scale as f32);
    let Arrangement { centres, size, .. } = match start {
        Start::Inherited(start) => start,
        Start::Random(rounds) => {
            let (rounds, copies) = (rounds * setup.model.searched.len() as u64, Copies::Population);
            return Opening::seed(setup, Seed { rounds, copies, order: Order::Random }, random);
        }
    };
    let centres = centres.into_iter().map(|centre| centre.map(|at| at / scale));
    let start = Arrangement::new(centres.collect(), size / scale);
    if random.random_bool(UNHEATED_SHARE) {
        return Opening::as_it_is(start);
    }
    let operator = if random.random() { Operator::Reheat } else { Operator::Melt };
    operator.open(setup, &start, &start, random)
}

impl Rest {
    fn length(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.length)
    }
}

impl Mixing {
    /// `rival` is the length that anneals of the whole have reached.
    pub(super) fn new(rival: f64, worker: &mut Worker, context: &Context<'_>) -> Self {
        let (regime, sizes) = (worker.setup.model.regime, Sizes::of(&worker.setup));
        let trial = |_| Trial {
            random: Random::from_seed(worker.random.random()),
            moves: Record::new(Kind::ALL.len()),
            at_work: None,
            found: None,
            minimisations: 0,
        };
        let trials = (0..context.crew.map_or(1, |crew| crew.threads()).max(1)).map(trial).collect();
        let span =
            Span::share(context, if regime.walks() { SHARE_BEFORE_WALKS } else { BUDGET_SHARE });
        Self { mix: Mix::new(&sizes), rest: None, rival, trials, span, steps: 0 }
    }

    /// Works for one step, unless it is over. Returns the minimisations if it did.
    pub(super) fn step(&mut self, sizes: &Sizes<'_>, context: &Context<'_>) -> Option<u64> {
        let progress = self.span.progress(context).max(self.steps as f64 / MOST_STEPS);
        if progress >= JUDGED_FROM && self.mix.length(sizes) > self.rival * (1.0 - LEAST_LEAD) {
            return None;
        }
        if progress >= REST_FROM && self.rest.is_none() {
            let (runs, counts) = self.mix.runs(sizes)?;
            self.rest = Some(Rest { runs, counts, best: None });
            self.trials.iter_mut().for_each(|trial| trial.at_work = None);
        }
        // The first block for the rest may run over, since all else is lost without it.
        let is_awaited = |trial: &Trial| {
            trial.at_work.is_some() && self.rest.as_ref().is_some_and(|rest| rest.best.is_none())
        };
        if progress >= 1.0 && !self.trials.iter().any(is_awaited) {
            return None;
        }
        let (mix, rest) = (&self.mix, self.rest.as_ref());
        context.threads().spread(
            self.trials.iter_mut(),
            |trial| trial.step(mix, rest, sizes),
            drop,
        );
        for block in self.trials.iter_mut().filter_map(|trial| trial.found.take()) {
            match &mut self.rest {
                Some(rest) if block.length < rest.length() => rest.best = Some(block),
                Some(_) => {}
                None => self.mix.offer(block, sizes),
            }
        }
        self.steps += 1;
        Some(self.trials.iter().map(|trial| trial.minimisations).sum())
    }

    /// The blocks end to end, as an arrangement of the whole.
    pub(super) fn result(&self, sizes: &Sizes<'_>) -> Option<Arrangement> {
        let Rest { mut runs, best, .. } = self.rest.clone()?;
        runs.push((best?, 1));
        Some(chained(&runs, sizes))
    }
}
