//! Starts in an outline. Items cannot cross a hole or a neck later, so each pocket has to begin
//! with its share of them, and none may begin where it has no room.

use std::f64::consts::{PI, TAU};

use rand::RngExt;

use crate::geometry::{Edge, Grid, OutlineWalls, Point, narrowed, squared_distance};
use crate::model::{Arrangement, Model, Random};
use crate::setup::Setup;

/// Each item takes the best of so many places, or of more while all of them are too narrow.
const TRIES: usize = 8;
const MOST_TRIES: usize = 200;
/// A place is too narrow if the walls leave under this share of the radius.
const NARROW: f64 = 0.7;
/// Overlap with a wall counts this many times as much as with an item, which can give way.
const WALL_WEIGHT: f64 = 3.0;
/// A site of a lattice may lie this many radii too near to a wall.
const OVERHANG: f64 = 0.25;
/// A lattice's size is corrected at most so often, each time by at least this share.
const CORRECTIONS: usize = 12;
const LEAST_CORRECTION: f64 = 0.003;
/// No lattice has more sites to test than this many for each item.
const MOST_SITES_PER_ITEM: f64 = 40.0;

/// Each item in turn at the roomiest of a few random places (Mitchell's best candidate), which
/// spreads them by area more evenly than chance does.
pub(super) fn spread_by_area(setup: &Setup, random: &mut Random) -> Arrangement {
    let (model, size) = (&setup.model, setup.typical_size);
    let radii = &model.radii[..model.searched.len()];
    let half_extent = model.walls.half_extent(model.dimensions, size);
    let mut grid = Grid::new(radii, &[half_extent, half_extent.map(|half| -half)]);
    let mut centres: Vec<Point> = Vec::new();
    for &radius in radii {
        let (mut least, mut best, mut is_narrow) = (f64::INFINITY, [0.0; 3], true);
        for tried in 0..MOST_TRIES {
            if least <= 0.0 || (tried >= TRIES && !is_narrow) {
                break;
            }
            let point = model.walls.random_point(model.dimensions, size, random);
            let clearance = model.walls.clearance(point, size);
            let mut overlap = WALL_WEIGHT * (radius - clearance);
            grid.near(point, radius, |other| {
                let distance = squared_distance(point, centres[other]).sqrt();
                overlap = overlap.max(radius + radii[other] - distance);
            });
            if overlap < least {
                (least, best, is_narrow) = (overlap, point, clearance < NARROW * radius);
            }
        }
        grid.insert(centres.len(), best, radius);
        centres.push(best);
    }
    Arrangement::new(centres.into_iter().map(narrowed).collect(), size as f32)
}

/// A hexagonal lattice with a row along a random edge, at about the least size that has a site
/// for every item.
pub(super) fn lattice_along_edge(
    setup: &Setup,
    outline: &OutlineWalls,
    random: &mut Random,
) -> Option<Arrangement> {
    let (model, count) = (&setup.model, setup.model.searched.len());
    let mut along = random.random::<f64>() * outline.figure.perimeter;
    let edge = outline.figure.tree.edges().iter().find(|edge| {
        along -= edge.length();
        along <= 0.0
    })?;
    let (anchor, turn) = match *edge {
        Edge::Line { from, to } => (from, (to[1] - from[1]).atan2(to[0] - from[0])),
        Edge::Circle { centre, .. } => (centre, random.random_range(0.0..TAU)),
    };
    let shift = [random.random_range(0.0..2.0) * model.radii[0], model.radii[0] + outline.inset];
    let (mut size, mut best) = (setup.typical_size, None);
    for _ in 0..CORRECTIONS {
        let mut sites = sites(model, size, anchor.map(|at| at * size), turn, shift)?;
        let correction = (count as f64 / sites.len().max(count / 2).max(1) as f64).sqrt();
        if sites.len() >= count {
            sites.sort_by(|first, second| second.0.total_cmp(&first.0));
            let centres = sites[..count].iter().map(|&(_, site)| narrowed(site)).collect();
            best = Some(Arrangement::new(centres, size as f32));
            size *= correction.min(1.0 - LEAST_CORRECTION);
        } else if best.is_some() {
            break;
        } else {
            size *= correction.max(1.0 + LEAST_CORRECTION);
        }
    }
    best
}

/// The clearance and the place of each usable site, of the lattice that is turned about `anchor`
/// and has a site at `shift` from it.
fn sites(
    model: &Model,
    size: f64,
    anchor: [f64; 2],
    turn: f64,
    shift: [f64; 2],
) -> Option<Vec<(f64, Point)>> {
    let (radius, [right, top, _]) = (model.radii[0], model.walls.half_extent(2, size));
    let (reach, (sine, cosine)) = (right.hypot(top), turn.sin_cos());
    if reach * reach > MOST_SITES_PER_ITEM * model.searched.len() as f64 * radius * radius {
        return None;
    }
    let first = [cosine * anchor[0] + sine * anchor[1], cosine * anchor[1] - sine * anchor[0]];
    let lines = |axis: usize, pitch: f64| {
        let origin = first[axis] + shift[axis];
        let [low, high] = [-reach, reach].map(|end| ((end - origin) / pitch).round() as i64);
        (low..=high).map(move |line| (line, origin + line as f64 * pitch))
    };
    let mut sites = Vec::new();
    for (row, y) in lines(1, 2.0 * radius * (PI / 3.0).sin()) {
        for (_, x) in lines(0, radius).filter(|(column, _)| (row + column) % 2 == 0) {
            let site = [cosine * x - sine * y, sine * x + cosine * y, 0.0];
            if site[0].abs() < right && site[1].abs() < top {
                sites.push((model.walls.clearance(site, size), site));
            }
        }
    }
    sites.retain(|&(clearance, _)| clearance >= (1.0 - OVERHANG) * radius);
    Some(sites)
}
