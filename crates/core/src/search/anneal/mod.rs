//! Annealing with soft radii.
//!
//! Every radius may vary, tied by a spring to the true radius of its present rank, so that balls
//! trade sizes without leaving their places. Langevin dynamics cools while the springs stiffen,
//! and then each radius snaps to that of its rank.

mod ranks;
mod system;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use self::system::System;
use super::arrangement::Arrangement;
use super::{Span, Worker};
use crate::Context;
use crate::kernel::Quad;

/// One step does this many rounds times balls, but no fewer rounds than the second.
const STEP_WORK: (usize, usize) = (60_000, 24);
/// The last share of an anneal stops the heat and makes the springs rigid.
const QUENCH_SHARE: f64 = 0.04;
const RIGID: f64 = 2000.0;

/// Temperatures are in units of the pressure, as are the springs' stiffnesses.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Schedule {
    pub(crate) rounds: u64,
    /// At the start and at the end.
    pub(crate) temperature: (f64, f64),
    pub(crate) stiffness: (f64, f64),
    /// If set, only the balls within this distance of this point are heated.
    pub(crate) focus: Option<([f32; 3], f32)>,
}

impl Schedule {
    /// The temperature and the stiffness when this share is done.
    fn at(&self, progress: f64) -> (f64, f64) {
        let between = |(from, to): (f64, f64), share: f64| from * (to / from).powf(share);
        let cooled = progress / (1.0 - QUENCH_SHARE);
        if cooled < 1.0 {
            (between(self.temperature, cooled), between(self.stiffness, cooled))
        } else {
            let quenched = ((progress - 1.0) / QUENCH_SHARE + 1.0).min(1.0);
            (0.0, between((self.stiffness.1, RIGID), quenched))
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Ball {
    state: Quad,
    velocity: Quad,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Anneal {
    balls: Vec<Ball>,
    /// For each rank, the force that keeps the mean radius true.
    biases: Vec<f32>,
    size: f32,
    strain_rate: f32,
    schedule: Schedule,
    /// The share of the schedule that is done.
    progress: f64,
    span: Span,
}

impl Anneal {
    /// It speeds up if need be, to end within `span`.
    pub(crate) fn new(start: &Arrangement, radii: &[f32], schedule: Schedule, span: Span) -> Self {
        let ball = |(&[x, y, z], &radius): (&[f32; 3], &f32)| Ball {
            state: [x, y, z, radius],
            velocity: [0.0; 4],
        };
        Self {
            balls: start.centres.iter().zip(radii).map(ball).collect(),
            biases: vec![0.0; radii.len()],
            size: start.size,
            strain_rate: 0.0,
            schedule,
            progress: 0.0,
            span,
        }
    }

    pub(crate) fn suits(&self, count: usize) -> bool {
        self.balls.len() == count && self.biases.len() == count
    }

    /// Works for one step, and returns the result when the schedule has ended.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker,
        context: &Context<'_>,
    ) -> Option<Arrangement> {
        let (schedule, seed) = (self.schedule, worker.random.random());
        let rounds = (STEP_WORK.0 / self.balls.len().next_multiple_of(16)).max(STEP_WORK.1);
        let behind = (self.span.progress(context) - self.progress).max(0.0);
        let pace = (1.0 / schedule.rounds as f64).max(behind / rounds as f64);
        let mut progress = self.progress;
        let mut system = System::new(self, &worker.task, context.crew, seed);
        for _ in 0..rounds {
            if progress >= 1.0 {
                break;
            }
            let (temperature, stiffness) = schedule.at(progress);
            system.round(temperature as f32, stiffness as f32);
            progress += pace;
            stat!(2);
        }
        system.store();
        self.progress = progress;
        let place = |ball: &Ball| ([ball.state[0], ball.state[1], ball.state[2]], ball.state[3]);
        (progress >= 1.0)
            .then(|| Arrangement::by_rank(self.balls.iter().map(place).collect(), self.size))
    }
}
