//! Each kernel, at each vector level that this machine has and in each container, against its
//! plain `f64` twin.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::instructions::Instructions;
use super::level::Kernel;
use super::neighbours::Neighbours;
use super::pairs::Pairs;
use super::penalty::penalty;
use super::walls::WideWalls;
use super::wide::Wide;
use super::*;
use crate::geometry::{Centre, Point, narrowed, squared_distance, squared_distance_f32, widened};
use crate::method::finish::{Minimiser, plain_penalty};
use crate::model::{Model, Regime};
use crate::{Container, Decimal, Item, Problem, Shape};

const NUDGE: f64 = 1e-6;
const TIME_STEP: f32 = 0.01;

/// A crowded random layout, with coordinates that an `f32` holds exactly.
struct Case {
    level: Level,
    model: Model,
    size: f64,
    random: Xoshiro256PlusPlus,
}

fn cases(count: u32) -> impl Iterator<Item = Case> {
    Level::available().flat_map(move |level| {
        Shape::ALL.iter().map(move |&shape| {
            let side = |index| (shape.fixed_sides().len() > index).then(|| Decimal::from(150));
            let items =
                (0..count).map(|item| Item::new(Decimal::from(10 + item % 23), None)).collect();
            let container = Container::new(shape, side(0), side(1)).unwrap();
            let model = Model::new(&Problem::new(container, items, 0.into(), 0.into()).unwrap());
            let size = (model.typical_size() as f32).into();
            Case { level, model, size, random: Xoshiro256PlusPlus::seed_from_u64(7) }
        })
    })
}

impl Case {
    fn points(&mut self) -> Vec<Point> {
        let point = |_| {
            widened(narrowed(self.model.walls.random_point(
                self.model.dimensions,
                self.size,
                &mut self.random,
            )))
        };
        (0..self.model.radii.len()).map(point).collect()
    }

    /// The twin over all pairs: the energy, and its derivatives by the size and the centres.
    fn plain(&self, size: f64, points: &[Point], radii: &[f64]) -> (f64, f64, Vec<Point>) {
        let count = points.len() as u32;
        let pairs: Vec<_> =
            (0..count).flat_map(|first| (0..first).map(move |second| (first, second))).collect();
        let mut gradient = points.to_vec();
        let (energy, by_size) =
            plain_penalty((&self.model.walls, size), (points, radii), &pairs, (0, &mut gradient));
        (energy, by_size, gradient)
    }

    /// No heat and no friction, with every spring at half strength.
    fn motion(&self) -> Motion<'_> {
        Motion {
            walls: &self.model.walls,
            time_step: TIME_STEP,
            spring: 0.5,
            reward: 0.0,
            least_radius: 0.0,
            mobility: [1.0; 2],
            kept: [1.0; 2],
            stir: [0.0; 2],
            focus: None,
            stretches: [0.0; 3],
            load: 0.0,
            size_mobility: 0.0,
            size_kept: 0.0,
            top_strain_rate: 0.0,
        }
    }

    /// The derivatives by an item's centre and radius, with its spring pulling towards 1.
    fn slopes(&self, points: &[Point], item: usize) -> [f64; 4] {
        let (energy, _, gradient) = self.plain(self.size, points, &self.model.radii);
        let mut radii = self.model.radii.clone();
        radii[item] += NUDGE;
        let [x, y, z] = gradient[item];
        [x, y, z, (self.plain(self.size, points, &radii).0 - energy) / NUDGE + radii[item] - 1.0]
    }

    #[track_caller]
    fn assert_near(&self, found: impl Into<f64>, expected: f64, tolerance: f64) {
        let found = found.into();
        let is_near = (found - expected).abs() <= tolerance * expected.abs().max(1.0);
        assert!(is_near, "{found} is not {expected}: {:?}, {:?}", self.level, self.model.walls);
    }
}

/// The vector penalty of sixteen layouts: energies, pushes and half gradients.
struct Evaluate<'a>(&'a Case, &'a [Vec<Point>]);

impl Kernel for Evaluate<'_> {
    type Output = (Lanes, Lanes, Vec<Lanes>);

    fn run<S: Instructions, const D: usize>(self, simd: S) -> Self::Output {
        let Self(case, layouts) = self;
        let across = |item: usize, axis: usize| {
            Lanes(std::array::from_fn(|lane| layouts[lane][item][axis] as f32))
        };
        let centres: Vec<[Lanes; D]> = (0..layouts[0].len())
            .map(|item| std::array::from_fn(|axis| across(item, axis)))
            .collect();
        let radii: Vec<Lanes> =
            case.model.searched.iter().map(|&radius| Lanes([radius; LANES])).collect();
        let (mut pairs, mut gradient) = (Pairs::default(), centres.clone());
        pairs.rebuild(simd, &centres, &radii, u16::MAX, 0.1);
        let walls = WideWalls::new(&case.model.walls, Wide::splat(simd, case.size as f32));
        let (energy, push) =
            penalty(simd, &walls, &pairs, (&centres, &radii, radii.len()), &mut gradient);
        (energy.lanes(), push.lanes(), gradient.concat())
    }
}

