//! Lattices to start from. Where there are few sizes, the best layouts often keep each size
//! together in a lattice, which an anneal from a random start seldom finds.

use std::f64::consts::SQRT_2;

use rand::RngExt;

use super::pockets::lattice_along_edge;
use super::stackings::wall_to_wall;
use crate::geometry::{Point, Walls, narrowed};
use crate::model::{Arrangement, Random};
use crate::setup::Setup;

/// How many lattices of columns are drawn.
const DRAWN: usize = 24;
/// Lets a column that fits exactly survive rounding.
const ROUNDING: f32 = 1.0 + 1e-6;
/// Cuts are drawn for about this many items in all, within these numbers of cuts.
const CUT_ITEMS: usize = 100_000;
/// A cut of an outline costs as much as this many others.
const OUTLINE_COST: usize = 20;
const FEWEST_CUTS: usize = 3;
const MOST_CUTS: usize = 100;
/// A container with this many times the typical size holds enough sites of any cut.
const CUT_REACH: f64 = 1.1;

/// Up to `kept` lattices that suit the sizes, the smallest first.
pub(crate) fn lattices(setup: &Setup, kept: usize, random: &mut Random) -> Vec<Arrangement> {
    let (model, radii) = (&setup.model, &setup.model.searched);
    let mut lattices: Vec<_> = if model.regime.has_columns() {
        (0..DRAWN).map(|_| columns(model.sides[0] as f32, radii, random)).collect()
    } else if !model.regime.is_crystal() || matches!(model.walls, Walls::Tube { .. }) {
        Vec::new()
    } else if let Walls::Slabs { .. } = model.walls {
        wall_to_wall(setup, kept, random)
    } else {
        let sites =
            if matches!(model.walls, Walls::Outline(_)) { OUTLINE_COST } else { 1 } * radii.len();
        let cuts = (CUT_ITEMS / sites).clamp(FEWEST_CUTS, MOST_CUTS);
        let draw = |number| match &model.walls {
            Walls::Outline(outline) => lattice_along_edge(setup, outline, random),
            _ => cut(setup, number, random),
        };
        (0..cuts).filter_map(draw).collect()
    };
    lattices.sort_by(|first, second| first.size.total_cmp(&second.size));
    lattices.dedup_by_key(|lattice| lattice.size);
    lattices.truncate(kept);
    lattices
}

/// Staggered columns across a strip, of the radii in order.
fn columns(width: f32, radii: &[f32], random: &mut Random) -> Arrangement {
    // Alternate columns take alternate lines, which lie from 1 to about √3 radii apart: the two
    // ways in which a hexagonal lattice can lie, and the stretched ones between them.
    let pitch = [1.0, 3_f32.sqrt(), random.random_range(1.0..2.0)][random.random_range(0..3)];
    let (mut centres, mut x, mut first_line) = (Vec::new(), radii[0], random.random_range(0..2));
    let mut length = 0.0;
    while let Some(&radius) = radii.get(centres.len()) {
        let room = (width - 2.0 * radius).max(0.0);
        let gaps = (room / radius / pitch).round().min((room / radius * ROUNDING).floor()).max(1.0);
        let lines = (first_line..=gaps as usize).step_by(2).take(radii.len() - centres.len());
        centres.extend(lines.map(|line| [x, room * (line as f32 / gaps - 0.5), 0.0]));
        length = x + radius;
        x += (4.0 * radius * radius - (room / gaps).powi(2)).max(radius * radius).sqrt();
        first_line = 1 - first_line;
    }
    centres.iter_mut().for_each(|centre| centre[0] -= length / 2.0);
    Arrangement::new(centres, length)
}

/// Every other point of a grid with this many gaps along each axis, as on a chessboard. By its
/// pitches, that is a hexagonal, a face-centred or a body-centred lattice, or one between them.
pub(crate) fn chessboard([along, across, up]: [usize; 3]) -> impl Iterator<Item = Point> {
    (0..=along).flat_map(move |x| {
        (0..=up).flat_map(move |z| {
            ((x + z) % 2..=across).step_by(2).map(move |y| [x, y, z].map(|line| line as f64))
        })
    })
}

/// The sites of a close packing that a growing container takes in first. The first three cuts are
/// centred on a site and on the two kinds of hole beside it, as a triangle needs.
fn cut(setup: &Setup, number: usize, random: &mut Random) -> Option<Arrangement> {
    let model = &setup.model;
    let (count, radius) = (model.searched.len(), model.radii[0]);
    let pitch = if model.dimensions == 2 { [1.0, 3_f64.sqrt(), 0.0] } else { [SQRT_2; 3] };
    let shift: Point = if number < FEWEST_CUTS {
        [0.0, 2.0 * number as f64 / 3.0, 0.0]
    } else {
        std::array::from_fn(|_| random.random_range(0.0..2.0))
    };
    let reach = model.walls.half_extent(model.dimensions, CUT_REACH * setup.typical_size);
    let half = std::array::from_fn(|axis| {
        if axis < model.dimensions {
            2.0 * (reach[axis] / pitch[axis] / radius / 2.0).ceil()
        } else {
            0.0
        }
    });
    let site = |lines: Point| {
        let centre = std::array::from_fn(|axis| {
            (lines[axis] - half[axis] + shift[axis]) * pitch[axis] * radius
        });
        (model.walls.size_to_hold(centre, radius) as f32, narrowed(centre))
    };
    let mut sites: Vec<_> = chessboard(half.map(|half: f64| 2 * half as usize)).map(site).collect();
    if sites.len() < count {
        return None;
    }
    let (_, &mut (size, _), _) =
        sites.select_nth_unstable_by(count - 1, |first, second| first.0.total_cmp(&second.0));
    Some(Arrangement::new(sites[..count].iter().map(|&(_, centre)| centre).collect(), size))
}
