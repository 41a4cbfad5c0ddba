//! Lattices of equal items in any piece: exact ones that its walls cut out, and pressed ones that
//! hold more than goes in.

use std::f64::consts::{PI, SQRT_2};

use rand::RngExt;
use rand::seq::SliceRandom;

use super::arrangement::Fit;
use super::piece::{Laid, Piece};
use crate::geometry::{Point, narrowed};
use crate::method::starts::chessboard;
use crate::model::Random;

/// An exact lattice keeps this clear of everything, so that rounding does no harm.
const CLEARANCE: f64 = 1e-9;
/// Lattices are drawn for about this many sites in all, but at most so many are.
const DRAWN_SITES: f64 = 100_000.0;
const MOST_DRAWS: f64 = 300.0;
/// No lattice has more lines than this along one axis, in two dimensions and in three.
const MOST_LINES: [f64; 2] = [3000.0, 220.0];
/// A piece that fills this share of the box around it is that box.
const BOXLIKE: f64 = 0.999;
/// A pressed lattice is the best of up to this many.
const PRESSED_DRAWS: usize = 30;
/// Its sites lie up to this many radii too near to a wall, and are shaken by this many.
const OVERHANG: f64 = 1.0;
const SHAKE: f64 = 0.1;

impl Piece {
    /// The fullest of some close packings that the walls cut out, with sites of the first kind's
    /// size. As many of these kinds as there are sites go on them; none is larger than the first.
    pub fn cut_lattice(&self, kinds: &[usize], random: &mut Random) -> Option<Laid> {
        let radius = self.radii[*kinds.first()?] + CLEARANCE;
        let draws = (DRAWN_SITES * self.volume_of(kinds[0]) / self.volume()).clamp(1.0, MOST_DRAWS);
        let cuts = (0..draws as usize).map(|_| self.cut(radius, radius, random));
        let mut sites = cuts.max_by_key(Vec::len)?;
        sites.truncate(kinds.len());
        self.laid(kinds[..sites.len()].to_vec(), self.coordinates(self.model(), &sites))
    }

    /// These items, all about as large as the first, on a lattice that may be too tight for them.
    /// Spare sites stay empty.
    pub fn pressed_lattice(&self, kinds: Vec<usize>, random: &mut Random) -> Option<Fit> {
        let (count, radius) = (kinds.len(), self.radii[*kinds.first()?]);
        let half = self.half_extent();
        let around: f64 = half[..self.dimensions()].iter().map(|half| 2.0 * half).product();
        let mut sites = if self.volume() > BOXLIKE * around {
            self.wall_to_wall(count, radius, random)
        } else {
            let mut sites = self.cut(radius, radius * (1.0 - OVERHANG), random);
            let clearance = |&site: &Point| self.model().walls.clearance(site, self.size);
            sites.sort_by_cached_key(|site| std::cmp::Reverse(clearance(site).to_bits()));
            sites.truncate(count);
            sites
        };
        sites.shuffle(random);
        sites.truncate(count);
        for at in sites.iter_mut().flat_map(|site| &mut site[..self.dimensions()]) {
            *at += SHAKE * radius * (random.random::<f64>() - 0.5);
        }
        (sites.len() == count)
            .then(|| Fit::new(kinds, sites.into_iter().map(narrowed).collect(), 0.0))
    }

    fn half_extent(&self) -> Point {
        self.model().walls.half_extent(self.dimensions(), self.size)
    }

    /// The sites with this clearance of a close packing that is shifted and turned at random.
    fn cut(&self, radius: f64, clearance: f64, random: &mut Random) -> Vec<Point> {
        let (dimensions, walls, half) =
            (self.dimensions(), &self.model().walls, self.half_extent());
        let pitch = if dimensions == 2 { [1.0, 3_f64.sqrt(), 0.0] } else { [SQRT_2; 3] };
        // Walls often lie along the axes.
        let turn = [0.0, PI / 2.0, random.random_range(0.0..PI)][random.random_range(0..3)];
        let (sine, cosine) = turn.sin_cos();
        let turned = |[x, y, z]: Point| [cosine * x - sine * y, sine * x + cosine * y, z];
        let across = |first: f64, second: f64| first * cosine.abs() + second * sine.abs();
        let reach = [across(half[0], half[1]), across(half[1], half[0]), half[2]];
        let (mut gaps, mut first) = ([0; 3], Point::default());
        for axis in 0..dimensions {
            let step = pitch[axis] * radius;
            let reach = reach[axis].min(MOST_LINES[dimensions - 2] * step / 2.0);
            let shift = if random.random() { random.random_range(0.0..2.0) * step } else { 0.0 };
            first[axis] = clearance + CLEARANCE - reach - shift;
            gaps[axis] = ((reach - first[axis]) / step) as usize;
        }
        let site = |lines: Point| {
            turned(std::array::from_fn(|axis| first[axis] + lines[axis] * pitch[axis] * radius))
        };
        chessboard(gaps)
            .map(site)
            .filter(|&site| walls.clearance(site, self.size) >= clearance)
            .collect()
    }

    /// A chessboard of at least `count` sites that reaches from wall to wall of a box: the least
    /// tight of a few, so that good ones come most often.
    fn wall_to_wall(&self, count: usize, radius: f64, random: &mut Random) -> Vec<Point> {
        let (dimensions, room) =
            (self.dimensions(), self.half_extent().map(|half| 2.0 * (half - radius).max(0.0)));
        let step = |gaps: [usize; 3], axis: usize| room[axis] / gaps[axis] as f64;
        let closest = |gaps: [usize; 3]| {
            let lined = (0..dimensions).filter(|&axis| gaps[axis] > 0);
            let pairs =
                lined.clone().flat_map(|axis| lined.clone().map(move |other| (axis, other)));
            let distance = |(axis, other)| match axis == other {
                true => 2.0 * step(gaps, axis),
                false => step(gaps, axis).hypot(step(gaps, other)),
            };
            pairs.map(distance).fold(f64::INFINITY, f64::min)
        };
        let draws = random.random_range(1..=PRESSED_DRAWS);
        let mut draw = |_| {
            let mut gaps =
                room.map(|room| (room / radius / random.random_range(0.95..2.0)).round() as usize);
            let last = random.random_range(0..dimensions);
            gaps[last] = 0;
            gaps[last] = (2 * count - 1).div_ceil(gaps.iter().map(|gaps| gaps + 1).product()) - 1;
            gaps
        };
        let gaps = (0..draws)
            .map(&mut draw)
            .max_by_key(|&gaps| closest(gaps).to_bits())
            .expect("there is a draw");
        let site = |lines: Point| {
            std::array::from_fn(|axis| room[axis] * (lines[axis] / gaps[axis].max(1) as f64 - 0.5))
        };
        chessboard(gaps).map(site).collect()
    }
}
