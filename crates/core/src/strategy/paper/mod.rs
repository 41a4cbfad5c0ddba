//! The iterated tabu search of Fu, Huang and Lü, at a preset size.

mod perturb;
mod post_process;
mod scene;
mod tabu;

use serde::{Deserialize, Serialize};

use self::perturb::Perturbation;
use self::post_process::PostProcess;
use self::tabu::{REAL_GAIN, TabuSearch};
use crate::method::Worker;
use crate::method::finish::Release;
use crate::model::{Arrangement, Span};
use crate::setup::Setup;
use crate::{Context, Decimal, Layout};

/// The last share of the budget goes to making the result exact.
const FINISHING_SHARE: f64 = 0.02;
/// The share of the remaining budget that a release may take.
const RELEASE_SHARE: f64 = 0.5;
/// Without a target, the preset lies this share under the best size, so that meeting it is a gain.
const PRESET_GAIN: f64 = 1e-4;
/// No preset lies further above the typical size than this factor, or under the lower bound.
const LOOSEST_PRESET: f64 = 4.0;

#[derive(Clone, Serialize, Deserialize)]
enum Phase {
    Restart,
    Search(TabuSearch),
    Perturb(Perturbation),
    PostProcess(PostProcess),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PaperSearch {
    phase: Phase,
    incumbent: Option<Arrangement>,
    stale_perturbations: u32,
    /// The lowest energy at the present preset, which the last post-processing starts from.
    lowest: Option<Arrangement>,
    /// The budget for which the last post-processing has begun.
    closed_for: f64,
    /// Whether the best size comes from a search, and not from the loose first layout.
    has_tight_best: bool,
    /// Turns an arrangement into an exact layout, before the search goes on.
    release: Option<Release>,
}

impl PaperSearch {
    pub(crate) fn new() -> Self {
        Self {
            phase: Phase::Restart,
            incumbent: None,
            stale_perturbations: 0,
            lowest: None,
            closed_for: 0.0,
            has_tight_best: false,
            release: None,
        }
    }

    pub(crate) fn start_from(&mut self, mut start: Arrangement, worker: &mut Worker) {
        self.has_tight_best = true;
        start.size = self.preset(worker) as f32;
        (self.phase, self.incumbent) = (Phase::Search(TabuSearch::new(start, worker)), None);
    }

    pub(crate) fn activity(&self) -> &'static str {
        match self.phase {
            _ if self.release.is_some() => "finishing",
            Phase::Restart | Phase::Search(_) => "tabu search",
            Phase::Perturb(_) => "perturbing",
            Phase::PostProcess(_) => "post-processing",
        }
    }

    /// Algorithm 1, for one step.
    pub(crate) fn step(&mut self, worker: &mut Worker, context: &Context<'_>) -> Option<Layout> {
        if let Some(release) = &mut self.release {
            let released =
                release.step(&worker.setup, context, worker.best_size, &mut worker.random)?;
            (self.release, self.has_tight_best) = (None, true);
            return released.layout.map(|layout| rounded_up(layout, &worker.setup));
        }
        if self.close(worker, context) {
            return None;
        }
        match &mut self.phase {
            Phase::Restart => {
                let start = Arrangement::random(
                    &worker.setup.model,
                    self.preset(worker),
                    &mut worker.random,
                );
                (self.phase, self.incumbent) =
                    (Phase::Search(TabuSearch::new(start, worker)), None);
            }
            Phase::Search(search) => {
                if search.step(worker) {
                    let found = search.best.clone();
                    self.accept(found, worker, context);
                }
            }
            Phase::Perturb(perturbation) => {
                if perturbation.step(worker) {
                    self.phase =
                        Phase::Search(TabuSearch::new(perturbation.partial.clone(), worker));
                }
            }
            Phase::PostProcess(post_process) => {
                if let Some(result) = post_process.step(worker) {
                    self.phase = Phase::Restart;
                    self.finish(&result, worker, context);
                }
            }
        }
        None
    }

