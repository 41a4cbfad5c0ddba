//! The paper's tabu search.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::scene::scene;
use crate::method::Worker;
use crate::method::scan::Candidates;
use crate::model::{Arrangement, Move};

/// An energy must be lower by this share to count as lower: a minimisation stops short of its
/// minimum by about as much.
pub(super) const REAL_GAIN: f64 = 1e-3;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct TabuSearch {
    current: Arrangement,
    pub(super) best: Arrangement,
    /// `TabuTenure`: the last iteration in which each circle is tabu.
    tabu_until: Vec<u64>,
    iteration: u64,
    stale_iterations: u32,
    /// How much of the neighbourhood has been tried, and the best of that with its swap.
    cursor: usize,
    chosen: Option<(Arrangement, (usize, usize))>,
}

/// Equation 6: the `index`th pair of ranks at most `ranks` apart, if their radii differ.
pub(super) fn similar_pair(radii: &[f32], ranks: usize, index: usize) -> Option<(usize, usize)> {
    let first = index / ranks;
    let second = first + 1 + index % ranks;
    (*radii.get(second)? != radii[first]).then_some((first, second))
}

impl TabuSearch {
    pub(super) fn new(mut start: Arrangement, worker: &mut Worker) -> Self {
        worker.scanner.settle(scene(&worker.setup, start.centres.len()), &mut start);
        Self {
            tabu_until: vec![0; start.centres.len()],
            best: start.clone(),
            current: start,
            iteration: 1,
            stale_iterations: 0,
            cursor: 0,
            chosen: None,
        }
    }

    /// Algorithm 2, for one step. Returns whether it has ended.
    pub(super) fn step(&mut self, worker: &mut Worker) -> bool {
        let (radii, settings) = (&worker.setup.model.searched, &worker.setup.settings.paper);
        let ranks = settings.similar_ranks as usize;
        while self.best.energy >= settings.feasible_energy
            && self.stale_iterations < settings.tabu_patience
        {
            if worker.scanner.is_spent() {
                return false;
            }
            worker.scanner.scan(
                scene(&worker.setup, radii.len()),
                &mut Neighbourhood { search: self, radii, ranks },
            );
            if self.cursor < radii.len() * ranks {
                return false;
            }
            self.stale_iterations += 1;
            if let Some((chosen, (first, second))) = self.chosen.take() {
                // Equation 7.
                let spread = (settings.tenure_spread * radii.len() as f64).round() as u64;
                for circle in [first, second] {
                    let tenure =
                        u64::from(settings.tabu_tenure) + worker.random.random_range(0..=spread);
                    self.tabu_until[circle] = self.iteration + tenure;
                }
                if chosen.energy < self.best.energy * (1.0 - REAL_GAIN) {
                    self.stale_iterations = 0;
                }
                if chosen.energy < self.best.energy {
                    self.best = chosen.clone();
                }
                self.current = chosen;
            }
            (self.iteration, self.cursor) = (self.iteration + 1, 0);
        }
        true
    }
}

/// Equation 8: the swaps of free circles, and those of tabu circles that beat the best so far.
struct Neighbourhood<'a> {
    search: &'a mut TabuSearch,
    radii: &'a [f32],
    ranks: usize,
}

impl Candidates for Neighbourhood<'_> {
    fn base(&self) -> &Arrangement {
        &self.search.current
    }

    /// From the smallest circles up: their swaps cost least, which sets a low cut-off early.
    fn propose(&mut self) -> Option<Move> {
        let count = self.radii.len() * self.ranks;
        while self.search.cursor < count {
            self.search.cursor += 1;
            if let Some((first, second)) =
                similar_pair(self.radii, self.ranks, count - self.search.cursor)
            {
                return Some(Move::swapping(first, second));
            }
        }
        None
    }

    fn cutoff(&self, change: &Move) -> f64 {
        let search = &self.search;
        let chosen = search.chosen.as_ref().map_or(f64::INFINITY, |(chosen, _)| chosen.energy);
        let (first, second) = change.swap.unwrap_or_default();
        let is_free = search.tabu_until[first].max(search.tabu_until[second]) < search.iteration;
        if is_free { chosen } else { chosen.min(search.best.energy * (1.0 - REAL_GAIN)) }
    }

    fn accept(&mut self, change: &Move, result: Arrangement) {
        self.search.chosen = change.swap.map(|swap| (result, swap));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_neighbourhood_is_that_of_equation_6() {
        let radii = [4.0, 3.0, 3.0, 2.0, 1.0];
        let pairs: Vec<_> = (0..10).filter_map(|index| similar_pair(&radii, 2, index)).collect();
        assert_eq!(pairs, [(0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)]);
    }

    #[test]
    fn a_tabu_swap_has_to_beat_the_best_so_far() {
        let at = |energy| Arrangement { centres: Vec::new(), size: 1.0, energy };
        let mut search = TabuSearch {
            current: at(3.0),
            best: at(1.0),
            tabu_until: vec![4, 5, 0],
            iteration: 5,
            stale_iterations: 0,
            cursor: 0,
            chosen: Some((at(2.0), (0, 2))),
        };
        let neighbourhood =
            Neighbourhood { search: &mut search, radii: &[3.0, 2.0, 1.0], ranks: 2 };
        assert_eq!(neighbourhood.cutoff(&Move::swapping(0, 2)), 2.0);
        assert_eq!(neighbourhood.cutoff(&Move::swapping(1, 2)), 1.0 - REAL_GAIN);
    }
}
