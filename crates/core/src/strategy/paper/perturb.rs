//! The paper's perturbation operator (its section 3.2).

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::scene::scene;
use super::tabu::similar_pair;
use crate::geometry::narrowed;
use crate::method::Worker;
use crate::method::scan::Candidates;
use crate::model::{Arrangement, Model, Move, Random};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Perturbation {
    /// The large circles, and the small ones that are back so far.
    pub(super) partial: Arrangement,
    /// How many places the next small circle has tried, and the best of them.
    tried: usize,
    chosen: Option<Arrangement>,
}

impl Perturbation {
    /// Steps 1 to 3: takes the small circles out, and swaps large ones of similar radii.
    pub(super) fn new(incumbent: &Arrangement, worker: &mut Worker) -> Self {
        let (radii, settings) = (&worker.setup.model.searched, &worker.setup.settings.paper);
        // The mean radius is the model's unit.
        let large =
            &radii[..radii.partition_point(|&radius| f64::from(radius) > settings.small_radius)];
        let mut partial =
            Arrangement::new(incumbent.centres[..large.len()].to_vec(), incumbent.size);
        let ranks = settings.similar_ranks as usize;
        let pairs: Vec<_> = (0..large.len() * ranks)
            .filter_map(|index| similar_pair(large, ranks, index))
            .collect();
        if !pairs.is_empty() {
            for _ in 0..(settings.swap_share * radii.len() as f64).round() as usize {
                let (first, second) = pairs[worker.random.random_range(0..pairs.len())];
                partial.centres.swap(first, second);
            }
        }
        worker.scanner.settle(scene(&worker.setup, large.len()), &mut partial);
        Self { partial, tried: 0, chosen: None }
    }

    /// Step 4: puts each small circle back in the best of many random places. Returns whether
    /// all are back.
    pub(super) fn step(&mut self, worker: &mut Worker) -> bool {
        let model = &worker.setup.model;
        let count = model.searched.len();
        let places =
            ((worker.setup.settings.paper.placement_share * count as f64).round() as usize).max(1);
        while self.partial.centres.len() < count {
            if worker.scanner.is_spent() {
                return false;
            }
            let mut base = self.partial.clone();
            base.centres.push([0.0; 3]);
            let scene = scene(&worker.setup, base.centres.len());
            let mut placements =
                Placements { perturbation: self, base, places, model, random: &mut worker.random };
            worker.scanner.scan(scene, &mut placements);
            if self.tried >= places {
                self.tried = 0;
                if let Some(chosen) = self.chosen.take() {
                    self.partial = chosen;
                }
            }
        }
        true
    }
}

struct Placements<'a> {
    perturbation: &'a mut Perturbation,
    base: Arrangement,
    places: usize,
    model: &'a Model,
    random: &'a mut Random,
}

impl Candidates for Placements<'_> {
    fn base(&self) -> &Arrangement {
        &self.base
    }

    fn propose(&mut self) -> Option<Move> {
        (self.perturbation.tried < self.places).then(|| {
            self.perturbation.tried += 1;
            let point = self.model.walls.random_point(
                self.model.dimensions,
                self.base.size.into(),
                self.random,
            );
            Move::placing(self.base.centres.len() - 1, narrowed(point))
        })
    }

    fn cutoff(&self, _: &Move) -> f64 {
        self.perturbation.chosen.as_ref().map_or(f64::INFINITY, |chosen| chosen.energy)
    }

    fn accept(&mut self, _: &Move, result: Arrangement) {
        self.perturbation.chosen = Some(result);
    }
}
