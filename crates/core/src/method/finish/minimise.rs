//! L-BFGS with a line search on one layout, in `f64`.

use std::collections::VecDeque;

use super::penalty::plain_penalty;
use super::vectors::{largest, product, update};
use crate::geometry::{Point, for_each_near_pair, squared_distance};
use crate::model::{Model, Threads};

const HISTORY: usize = 5;
/// An item is listed with those within its skin: this, or its radius if that is less.
const SKIN: f64 = 0.15;
const FIRST_SCALE: f64 = 0.2;
/// No variable changes by more than this in one step.
const LONGEST_STEP: f64 = 0.3;
/// Armijo's condition: a step must gain this share of what its slope promises.
const SUFFICIENT_GAIN: f64 = 1e-4;
const BACKTRACK: f64 = 0.35;
const MOST_BACKTRACKS: usize = 14;
/// A thread gets at least this many items.
pub(super) const LEAST_ITEMS: usize = 1024;

/// Minimises the penalty plus `load` times the size; with no load, the size stays fixed.
///
/// The last variable stretches the container and the layout together, so that a change of size
/// need not travel from item to item.
pub(crate) struct Minimiser<'a> {
    model: &'a Model,
    threads: Threads<'a>,
    load: f64,
    base_size: f64,
    strain_unit: f64,
    pub(crate) centres: Vec<Point>,
    pub(crate) size: f64,
    /// The penalty alone.
    pub(crate) overlap: f64,
    /// How many times it has been evaluated.
    pub(crate) evaluations: usize,
    /// For each thread's items, the near pairs that have one of them.
    pairs: Vec<Vec<(u32, u32)>>,
    listed_at: Vec<Point>,
    forces: Vec<Point>,
}

struct Correction {
    step: Vec<f64>,
    change: Vec<f64>,
    curvature: f64,
}

impl<'a> Minimiser<'a> {
    /// `centres` are those of the first ranks.
    pub(crate) fn new(model: &'a Model, centres: Vec<Point>, size: f64, load: f64) -> Self {
        let stiffness: f64 =
            model.radii[..centres.len()].iter().map(|radius| radius * radius).sum();
        Self {
            model,
            threads: Threads::ONE,
            load,
            base_size: size,
            strain_unit: if load > 0.0 { 0.5 / stiffness.sqrt() } else { 0.0 },
            forces: centres.clone(),
            centres,
            size,
            overlap: 0.0,
            evaluations: 0,
            pairs: Vec::new(),
            listed_at: Vec::new(),
        }
    }

    /// The same, spread over these threads.
    pub(super) fn on(self, threads: Threads<'a>) -> Self {
        Self { threads, ..self }
    }

    /// Iterates until the gradient is shorter than `tolerance`, no step helps, or `iterations`
    /// are used up. Returns whether it ended before that.
    pub(crate) fn run(&mut self, tolerance: f64, iterations: usize) -> bool {
        let (dimensions, threads) = (self.model.dimensions, self.threads);
        let mut variables: Vec<f64> = self
            .centres
            .iter()
            .flat_map(|centre| &centre[..dimensions])
            .copied()
            .chain([0.0])
            .collect();
        let [mut gradient, mut direction, mut trial, mut trial_gradient] =
            [(); 4].map(|()| variables.clone());
        let mut history = VecDeque::<Correction>::new();
        self.base_size = self.size;
        let mut energy = self.evaluate(&variables, &mut gradient);
        for _ in 0..iterations {
            if product(threads, &gradient, &gradient) <= tolerance * tolerance {
                return true;
            }
            descent_direction(threads, &history, &gradient, &mut direction);
            let slope = product(threads, &gradient, &direction);
            let mut length = (LONGEST_STEP / largest(threads, &direction)).min(1.0);
            let found = (0..MOST_BACKTRACKS).find_map(|_| {
                update(threads, &mut trial, [&variables, &direction], |_, [at, along]| {
                    at + length * along
                });
                let (found, needed) =
                    (self.evaluate(&trial, &mut trial_gradient), SUFFICIENT_GAIN * length * slope);
                length *= BACKTRACK;
                (found < energy + needed.min(0.0)).then_some(found)
            });
            let Some(found) = found else {
                self.evaluate(&variables, &mut gradient);
                if history.is_empty() {
                    return true;
                }
                history.clear();
                continue;
            };
            let spare = if history.len() == HISTORY { history.pop_back() } else { None };
            let (mut step, mut change) = spare
                .map_or_else(|| (trial.clone(), trial.clone()), |spare| (spare.step, spare.change));
            let difference = |_, [now, before]: [f64; 2]| now - before;
            update(threads, &mut step, [&trial, &variables], difference);
            update(threads, &mut change, [&trial_gradient, &gradient], difference);
            let curvature = product(threads, &step, &change);
            if curvature > 0.0 {
                history.push_front(Correction { step, change, curvature });
            }
            std::mem::swap(&mut variables, &mut trial);
            std::mem::swap(&mut gradient, &mut trial_gradient);
            energy = found;
        }
        false
    }

