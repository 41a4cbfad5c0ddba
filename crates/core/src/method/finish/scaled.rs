//! Makes a layout exactly valid in a container that grows in every direction, by spreading it.

use super::digits::{DIGITS, Placing, nearest};
use crate::geometry::{Point, Walls, dot, moved, squared_distance};
use crate::setup::Setup;
use crate::{Decimal, Layout};

/// The shares by which a layout is spread beyond touching, tried in turn, to survive rounding.
const SPREADS: [f64; 6] = [1e-12, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3];
/// A size this close to a short decimal, as a share, may be an exact fit.
const EXACT_FIT: f64 = 1e-9;
/// A short decimal has at most this many digits after the first of the largest radius.
const SHORT_DIGITS: i32 = 7;
/// How far a centre may move to reach a short decimal, in mean radii; tried in turn.
const SNAPS: [f64; 2] = [1e-7, 1e-2];

pub(super) fn legalise(
    setup: &Setup,
    centres: &[Point],
    size: f64,
    neighbours: &[(usize, usize)],
    exponent: i32,
) -> Option<Layout> {
    let model = &setup.model;
    let squeeze = |&(first, second): &(usize, usize)| {
        (model.radii[first] + model.radii[second])
            / squared_distance(centres[first], centres[second]).sqrt()
    };
    let mut touching = neighbours.iter().map(squeeze).fold(1.0, f64::max);
    // An outline spreads with its layout, until that clears the edges too.
    if let Walls::Outline(outline) = &model.walls {
        for (&centre, radius) in centres.iter().zip(&model.radii) {
            let room = outline.clearance(centre, size) + outline.inset;
            touching = touching.max((radius + outline.inset) / room.max(0.0));
        }
    }
    if !touching.is_finite() {
        return None;
    }
    let centres = if matches!(model.walls, Walls::Round) {
        turned_to_axis(centres)
    } else {
        centres.to_vec()
    };
    let spread = |share: f64| {
        let spread: Vec<Point> =
            centres.iter().map(|centre| centre.map(|at| at * touching * (1.0 + share))).collect();
        if let Walls::Outline(_) = model.walls {
            return (spread, model.size_for_user(size * touching * (1.0 + share)));
        }
        let needed = spread
            .iter()
            .zip(&model.radii)
            .map(|(&centre, &radius)| model.walls.size_to_hold(centre, radius));
        let size = model.size_for_user(needed.fold(0.0, f64::max));
        (spread, size * (1.0 + share))
    };

    // A scale has its digits in other places than a length.
    let shift = setup.problem.container().geometry().length_per_size().log10().ceil() as i32;

    // An exact fit survives no spreading, so short decimals are tried first.
    let (tight, size) = spread(0.0);
    for short in (exponent + DIGITS - SHORT_DIGITS..=exponent + DIGITS).rev() {
        let cell = 10_f64.powi(short);
        let exact_size = nearest(size, short - shift);
        if (exact_size.to_f64() - size).abs() <= EXACT_FIT * size {
            for snap in SNAPS {
                let round = |at: f64| {
                    let is_near = (at - (at / cell).round() * cell).abs() <= snap * model.unit;
                    nearest(at, if is_near { short } else { exponent })
                };
                if let Some(layout) = rounded_layout(setup, &tight, exact_size.clone(), round) {
                    return Some(layout);
                }
            }
        }
    }
    SPREADS.into_iter().find_map(|share| {
        let (centres, size) = spread(share);
        rounded_layout(setup, &centres, nearest(size, exponent - shift), |at| nearest(at, exponent))
    })
}

fn rounded_layout(
    setup: &Setup,
    centres: &[Point],
    size: Decimal,
    round: impl Fn(f64) -> Decimal,
) -> Option<Layout> {
    let (problem, model) = (&setup.problem, &setup.model);
    let placing = Placing::new(model, problem.container(), &size);
    let mut coordinates = vec![Decimal::default(); centres.len() * model.dimensions];
    for (&centre, &item) in centres.iter().zip(&model.items) {
        for (axis, at) in placing.coordinates(centre, &round).enumerate() {
            coordinates[item * model.dimensions + axis] = at;
        }
    }
    Layout::new(problem.clone(), size, coordinates).ok()
}

/// Reflects the layout so that its largest item off the middle lies on the x axis.
fn turned_to_axis(centres: &[Point]) -> Vec<Point> {
    const OFF_MIDDLE: f64 = 1e-6;
    let Some(&first) = centres.iter().find(|&&centre| dot(centre, centre) > OFF_MIDDLE) else {
        return centres.to_vec();
    };
    let normal = moved(first, [1.0, 0.0, 0.0], dot(first, first).sqrt().copysign(first[0]));
    centres
        .iter()
        .map(|&centre| moved(centre, normal, -2.0 * dot(centre, normal) / dot(normal, normal)))
        .collect()
}
