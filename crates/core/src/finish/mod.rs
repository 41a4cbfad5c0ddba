//! From an arrangement under pressure to an exactly valid layout.

mod fillers;
mod minimise;
mod open;
mod penalty;
mod release;
mod scaled;
mod shelves;

pub(crate) use minimise::Minimiser;
#[cfg(test)]
pub(crate) use penalty::plain_penalty;
pub(crate) use release::{Release, Released};
pub(crate) use shelves::shelf_layout;

use crate::geometry::{Point, for_each_near_pair};
use crate::{Layout, Task};

/// Coordinates have this many digits after the first of the largest radius.
const DIGITS: i32 = 13;
/// Two balls are neighbours if they would touch when grown by this factor.
const NEIGHBOURLY: f64 = 1.25;

/// Rounds centres, given by rank, to decimals, and takes away what little overlap is left at
/// the least cost in size. Fails only on centres that are far from any valid layout.
pub(crate) fn legalise(task: &Task, centres: &[Point]) -> Option<Layout> {
    let model = &task.model;
    if !centres.iter().flatten().all(|at| at.is_finite()) {
        return None;
    }
    let grown: Vec<f64> = model.radii.iter().map(|radius| NEIGHBOURLY * radius).collect();
    let mut neighbours = Vec::new();
    for_each_near_pair(centres, &grown, 0.0, |first, second| {
        neighbours.push((first, second));
        true
    });
    let exponent = (model.radii[0] * model.unit).log10().floor() as i32 - DIGITS;
    if model.is_open() {
        open::legalise(task, centres, &neighbours, exponent)
    } else {
        scaled::legalise(task, centres, &neighbours, exponent)
    }
}
