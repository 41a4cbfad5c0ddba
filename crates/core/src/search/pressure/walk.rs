//! The local search of the default strategy: a walk from minimum to minimum under pressure.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::moves::{KINDS, Mover};
use crate::search::arrangement::{Arrangement, Move};
use crate::search::scan::{Candidates, Scene};
use crate::search::{Random, Worker};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Walk {
    current: Arrangement,
    pub(super) best: Arrangement,
    pub(super) pressure: f32,
    /// Moves tried since the best last improved.
    stale: u64,
    patience: u64,
    tried: u64,
    temperature: f64,
}

impl Walk {
    pub(super) fn new(
        mut start: Arrangement,
        pressure: f32,
        patience: u64,
        temperature: f64,
        worker: &mut Worker,
    ) -> Self {
        let scene = Scene {
            radii: &worker.task.model.searched,
            riders: &[],
            load: pressure * worker.task.cross_section as f32,
            feasible: 0.0,
        };
        worker.scanner.settle(scene, &mut start);
        Self {
            best: start.clone(),
            current: start,
            pressure,
            stale: 0,
            patience,
            tried: 0,
            temperature,
        }
    }

    pub(super) fn step(&mut self, worker: &mut Worker) -> bool {
        let task = &*worker.task;
        let radii = &task.model.searched;
        let scene = Scene {
            radii,
            riders: &[],
            load: self.pressure * task.cross_section as f32,
            feasible: 0.0,
        };
        let mover = Mover::new(task, radii, radii.len());
        worker.scanner.scan(scene, &mut Steps { walk: self, mover, random: &mut worker.random });
        self.stale >= self.patience
    }
}

struct Steps<'a> {
    walk: &'a mut Walk,
    mover: Mover<'a>,
    random: &'a mut Random,
}

impl Candidates for Steps<'_> {
    fn base(&self) -> &Arrangement {
        &self.walk.current
    }

    fn propose(&mut self) -> Option<Move> {
        let weights: [f32; KINDS] = [
            tune!(W0, 4.0),
            tune!(W1, 2.0),
            tune!(W2, 1.0),
            tune!(W3, 1.0),
            tune!(W4, 1.0),
            tune!(W5, 0.3),
        ];
        while self.walk.stale < self.walk.patience {
            let mut draw = self.random.random::<f32>() * weights.iter().sum::<f32>();
            let kind = weights
                .iter()
                .position(|weight| {
                    draw -= weight;
                    draw < 0.0
                })
                .unwrap_or(0);
            if let Some(change) = self.mover.propose(kind, &self.walk.current, self.random) {
                self.walk.stale += 1;
                self.walk.tried += 1;
                stat!(10 + kind);
                let allowance = -self.walk.temperature * (1.0 - self.random.random::<f64>()).ln()
                    - tune!(MINGAIN, 1e-3);
                return Some(Move {
                    allowance: allowance * f64::from(self.walk.pressure),
                    ..change
                });
            }
        }
        None
    }

    fn cutoff(&self, change: &Move) -> f64 {
        self.walk.current.energy + change.allowance
    }

    fn accept(&mut self, change: &Move, result: Arrangement) {
        let least = tune!(MINGAIN, 1e-3) * f64::from(self.walk.pressure);
        stat!(5);
        if result.energy < self.walk.best.energy - least {
            self.walk.best = result.clone();
            self.walk.stale = 0;
        }
        if result.energy < self.walk.current.energy - 10.0 * least {
            stat!(20 + change.kind);
        }
        if (result.energy - self.walk.current.energy).abs() > least || change.places[0].is_some() {
            self.mover.forget_holes();
        }
        self.walk.current = result;
    }
}
