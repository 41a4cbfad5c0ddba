//! From centres that all but fit to an exactly valid layout.

use super::digits::last_exponent;
use super::{open, scaled};
use crate::Layout;
use crate::geometry::{Point, for_each_near_pair};
use crate::setup::Setup;

/// Two items are neighbours if they would touch when grown by this factor.
const NEIGHBOURLY: f64 = 1.25;

/// Rounds centres, given by rank, to decimals, and takes away what little overlap is left at
/// the least cost in size. Fails only on centres that are far from any valid layout. Only an
/// outline needs to be told the `size` at which they lie.
pub(crate) fn legalise(setup: &Setup, centres: &[Point], size: f64) -> Option<Layout> {
    let model = &setup.model;
    if !centres.iter().flatten().all(|at| at.is_finite()) {
        return None;
    }
    let grown: Vec<f64> = model.radii.iter().map(|radius| NEIGHBOURLY * radius).collect();
    let mut neighbours = Vec::new();
    for_each_near_pair(centres, &grown, 0.0, |first, second| {
        neighbours.push((first, second));
        true
    });
    let exponent = last_exponent(model);
    if model.is_open() {
        open::legalise(setup, centres, &neighbours, exponent)
    } else {
        scaled::legalise(setup, centres, size, &neighbours, exponent)
    }
}
