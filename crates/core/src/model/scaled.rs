//! A problem as the search sees it: in floating point, in units of the mean radius, around the
//! container's middle, with the gap and the margin folded into the radii and the walls.

use super::fillers::{count_searched, typical_radius};
use super::regime::Regime;
use crate::exact::Fold;
use crate::geometry::{Ends, Point, Walls, difference, item_volume};
use crate::{Container, Decimal, Layout, Problem};

/// Halvings that narrow an interval to the precision of an `f64`.
const BISECTIONS: usize = 60;

/// In two dimensions and in three.
const TYPICAL_DENSITY: [f64; 2] = [0.85, 0.58];
/// The width of the strip that stays empty along the edges of an outline, beyond the usual holes.
const LOST_AT_EDGES: f64 = 0.15;
/// The pressure on the size, in anneals and walks. Much more hides which items really fit; less
/// converges slowly.
pub(crate) const PRESSURE: f32 = 0.003;

pub(crate) struct Model {
    container: Container,
    pub(crate) dimensions: usize,
    pub(crate) walls: Walls,
    pub(crate) ends: Ends,
    /// The fixed sides.
    pub(crate) sides: Vec<f64>,
    /// The radii plus half the gap, largest first. An item's index here is its rank.
    pub(crate) radii: Vec<f64>,
    /// The radii that the search moves. The smaller ones go into holes afterwards.
    pub(crate) searched: Vec<f32>,
    /// The mean radius by volume.
    pub(crate) typical_radius: f64,
    /// The item at each rank.
    pub(crate) items: Vec<usize>,
    /// One unit of the model, in the user's unit.
    pub(crate) unit: f64,
    /// How far the model's walls lie inside the user's, in the user's unit.
    pub(crate) inset: f64,
    pub(crate) regime: Regime,
}

impl Model {
    pub(crate) fn new(problem: &Problem) -> Self {
        Self::with_ends(problem, Ends::Walled)
    }

    /// Joined ends are for the search alone: the finish knows only walls, so there are no fillers.
    pub(crate) fn with_ends(problem: &Problem, ends: Ends) -> Self {
        let (container, half_gap) = (problem.container(), problem.gap().half());
        let dimensions = container.shape().dimensions();
        let padded: Vec<f64> =
            problem.items().iter().map(|item| (item.radius() + &half_gap).to_f64()).collect();
        let mut items: Vec<usize> = (0..padded.len()).collect();
        items.sort_by(|&first, &second| padded[second].total_cmp(&padded[first]));
        let total: f64 = items.iter().map(|&item| padded[item]).sum();
        let sorted: Vec<f64> = items.iter().map(|&item| padded[item]).collect();
        let typical = typical_radius(&sorted, dimensions);
        let searched = match ends {
            Ends::Walled => count_searched(&sorted, typical, dimensions),
            Ends::Joined => sorted.len(),
        };
        let unit = sorted[..searched].iter().sum::<f64>() / searched as f64;
        let inset = problem.margin() - &half_gap;
        // A side that holds all the items in a row gains nothing by being wider.
        let inner = |side: &Decimal| (&(side - &inset) - &inset).to_f64().min(4.0 * total) / unit;
        let sides: Vec<f64> = container.sides().iter().map(inner).collect();
        let radii: Vec<f64> = sorted.iter().map(|radius| radius / unit).collect();
        let volume: f64 = radii.iter().map(|&radius| item_volume(dimensions, radius)).sum();
        let fold = Fold {
            inset: inset.to_f64() / unit,
            largest: radii[0],
            volume: volume / TYPICAL_DENSITY[dimensions - 2],
        };
        let walls = container.geometry().walls(&sides, fold);
        let fixed_axes = if sides.is_empty() { 0 } else { dimensions - 1 };
        Self {
            regime: Regime::new(&radii, searched, typical / unit, fixed_axes, (&walls, ends)),
            ends,
            container: container.clone(),
            dimensions,
            walls,
            sides,
            searched: radii[..searched].iter().map(|&radius| radius as f32).collect(),
            radii,
            typical_radius: typical / unit,
            inset: inset.to_f64(),
            items,
            unit,
        }
    }