#[test]
fn the_plain_penalty_has_known_values() {
    // Unit circles in a 4 by 3 strip: two overlap by 0.5, and the second crosses a wall by 0.25.
    let walls = crate::geometry::Walls::Slabs { fixed: [0.0, 1.5, 0.0], growth: [0.5, 0.0, 0.0] };
    let (centres, mut gradient) = ([[-0.25, 0.0, 0.0], [1.25, 0.0, 0.0]], [[0.0; 3]; 2]);
    let (energy, by_size) =
        plain_penalty((&walls, 4.0), (&centres, &[1.0, 1.0]), &[(0, 1)], (0, &mut gradient));
    assert_eq!((energy, by_size), (0.3125, -0.25));
    assert!((gradient[0][0] - 1.0).abs() < 1e-12 && (gradient[1][0] + 0.5).abs() < 1e-12);
}

#[test]
fn the_penalty_matches_its_twin_and_finite_differences() {
    for mut case in cases(70) {
        let layouts: Vec<_> = (0..LANES).map(|_| case.points()).collect();
        let (dimensions, radii) = (case.model.dimensions, &case.model.radii);
        let (energies, pushes, halves) = case.level.run(dimensions, Evaluate(&case, &layouts));
        for (lane, points) in layouts.iter().enumerate() {
            let (energy, by_size, gradient) = case.plain(case.size, points, radii);
            case.assert_near(energies.0[lane], energy, 1e-5);
            case.assert_near(-2.0 * pushes.0[lane], by_size, 1e-4);
            case.assert_near(
                -2.0 * pushes.0[lane],
                (case.plain(case.size + NUDGE, points, radii).0 - energy) / NUDGE,
                1e-3,
            );
            for (variable, half) in halves.iter().enumerate() {
                let (item, axis) = (variable / dimensions, variable % dimensions);
                case.assert_near(2.0 * half.0[lane], gradient[item][axis], 5e-3);
                if variable % LANES == lane {
                    let mut nudged = points.clone();
                    nudged[item][axis] += NUDGE;
                    case.assert_near(
                        2.0 * half.0[lane],
                        (case.plain(case.size, &nudged, radii).0 - energy) / NUDGE,
                        5e-3,
                    );
                }
            }
        }
    }
}

#[test]
fn the_list_from_the_grid_misses_no_pair() {
    let too_many = (1..).find(|&count| !Regime::tests_all_pairs(count)).unwrap();
    for mut case in cases(too_many as u32 + 20) {
        let points = case.points();
        let (energies, ..) =
            case.level.run(case.model.dimensions, Evaluate(&case, &vec![points.clone(); LANES]));
        case.assert_near(energies.0[3], case.plain(case.size, &points, &case.model.radii).0, 1e-4);
    }
}

#[test]
fn every_lane_settles_where_the_plain_minimiser_finds_nothing_to_gain() {
    for mut case in cases(24) {
        let load = 0.02 * case.model.cross_section(case.size);
        let mut batch = Batch::new(case.level, case.model.dimensions);
        batch.reset(
            Goal { walls: case.model.walls.clone(), ends: case.model.ends, load: load as f32 },
            24,
            &[],
            case.size as f32,
        );
        for lane in 0..LANES {
            let centres: Vec<Centre> = case.points().into_iter().map(narrowed).collect();
            batch.fill(1 << lane, &centres, &case.model.searched, case.size as f32);
            batch.set_cutoff(lane, f64::INFINITY);
        }
        let patience = Patience { hope: 8.0, tolerance: 1e-6, feasible: 0.0, iterations: 3000.0 };
        let mut gains = Vec::new();
        while batch.live != 0 {
            for lane in lanes_in(batch.run(patience, 0)) {
                let (points, size): (Vec<_>, _) = (
                    batch.centres(lane).into_iter().map(widened).collect(),
                    batch.size(lane).into(),
                );
                case.assert_near(
                    batch.energy(lane),
                    case.plain(size, &points, &case.model.radii).0 + load * size,
                    1e-5,
                );
                let mut plain = Minimiser::new(&case.model, points, size, load);
                plain.run(1e-9, 1000);
                gains.push(1.0 - (plain.overlap + load * plain.size) / batch.energy(lane));
            }
        }
        // A lane may stop on a plateau now and then, but most end at the bottom.
        gains.sort_by(f64::total_cmp);
        assert_eq!(gains.len(), LANES);
        case.assert_near(gains[LANES * 3 / 4], 0.0, 1e-5);
    }
}

