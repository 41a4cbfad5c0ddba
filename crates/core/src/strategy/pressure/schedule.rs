//! Which episode comes next, and what becomes of its result.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::episode::{Episode, Origin, Pace, Progress};
use super::epoch::Epoch;
use super::news::News;
use crate::geometry::widened;
use crate::method::breed::{Member, Opening, Operator, Pool, Seed};
use crate::method::finish::Minimiser;
use crate::method::starts::Order;
use crate::method::walk::Kind;
use crate::method::{Record, Worker};
use crate::model::{Arrangement, Copies, Model, PRESSURE, Regime, Span};
use crate::{Context, Layout};

/// How many lattices a worker tries, after its first sketch. For a large layout, where that takes
/// long, they come before it.
const LATTICES: u32 = 3;
/// The share of the seeds that start with their radii in order.
const ORDERED_SHARE: f64 = 0.15;
/// The share of a crystal's seeds that start from a lattice.
const THAWED_SHARE: f64 = 0.8;
/// The share of the remaining budget that an anneal may take, unless it is a seed's.
const ANNEAL_SHARE: f64 = 0.5;
const LONG_SKETCH_SHARE: f64 = 0.08;
/// Walks are cut short in the last share of the budget, or the last so many steps if that is less.
const LATE_SHARE: f64 = 0.03;
const LATE_STEPS: f64 = 200.0;
/// The best of earlier epochs joins the pool once no more than this many members are bred.
const FINALISTS: usize = 3;
/// A large layout from an earlier run is first settled so many times, each in this share of what
/// is left. The rest goes to new seeds, which gain far more if this run is the longer.
const SETTLINGS: u32 = 2;
const SETTLING_SHARE: f64 = 0.12;
/// A budget that has grown by this factor is that of a later run.
const NEW_BUDGET: f64 = 1.05;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Schedule {
    episode: Option<Episode>,
    epoch: Epoch,
    pool: Pool,
    /// The best of earlier epochs. It joins the pool late, so as not to cut short the others.
    champion: Option<Member>,
    lattices_left: u32,
    settlings_left: u32,
    /// The whole budget, as the last episode knew it.
    budget: f64,
    steps: u64,
    moves: Record,
    operators: Record,
}

impl Schedule {
    pub(super) fn new(model: &Model) -> Self {
        Self {
            episode: None,
            epoch: Epoch::first(model),
            pool: Pool::default(),
            champion: None,
            lattices_left: LATTICES,
            settlings_left: 0,
            budget: f64::INFINITY,
            steps: 0,
            moves: Record::new(Kind::ALL.len()),
            operators: Record::new(Operator::ALL.len()),
        }
    }

    pub(super) fn start_from(&mut self, start: Arrangement) {
        self.settlings_left = SETTLINGS;
        self.pool.offer(Member {
            size: start.size.into(),
            arrangement: start,
            line: 0,
            epoch: self.epoch.number,
        });
    }

    pub(super) fn receive(&mut self, news: &News, worker: &Worker) {
        match (news, self.episode.as_mut().and_then(Episode::anneal)) {
            (News::Member(member), _) => self.take_in(member, worker),
            (News::Rival(rival), Some(anneal)) => anneal.hear(rival, &worker.setup.model),
            (News::Rival(_), None) => {}
        }
    }

    fn take_in(&mut self, member: &Member, worker: &Worker) {
        let (setup, arrangement) = (&worker.setup, &member.arrangement);
        if member.epoch != self.epoch.number || !arrangement.suits(&setup.model) {
            return;
        }
        // Its claim is not believed further than its overlap allows.
        let centres = arrangement.centres.iter().copied().map(widened).collect();
        let mut measured = Minimiser::new(&setup.model, centres, arrangement.size.into(), 0.0);
        measured.run(0.0, 0);
        let least = measured.size + measured.overlap / (f64::from(PRESSURE) * setup.cross_section);
        self.pool.offer(Member { size: member.size.max(least), ..member.clone() });
    }