    pub(crate) fn size_for_user(&self, size: f64) -> f64 {
        let geometry = self.container.geometry();
        size * self.unit / geometry.length_per_size() + self.inset * geometry.size_per_inset()
    }

    pub(crate) fn size_for_model(&self, size: f64) -> f64 {
        (size - self.size_for_user(0.0)) * self.container.geometry().length_per_size() / self.unit
    }

    /// Whether the container has fixed sides, so that only its length grows.
    pub(crate) fn is_open(&self) -> bool {
        !self.sides.is_empty()
    }

    /// About the density of a good layout.
    pub(crate) fn typical_density(&self) -> f64 {
        TYPICAL_DENSITY[self.dimensions - 2]
    }

    /// About the size of a good layout.
    pub(crate) fn typical_size(&self) -> f64 {
        let size = self.size_at_density(self.typical_density());
        let Walls::Outline(outline) = &self.walls else { return size.max(self.lower_bound()) };
        // An outline has far more edge for its area than a plain shape, and a strip along it is lost.
        let lost = outline.figure.perimeter * (LOST_AT_EDGES + outline.inset.max(0.0)) / 2.0;
        (lost + lost.hypot(size)).max(self.lower_bound())
    }

    /// The volume that one more unit of size adds, around this size. Times the pressure,
    /// it is the load on the size.
    pub(crate) fn cross_section(&self, size: f64) -> f64 {
        (self.volume(1.01 * size) - self.volume(0.99 * size)) / (0.02 * size)
    }

    /// Where the model's origin lies in a layout of this size.
    pub(crate) fn middle(&self, size: f64) -> Point {
        let within = |side: &f64| side * self.unit + 2.0 * self.inset;
        self.container.geometry().middle(&self.sides.iter().map(within).collect::<Vec<_>>(), size)
    }

    /// A layout's centres, by rank.
    pub(crate) fn centres_of(&self, layout: &Layout) -> Vec<Point> {
        let (points, middle) = (layout.points(), self.middle(layout.size().to_f64()));
        self.items
            .iter()
            .map(|&item| difference(points[item], middle).map(|at| at / self.unit))
            .collect()
    }

    pub(crate) fn volume(&self, size: f64) -> f64 {
        self.walls.volume(self.dimensions, size)
    }

    /// The size at which the items fill this share of the container.
    pub(crate) fn size_at_density(&self, density: f64) -> f64 {
        let items: f64 =
            self.radii.iter().map(|&radius| item_volume(self.dimensions, radius)).sum();
        least_size(0.0, |size| self.volume(size) * density >= items)
    }

    /// A size below which the items cannot fit: by their volume, by the largest two, or by the
    /// row of those that are too large to pass each other between fixed walls.
    pub(crate) fn lower_bound(&self) -> f64 {
        let geometry = self.container.geometry();
        let for_two = |larger, smaller| geometry.size_for_two(&self.sides, larger, smaller);
        let largest = self.radii[0];
        let mut bound = self.size_at_density(1.0).max(self.walls.size_to_hold([0.0; 3], largest));
        if let Some(&second) = self.radii.get(1) {
            bound = bound.max(for_two(largest, second));
        }
        if self.is_open() {
            for (rank, &radius) in self.radii.iter().enumerate() {
                let pitch = for_two(radius, radius) - 2.0 * radius;
                bound = bound.max(2.0 * radius + rank as f64 * pitch);
            }
        }
        bound
    }
}

/// Just under the least size from `low` on that is enough, as every larger one has to be too.
pub(crate) fn least_size(mut low: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    let mut high = low + 1.0;
    while !is_enough(high) && high.is_finite() {
        (low, high) = (high, 2.0 * high);
    }
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if is_enough(middle) { high = middle } else { low = middle }
    }
    low
}
