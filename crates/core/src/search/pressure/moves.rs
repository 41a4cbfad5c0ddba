//! The moves of the default strategy.

use rand::RngExt;

use crate::Task;
use crate::geometry::{random_direction, squared_distance_f32};
use crate::kernel::{Centre, Hole, LANES, find_holes};
use crate::search::Random;
use crate::search::arrangement::{Arrangement, Move};

/// The mean number of classes between the balls of a near swap; and of a far one, as a share of all.
const NEAR_CLASSES: f32 = 2.0;
const FAR_SHARE: f32 = 0.15;
/// Balls this close are neighbours.
const NEIGHBOUR_GAP: f32 = 0.3;
/// A uniform number to this power picks small balls and large holes most often.
const FAVOUR: i32 = 3;
/// Holes are found by this many probes for each ball, in at most this many batches.
const PROBES: (usize, usize) = (2, 12);
/// A probe starts this far off a ball; and two holes are one if this near to overlapping.
const PROBE_GAP: f32 = 0.1;
/// Probes miss some holes, so they are sent anew after this many moves into holes.
const HOLE_USES: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Balls of nearly the same radius trade places.
    NearSwap,
    FarSwap,
    /// Touching balls trade places.
    NeighbourSwap,
    /// A small ball goes into a hole.
    Relocation,
    /// The same, and a larger ball takes its place.
    Ejection,
    /// A ball moves by up to its radius along each axis.
    Nudge,
}

impl Kind {
    /// Each with its share of the moves, before its gains are counted.
    pub(super) const ALL: [(Self, f64); 6] = [
        (Self::NearSwap, 2.0),
        (Self::FarSwap, 2.0),
        (Self::NeighbourSwap, 1.0),
        (Self::Relocation, 1.0),
        (Self::Ejection, 1.0),
        (Self::Nudge, 0.5),
    ];
}

/// Proposes moves among the first `movable` balls, whose radii fall with their index.
pub(super) struct Mover<'a> {
    task: &'a Task,
    radii: &'a [f32],
    movable: usize,
    /// Where each class of equal radii starts, and after them the end.
    class_starts: Vec<usize>,
    class_of: Vec<usize>,
    /// The largest first; empty when out of date.
    holes: Vec<Hole>,
    hole_uses: usize,
}

impl<'a> Mover<'a> {
    pub(super) fn new(task: &'a Task, radii: &'a [f32], movable: usize) -> Self {
        let (mut class_starts, mut class_of) = (Vec::new(), Vec::new());
        for ball in 0..movable {
            if ball == 0 || radii[ball] != radii[ball - 1] {
                class_starts.push(ball);
            }
            class_of.push(class_starts.len() - 1);
        }
        class_starts.push(movable);
        Self { task, radii, movable, class_starts, class_of, holes: Vec::new(), hole_uses: 0 }
    }

    pub(super) fn forget_holes(&mut self) {
        self.holes.clear();
    }

    /// A random move of this kind, if the draw allows one.
    pub(super) fn propose(
        &mut self,
        kind: Kind,
        base: &Arrangement,
        random: &mut Random,
    ) -> Option<Move> {
        let ball = random.random_range(0..self.movable);
        let far = FAR_SHARE * self.class_starts.len() as f32 + 1.0;
        let change = match kind {
            Kind::NearSwap => Move::swapping(ball, self.similar(ball, NEAR_CLASSES, random)?),
            Kind::FarSwap => Move::swapping(ball, self.similar(ball, far, random)?),
            Kind::NeighbourSwap => self.swap_neighbours(ball, base, random)?,
            Kind::Relocation => {
                Move::placing(self.small_ball(random), self.hole(base, random)?.centre)
            }
            Kind::Ejection => {
                let small = self.small_ball(random);
                let other = self.similar(small, far, random)?;
                let places = [Some((small.max(other), self.hole(base, random)?.centre)), None];
                Move { places, ..Move::swapping(small, other) }
            }
            Kind::Nudge => {
                let mut centre = base.centres[ball];
                for at in &mut centre[..self.task.model.dimensions] {
                    *at += self.radii[ball] * random.random_range(-1.0..1.0);
                }
                Move::placing(ball, centre)
            }
        };
        Some(Move { kind: kind as usize, ..change })
    }

