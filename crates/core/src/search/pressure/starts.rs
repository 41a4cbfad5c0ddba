//! Starts with some order in them. Where there are few sizes, the best layouts often keep each
//! size together in a lattice, which an anneal from a random start seldom finds.

use rand::RngExt;

use crate::Task;
use crate::geometry::{Point, dot, narrowed, squared_distance};
use crate::kernel::Centre;
use crate::search::Random;
use crate::search::arrangement::Arrangement;

/// A giant is above this many mean radii; this many of them are heeded.
const GIANT: (f32, usize) = (6.0, 100);
/// The places that a giant tries, and that another ball does.
const TRIES: (usize, usize) = (1000, 30);
/// How many lattices are drawn, and how many of them kept.
const LATTICES: (usize, usize) = (24, 4);
/// With more sizes than this, neighbouring columns no longer mesh.
const MOST_SIZES: usize = 10;
/// Lets a column that fits exactly survive rounding.
const ROUNDING: f32 = 1.0 + 1e-6;

/// Random places, but clear of any giants: an anneal would take long to empty a giant of the balls
/// that start inside it.
pub(super) fn scattered(task: &Task, random: &mut Random) -> Arrangement {
    let (model, size) = (&task.model, task.typical_size);
    let giants = model.searched.partition_point(|&radius| radius > GIANT.0).min(GIANT.1);
    let mut centres: Vec<Point> = Vec::new();
    for (rank, &radius) in model.radii[..model.searched.len()].iter().enumerate() {
        let depth = |point: Point| {
            let others = centres.iter().zip(&model.radii).take(giants);
            let room =
                others.map(|(&centre, giant)| squared_distance(point, centre).sqrt() - giant);
            radius
                - room.fold(
                    if rank < giants { model.walls.clearance(point, size) } else { radius },
                    f64::min,
                )
        };
        let mut best = (f64::INFINITY, [0.0; 3]);
        for _ in 0..if rank < giants { TRIES.0 } else { TRIES.1 } {
            let point = model.walls.random_point(model.dimensions, size, random);
            best = std::cmp::min_by(best, (depth(point), point), |first, second| {
                first.0.total_cmp(&second.0)
            });
            if best.0 <= 0.0 {
                break;
            }
        }
        centres.push(best.1);
    }
    Arrangement::new(centres.into_iter().map(narrowed).collect(), size as f32)
}

/// Random places, with the radii in order along the strip or from the rim inwards.
pub(super) fn sorted(task: &Task, random: &mut Random) -> Arrangement {
    let mut start = Arrangement::random(&task.model, task.typical_size, random);
    let place = |centre: &Centre| {
        let point = centre.map(f64::from);
        if task.model.is_open() { point[0] } else { -dot(point, point) }
    };
    start.centres.sort_by(|first, second| place(first).total_cmp(&place(second)));
    start
}

/// The shortest few lattices in a strip, the shortest first; none in any other container.
pub(super) fn lattices(task: &Task, random: &mut Random) -> Vec<Arrangement> {
    let &[width] = &task.model.sides[..] else { return Vec::new() };
    if task.model.searched.chunk_by(|first, second| first == second).count() > MOST_SIZES {
        return Vec::new();
    }
    let mut lattices: Vec<_> =
        (0..LATTICES.0).map(|_| columns(width as f32, &task.model.searched, random)).collect();
    lattices.sort_by(|first, second| first.size.total_cmp(&second.size));
    lattices.dedup_by_key(|lattice| lattice.size);
    lattices.truncate(LATTICES.1);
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
