//! The walk: a tabu search from minimum to minimum under pressure, which takes the first
//! acceptable move instead of the best.

mod moves;
mod patch;

use rand::RngExt;
use serde::{Deserialize, Serialize};

pub(crate) use self::moves::{Kind, Mover};
use self::patch::Patch;
use super::scan::{Candidates, Scene};
use super::{Record, Worker};
use crate::geometry::Centre;
use crate::model::{Arrangement, Move, Random};
use crate::setup::Setup;

/// The items that a walk with a focus moves.
const PATCH_ITEMS: usize = 40;
/// Energies closer than this many times the pressure belong to one minimum.
const SAME_ENERGY: f64 = 1e-3;
/// See [`Scene::hope`]. Losing a few good moves costs less than waiting for all the bad ones.
const HOPE: f32 = 3.0;
/// An item stays tabu for this many moves, plus up to one for each so many items.
const LEAST_TENURE: u64 = 2;
const ITEMS_PER_TENURE: u64 = 8;

#[derive(Clone, Copy)]
pub(crate) struct Gait {
    /// A walk ends after this many fruitless moves for each item.
    pub(crate) patience: f64,
    /// It accepts a move by the rule of Metropolis at this temperature, in units of the pressure.
    pub(crate) temperature: f64,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Walk {
    /// If set, the arrangements are of this part alone.
    patch: Option<Patch>,
    trail: Trail,
}

#[derive(Clone, Serialize, Deserialize)]
struct Trail {
    current: Arrangement,
    best: Arrangement,
    pressure: f32,
    /// Moves tried since the best last improved, and how many end the walk.
    stale: u64,
    patience: u64,
    /// The energy of a minimum that was searched before: reaching it ends the walk.
    home: f64,
    temperature: f64,
    /// The moves made so far, and for each item the last of them during which it is tabu.
    made: u64,
    tabu_until: Vec<u64>,
}

fn scene<'a>(patch: Option<&'a Patch>, setup: &'a Setup, pressure: f32) -> Scene<'a> {
    let load = pressure * setup.cross_section as f32;
    let whole =
        Scene { radii: &setup.model.searched, riders: &[], load, feasible: 0.0, hope: HOPE };
    patch.map_or(whole, |patch| {
        let load = if patch.slice_at.is_some() { load } else { 0.0 };
        Scene { radii: &patch.radii, riders: &patch.riders, load, ..whole }
    })
}

impl Walk {
    /// With a `focus`, it moves only the items near that point.
    pub(crate) fn new(
        start: Arrangement,
        focus: Option<Centre>,
        (pressure, home): (f32, f64),
        Gait { patience, temperature }: Gait,
        worker: &mut Worker,
    ) -> Self {
        let items = focus.map_or(start.centres.len(), |_| PATCH_ITEMS);
        let (patch, mut start) = match focus {
            Some(middle) => {
                let (patch, part) = Patch::cut(&worker.setup.model, start, middle, PATCH_ITEMS);
                (Some(patch), part)
            }
            None => (None, start),
        };
        worker.scanner.settle(scene(patch.as_ref(), &worker.setup, pressure), &mut start);
        let patience = (patience * items as f64) as u64;
        Self {
            patch,
            trail: Trail {
                best: start.clone(),
                current: start,
                pressure,
                stale: 0,
                patience,
                home,
                temperature,
                made: 0,
                tabu_until: vec![0; items],
            },
        }
    }

    /// Works for one step. Returns whether the walk has ended.
    pub(crate) fn step(&mut self, worker: &mut Worker, record: &mut Record) -> bool {
        let scene = scene(self.patch.as_ref(), &worker.setup, self.trail.pressure);
        let mover = Mover::new(&worker.setup, scene.radii, scene.radii.len() - scene.riders.len());
        let mut total = 0.0;
        let thresholds = Kind::ALL.map(|kind| {
            total += kind.share() * record.merit(kind as usize);
            total
        });
        worker.scanner.scan(
            scene,
            &mut Steps {
                trail: &mut self.trail,
                mover,
                random: &mut worker.random,
                record,
                thresholds,
            },
        );
        self.trail.has_ended()
    }

    /// The best whole arrangement that it has seen, minimised.
    pub(crate) fn best(&self, worker: &mut Worker) -> Arrangement {
        let Some(patch) = &self.patch else { return self.trail.best.clone() };
        settled(patch.paste(&self.trail.best), self.trail.pressure, worker)
    }
}

/// The minimum under this pressure that a whole arrangement leads to.
pub(crate) fn settled(mut whole: Arrangement, pressure: f32, worker: &mut Worker) -> Arrangement {
    worker.scanner.settle(scene(None, &worker.setup, pressure), &mut whole);
    whole
}

/// Whether two energies at this pressure are those of one minimum.
pub(crate) fn is_same(first: f64, second: f64, pressure: f32) -> bool {
    (first - second).abs() < SAME_ENERGY * f64::from(pressure)
}

impl Trail {
    fn has_ended(&self) -> bool {
        self.stale >= self.patience || is_same(self.best.energy, self.home, self.pressure)
    }
}

struct Steps<'a> {
    trail: &'a mut Trail,
    mover: Mover<'a>,
    random: &'a mut Random,
    record: &'a mut Record,
    /// Each kind's share of the moves, summed up to it.
    thresholds: [f64; Kind::ALL.len()],
}

impl Candidates for Steps<'_> {
    fn base(&self) -> &Arrangement {
        &self.trail.current
    }

    fn propose(&mut self) -> Option<Move> {
        while !self.trail.has_ended() {
            let draw = self.random.random::<f64>() * self.thresholds[Kind::ALL.len() - 1];
            let kind = self.thresholds.partition_point(|&threshold| threshold < draw);
            if let Some(change) =
                self.mover.propose(Kind::ALL[kind], &self.trail.current, self.random)
            {
                self.trail.stale += 1;
                self.record.spend(kind);
                let allowance = -self.trail.temperature * (1.0 - self.random.random::<f64>()).ln()
                    - SAME_ENERGY;
                return Some(Move {
                    allowance: allowance * f64::from(self.trail.pressure),
                    ..change
                });
            }
        }
        None
    }

    fn cutoff(&self, change: &Move) -> f64 {
        let trail = &self.trail;
        let cutoff = trail.current.energy + change.allowance;
        // Aspiration: a tabu item may still move to beat the best.
        let is_tabu = change.items().any(|item| trail.tabu_until[item] > trail.made);
        if is_tabu {
            cutoff.min(trail.best.energy - SAME_ENERGY * f64::from(trail.pressure))
        } else {
            cutoff
        }
    }

    fn accept(&mut self, change: &Move, result: Arrangement) {
        let trail = &mut *self.trail;
        if result.energy < trail.best.energy
            && !is_same(result.energy, trail.best.energy, trail.pressure)
        {
            (trail.best, trail.stale) = (result.clone(), 0);
            self.record.gain(change.kind);
        }
        if !is_same(result.energy, trail.current.energy, trail.pressure)
            || change.places[0].is_some()
        {
            self.mover.forget_holes();
        }
        if !is_same(result.energy, trail.current.energy, trail.pressure) {
            trail.made += 1;
            if result.energy > trail.current.energy {
                // The tenure of equation 7 keeps a climb from being undone at once.
                let spread = trail.tabu_until.len() as u64 / ITEMS_PER_TENURE;
                for item in change.items() {
                    trail.tabu_until[item] =
                        trail.made + LEAST_TENURE + self.random.random_range(0..=spread);
                }
            }
        }
        trail.current = result;
    }
}
