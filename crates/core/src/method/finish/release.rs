//! Lets the pressure off an arrangement stage by stage, to learn the size that it really needs.

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use super::fillers::add_fillers;
use super::legalise::legalise;
use super::minimise::{LEAST_ITEMS, Minimiser};
use crate::geometry::{Point, widened};
use crate::model::{Arrangement, Span, Stopwatch};
use crate::setup::Setup;
use crate::{Context, Layout};

/// The pressure of the first stage, and the factor from each stage to the next.
const FIRST_PRESSURE: f64 = 5e-4;
const EASING: f64 = 0.1;
/// The stages of a full finish, and of any other.
const ALL_STAGES: u32 = 9;
const FEW_STAGES: u32 = 4;
/// The size is estimated after this stage.
const ESTIMATING_STAGE: u32 = 1;
/// A stage ends when the force on an item is under this share of the pressure.
const TOLERANCE: f64 = 2e-3;
/// It also ends after this many iterations times items, within these numbers of iterations.
const STAGE_WORK: usize = 300_000;
const FEWEST_STAGE_ITERATIONS: usize = 250;
const MOST_STAGE_ITERATIONS: usize = 3000;
/// What a stage gets when it is overdue.
const HURRIED_ITERATIONS: usize = 40;
/// A large layout skips its last stages when the budget has under this many steps left. It takes
/// about one to make it exact.
const LAST_STEPS: f64 = 2.5;
/// One step does this many iterations times items on a thread, but at least so many iterations.
const STEP_WORK: usize = 100_000;
const FEWEST_STEP_ITERATIONS: usize = 25;

/// Shakes a straight row that is jammed across the container, so that it can buckle.
const JITTER: f64 = 1e-4;
/// A size must be smaller by this share to count as smaller.
const REAL_GAIN: f64 = 1e-9;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Release {
    centres: Vec<Point>,
    size: f64,
    stage: u32,
    iterations: usize,
    stage_iterations: usize,
    estimate: f64,
    span: Span,
    stopwatch: Stopwatch,
}

pub(crate) struct Released {
    /// The size that the searched items need, in the model's unit.
    pub(crate) estimate: f64,
    /// The exact layout, if it stood a chance of being the best.
    pub(crate) layout: Option<Layout>,
}

impl Release {
    /// It hurries through its stages if need be, to end within `span`.
    pub(crate) fn new(
        arrangement: &Arrangement,
        setup: &Setup,
        span: Span,
        random: &mut impl Rng,
    ) -> Self {
        let mut centres: Vec<Point> = arrangement.centres.iter().copied().map(widened).collect();
        for at in centres.iter_mut().flat_map(|centre| &mut centre[..setup.model.dimensions]) {
            *at += JITTER * (random.random::<f64>() - 0.5);
        }
        Self {
            centres,
            size: arrangement.size.into(),
            stage: 0,
            iterations: 0,
            stage_iterations: (STAGE_WORK / setup.model.radii.len())
                .clamp(FEWEST_STAGE_ITERATIONS, MOST_STAGE_ITERATIONS),
            estimate: f64::INFINITY,
            span,
            stopwatch: Stopwatch::default(),
        }
    }

    /// Settles for a size a little above the least, to have it sooner.
    pub(crate) fn rough(self) -> Self {
        Self { stage_iterations: 2 * HURRIED_ITERATIONS, ..self }
    }

    /// Works for one step. It gives up early on a size that cannot get under `best_size`, which
    /// is in the user's unit.
    pub(crate) fn step(
        &mut self,
        setup: &Setup,
        context: &Context<'_>,
        best_size: f64,
        random: &mut impl Rng,
    ) -> Option<Released> {
        let model = &setup.model;
        let (count, is_full) = (model.radii.len(), model.regime.finishes_fully());
        let stages = if is_full { ALL_STAGES } else { FEW_STAGES };
        let own_items = context.threads().share(self.centres.len(), LEAST_ITEMS);
        let mut allowed =
            (STEP_WORK / own_items.min(self.centres.len())).max(FEWEST_STEP_ITERATIONS);
        let overdue = (self.span.progress(context) * f64::from(stages)) as u32;
        let last_step = self.stopwatch.lap(context);
        let is_out_of_time = !is_full
            && self.centres.len() == count
            && context.total - context.used < LAST_STEPS * last_step;
        while self.stage < stages && !is_out_of_time {
            if self.stage > ESTIMATING_STAGE && self.centres.len() < count {
                add_fillers(model, &mut self.centres, &mut self.size, random);
                // The fillers settle from the first stage on, in case some found no hole.
                if self.centres.len() == count {
                    self.stage = 0;
                }
                return None;
            }
            if allowed == 0 {
                return None;
            }
            let pressure = FIRST_PRESSURE * EASING.powi(self.stage as i32);
            let load = pressure * setup.cross_section;
            let tolerance = TOLERANCE * pressure * (model.searched.len() as f64).sqrt();
            let mut minimiser =
                Minimiser::new(model, std::mem::take(&mut self.centres), self.size, load)
                    .on(context.threads());
            let has_settled = minimiser.run(
                tolerance,
                allowed.min(if self.stage < overdue {
                    HURRIED_ITERATIONS
                } else {
                    self.stage_iterations
                }),
            );
            allowed = allowed.saturating_sub(minimiser.evaluations);
            self.iterations += minimiser.evaluations;
            (self.centres, self.size) = (minimiser.centres, minimiser.size);
            if !has_settled && self.iterations < self.stage_iterations && self.stage >= overdue {
                return None;
            }

            // The overlap falls in step with the load, which puts the size at no load here.
            let unloaded = self.size + 2.0 * minimiser.overlap / load;
            if self.stage <= ESTIMATING_STAGE && self.centres.len() == model.searched.len() {
                self.estimate = unloaded;
            }
            // At a minimum, less load can only raise this.
            let at_least = self.size + minimiser.overlap / load;
            if self.stage >= ESTIMATING_STAGE
                && model.size_for_user(at_least) > best_size * (1.0 - REAL_GAIN)
            {
                return Some(Released { estimate: self.estimate, layout: None });
            }
            (self.stage, self.iterations) = (self.stage + 1, 0);
        }
        Some(Released {
            estimate: self.estimate,
            layout: legalise(setup, &self.centres, self.size),
        })
    }
}