    fn evaluate(&mut self, variables: &[f64], gradient: &mut [f64]) -> f64 {
        let (model, last) = (self.model, variables.len() - 1);
        let (strain, stretches) = (self.strain_unit * variables[last], model.walls.stretches());
        let factors = stretches.map(|stretch| 1.0 + strain * stretch);
        let share = self.threads.share(self.centres.len(), LEAST_ITEMS);
        self.size = self.base_size * (1.0 + strain);
        if self.place(variables, factors, share) || self.listed_at.is_empty() {
            self.list_pairs(share);
        }
        let (walls, items) = ((&model.walls, self.size), (&self.centres[..], &model.radii[..]));
        let (pairs, base_size) = (&self.pairs, self.base_size);
        let press = |(part, (forces, slopes)): (usize, (&mut [Point], &mut [f64]))| {
            let (overlap, by_size) =
                plain_penalty(walls, items, &pairs[part], (part * share, forces));
            let mut by_strain = by_size * base_size;
            let own = variables[part * share * model.dimensions..].chunks_exact(model.dimensions);
            for ((slopes, unstretched), force) in
                slopes.chunks_exact_mut(model.dimensions).zip(own).zip(forces)
            {
                for (axis, slope) in slopes.iter_mut().enumerate() {
                    *slope = force[axis] * factors[axis];
                    by_strain += force[axis] * unstretched[axis] * stretches[axis];
                }
            }
            (overlap, by_strain)
        };
        let parts =
            self.forces.chunks_mut(share).zip(gradient.chunks_mut(share * model.dimensions));
        let (mut overlap, mut by_strain) = (0.0, self.load * base_size);
        self.threads.spread(parts.enumerate(), press, |part| {
            (overlap, by_strain) = (overlap + part.0, by_strain + part.1);
        });
        gradient[last] = by_strain * self.strain_unit;
        self.overlap = overlap;
        self.evaluations += 1;
        overlap + self.load * base_size * strain
    }

    /// Works out the centres. Returns whether one has moved too far for the list of pairs.
    fn place(&mut self, variables: &[f64], factors: Point, share: usize) -> bool {
        let (model, listed_at, mut has_drifted) = (self.model, &self.listed_at, false);
        let place = |(part, centres): (usize, &mut [Point])| {
            let own = variables[part * share * model.dimensions..].chunks_exact(model.dimensions);
            for (centre, unstretched) in centres.iter_mut().zip(own) {
                for (axis, at) in unstretched.iter().enumerate() {
                    centre[axis] = at * factors[axis];
                }
            }
            let listed = listed_at.iter().zip(&model.radii).skip(part * share);
            centres.iter().zip(listed).any(|(&now, (&then, radius))| {
                squared_distance(now, then) > radius.min(SKIN).powi(2)
            })
        };
        let parts = self.centres.chunks_mut(share).enumerate();
        self.threads.spread(parts, place, |part| has_drifted |= part);
        has_drifted
    }

    fn list_pairs(&mut self, share: usize) {
        let radii = &self.model.radii[..self.centres.len()];
        let reaches: Vec<f64> = radii.iter().map(|radius| radius + radius.min(SKIN)).collect();
        self.pairs.resize(radii.len().div_ceil(share), Vec::new());
        self.pairs.iter_mut().for_each(Vec::clear);
        for_each_near_pair(&self.centres, &reaches, 0.0, |first, second| {
            let pair = (first as u32, second as u32);
            self.pairs[first / share].push(pair);
            if second / share != first / share {
                self.pairs[second / share].push(pair);
            }
            true
        });
        self.listed_at.clone_from(&self.centres);
    }
}

/// The two-loop recursion, over corrections from the newest to the oldest.
fn descent_direction(
    threads: Threads<'_>,
    history: &VecDeque<Correction>,
    gradient: &[f64],
    direction: &mut [f64],
) {
    update(threads, direction, [gradient], |_, [slope]| slope);
    let mut weights = [0.0; HISTORY];
    for (correction, kept) in history.iter().zip(&mut weights) {
        let weight = product(threads, &correction.step, direction) / correction.curvature;
        update(threads, direction, [&correction.change], |along, [change]| along - weight * change);
        *kept = weight;
    }
    let scale = history.front().map_or(FIRST_SCALE, |newest| {
        newest.curvature / product(threads, &newest.change, &newest.change)
    });
    update(threads, direction, [], |along, []| along * -scale);
    for (correction, weight) in history.iter().zip(weights).rev() {
        let excess =
            weight + product(threads, &correction.change, direction) / correction.curvature;
        update(threads, direction, [&correction.step], |along, [step]| along - excess * step);
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::model::Random;
    use crate::{Container, Item, Problem, Shape};

    #[test]
    fn three_threads_take_the_steps_that_one_does() {
        let container = Container::new(Shape::Circle, None, None).unwrap();
        let items = (0..5000).map(|index| Item::new((2 + index % 3).into(), None)).collect();
        let model = Model::new(&Problem::new(container, items, 0.into(), 0.into()).unwrap());
        let (size, mut random) = (80.0, Random::seed_from_u64(1));
        let centres: Vec<_> =
            (0..5000).map(|_| model.walls.random_point(2, size, &mut random)).collect();
        let [alone, shared] = [Threads::ONE, Threads::THREE].map(|threads| {
            let mut minimiser = Minimiser::new(&model, centres.clone(), size, 1.0).on(threads);
            minimiser.run(0.0, 12);
            minimiser
        });
        assert_eq!((alone.pairs.len(), shared.pairs.len()), (1, 3));
        assert!(alone.size != size && (alone.size - shared.size).abs() < 1e-9);
        assert!((alone.overlap / shared.overlap - 1.0).abs() < 1e-9);
        let mut pairs = alone.centres.iter().zip(&shared.centres);
        assert!(pairs.all(|(&first, &second)| squared_distance(first, second) < 1e-16));
    }
}
