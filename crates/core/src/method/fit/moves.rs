//! The edits of a walk.

use rand::RngExt;

use super::arrangement::{Edit, Fit};
use super::fitter::holes_of;
use super::market::Market;
use super::piece::Piece;
use crate::geometry::{Centre, random_direction, squared_distance_f32};
use crate::kernel::Hole;
use crate::model::Random;

/// An item of a wanted sort is the best of up to this many random ones.
const NEAR_DRAWS: usize = 24;
const FAR_DRAWS: usize = 4;
const SMALL_DRAWS: usize = 8;
/// Items this close are neighbours.
const NEIGHBOUR_GAP: f32 = 0.3;
/// A uniform number to this power picks large holes, and lots of a near size, most often.
const FAVOUR: i32 = 3;
/// A resized item goes at most this many lots up or down.
const LOT_REACH: f64 = 6.0;
/// An item that goes into a hole is up to this many times as large.
const TIGHTEST: f64 = 1.5;
/// Probes miss some holes, so they are sent anew after this many edits that use one.
const HOLE_USES: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Items of nearly the same radius trade places.
    NearSwap,
    FarSwap,
    NeighbourSwap,
    /// A small item goes into a hole.
    Relocation,
    /// The same, and a larger item takes its place.
    Ejection,
    /// An item moves by up to its radius along each axis.
    Nudge,
    /// An item gives way to one of a near size from the market.
    Resize,
    /// The same for two items, often neighbours: one grows and the other shrinks.
    Trade,
    Insertion,
    Removal,
    /// An item shrinks, and one more goes beside it or into a hole.
    Split,
    /// An item grows, and one that is small or beside it goes.
    Merger,
}

impl Kind {
    pub(super) const ALL: [Self; 12] = [
        Self::NearSwap,
        Self::FarSwap,
        Self::NeighbourSwap,
        Self::Relocation,
        Self::Ejection,
        Self::Nudge,
        Self::Resize,
        Self::Trade,
        Self::Insertion,
        Self::Removal,
        Self::Split,
        Self::Merger,
    ];
}

#[derive(Clone, Copy)]
enum Way {
    Up,
    Down,
}

pub(super) struct Mover<'a> {
    piece: &'a Piece,
    market: Option<&'a Market>,
    /// How many of each lot are not in the fit.
    left: Vec<usize>,
    /// The largest first; empty when out of date.
    holes: Vec<Hole>,
    hole_uses: usize,
}

impl<'a> Mover<'a> {
    pub(super) fn new(piece: &'a Piece, market: Option<&'a Market>, fit: &Fit) -> Self {
        let left = market.map(|market| market.left_after(&fit.kinds)).unwrap_or_default();
        Self { piece, market, left, holes: Vec::new(), hole_uses: 0 }
    }

    /// A kind's share of the edits, before its gains are counted.
    pub(super) fn share(&self, kind: Kind) -> f64 {
        match kind {
            Kind::NearSwap | Kind::FarSwap => 2.0,
            Kind::NeighbourSwap | Kind::Relocation | Kind::Ejection => 1.0,
            Kind::Nudge => 0.3,
            _ if self.market.is_none() => 0.0,
            Kind::Resize | Kind::Trade => 2.0,
            Kind::Insertion | Kind::Split | Kind::Merger => 1.0,
            Kind::Removal => 0.3,
        }
    }

    /// Takes note that the walk has gone from one fit to another.
    pub(super) fn follow(&mut self, from: &Fit, to: &Fit) {
        self.holes.clear();
        let Some(market) = self.market.filter(|_| from.kinds != to.kinds) else { return };
        let lot = |&kind: &usize| market.index_of(kind);
        from.kinds.iter().filter_map(lot).for_each(|index| self.left[index] += 1);
        to.kinds.iter().filter_map(lot).for_each(|index| self.left[index] -= 1);
    }

    /// A random edit of this kind, if the draw allows one.
    pub(super) fn propose(&mut self, kind: Kind, fit: &Fit, random: &mut Random) -> Option<Edit> {
        let (item, edit) = (random.random_range(0..fit.kinds.len()), Edit::default());
        Some(match kind {
            Kind::NearSwap => {
                Edit::swapping(fit, item, self.similar(fit, item, NEAR_DRAWS, random)?)
            }
            Kind::FarSwap => Edit::swapping(fit, item, self.similar(fit, item, FAR_DRAWS, random)?),
            Kind::NeighbourSwap => self.swap_neighbours(fit, item, random)?,
            Kind::Relocation => edit.moving(self.small(fit, random), self.hole(fit, random).centre),
            Kind::Ejection => {
                let small = self.small(fit, random);
                let other = self.similar(fit, small, FAR_DRAWS, random)?;
                let is_larger = self.radius(fit, other) > self.radius(fit, small);
                let moved = if is_larger { other } else { small };
                Edit::swapping(fit, small, other).moving(moved, self.hole(fit, random).centre)
            }
            Kind::Nudge => {
                let reach = self.radius(fit, item) * random.random::<f32>();
                edit.moving(item, self.beside(fit.centres[item], reach, random))
            }
            Kind::Resize => {
                let way = if random.random() { Way::Up } else { Way::Down };
                edit.changing(item, self.resized(fit.kinds[item], way, random)?)
            }
            Kind::Trade => {
                let other = self.partner(fit, item, random)?;
                let larger = self.resized(fit.kinds[item], Way::Up, random)?;
                let smaller = self.resized(fit.kinds[other], Way::Down, random)?;
                (larger != smaller).then(|| edit.changing(item, larger).changing(other, smaller))?
            }
            Kind::Insertion => {
                let hole = self.hole(fit, random);
                edit.adding(self.suiting(hole.radius, random)?, hole.centre)
            }
            Kind::Removal => {
                (fit.kinds.len() > 1).then(|| edit.removing(self.small(fit, random)))?
            }
            Kind::Split => self.split(fit, item, random)?,
            Kind::Merger => {
                let small = self.small(fit, random);
                let other = self.partner(fit, small, random)?;
                edit.changing(other, self.resized(fit.kinds[other], Way::Up, random)?)
                    .removing(small)
            }
        })
    }