/// The radii of each item's listed neighbours, from the second tile on.
struct Listed<'a>(&'a [Quad], &'a Tiles);

impl Kernel for Listed<'_> {
    type Output = Vec<Vec<f32>>;

    fn run<S: Instructions, const D: usize>(self, simd: S) -> Self::Output {
        let (Self(table, tiles), mut neighbours) = (self, Neighbours::default());
        neighbours.rebuild::<S, D>(simd, table, tiles, TILE..tiles.count);
        let listed = |index: usize| {
            let rows = neighbours.rows(index / LANES, table).iter();
            // SAFETY: `rows` has checked the table.
            let radii = rows.map(|row| unsafe { row[index % LANES].read(table) }[3]);
            radii.filter(|&radius| radius > 0.0).collect()
        };
        (0..tiles.count - TILE).map(listed).collect()
    }
}

#[test]
fn tiles_list_the_same_neighbours_as_trying_all() {
    const SKIN: f32 = 0.7;
    for mut case in cases(1003) {
        // Every radius differs, which names the item; a few are giants.
        let quad = |(item, point): (usize, Point)| {
            let [x, y, z] = narrowed(point);
            [x, y, z, if item < 3 { 9.0 } else { 0.2 } + item as f32 / 700.0]
        };
        let mut table: Vec<Quad> = case.points().into_iter().enumerate().map(quad).collect();
        order_in_tiles(&mut table, |&quad| quad);
        let (items, tiles) = (table.clone(), Tiles::new(&table, SKIN));
        table.resize(items.len().next_multiple_of(LANES), [1e9, 1e9, 0.0, 0.0]);
        table.push([-1e9, -1e9, 0.0, 0.0]);
        let lists = case.level.run(case.model.dimensions, Listed(&table, &tiles));
        assert!(lists.concat().len() > 3 * lists.len());
        for (&[x, y, z, radius], listed) in items[TILE..].iter().zip(lists) {
            for other in &items {
                let squared = squared_distance_f32([x, y, z], [other[0], other[1], other[2]]);
                let beyond = squared.sqrt() - radius - other[3] - SKIN;
                let times = listed.iter().filter(|&&listed| listed == other[3]).count();
                let expected = usize::from(beyond < 0.0 && other[3] != radius);
                assert!(times == expected || beyond.abs() < 1e-4, "{:?}", case.level);
            }
        }
    }
}

#[test]
fn a_time_step_follows_the_plain_gradient() {
    for mut case in cases(48) {
        let points = case.points();
        let (model, mut chunk) = (&case.model, Chunk::default());
        let mut table: Vec<Quad> = points
            .iter()
            .zip(&model.radii)
            .map(|(&[x, y, z], &radius)| [x, y, z, radius].map(|at| at as f32))
            .collect();
        chunk.items = 0..48;
        for quads in table.chunks(LANES) {
            let state =
                std::array::from_fn(|field| Lanes(std::array::from_fn(|lane| quads[lane][field])));
            chunk.blocks.push(Block {
                state,
                anchor: Lanes([1.0; LANES]),
                is_real: Lanes([1.0; LANES]),
                ..Block::default()
            });
        }
        table.push([1e9, 1e9, 0.0, 0.0]);
        chunk.list(case.level, model.dimensions, &table, &Tiles::new(&table[..48], 0.1));
        let motion = case.motion();
        let step = Advance {
            motion: &motion,
            size: case.size as f32,
            strain: 0.0,
            drift: None,
            table: &table,
        };
        let mut next = table.clone();
        chunk.advance(case.level, model.dimensions, &step, &mut next);

        case.assert_near(-2.0 * chunk.push, case.plain(case.size, &points, &model.radii).1, 1e-3);
        for item in 0..48 {
            for (field, slope) in case.slopes(&points, item).into_iter().enumerate() {
                let velocity = chunk.blocks[item / LANES].velocity[field].0[item % LANES];
                case.assert_near(-velocity / TIME_STEP, slope, 2e-2);
                case.assert_near(
                    next[item][field],
                    (table[item][field] + TIME_STEP * velocity).into(),
                    1e-6,
                );
            }
        }
    }
}