    /// What the episode under way is doing, if there is one.
    pub(super) fn activity(&self) -> Option<&'static str> {
        self.episode.as_ref().map(Episode::activity)
    }

    /// The best size in its pool, unless an episode is under way.
    pub(super) fn best_between_episodes(&self) -> Option<f64> {
        self.pool.members().first().filter(|_| self.episode.is_none()).map(|best| best.size)
    }

    /// Counts a step against the epoch, whatever it is spent on.
    pub(super) fn count_step(&mut self) {
        self.steps += 1;
        self.epoch.steps += 1;
    }

    /// Makes the next episode a sketch that is long enough to show what anneals can do.
    pub(super) fn sketch_at_length(&mut self, worker: &mut Worker, context: &Context<'_>) {
        let seed =
            Seed { rounds: self.epoch.seed_rounds(), copies: Copies::One, order: Order::Random };
        let (line, span) = (worker.random.random(), Span::share(context, LONG_SKETCH_SHARE));
        let opening = Opening::seed(&worker.setup, seed, &mut worker.random);
        self.episode = Some(Episode::new(Origin::Sketch, line, opening, span, worker, context));
    }

    /// Makes the next episode the finish of this arrangement.
    pub(super) fn finish(
        &mut self,
        start: Arrangement,
        worker: &mut Worker,
        context: &Context<'_>,
    ) {
        let (line, opening) = (worker.random.random(), Opening::as_it_is(start));
        self.episode =
            Some(Episode::new(Origin::Repeat, line, opening, Span::WHOLE, worker, context));
    }

    /// Works for one step. Returns any layout that it made, and any news for other workers.
    pub(super) fn step(
        &mut self,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> (Option<Layout>, Option<News>) {
        let mut episode = self.episode.take().unwrap_or_else(|| self.open(worker, context));
        let operator = if let Origin::Child(operator, _) = episode.origin {
            Some(operator as usize)
        } else {
            None
        };
        if let Some(operator) = operator {
            self.operators.spend(operator);
        }
        let is_late = context.total - context.used
            < (LATE_SHARE * context.total).min(LATE_STEPS * context.used / self.steps as f64);
        let pace = if is_late { Pace::Late } else { Pace::Steady };
        let bar = self.pool.bar(episode.line, self.epoch.bred(context));
        match episode.step(bar, pace, &mut self.moves, worker, context) {
            Progress::Going => self.episode = Some(episode),
            Progress::Dropped => {}
            Progress::Ended(arrangement, released) => {
                let member = Member {
                    arrangement,
                    size: released.estimate,
                    line: episode.line,
                    epoch: self.epoch.number,
                };
                let is_taken = self.pool.offer(member.clone());
                if let Some(operator) = operator.filter(|_| is_taken) {
                    self.operators.gain(operator);
                }
                return (released.layout, is_taken.then_some(News::Member(member)));
            }
        }
        let rival = self.episode.as_mut().and_then(|episode| episode.anneal()?.as_rival());
        (None, rival.map(News::Rival))
    }

    fn open(&mut self, worker: &mut Worker, context: &Context<'_>) -> Episode {
        self.turn_epoch(context);
        if worker.setup.model.regime.races(context.searches) {
            self.epoch.allow_for_races();
        }
        if context.total > NEW_BUDGET * std::mem::replace(&mut self.budget, context.total) {
            self.settlings_left = SETTLINGS;
        }
        if let Some(settling) = self.settling(worker, context) {
            return settling;
        }
        let (setup, random, members) = (&*worker.setup, &mut worker.random, self.pool.members());
        let (mut line, mut span) = (random.random(), Span::share(context, ANNEAL_SHARE));
        let (best, regime) = (members.first().map(|best| best.size), setup.model.regime);
        let mut lattice = None;
        if self.lattices_left > 0 && (best.is_some() || !regime.walks()) {
            self.lattices_left -= 1;
            lattice = Opening::lattice(setup, best, random);
        }
        let (origin, opening) = if let Some(lattice) = lattice {
            (Origin::Sketch, lattice)
        } else if let Some(rounds) = self.epoch.next_sketch(context) {
            let seed = Seed { rounds, copies: regime.sketch_copies(), order: Order::Random };
            (Origin::Sketch, Opening::seed(setup, seed, random))
        } else if regime.is_crystal()
            && self.epoch.is_sowing(context)
            && random.random_bool(THAWED_SHARE)
            && let Some(thawed) = Opening::thawed(setup, random)
        {
            self.epoch.seeds += 1;
            (Origin::Seed, thawed)
        } else if members.is_empty() || self.epoch.is_sowing(context) {
            let is_ordered = self.epoch.seeds > 0 && random.random_bool(ORDERED_SHARE);
            let seed = Seed {
                rounds: self.epoch.seed_rounds(),
                copies: regime.seed_copies(),
                order: if is_ordered { Order::BySize } else { Order::Random },
            };
            (self.epoch.seeds, span) = (self.epoch.seeds + 1, self.epoch.sowing_span(context));
            (Origin::Seed, Opening::seed(setup, seed, random))
        } else {
            let (operator, bred) = (self.most_owed(regime), self.epoch.bred(context));
            let [parent, mate] = [bred, 2 * bred]
                .map(|among| &members[random.random_range(0..among.min(members.len()))]);
            line = parent.line;
            (
                Origin::Child(operator, parent.arrangement.energy),
                operator.open(setup, &parent.arrangement, &mate.arrangement, random),
            )
        };
        Episode::new(origin, line, opening, span, worker, context)
    }

    /// An episode that goes on from the best layout of an earlier run, if one is due.
    fn settling(&mut self, worker: &mut Worker, context: &Context<'_>) -> Option<Episode> {
        let (setup, operator) = (&*worker.setup, Operator::Settle);
        let is_due = self.settlings_left > 0 && operator.share(setup.model.regime) > 0.0;
        let Member { arrangement, line, .. } = self.pool.members().first().filter(|_| is_due)?;
        self.settlings_left -= 1;
        let opening = operator.open(setup, arrangement, arrangement, &mut worker.random);
        let (origin, span) =
            (Origin::Child(operator, arrangement.energy), Span::share(context, SETTLING_SHARE));
        Some(Episode::new(origin, *line, opening, span, worker, context))
    }

    /// Begins the next epoch when it is due, and lets the champion in towards an epoch's end.
    fn turn_epoch(&mut self, context: &Context<'_>) {
        if self.epoch.is_over(context) {
            let pool = std::mem::take(&mut self.pool);
            let bests = pool.members().first().into_iter().chain(&self.champion);
            self.champion =
                bests.min_by(|first, second| first.size.total_cmp(&second.size)).cloned();
            self.epoch = self.epoch.next(context);
        }
        if let Some(champion) = &self.champion
            && !self.epoch.is_sowing(context)
            && self.epoch.bred(context) <= FINALISTS
        {
            self.pool.offer(champion.clone());
        }
    }

    /// The operator that has had the least of its share of the steps.
    fn most_owed(&self, regime: Regime) -> Operator {
        let owed = |&operator: &Operator| {
            operator.share(regime) * self.operators.merit(operator as usize)
                / (self.operators.effort(operator as usize) + 1.0)
        };
        Operator::ALL
            .into_iter()
            .max_by(|first, second| owed(first).total_cmp(&owed(second)))
            .unwrap_or(Operator::Reheat)
    }
}
