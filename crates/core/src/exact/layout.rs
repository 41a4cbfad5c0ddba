//! Exactly valid layouts, and the check that makes them so.

use std::sync::Arc;

use super::container::Fold;
use crate::geometry::{Point, difference, for_each_near_pair, squared_distance};
use crate::{Decimal, Problem};

/// Floating point settles a test only when it is clear by this share of the container's extent,
/// far more than rounding can account for. Exact arithmetic settles the rest.
const DOUBT: f64 = 1e-14;

/// A packing in which, reading every number exactly, no two items come closer than the gap and
/// none comes closer to the edge than the margin. An item may lie a gap inside a ring's bore.
/// Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    problem: Arc<Problem>,
    size: Decimal,
    coordinates: Arc<[Decimal]>,
}

/// Why positions are not a valid [`Layout`]. Indices count from 0, and messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// There is not one centre for each item.
    #[error("the number of coordinates does not match the number of items")]
    WrongCount,
    /// This item crosses the edge or its margin.
    #[error("item {} crosses the container's edge or margin", .0 + 1)]
    Outside(usize),
    /// These items overlap, or are closer than the gap.
    #[error("items {} and {} overlap or are closer than the gap", .0 + 1, .1 + 1)]
    Overlap(usize, usize),
}

impl Layout {
    /// Checks a packing exactly. `coordinates` holds x, y and, in three dimensions, z for each
    /// item in turn.
    pub fn new(
        problem: Arc<Problem>,
        size: Decimal,
        coordinates: Vec<Decimal>,
    ) -> Result<Self, Fault> {
        if coordinates.len() != problem.items().len() * problem.container().shape().dimensions() {
            return Err(Fault::WrongCount);
        }
        let layout = Self { problem, size, coordinates: coordinates.into() };
        layout.check()?;
        Ok(layout)
    }

    /// The problem that it solves.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// The container's length, side, radius or scale.
    pub fn size(&self) -> &Decimal {
        &self.size
    }

    /// Each item's centre, in input order: two coordinates, or three.
    pub fn centres(&self) -> impl ExactSizeIterator<Item = &[Decimal]> {
        self.coordinates.chunks_exact(self.problem.container().shape().dimensions())
    }

    /// The share of the container that the items fill. A bore counts as empty.
    pub fn density(&self) -> f64 {
        self.problem.volume() / self.problem.container().volume(self.size.to_f64())
    }

    /// For each item, the ring in whose bore it lies directly, if any.
    pub fn holders(&self) -> Vec<Option<usize>> {
        let items = self.problem.items();
        let mut holders = vec![None; items.len()];
        if items.iter().all(|item| item.inner_radius().is_none()) {
            return holders;
        }
        let (points, radii) = (self.points(), self.radii());
        for_each_near_pair(&points, &radii, 0.0, |first, second| {
            let is_larger = items[first].radius() > items[second].radius();
            let (ring, guest) = if is_larger { (first, second) } else { (second, first) };
            let is_within = squared_distance(points[ring], points[guest]) < radii[ring].powi(2);
            let is_nearer = |other: usize| items[ring].radius() < items[other].radius();
            if is_within && holders[guest].is_none_or(is_nearer) {
                holders[guest] = Some(ring);
            }
            true
        });
        holders
    }

    /// The same centres in a larger container, if it holds them. All but an outline do.
    pub(crate) fn enlarged(self, size: Decimal) -> Self {
        assert!(size >= self.size);
        if self.problem.container().outline().is_some() { self } else { Self { size, ..self } }
    }

    fn radii(&self) -> Vec<f64> {
        self.problem.items().iter().map(|item| item.radius().to_f64()).collect()
    }

    /// The centres in floating point.
    pub(crate) fn points(&self) -> Vec<Point> {
        let point = |centre: &[Decimal]| {
            std::array::from_fn(|axis| centre.get(axis).map_or(0.0, Decimal::to_f64))
        };
        self.centres().map(point).collect()
    }

    /// The constraints of equation 1 in the paper, for any container.
    fn check(&self) -> Result<(), Fault> {
        let (problem, container) = (&self.problem, self.problem.container());
        let (geometry, items) = (container.geometry(), problem.items());
        let (centres, points) = (self.centres().collect::<Vec<_>>(), self.points());
        let radii = self.radii();
        let (sides, size) = (container.approximate_sides(), self.size.to_f64());
        let (walls, middle) = (geometry.walls(&sides, Fold::NONE), geometry.middle(&sides, size));
        // An outline may lie far from the origin, and measures from its own middle.
        let is_plain = container.outline().is_none();

        let breadth = sides.iter().chain(&middle).map(|side| side.abs()).sum::<f64>();
        let clear = problem.margin().to_f64() + DOUBT * (size.abs() + breadth);
        for (item, centre) in centres.iter().enumerate() {
            let is_inside = is_plain
                && walls.clearance(difference(points[item], middle), size) > radii[item] + clear
                || geometry.holds(
                    container.sides(),
                    &self.size,
                    centre,
                    &(items[item].radius() + problem.margin()),
                );
            if !is_inside {
                return Err(Fault::Outside(item));
            }
        }

        let extent =
            points.iter().flatten().chain(&radii).fold(0.0_f64, |most, at| most.max(at.abs()));
        let mut outcome = Ok(());
        for_each_near_pair(
            &points,
            &radii,
            problem.gap().to_f64() + DOUBT * extent,
            |first, second| {
                let reach = &(items[first].radius() + items[second].radius()) + problem.gap();
                let apart = centres[first]
                    .iter()
                    .zip(centres[second])
                    .map(|(from, to)| (from - to).squared());
                let squared = apart.fold(Decimal::default(), |sum, term| &sum + &term);
                let holds = |ring: usize, guest: usize| {
                    let play = items[ring].play_for(&items[guest], problem.gap());
                    play.is_some_and(|play| squared <= play.squared())
                };
                if squared < reach.squared() && !holds(first, second) && !holds(second, first) {
                    outcome = Err(Fault::Overlap(first.min(second), first.max(second)));
                }
                outcome.is_ok()
            },
        );
        outcome
    }
}
