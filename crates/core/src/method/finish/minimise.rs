//! L-BFGS with a line search on one layout, in `f64`.

use std::collections::VecDeque;

use super::penalty::plain_penalty;
use crate::geometry::{Point, for_each_near_pair, squared_distance};
use crate::model::Model;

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

/// Minimises the penalty plus `load` times the size; with no load, the size stays fixed.
///
/// The last variable stretches the container and the layout together, so that a change of size
/// need not travel from item to item.
pub(crate) struct Minimiser<'a> {
    model: &'a Model,
    load: f64,
    base_size: f64,
    strain_unit: f64,
    pub(crate) centres: Vec<Point>,
    pub(crate) size: f64,
    /// The penalty alone.
    pub(crate) overlap: f64,
    /// How many times it has been evaluated.
    pub(crate) evaluations: usize,
    pairs: Vec<(u32, u32)>,
    listed_at: Vec<Point>,
    forces: Vec<Point>,
}

struct Correction {
    step: Vec<f64>,
    change: Vec<f64>,
    curvature: f64,
}

/// Separate sums let the compiler use vectors without changing the result.
fn product(first: &[f64], second: &[f64]) -> f64 {
    let ((first, first_rest), (second, second_rest)) =
        (first.as_chunks::<8>(), second.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (first, second) in first.iter().zip(second) {
        sums = std::array::from_fn(|index| sums[index] + first[index] * second[index]);
    }
    sums.iter().sum::<f64>()
        + first_rest.iter().zip(second_rest).map(|(first, second)| first * second).sum::<f64>()
}

fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

impl<'a> Minimiser<'a> {
    /// `centres` are those of the first ranks.
    pub(crate) fn new(model: &'a Model, centres: Vec<Point>, size: f64, load: f64) -> Self {
        let stiffness: f64 =
            model.radii[..centres.len()].iter().map(|radius| radius * radius).sum();
        Self {
            model,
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

    /// Iterates until the gradient is shorter than `tolerance`, no step helps, or `iterations`
    /// are used up. Returns whether it ended before that.
    pub(crate) fn run(&mut self, tolerance: f64, iterations: usize) -> bool {
        let dimensions = self.model.dimensions;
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
            if product(&gradient, &gradient) <= tolerance * tolerance {
                return true;
            }
            descent_direction(&history, &gradient, &mut direction);
            let slope = product(&gradient, &direction);
            let longest = direction.iter().fold(0.0, |longest, along| {
                if along.abs() > longest { along.abs() } else { longest }
            });
            let mut length = (LONGEST_STEP / longest).min(1.0);
            let found = (0..MOST_BACKTRACKS).find_map(|_| {
                trial.copy_from_slice(&variables);
                add_scaled(&mut trial, length, &direction);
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
            let (mut step, mut change) =
                spare.map(|spare| (spare.step, spare.change)).unwrap_or_default();
            step.clone_from(&trial);
            add_scaled(&mut step, -1.0, &variables);
            change.clone_from(&trial_gradient);
            add_scaled(&mut change, -1.0, &gradient);
            let curvature = product(&step, &change);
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
        self.size = self.base_size * (1.0 + strain);
        for (centre, unstretched) in
            self.centres.iter_mut().zip(variables.chunks_exact(model.dimensions))
        {
            for (axis, at) in unstretched.iter().enumerate() {
                centre[axis] = at * factors[axis];
            }
        }
        self.refresh_pairs();
        let (overlap, by_size) = plain_penalty(
            (&model.walls, self.size),
            (&self.centres, &model.radii),
            &self.pairs,
            &mut self.forces,
        );
        let mut by_strain = (by_size + self.load) * self.base_size;
        let items = gradient
            .chunks_exact_mut(model.dimensions)
            .zip(variables.chunks_exact(model.dimensions));
        for ((slopes, unstretched), force) in items.zip(&self.forces) {
            for (axis, slope) in slopes.iter_mut().enumerate() {
                *slope = force[axis] * factors[axis];
                by_strain += force[axis] * unstretched[axis] * stretches[axis];
            }
        }
        gradient[last] = by_strain * self.strain_unit;
        self.overlap = overlap;
        self.evaluations += 1;
        overlap + self.load * self.base_size * strain
    }

    fn refresh_pairs(&mut self) {
        let radii = &self.model.radii[..self.centres.len()];
        let mut items = self.centres.iter().zip(&self.listed_at).zip(radii);
        let has_drifted = items
            .any(|((&now, &then), radius)| squared_distance(now, then) > radius.min(SKIN).powi(2));
        if has_drifted || self.listed_at.is_empty() {
            let reaches: Vec<f64> = radii.iter().map(|radius| radius + radius.min(SKIN)).collect();
            self.pairs.clear();
            for_each_near_pair(&self.centres, &reaches, 0.0, |first, second| {
                self.pairs.push((first as u32, second as u32));
                true
            });
            self.listed_at.clone_from(&self.centres);
        }
    }
}

/// The two-loop recursion, over corrections from the newest to the oldest.
fn descent_direction(history: &VecDeque<Correction>, gradient: &[f64], direction: &mut [f64]) {
    direction.copy_from_slice(gradient);
    let mut weights = [0.0; HISTORY];
    for (correction, weight) in history.iter().zip(&mut weights) {
        *weight = product(&correction.step, direction) / correction.curvature;
        add_scaled(direction, -*weight, &correction.change);
    }
    let scale = history
        .front()
        .map_or(FIRST_SCALE, |newest| newest.curvature / product(&newest.change, &newest.change));
    direction.iter_mut().for_each(|along| *along *= -scale);
    for (correction, weight) in history.iter().zip(weights).rev() {
        let excess = weight + product(&correction.change, direction) / correction.curvature;
        add_scaled(direction, -excess, &correction.step);
    }
}
