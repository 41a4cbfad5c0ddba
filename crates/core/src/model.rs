//! A problem as the search sees it: in floating point, in units of the mean radius, around the
//! container's middle, with the gap and the margin folded into the radii and the walls.

use crate::Problem;
use crate::container::Geometry;
use crate::geometry::{Walls, ball_volume};

/// Halvings that narrow an interval to the precision of an `f64`.
const BISECTIONS: usize = 60;

pub(crate) struct Model {
    geometry: &'static dyn Geometry,
    pub(crate) dimensions: usize,
    pub(crate) walls: Walls,
    /// The fixed sides.
    pub(crate) sides: Vec<f64>,
    /// The radii plus half the gap, largest first. A ball's index here is its rank.
    pub(crate) radii: Vec<f64>,
    /// The item at each rank.
    pub(crate) items: Vec<usize>,
    /// One unit of the model, in the user's unit.
    pub(crate) unit: f64,
    /// What the user's size has over the model's, in the user's unit.
    size_offset: f64,
}

impl Model {
    pub(crate) fn new(problem: &Problem) -> Self {
        let (container, half_gap) = (problem.container(), problem.gap().half());
        let geometry = container.geometry();
        let padded: Vec<f64> =
            problem.items().iter().map(|item| (item.radius() + &half_gap).to_f64()).collect();
        let mut items: Vec<usize> = (0..padded.len()).collect();
        items.sort_by(|&first, &second| padded[second].total_cmp(&padded[first]));
        let total: f64 = items.iter().map(|&item| padded[item]).sum();
        let unit = total / padded.len() as f64;
        let inset = problem.margin() - &half_gap;
        // A side that holds all the items in a row gains nothing by being wider.
        let inner = |side| (&(side - &inset) - &inset).to_f64().min(4.0 * total) / unit;
        let sides: Vec<f64> = container.sides().iter().map(inner).collect();
        let walls = geometry.walls(&sides);
        Self {
            geometry,
            dimensions: geometry.dimensions(),
            walls,
            sides,
            radii: items.iter().map(|&item| padded[item] / unit).collect(),
            items,
            unit,
            size_offset: inset.to_f64() * walls.size_per_distance(),
        }
    }

    pub(crate) fn size_for_user(&self, size: f64) -> f64 {
        size * self.unit + self.size_offset
    }

    pub(crate) fn volume(&self, size: f64) -> f64 {
        self.geometry.volume(&self.sides, size)
    }

    /// The size at which the balls fill this share of the container.
    pub(crate) fn size_at_density(&self, density: f64) -> f64 {
        let balls: f64 =
            self.radii.iter().map(|&radius| ball_volume(self.dimensions, radius)).sum();
        let (mut low, mut high) = (0.0, 1.0);
        while self.volume(high) * density < balls {
            (low, high) = (high, 2.0 * high);
        }
        for _ in 0..BISECTIONS {
            let middle = (low + high) / 2.0;
            if self.volume(middle) * density < balls { low = middle } else { high = middle }
        }
        low
    }

    /// A size below which the balls cannot fit: by their volume, by the largest two, or by the
    /// row of those that are too large to pass each other between fixed walls.
    pub(crate) fn lower_bound(&self) -> f64 {
        let for_two = |larger, smaller| self.geometry.size_for_two(&self.sides, larger, smaller);
        let largest = self.radii[0];
        let mut bound = self.size_at_density(1.0).max(largest * self.walls.size_per_distance());
        if let Some(&second) = self.radii.get(1) {
            bound = bound.max(for_two(largest, second));
        }
        if !self.sides.is_empty() {
            for (rank, &radius) in self.radii.iter().enumerate() {
                let pitch = for_two(radius, radius) - 2.0 * radius;
                bound = bound.max(2.0 * radius + rank as f64 * pitch);
            }
        }
        bound
    }
}

impl Problem {
    /// A size below which no layout exists, to the precision of an `f64`.
    pub fn lower_bound(&self) -> f64 {
        let model = Model::new(self);
        model.size_for_user(model.lower_bound())
    }
}