    /// A ball from a class near that of `ball`; `spread` is the mean number of classes between.
    fn similar(&self, ball: usize, spread: f32, random: &mut Random) -> Option<usize> {
        let apart = 1 + (-(spread - 1.0) * (1.0 - random.random::<f32>()).ln()) as usize;
        let class = if random.random() {
            self.class_of[ball] + apart
        } else {
            self.class_of[ball].checked_sub(apart)?
        };
        let end = *self.class_starts.get(class + 1)?;
        Some(random.random_range(self.class_starts[class]..end))
    }

    fn small_ball(&self, random: &mut Random) -> usize {
        self.movable
            - 1
            - (random.random::<f32>().powi(FAVOUR) * self.movable as f32) as usize % self.movable
    }

    /// Two neighbours trade places, and together take up the room that they did.
    fn swap_neighbours(
        &self,
        ball: usize,
        base: &Arrangement,
        random: &mut Random,
    ) -> Option<Move> {
        let (here, radius) = (base.centres[ball], self.radii[ball]);
        let start = random.random_range(0..self.movable);
        let other = (start..self.movable).chain(0..start).find(|&other| {
            self.radii[other] != radius
                && squared_distance_f32(here, base.centres[other])
                    < (radius + self.radii[other] + NEIGHBOUR_GAP).powi(2)
        })?;
        let there = base.centres[other];
        let share = (self.radii[other] - radius) / (self.radii[other] + radius);
        let shifted = |centre: Centre| {
            std::array::from_fn(|axis| centre[axis] + share * (there[axis] - here[axis]))
        };
        Some(Move {
            places: [Some((ball, shifted(there))), Some((other, shifted(here)))],
            ..Move::swapping(ball, other)
        })
    }

    /// One of the holes, most often a large one.
    fn hole(&mut self, base: &Arrangement, random: &mut Random) -> Option<Hole> {
        if self.holes.is_empty() || self.hole_uses > HOLE_USES {
            self.find_holes(base, random);
        }
        self.hole_uses += 1;
        self.holes
            .get((random.random::<f32>().powi(FAVOUR) * self.holes.len() as f32) as usize)
            .copied()
    }

    fn find_holes(&mut self, base: &Arrangement, random: &mut Random) {
        let model = &self.task.model;
        self.holes.clear();
        self.hole_uses = 0;
        for _ in 0..(self.movable * PROBES.0).div_ceil(LANES).min(PROBES.1) {
            // Each probe starts on the surface of a ball.
            let probes = std::array::from_fn(|_| {
                let ball = random.random_range(0..self.movable);
                let direction = random_direction(model.dimensions, random);
                let reach = self.radii[ball] + PROBE_GAP;
                std::array::from_fn(|axis| base.centres[ball][axis] + reach * direction[axis])
            });
            self.holes.extend(find_holes(
                self.task.level,
                model.dimensions,
                (&model.walls, base.size),
                (&base.centres, self.radii),
                &probes,
            ));
        }
        self.holes.sort_unstable_by(|first, second| second.radius.total_cmp(&first.radius));
        let mut kept = 0;
        for index in 0..self.holes.len() {
            let hole = self.holes[index];
            let is_new = |known: &Hole| {
                squared_distance_f32(known.centre, hole.centre) > (known.radius + PROBE_GAP).powi(2)
            };
            if self.holes[..kept].iter().all(is_new) {
                self.holes[kept] = hole;
                kept += 1;
            }
        }
        self.holes.truncate(kept);
    }
}
