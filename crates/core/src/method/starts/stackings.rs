//! Lattices that reach from wall to wall of a square, rectangle, cube or box.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::geometry::{Point, narrowed};
use crate::model::{Arrangement, Model, Random, least_size};
use crate::setup::Setup;

/// How many counts of lines are drawn, in two dimensions and in three.
const DRAWS: [usize; 2] = [300, 2000];
/// They are drawn for sizes within this factor of the typical one.
const SIZE_SPREAD: f64 = 1.1;
/// Lets a row that fits exactly survive rounding.
const ROUNDING: f64 = 1.0 + 1e-6;
/// Every stacking repeats after this many lines along each axis.
const PERIOD: usize = 6;

/// Which points of a grid are sites. Its axes run along a row, across the rows, and up the layers.
struct Stacking {
    is_site: fn([usize; 3]) -> bool,
    /// The steps on the grid from a site to those that may touch it.
    contacts: &'static [[usize; 3]],
    /// The least and the greatest distance between two lines along each axis, in radii.
    pitches: [[f64; 2]; 3],
}

/// The first is the only flat one.
const STACKINGS: [Stacking; 4] = [
    // A chessboard: hexagonal or face-centred, by its pitches.
    Stacking {
        is_site: |[along, across, up]| (along + across + up) % 2 == 0,
        contacts: &[[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [1, 0, 1], [0, 1, 1]],
        pitches: [[1.0, 2.0]; 3],
    },
    // Rectangular layers, each in the hollows of the last: body-centred.
    Stacking {
        is_site: |[along, across, up]| along % 2 == up % 2 && across % 2 == up % 2,
        contacts: &[[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 1]],
        pitches: [[1.0, 1.5]; 3],
    },
    // Hexagonal layers in the hollows of the last, in two positions by turns.
    Stacking {
        is_site: |[along, across, up]| across % 3 == up % 2 && (along + across) % 2 == 0,
        contacts: &[[2, 0, 0], [0, 6, 0], [0, 0, 2], [1, 3, 0], [1, 1, 1], [0, 2, 1]],
        pitches: [[1.0, 1.2], [0.5, 0.7], [1.5, 1.8]],
    },
    // Hexagonal layers straight above each other, for a box that is too low for more.
    Stacking {
        is_site: |[along, across, _]| (along + across) % 2 == 0,
        contacts: &[[2, 0, 0], [0, 2, 0], [0, 0, 1], [1, 1, 0]],
        pitches: [[1.0, 1.2], [1.5, 2.0], [2.0, 2.2]],
    },
];

/// A stacking as it lies in the container.
#[derive(Clone, Copy)]
struct Lattice {
    stacking: &'static Stacking,
    /// For each of the container's axes, the stacking's.
    axes: [usize; 3],
    /// The gaps between its lines along each of the container's axes.
    gaps: [usize; 3],
}

/// Up to `kept` lattices with a site for every item, the smallest first. Spare sites are vacant:
/// the last ones or random ones.
pub(super) fn wall_to_wall(setup: &Setup, kept: usize, random: &mut Random) -> Vec<Arrangement> {
    let model = &setup.model;
    let mut drawn: Vec<_> =
        (0..DRAWS[model.dimensions - 2]).map(|_| Lattice::draw(setup, random)).collect();
    let key = |lattice: &Lattice| (lattice.gaps, lattice.axes, lattice.stacking.contacts);
    drawn.sort_by_key(key);
    drawn.dedup_by_key(|lattice| key(lattice));
    let sized = |lattice: Lattice| Some((lattice.size(model)? as f32, lattice));
    let mut sized: Vec<_> = drawn.into_iter().filter_map(sized).collect();
    sized.sort_by(|first, second| first.0.total_cmp(&second.0));
    sized.dedup_by_key(|(size, _)| *size);
    sized.iter().take(kept).map(|&(size, lattice)| lattice.arranged(model, size, random)).collect()
}

/// The room for the centres along each axis.
fn room(model: &Model, size: f64) -> Point {
    let half_extent = model.walls.half_extent(model.dimensions, size);
    half_extent.map(|half| 2.0 * (half - model.radii[0]).max(0.0))
}

impl Lattice {
    /// Random counts of lines across y and z, and as many along x as the items need.
    fn draw(setup: &Setup, random: &mut Random) -> Self {
        let (model, mut axes) = (&setup.model, [0, 1, 2]);
        let choices = if model.dimensions == 2 { &STACKINGS[..1] } else { &STACKINGS };
        let stacking = choices.choose(random).expect("there are stackings");
        axes[..model.dimensions].shuffle(random);
        let size = setup.typical_size * random.random_range(1.0 / SIZE_SPREAD..SIZE_SPREAD);
        let (room, count) = (room(model, size), model.searched.len());
        let gaps: [usize; 3] = std::array::from_fn(|axis| {
            let [least, most] = stacking.pitches[axes[axis]];
            (room[axis] * ROUNDING / model.radii[0] / random.random_range(least..most)).round()
                as usize
        });
        let with_length = |along: usize| Self { stacking, axes, gaps: [along, gaps[1], gaps[2]] };
        let per_period = with_length(PERIOD - 1).sites();
        let mut lattice = with_length((count - 1) / per_period * PERIOD);
        while lattice.sites() < count {
            lattice.gaps[0] += 1;
        }
        lattice
    }

    fn is_site(&self, lines: [usize; 3]) -> bool {
        let mut own = [0; 3];
        (0..3).for_each(|axis| own[self.axes[axis]] = lines[axis]);
        (self.stacking.is_site)(own)
    }

    fn sites(&self) -> usize {
        let repeats = |lines: [usize; 3]| -> usize {
            (0..3).map(|axis| (self.gaps[axis] - lines[axis]) / PERIOD + 1).product()
        };
        let cell = grid(self.gaps.map(|gaps| gaps.min(PERIOD - 1)));
        cell.filter(|&lines| self.is_site(lines)).map(repeats).sum()
    }

    /// The least size at which no sites overlap, if there is one.
    fn size(&self, model: &Model) -> Option<f64> {
        let steps = self.stacking.contacts.iter().map(|steps| self.axes.map(|axis| steps[axis]));
        let steps: Vec<_> =
            steps.filter(|steps| (0..3).all(|axis| steps[axis] <= self.gaps[axis])).collect();
        let is_clear = |size: f64| {
            let room = room(model, size);
            let squared = |steps: &[usize; 3], axis: usize| {
                (steps[axis] as f64 * room[axis] / self.gaps[axis].max(1) as f64).powi(2)
            };
            let distance = |steps| (0..3).map(|axis| squared(steps, axis)).sum::<f64>().sqrt();
            steps.iter().all(|steps| distance(steps) * ROUNDING >= 2.0 * model.radii[0])
        };
        let least = model.walls.size_to_hold([0.0; 3], model.radii[0]);
        is_clear(least * model.searched.len() as f64 * PERIOD as f64)
            .then(|| least_size(least, is_clear))
    }

    fn arranged(&self, model: &Model, size: f32, random: &mut Random) -> Arrangement {
        let room = room(model, size.into());
        let place = |lines: [usize; 3]| {
            let share = |axis: usize| lines[axis] as f64 / self.gaps[axis].max(1) as f64;
            narrowed(std::array::from_fn(|axis| room[axis] * (share(axis) - 0.5)))
        };
        let mut sites: Vec<_> =
            grid(self.gaps).filter(|&lines| self.is_site(lines)).map(place).collect();
        if random.random() {
            sites.shuffle(random);
        }
        sites.truncate(model.searched.len());
        Arrangement::new(sites, size)
    }
}

/// Every point of a grid with so many gaps along each axis, in order of x.
fn grid([along, across, up]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..=along).flat_map(move |x| (0..=up).flat_map(move |z| (0..=across).map(move |y| [x, y, z])))
}