    fn radius(&self, fit: &Fit, item: usize) -> f32 {
        self.piece.radii[fit.kinds[item]] as f32
    }

    fn beside(&self, centre: Centre, reach: f32, random: &mut Random) -> Centre {
        let direction = random_direction(self.piece.dimensions(), random);
        std::array::from_fn(|axis| centre[axis] + reach * direction[axis])
    }

    /// Of up to `draws` random items, the one whose radius is nearest to that of `item`, but not it.
    fn similar(&self, fit: &Fit, item: usize, draws: usize, random: &mut Random) -> Option<usize> {
        let apart = |&other: &usize| (self.radius(fit, other) - self.radius(fit, item)).abs();
        let drawn =
            (0..random.random_range(1..=draws)).map(|_| random.random_range(0..fit.kinds.len()));
        drawn.filter(|other| apart(other) > 0.0).min_by_key(|other| apart(other).to_bits())
    }

    fn small(&self, fit: &Fit, random: &mut Random) -> usize {
        let draws = random.random_range(1..=SMALL_DRAWS);
        let drawn = (0..draws).map(|_| random.random_range(0..fit.kinds.len()));
        drawn.min_by_key(|&item| self.radius(fit, item).to_bits()).expect("there is a draw")
    }

    fn neighbour(&self, fit: &Fit, item: usize, random: &mut Random) -> Option<usize> {
        let (count, reach) = (fit.kinds.len(), self.radius(fit, item) + NEIGHBOUR_GAP);
        let start = random.random_range(0..count);
        (start..count).chain(0..start).find(|&other| {
            let squared = squared_distance_f32(fit.centres[item], fit.centres[other]);
            other != item && squared < (reach + self.radius(fit, other)).powi(2)
        })
    }

    /// A neighbour, or any other item.
    fn partner(&self, fit: &Fit, item: usize, random: &mut Random) -> Option<usize> {
        if random.random() {
            return self.neighbour(fit, item, random);
        }
        Some(random.random_range(0..fit.kinds.len())).filter(|&other| other != item)
    }

    /// Two neighbours trade places, and together take up the room that they did.
    fn swap_neighbours(&self, fit: &Fit, item: usize, random: &mut Random) -> Option<Edit> {
        let other = self.neighbour(fit, item, random)?;
        let ([own, theirs], [here, there]) =
            ([item, other].map(|at| self.radius(fit, at)), [item, other].map(|at| fit.centres[at]));
        let share = (theirs - own) / (theirs + own);
        let shifted = |centre: Centre| {
            std::array::from_fn(|axis| centre[axis] + share * (there[axis] - here[axis]))
        };
        let swap = Edit::swapping(fit, item, other);
        (own != theirs).then(|| swap.moving(item, shifted(here)).moving(other, shifted(there)))
    }

    fn split(&mut self, fit: &Fit, item: usize, random: &mut Random) -> Option<Edit> {
        let smaller = self.resized(fit.kinds[item], Way::Down, random)?;
        let (before, after) = (self.radius(fit, item), self.piece.radii[smaller] as f32);
        let hole = if random.random() {
            self.hole(fit, random)
        } else {
            let radius = (before * before - after * after).sqrt();
            Hole { centre: self.beside(fit.centres[item], before, random), radius }
        };
        let added = self.suiting(hole.radius, random)?;
        let has_both = added != smaller || self.left[self.market?.index_of(added)?] > 1;
        has_both.then(|| Edit::default().changing(item, smaller).adding(added, hole.centre))
    }

    /// One of the holes, most often a large one.
    fn hole(&mut self, fit: &Fit, random: &mut Random) -> Hole {
        if self.holes.is_empty() || self.hole_uses > HOLE_USES {
            (self.holes, self.hole_uses) = (holes_of(self.piece, fit, random), 0);
        }
        self.hole_uses += 1;
        self.holes[(random.random::<f64>().powi(FAVOUR) * self.holes.len() as f64) as usize]
    }

    /// A kind that is left, a few lots up or down from this one.
    fn resized(&self, kind: usize, way: Way, random: &mut Random) -> Option<usize> {
        let (market, is_left) = (self.market?, |&index: &usize| self.left[index] > 0);
        let own = market.index_of(kind)?;
        let lots = 1 + (random.random::<f64>().powi(FAVOUR) * LOT_REACH) as usize;
        let index = match way {
            Way::Up => (own + 1..self.left.len()).filter(is_left).take(lots).last(),
            Way::Down => (0..own).rev().filter(is_left).take(lots).last(),
        };
        Some(market.lots()[index?].kind)
    }

    /// The largest kind that is left and goes tightly into a hole, or else the smallest.
    fn suiting(&self, hole: f32, random: &mut Random) -> Option<usize> {
        let (lots, radius) =
            (self.market?.lots(), f64::from(hole) * random.random_range(1.0..TIGHTEST));
        let larger = lots.partition_point(|lot| self.piece.radii[lot.kind] <= radius);
        let index = (0..larger).rev().chain(larger..lots.len()).find(|&index| self.left[index] > 0);
        Some(lots[index?].kind)
    }
}