    /// `PreSetL` of Algorithm 1: the target, or else just under the best size so far.
    fn preset(&self, worker: &Worker) -> f64 {
        let (setup, model) = (&worker.setup, &worker.setup.model);
        let size = match setup.target.as_ref() {
            Some(target) => model.size_for_model(target.to_f64()),
            None if worker.best_size.is_finite() && self.has_tight_best => {
                model.size_for_model(worker.best_size) * (1.0 - PRESET_GAIN)
            }
            None => setup.typical_size,
        };
        size.min(LOOSEST_PRESET * setup.typical_size)
            .max(model.walls.size_to_hold([0.0; 3], model.radii[0]))
    }

    /// The acceptance criterion and the restarts (section 3.3).
    fn accept(&mut self, found: Arrangement, worker: &mut Worker, context: &Context<'_>) {
        let settings = worker.setup.settings.paper.clone();
        if found.energy < settings.feasible_energy {
            // A layout that meets the target would end the run before it is post-processed.
            if worker.setup.target.as_ref().is_none() {
                self.finish(&found, worker, context);
            }
            (self.phase, self.lowest) = (Phase::PostProcess(PostProcess::new(found, worker)), None);
            return;
        }
        if self
            .lowest
            .as_ref()
            .is_none_or(|lowest| found.energy < lowest.energy || found.size != lowest.size)
        {
            self.finish(&found, worker, context);
            self.lowest = Some(found.clone());
        }
        let is_better = self
            .incumbent
            .as_ref()
            .is_none_or(|incumbent| found.energy < incumbent.energy * (1.0 - REAL_GAIN));
        self.stale_perturbations = if is_better { 0 } else { self.stale_perturbations + 1 };
        let incumbent = match &mut self.incumbent {
            Some(incumbent) if !is_better => incumbent,
            incumbent => incumbent.insert(found),
        };
        self.phase = if self.stale_perturbations < settings.perturbations {
            Phase::Perturb(Perturbation::new(incumbent, worker))
        } else {
            Phase::Restart
        };
    }

    /// Near the end of the budget, post-processes the lowest energy; at the very end, cuts that
    /// short. Returns whether it did either.
    fn close(&mut self, worker: &mut Worker, context: &Context<'_>) -> bool {
        let left = 1.0 - context.used / context.total;
        let share = worker.setup.settings.paper.post_processing_share;
        if let Phase::PostProcess(post_process) = &self.phase {
            if left < FINISHING_SHARE {
                let result = post_process.fallback.clone();
                self.phase = Phase::Restart;
                self.finish(&result, worker, context);
                return true;
            }
        } else if left < share + FINISHING_SHARE && self.closed_for != context.total {
            self.closed_for = context.total;
            let searching =
                if let Phase::Search(search) = &self.phase { Some(&search.best) } else { None };
            let lowest = self
                .lowest
                .iter()
                .chain(searching)
                .min_by(|first, second| first.energy.total_cmp(&second.energy));
            if let Some(lowest) = lowest.cloned() {
                self.finish(&lowest, worker, context);
                self.phase = Phase::PostProcess(PostProcess::new(lowest, worker));
                return true;
            }
        }
        false
    }

    fn finish(&mut self, arrangement: &Arrangement, worker: &mut Worker, context: &Context<'_>) {
        self.release = Some(Release::new(
            arrangement,
            &worker.setup,
            Span::share(context, RELEASE_SHARE),
            &mut worker.random,
        ));
    }
}

/// Rounds the size up to the paper's four decimals.
fn rounded_up(layout: Layout, setup: &Setup) -> Layout {
    let exponent = -(setup.settings.paper.decimals as i32);
    match layout.size().ceil_to_grid(exponent) {
        i128::MAX => layout,
        count => layout.enlarged(Decimal::from_grid(count, exponent)),
    }
}