#[test]
fn every_replica_follows_the_plain_gradient_and_knows_its_ranks() {
    for mut case in cases(23) {
        let layouts: Vec<_> = (0..LANES).map(|_| case.points()).collect();
        let centres: Vec<Vec<Centre>> =
            layouts.iter().map(|points| points.iter().copied().map(narrowed).collect()).collect();
        let (model, mut workings) = (&case.model, Workings::default());
        let starts = std::array::from_fn(|lane| &centres[lane][..]);
        let mut replicas = Replicas::new(
            model.dimensions,
            starts,
            &model.searched,
            Lanes([case.size as f32; LANES]),
            [0; LANES],
        );
        replicas.prepare(case.level, model.dimensions, &mut workings, Some(0.1));
        for (ranks, radii) in workings.ranks.iter().zip(&replicas.radii) {
            assert_eq!(ranks.0.map(|rank| model.searched[rank as usize]), radii.0);
        }
        workings.anchors.fill(Lanes([1.0; LANES]));
        replicas.advance(case.level, model.dimensions, &mut workings, &case.motion(), 1);
        for (velocities, ranks) in replicas.velocities.iter().zip(&workings.ranks) {
            for (lane, points) in layouts.iter().enumerate() {
                for (velocity, slope) in
                    velocities.iter().zip(case.slopes(points, ranks.0[lane] as usize))
                {
                    case.assert_near(-velocity.0[lane] / TIME_STEP, slope, 2e-2);
                }
            }
        }
    }
}

#[test]
fn a_hole_is_as_large_as_the_plain_distance_to_what_is_nearest() {
    for mut case in cases(30) {
        let (points, probes) = (case.points(), case.points());
        let (model, centres): (_, Vec<Centre>) =
            (&case.model, points.iter().copied().map(narrowed).collect());
        let room = |point: Point| {
            let to_items = points
                .iter()
                .zip(&model.radii)
                .map(|(&centre, radius)| squared_distance(point, centre).sqrt() - radius);
            to_items.fold(model.walls.clearance(point, case.size), f64::min)
        };
        let starts = std::array::from_fn(|lane| narrowed(probes[lane]));
        let holes = find_holes(
            case.level,
            model.dimensions,
            (&model.walls, case.size as f32),
            (&centres, &model.searched),
            &starts,
        );
        let mut grown = 0.0;
        for (hole, &probe) in holes.iter().zip(&probes) {
            let plain = room(widened(hole.centre));
            // Less in a corner; and a probe that is still swelling reports what it has reached.
            assert!(f64::from(hole.radius) < plain + 0.01);
            assert!(f64::from(hole.radius) > plain - 0.1 || hole.radius > 0.5);
            grown += plain - room(probe);
        }
        assert!(grown > 1.0, "{grown}");
    }
}

/// The seam's penalty in the first lane: its energy, its push and its half gradient.
struct Seamed<'a>(&'a Case, &'a [Point]);

impl Kernel for Seamed<'_> {
    type Output = (f32, f32, Vec<f32>);

    fn run<S: Instructions, const D: usize>(self, simd: S) -> Self::Output {
        let Self(case, points) = self;
        let lanes = |point: &Point| std::array::from_fn(|axis| Lanes([point[axis] as f32; LANES]));
        let centres: Vec<[Lanes; D]> = points.iter().map(lanes).collect();
        let radii: Vec<_> =
            case.model.searched.iter().map(|&radius| Lanes([radius; LANES])).collect();
        let (size, mut seam) = (Wide::splat(simd, case.size as f32), seam::Seam::default());
        let mut gradient = vec![[Lanes::default(); D]; points.len()];
        seam.rebuild(size, (&centres, &radii), u16::MAX, 0.1);
        let (energy, push) = seam.press(size, (&centres, &radii), &mut gradient);
        let halves = gradient.concat().iter().map(|half| half.0[0]).collect();
        (energy.lanes().0[0], push.lanes().0[0], halves)
    }
}

#[test]
fn the_seam_matches_the_plain_penalty_between_two_copies() {
    let no_walls = crate::geometry::Walls::Slabs { fixed: [1e3; 3], growth: [0.0; 3] };
    for mut case in cases(120).filter(|case| case.model.is_open()) {
        let (points, radii) = (case.points(), case.model.radii.repeat(2));
        // The ends are drawn in, so that items cross them.
        case.size = (0.8 * case.size).floor();
        let count = points.len();
        let copies = points.iter().map(|&[x, y, z]| [x + case.size, y, z]);
        let both: Vec<Point> = points.iter().copied().chain(copies).collect();
        let with_copies = |own| (count..2 * count).map(move |copy| (own as u32, copy as u32));
        let pairs: Vec<_> = (0..count).flat_map(with_copies).collect();
        let mut gradient = both.clone();
        let (energy, _) =
            plain_penalty((&no_walls, 0.0), (&both, &radii), &pairs, (0, &mut gradient));
        assert!(energy > 0.0);

        let dimensions = case.model.dimensions;
        let (found, push, halves) = case.level.run(dimensions, Seamed(&case, &points));
        case.assert_near(found, energy, 1e-4);
        case.assert_near(-2.0 * push, gradient[count..].iter().map(|copy| copy[0]).sum(), 1e-3);
        for (variable, half) in halves.into_iter().enumerate() {
            let (item, axis) = (variable / dimensions, variable % dimensions);
            case.assert_near(2.0 * half, gradient[item][axis] + gradient[count + item][axis], 5e-3);
        }
    }
}
