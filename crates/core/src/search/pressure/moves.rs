//! The moves of the default strategy.

use rand::RngExt;

use crate::Task;
use crate::geometry::narrowed;
use crate::kernel::{Centre, Hole, LANES, find_holes};
use crate::search::Random;
use crate::search::arrangement::{Arrangement, Move};

pub(super) const KINDS: usize = 6;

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

fn squared_distance(first: Centre, second: Centre) -> f32 {
    (0..3).map(|axis| (first[axis] - second[axis]).powi(2)).sum()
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
        kind: usize,
        base: &Arrangement,
        random: &mut Random,
    ) -> Option<Move> {
        let ball = random.random_range(0..self.movable);
        let change = match kind {
            0 => Move::swapping(ball, self.similar(ball, tune!(NEAR, 2.0), random)?),
            1 => Move::swapping(
                ball,
                self.similar(
                    ball,
                    tune!(FARS, 0.15) * self.class_starts.len() as f32 + 1.0,
                    random,
                )?,
            ),
            2 => self.swap_neighbours(ball, base, random)?,
            3 => {
                let ball = self.small_ball(random);
                Move::placing(ball, self.hole(base, random)?.centre)
            }
            4 => {
                // A ball takes the place of a smaller one, which goes into a hole.
                let small = self.small_ball(random);
                let other =
                    self.similar(small, 0.15 * self.class_starts.len() as f32 + 1.0, random)?;
                let places = [Some((small.max(other), self.hole(base, random)?.centre)), None];
                Move { places, ..Move::swapping(small, other) }
            }
            _ => {
                let mut centre = base.centres[ball];
                for at in &mut centre[..self.task.model.dimensions] {
                    *at += tune!(KICK, 2.0) * self.radii[ball] * (random.random::<f32>() - 0.5);
                }
                Move::placing(ball, centre)
            }
        };
        Some(Move { kind, ..change })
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
            - (random.random::<f32>().powi(tune!(SMALLPOW, 3)) * self.movable as f32) as usize
                % self.movable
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
                && squared_distance(here, base.centres[other])
                    < (radius + self.radii[other] + 0.3).powi(2)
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
        if self.holes.is_empty() || self.hole_uses > 200 {
            self.find_holes(base, random);
        }
        self.hole_uses += 1;
        self.holes
            .get(
                (random.random::<f32>().powi(tune!(HOLEPOW, 3)) * self.holes.len() as f32) as usize,
            )
            .copied()
    }

    fn find_holes(&mut self, base: &Arrangement, random: &mut Random) {
        stat!(4);
        let model = &self.task.model;
        self.holes.clear();
        self.hole_uses = 0;
        for _ in 0..(self.movable * tune!(PROBES, 2usize)).div_ceil(LANES).min(12) {
            // Each probe starts on the surface of a ball.
            let probes = std::array::from_fn(|_| {
                let ball = random.random_range(0..self.movable);
                let direction = narrowed(crate::geometry::Walls::Round.random_point(
                    model.dimensions,
                    1.0,
                    random,
                ));
                let reach = (self.radii[ball] + 0.1)
                    / (squared_distance(direction, [0.0; 3]).sqrt() + f32::EPSILON);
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
                squared_distance(known.centre, hole.centre) > (known.radius + 0.1).powi(2)
            };
            if self.holes[..kept].iter().all(is_new) {
                self.holes[kept] = hole;
                kept += 1;
            }
        }
        self.holes.truncate(kept);
    }
}
