//! The moves of a walk.

use rand::RngExt;

use crate::geometry::{Centre, squared_distance_f32};
use crate::kernel::Hole;
use crate::method::holes::holes_among;
use crate::model::{Arrangement, Move, Random};
use crate::setup::Setup;

/// The mean number of classes between the items of a near swap; of a far one, as a share of all.
const NEAR_CLASSES: f32 = 2.0;
const FAR_SHARE: f32 = 0.15;
/// Items this close are neighbours.
const NEIGHBOUR_GAP: f32 = 0.3;
/// A uniform number to this power picks small items and large holes most often.
const FAVOUR: i32 = 3;
/// Probes miss some holes, so they are sent anew after this many moves into holes.
const HOLE_USES: usize = 200;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// Items of nearly the same radius trade places.
    NearSwap,
    FarSwap,
    /// Touching items trade places.
    NeighbourSwap,
    /// A small item goes into a hole.
    Relocation,
    /// The same, and a larger item takes its place.
    Ejection,
    /// An item moves by up to its radius along each axis.
    Nudge,
}

impl Kind {
    pub(crate) const ALL: [Self; 6] = [
        Self::NearSwap,
        Self::FarSwap,
        Self::NeighbourSwap,
        Self::Relocation,
        Self::Ejection,
        Self::Nudge,
    ];

    /// Its share of the moves, before its gains are counted.
    pub(super) fn share(self) -> f64 {
        match self {
            Self::NearSwap | Self::FarSwap => 2.0,
            Self::NeighbourSwap | Self::Relocation | Self::Ejection => 1.0,
            Self::Nudge => 0.5,
        }
    }
}

/// Proposes moves among the first `movable` items, whose radii fall with their index.
pub(crate) struct Mover<'a> {
    setup: &'a Setup,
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
    pub(crate) fn new(setup: &'a Setup, radii: &'a [f32], movable: usize) -> Self {
        let (mut class_starts, mut class_of) = (Vec::new(), Vec::new());
        for item in 0..movable {
            if item == 0 || radii[item] != radii[item - 1] {
                class_starts.push(item);
            }
            class_of.push(class_starts.len() - 1);
        }
        class_starts.push(movable);
        Self { setup, radii, movable, class_starts, class_of, holes: Vec::new(), hole_uses: 0 }
    }

    pub(crate) fn forget_holes(&mut self) {
        self.holes.clear();
    }

    /// A random move of this kind, if the draw allows one.
    pub(crate) fn propose(
        &mut self,
        kind: Kind,
        base: &Arrangement,
        random: &mut Random,
    ) -> Option<Move> {
        let item = random.random_range(0..self.movable);
        let far = FAR_SHARE * self.class_starts.len() as f32 + 1.0;
        let change = match kind {
            Kind::NearSwap => Move::swapping(item, self.similar(item, NEAR_CLASSES, random)?),
            Kind::FarSwap => Move::swapping(item, self.similar(item, far, random)?),
            Kind::NeighbourSwap => self.swap_neighbours(item, base, random)?,
            Kind::Relocation => {
                Move::placing(self.small_item(random), self.hole(base, random)?.centre)
            }
            Kind::Ejection => {
                let small = self.small_item(random);
                let other = self.similar(small, far, random)?;
                let places = [Some((small.max(other), self.hole(base, random)?.centre)), None];
                Move { places, ..Move::swapping(small, other) }
            }
            Kind::Nudge => {
                let mut centre = base.centres[item];
                for at in &mut centre[..self.setup.model.dimensions] {
                    *at += self.radii[item] * random.random_range(-1.0..1.0);
                }
                Move::placing(item, centre)
            }
        };
        Some(Move { kind: kind as usize, ..change })
    }

    /// An item from a class near that of `item`; `spread` is the mean number of classes between.
    fn similar(&self, item: usize, spread: f32, random: &mut Random) -> Option<usize> {
        let apart = 1 + (-(spread - 1.0) * (1.0 - random.random::<f32>()).ln()) as usize;
        let class = if random.random() {
            self.class_of[item] + apart
        } else {
            self.class_of[item].checked_sub(apart)?
        };
        let end = *self.class_starts.get(class + 1)?;
        Some(random.random_range(self.class_starts[class]..end))
    }

    fn small_item(&self, random: &mut Random) -> usize {
        self.movable
            - 1
            - (random.random::<f32>().powi(FAVOUR) * self.movable as f32) as usize % self.movable
    }

    /// Two neighbours trade places, and together take up the room that they did.
    fn swap_neighbours(
        &self,
        item: usize,
        base: &Arrangement,
        random: &mut Random,
    ) -> Option<Move> {
        let (here, radius) = (base.centres[item], self.radii[item]);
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
            places: [Some((item, shifted(there))), Some((other, shifted(here)))],
            ..Move::swapping(item, other)
        })
    }

    /// One of the holes, most often a large one.
    fn hole(&mut self, base: &Arrangement, random: &mut Random) -> Option<Hole> {
        if self.holes.is_empty() || self.hole_uses > HOLE_USES {
            let items = (&base.centres[..], self.radii);
            self.holes =
                holes_among(self.setup, base.size, items, self.movable, Vec::new(), random);
            self.hole_uses = 0;
        }
        self.hole_uses += 1;
        self.holes
            .get((random.random::<f32>().powi(FAVOUR) * self.holes.len() as f32) as usize)
            .copied()
    }
}
