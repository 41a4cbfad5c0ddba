//! Makes a layout in a strip, box or cylinder exactly valid, in integers.
//!
//! The coordinates across the container are settled first. Then each item moves along x until it
//! clears those before it, which is always possible, since the container is open that way.

use crate::geometry::{Point, Walls, difference, dot};
use crate::setup::Setup;
use crate::{Decimal, Layout};

/// A pair whose direction has a squared sine under this lies straight across the container.
const STRAIGHT: f64 = 1e-7;
/// Items first move this far back along x, in mean radii, so that touching ones end up touching.
const SLACK: f64 = 1e-7;
/// Covers the rounding of a side on its way through the model.
const ROUNDING: f64 = 1e-9;

pub(super) fn legalise(
    setup: &Setup,
    centres: &[Point],
    neighbours: &[(usize, usize)],
    exponent: i32,
) -> Option<Layout> {
    let (problem, model) = (&setup.problem, &setup.model);
    let radius = |rank: usize| problem.items()[model.items[rank]].radius();
    let cells_per_unit = model.unit / 10_f64.powi(exponent);
    let half_gap = problem.gap().half();
    let ranks = 0..centres.len();
    let padded: Vec<i128> =
        ranks.clone().map(|rank| (radius(rank) + &half_gap).ceil_to_grid(exponent)).collect();
    let to_wall: Vec<Decimal> = ranks.clone().map(|rank| radius(rank) + problem.margin()).collect();

    let back = centres
        .iter()
        .zip(&model.radii)
        .map(|(centre, radius)| centre[0] - radius)
        .fold(f64::INFINITY, f64::min);
    let shift = [back + SLACK - model.inset / model.unit, 0.0, 0.0];
    let mut cells: Vec<[i128; 3]> = centres
        .iter()
        .map(|&centre| difference(centre, shift).map(|at| (at * cells_per_unit).round() as i128))
        .collect();

    // Across, the cells count from the middle, where even an item as wide as the container fits.
    let mut origin = vec![Decimal::default()];
    for (index, side) in problem.container().sides().iter().enumerate() {
        let modelled = (model.sides[index] / 2.0 + model.inset / model.unit) * cells_per_unit;
        let middle = side
            .half()
            .min(Decimal::from_grid((modelled * (1.0 + ROUNDING)).ceil() as i128, exponent));
        let limits: Vec<i128> =
            to_wall.iter().map(|reach| (&middle - reach).floor_to_grid(exponent).max(0)).collect();
        if let Walls::Tube { .. } = model.walls {
            cells.iter_mut().zip(limits).for_each(|(cell, limit)| draw_to_axis(cell, limit));
            origin.resize(model.dimensions, Decimal::default());
            break;
        }
        let axis = index + 1;
        let rows = straight_pairs(centres, neighbours, axis);
        space_rows(&mut cells, axis, &rows, &padded, &limits);
        origin.push(middle);
    }

    let ends: Vec<i128> = to_wall.iter().map(|reach| reach.ceil_to_grid(exponent)).collect();
    for (cell, &end) in cells.iter_mut().zip(&ends) {
        cell[0] = cell[0].max(end);
    }
    for (before, after) in in_order(centres, neighbours.iter().copied(), 0) {
        let reach = padded[before] + padded[after];
        let across: i128 = (1..3)
            .map(|axis| (cells[before][axis] - cells[after][axis]).abs().min(reach).pow(2))
            .sum();
        if across < reach * reach {
            let along = (reach * reach - across - 1).isqrt() + 1;
            cells[after][0] = cells[after][0].max(cells[before][0] + along);
        }
    }

    let length = cells.iter().zip(&ends).map(|(cell, end)| cell[0] + end).max()?;
    let mut coordinates = vec![Decimal::default(); cells.len() * model.dimensions];
    for (cell, &item) in cells.iter().zip(&model.items) {
        for (axis, origin) in origin.iter().enumerate() {
            coordinates[item * model.dimensions + axis] =
                origin + &Decimal::from_grid(cell[axis], exponent);
        }
    }
    Layout::new(problem.clone(), Decimal::from_grid(length, exponent), coordinates).ok()
}

/// Moves a cell to within `limit` of the x axis.
fn draw_to_axis([_, y, z]: &mut [i128; 3], limit: i128) {
    let distance = (*y as f64).hypot(*z as f64);
    let share = limit as f64 / distance * (1.0 - 8.0 * f64::EPSILON);
    if share < 1.0 {
        [*y, *z] = [*y, *z].map(|at| (at as f64 * share) as i128);
    }
}

/// The pairs, each with its lower item along `axis` first, sorted by that item.
fn in_order(
    centres: &[Point],
    pairs: impl Iterator<Item = (usize, usize)>,
    axis: usize,
) -> Vec<(usize, usize)> {
    let order = |first: usize, second: usize| {
        centres[first][axis].total_cmp(&centres[second][axis]).then(first.cmp(&second))
    };
    let mut pairs: Vec<_> = pairs
        .map(
            |(first, second)| {
                if order(first, second).is_le() { (first, second) } else { (second, first) }
            },
        )
        .collect();
    pairs.sort_unstable_by(|first, second| order(first.0, second.0));
    pairs
}

fn straight_pairs(
    centres: &[Point],
    neighbours: &[(usize, usize)],
    axis: usize,
) -> Vec<(usize, usize)> {
    let is_straight = |&(first, second): &(usize, usize)| {
        let apart = difference(centres[first], centres[second]);
        apart[axis].powi(2) > (1.0 - STRAIGHT) * dot(apart, apart)
    };
    in_order(centres, neighbours.iter().copied().filter(is_straight), axis)
}

/// Keeps every item within its limit, and spaces out the rows that lie straight across. Length is
/// a poor cure for their overlap, and a row that spans the side exactly has just one position.
fn space_rows(
    cells: &mut [[i128; 3]],
    axis: usize,
    rows: &[(usize, usize)],
    padded: &[i128],
    limits: &[i128],
) {
    for (cell, &limit) in cells.iter_mut().zip(limits) {
        cell[axis] = cell[axis].clamp(-limit, limit);
    }
    for &(low, high) in rows {
        let clear = cells[low][axis] + padded[low] + padded[high];
        cells[high][axis] = cells[high][axis].max(clear).min(limits[high]);
    }
    for &(low, high) in rows.iter().rev() {
        let clear = cells[high][axis] - padded[low] - padded[high];
        cells[low][axis] = cells[low][axis].min(clear).max(-limits[low]);
    }
}
