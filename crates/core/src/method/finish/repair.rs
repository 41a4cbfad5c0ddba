//! Makes a valid layout of centres that another program has rounded.

use super::centring::{centred, size_to_hold};
use super::legalise::legalise;
use super::minimise::Minimiser;
use crate::Layout;
use crate::geometry::{Point, for_each_near_pair, squared_distance};
use crate::model::Model;
use crate::setup::Setup;

/// The overlaps are eased out under a pressure that falls by this factor, within these limits.
const EASING: f64 = 0.1;
const MOST_PRESSURE: f64 = 1e-3;
const LEAST_PRESSURE: f64 = 1e-11;
/// Each pressure gets this many iterations times items, within these numbers of iterations.
const STAGE_WORK: usize = 1_000_000;
const FEWEST_ITERATIONS: usize = 10;
const MOST_ITERATIONS: usize = 3000;
/// It also ends when the force on an item is under this share of the pressure.
const TOLERANCE: f64 = 2e-3;
/// Centres that need this many times the typical size, or overlap by this share of two radii, are
/// no rounded layout of the problem.
const MOST_SPREAD: f64 = 1000.0;
const MOST_OVERLAP: f64 = 0.5;

/// A valid layout made from approximate centres, and how much they had to change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The layout.
    pub layout: Layout,
    /// The most by which two of the given items overlapped, or fell short of the gap.
    pub deepest_overlap: f64,
    /// The furthest that an item was moved, beyond the shift of them all into the container.
    pub furthest_move: f64,
}

/// `centres` are in the problem's order and the user's unit, from any origin.
pub(crate) fn repair(setup: &Setup, centres: &[Point]) -> Option<Repair> {
    let model = &setup.model;
    if centres.len() != model.items.len() || !centres.iter().flatten().all(|at| at.is_finite()) {
        return None;
    }
    let scaled = |&item: &usize| {
        let at = |axis: usize| centres[item][axis] / model.unit;
        std::array::from_fn(|axis| if axis < model.dimensions { at(axis) } else { 0.0 })
    };
    let centres = centred(model, &model.items.iter().map(scaled).collect::<Vec<_>>());
    let size = size_to_hold(model, &centres);
    if size > MOST_SPREAD * setup.typical_size {
        return None;
    }
    let overlap = deepest_overlap(model, &centres)?;
    let eased = eased(setup, centres.clone(), size, overlap);
    let (layout, placed) = [(&centres, size), (&eased.0, eased.1)]
        .into_iter()
        .filter_map(|(placed, size)| Some((legalise(setup, placed, size)?, placed)))
        .min_by(|first, second| first.0.size().cmp(second.0.size()))?;
    // The exact finish may turn a round layout, or slide it, which is no move.
    let widening = (model.size_for_model(layout.size().to_f64()) - size_to_hold(model, placed))
        / model.walls.size_per_distance();
    let moves = placed.iter().zip(&centres).map(|(&now, &then)| squared_distance(now, then));
    let furthest = moves.fold(0.0, f64::max).sqrt() + widening.max(0.0);
    Some(Repair {
        layout,
        deepest_overlap: overlap * model.unit,
        furthest_move: furthest * model.unit,
    })
}

/// `None` if it is too deep to come from rounding.
fn deepest_overlap(model: &Model, centres: &[Point]) -> Option<f64> {
    let (mut deepest, mut is_shallow) = (0.0_f64, true);
    for_each_near_pair(centres, &model.radii, 0.0, |first, second| {
        let reach = model.radii[first] + model.radii[second];
        let depth = reach - squared_distance(centres[first], centres[second]).sqrt();
        deepest = deepest.max(depth);
        is_shallow &= depth < MOST_OVERLAP * reach;
        is_shallow
    });
    is_shallow.then_some(deepest)
}

/// Lets the items give way to each other, from a pressure that suits their `overlap` down to none.
fn eased(setup: &Setup, mut centres: Vec<Point>, mut size: f64, overlap: f64) -> (Vec<Point>, f64) {
    let count = centres.len();
    let iterations = (STAGE_WORK / count).clamp(FEWEST_ITERATIONS, MOST_ITERATIONS);
    let mut pressure = overlap.clamp(LEAST_PRESSURE, MOST_PRESSURE);
    while pressure >= LEAST_PRESSURE {
        let load = pressure * setup.cross_section;
        let mut minimiser = Minimiser::new(&setup.model, centres, size, load);
        minimiser.run(TOLERANCE * pressure * (count as f64).sqrt(), iterations);
        (centres, size, pressure) = (minimiser.centres, minimiser.size, pressure * EASING);
    }
    (centres, size)
}
