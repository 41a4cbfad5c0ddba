//! One episode: an opening, perhaps an anneal, a short and a long walk, and the release.

use serde::{Deserialize, Serialize};

use crate::Context;
use crate::geometry::{Centre, Ends};
use crate::method::anneal::Anneal;
use crate::method::breed::{Opening, Operator};
use crate::method::finish::{Release, Released};
use crate::method::walk::{Gait, Walk, is_same, settled};
use crate::method::{Record, Worker};
use crate::model::{Arrangement, PRESSURE, Span};

const POLISHING_PRESSURE: f32 = 0.000_45;
/// The short walk only descends. It tells whether the episode has any promise.
const GLANCE: Gait = Gait { patience: 2.5, temperature: 0.0 };
const LONG_WALK: Gait = Gait { patience: 12.0, temperature: 0.03 };
/// A crystal has no swaps to try, so its walks have this share of the patience.
const CRYSTAL_PATIENCE: f64 = 0.14;
/// How far above its bar an episode may be after the short walk, and after the long one: a volume
/// for each root of an item, which is how the results of walks scatter.
const GLANCE_MARGIN: f64 = 0.1;
const WALK_MARGIN: f64 = 0.005;
/// The share of the remaining budget that a release may take.
const RELEASE_SHARE: f64 = 0.6;

#[derive(Clone, Serialize, Deserialize)]
enum Phase {
    Anneal(Anneal),
    Glance(Walk),
    Walk(Walk),
    Release(Release, Arrangement),
    /// With joined ends there is no layout to make, and only the size to tell.
    Estimate(Arrangement),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum Origin {
    /// A quick start, which is released without a walk.
    Sketch,
    /// Runs of blocks, which need no walk either.
    Repeat,
    Seed,
    /// Made from a parent of this energy.
    Child(Operator, f64),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Episode {
    pub(super) origin: Origin,
    pub(super) line: u64,
    focus: Option<Centre>,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pace {
    Steady,
    /// The budget is all but spent, so walks are cut short.
    Late,
}

pub(super) enum Progress {
    Going,
    /// It cannot catch up with the pool.
    Dropped,
    Ended(Arrangement, Released),
}

impl Origin {
    fn pressure(self) -> f32 {
        if matches!(self, Self::Child(Operator::Polish, _)) { POLISHING_PRESSURE } else { PRESSURE }
    }

    fn home(self) -> f64 {
        if let Self::Child(_, energy) = self { energy } else { f64::INFINITY }
    }

    /// What follows the anneal, or stands in for it.
    fn descend(
        self,
        start: Arrangement,
        focus: Option<Centre>,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Phase {
        let regime = worker.setup.model.regime;
        if matches!(self, Self::Sketch | Self::Repeat) || !regime.walks() {
            return self.release(start, worker, context);
        }
        let focus = focus.filter(|_| regime.walks_in_patches());
        Phase::Glance(self.walk(start, focus, GLANCE, worker))
    }

    fn walk(
        self,
        start: Arrangement,
        focus: Option<Centre>,
        gait: Gait,
        worker: &mut Worker,
    ) -> Walk {
        let share = if worker.setup.model.regime.is_crystal() { CRYSTAL_PATIENCE } else { 1.0 };
        let gait = Gait { patience: share * gait.patience, ..gait };
        Walk::new(start, focus, (self.pressure(), self.home()), gait, worker)
    }

    fn release(
        self,
        arrangement: Arrangement,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Phase {
        if worker.setup.model.ends == Ends::Joined {
            return Phase::Estimate(arrangement);
        }
        let release = Release::new(
            &arrangement,
            &worker.setup,
            Span::share(context, RELEASE_SHARE),
            &mut worker.random,
        );
        let is_rough =
            self == Self::Sketch && worker.setup.model.regime.finishes_sketches_roughly();
        Phase::Release(if is_rough { release.rough() } else { release }, arrangement)
    }

    /// Whether the arrangement is new, and would need less than `margin` over `bar` unloaded.
    fn has_promise(
        self,
        arrangement: &Arrangement,
        bar: f64,
        margin: f64,
        worker: &Worker,
    ) -> bool {
        let (pressure, section) = (self.pressure(), worker.setup.cross_section);
        let allowed = bar + margin * (arrangement.centres.len() as f64).sqrt() / section;
        unloaded(arrangement, pressure, worker) < allowed
            && !is_same(arrangement.energy, self.home(), pressure)
    }
}

/// The size that a minimum under this pressure needs with none: its overlap falls in step.
fn unloaded(minimum: &Arrangement, pressure: f32, worker: &Worker) -> f64 {
    2.0 * minimum.energy / (f64::from(pressure) * worker.setup.cross_section)
        - f64::from(minimum.size)
}

impl Episode {
    /// Its anneal, if it has one, ends within `span`.
    pub(super) fn new(
        origin: Origin,
        line: u64,
        opening: Opening,
        span: Span,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Self {
        let Opening { mut starts, anneal, focus } = opening;
        let phase = match anneal {
            Some(cooling) => {
                let mut anneal = Anneal::new(&starts, cooling, span, worker);
                if origin == Origin::Seed && worker.setup.model.regime.races(context.searches) {
                    anneal.join_race();
                }
                Phase::Anneal(anneal)
            }
            None => origin.descend(starts.swap_remove(0), focus, worker, context),
        };
        Self { origin, line, focus, phase }
    }

    pub(super) fn anneal(&mut self) -> Option<&mut Anneal> {
        if let Phase::Anneal(anneal) = &mut self.phase { Some(anneal) } else { None }
    }

    pub(super) fn activity(&self) -> &'static str {
        match self.phase {
            Phase::Anneal(_) => "annealing",
            Phase::Glance(_) | Phase::Walk(_) => "walking",
            Phase::Release(..) | Phase::Estimate(_) => "finishing",
        }
    }

    /// Works for one step. `bar` is the size to get under.
    pub(super) fn step(
        &mut self,
        bar: f64,
        pace: Pace,
        moves: &mut Record,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Progress {
        let (origin, is_glance) = (self.origin, matches!(self.phase, Phase::Glance(_)));
        let is_late = pace == Pace::Late;
        match &mut self.phase {
            Phase::Anneal(anneal) => {
                if let Some(result) = anneal.step(worker, context) {
                    self.phase = origin.descend(result, self.focus, worker, context);
                }
            }
            Phase::Glance(walk) | Phase::Walk(walk) => {
                if walk.step(worker, moves) || is_late {
                    let best = walk.best(worker);
                    if !origin.has_promise(
                        &best,
                        bar,
                        if is_glance { GLANCE_MARGIN } else { WALK_MARGIN },
                        worker,
                    ) {
                        return Progress::Dropped;
                    }
                    self.phase = if is_glance && !is_late {
                        Phase::Walk(origin.walk(best, None, LONG_WALK, worker))
                    } else {
                        origin.release(best, worker, context)
                    };
                }
            }
            Phase::Estimate(arrangement) => {
                let eased = settled(arrangement.clone(), POLISHING_PRESSURE, worker);
                let estimate = unloaded(&eased, POLISHING_PRESSURE, worker);
                return Progress::Ended(eased, Released { estimate, layout: None });
            }
            Phase::Release(release, arrangement) => {
                if let Some(released) =
                    release.step(&worker.setup, context, worker.best_size, &mut worker.random)
                {
                    return Progress::Ended(arrangement.clone(), released);
                }
            }
        }
        Progress::Going
    }
}
