//! A container's walls as data, so that one kernel serves every container.

use std::f64::consts::PI;
use std::sync::Arc;

use rand::{Rng, RngExt};

use super::outline::OutlineWalls;
use super::point::{Centre, Point, dot, item_volume, narrowed};

/// The walls around a container's middle, as a function of its size.
#[derive(Clone, Debug)]
pub(crate) enum Walls {
    /// Two walls across each axis, at `fixed + growth * size` on either side. An axis with
    /// neither is unused.
    Slabs { fixed: Point, growth: Point },
    /// One wall at the distance `size`.
    Round,
    /// Flat walls with these outward unit normals, each at the distance `growth * size`.
    Planes { normals: &'static [Point], growth: f64 },
    /// A round wall around the x axis, and two ends at `size / 2` on either side.
    Tube { radius: f64 },
    /// Edges that scale with the size. A hole's come nearer as it grows.
    Outline(Arc<OutlineWalls>),
}

/// What lies at the two ends of a strip, box or tube.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ends {
    #[default]
    Walled,
    /// Each meets the other, so that the layout repeats along x with its size as the period.
    Joined,
}

impl Ends {
    /// What the walls' size is above the layout's. Those at joined ends are out of reach.
    pub(crate) fn setback(self) -> f32 {
        if self == Self::Joined { 1e4 } else { 0.0 }
    }
}

impl Walls {
    /// Calls `visit(clearance, outward normal, growth)` for each wall within `reach` of `point`,
    /// and perhaps for others: the distance to it, and how fast it recedes with the size.
    #[inline]
    pub(crate) fn near(
        &self,
        point: Point,
        reach: f64,
        size: f64,
        mut visit: impl FnMut(f64, Point, f64),
    ) {
        match self {
            Self::Slabs { fixed, growth } => {
                for axis in 0..3 {
                    if fixed[axis] > 0.0 || growth[axis] > 0.0 {
                        for sign in [1.0, -1.0] {
                            let mut normal = [0.0; 3];
                            normal[axis] = sign;
                            let wall = fixed[axis] + growth[axis] * size;
                            visit(wall - sign * point[axis], normal, growth[axis]);
                        }
                    }
                }
            }
            Self::Round => {
                let distance = dot(point, point).sqrt();
                let inverse = 1.0 / (distance + f64::MIN_POSITIVE);
                visit(size - distance, point.map(|at| at * inverse), 1.0);
            }
            Self::Planes { normals, growth } => {
                for &normal in *normals {
                    visit(growth * size - dot(normal, point), normal, *growth);
                }
            }
            Self::Tube { radius } => {
                let [x, y, z] = point;
                let distance = (y * y + z * z).sqrt();
                let inverse = 1.0 / (distance + f64::MIN_POSITIVE);
                visit(radius - distance, [0.0, y * inverse, z * inverse], 0.0);
                for sign in [1.0, -1.0] {
                    visit(size / 2.0 - sign * x, [sign, 0.0, 0.0], 0.5);
                }
            }
            Self::Outline(outline) => outline.near(point, reach, size, visit),
        }
    }

    /// The distance from `point` to the nearest wall; negative outside.
    pub(crate) fn clearance(&self, point: Point, size: f64) -> f64 {
        if let Self::Outline(outline) = self {
            return outline.clearance(point, size);
        }
        let mut least = f64::INFINITY;
        self.near(point, f64::INFINITY, size, |clearance, _, _| least = least.min(clearance));
        least
    }

    /// The least size at which the moving walls clear an item. An outline need not hold its
    /// smaller selves, so it has no such size: for it, this is a lower bound wherever the item is.
    pub(crate) fn size_to_hold(&self, centre: Point, radius: f64) -> f64 {
        if let Self::Outline(outline) = self {
            return (radius + outline.inset) / outline.figure.roomiest().bound;
        }
        let mut size = 0.0_f64;
        self.near(centre, f64::INFINITY, 0.0, |clearance, _, growth| {
            if growth > 0.0 {
                size = size.max((radius - clearance) / growth);
            }
        });
        size
    }

    /// For each axis, 1 if the container stretches along it as the size grows, else 0.
    pub(crate) fn stretches(&self) -> Point {
        match self {
            Self::Slabs { growth, .. } => growth.map(|growth| f64::from(growth > 0.0)),
            Self::Tube { .. } => [1.0, 0.0, 0.0],
            _ => [1.0; 3],
        }
    }

    /// Half the sides of a box around the container.
    pub(crate) fn half_extent(&self, dimensions: usize, size: f64) -> Point {
        std::array::from_fn(|axis| match self {
            _ if axis >= dimensions => 0.0,
            Self::Slabs { fixed, growth } => fixed[axis] + growth[axis] * size,
            Self::Round => size,
            // Of all regular shapes, the triangle's corners lie furthest out: twice its walls.
            Self::Planes { growth, .. } => 2.0 * growth * size,
            Self::Tube { radius } => [size / 2.0, *radius, *radius][axis],
            Self::Outline(outline) => {
                outline.figure.half_extent()[axis] * size - outline.inset.min(0.0)
            }
        })
    }

    /// The area or volume within the walls; for an outline with an inset, a little more.
    pub(crate) fn volume(&self, dimensions: usize, size: f64) -> f64 {
        match self {
            Self::Slabs { .. } => {
                let half_extent = self.half_extent(dimensions, size);
                half_extent[..dimensions].iter().map(|half| 2.0 * half.max(0.0)).product()
            }
            Self::Round => item_volume(dimensions, size),
            Self::Planes { normals, growth } => {
                let count = normals.len() as f64;
                count * (PI / count).tan() * (growth * size).powi(2)
            }
            Self::Tube { radius } => item_volume(2, *radius) * size,
            Self::Outline(outline) => outline.area(size),
        }
    }

    /// A uniformly random point inside, for a positive size.
    pub(crate) fn random_point(
        &self,
        dimensions: usize,
        size: f64,
        random: &mut impl Rng,
    ) -> Point {
        let half_extent = self.half_extent(dimensions, size);
        // An inset may leave no room at all, and must not keep this going for ever.
        let is_inside = |point: Point| match self {
            Self::Slabs { .. } => true,
            Self::Outline(outline) => {
                outline.figure.tree.is_inside([point[0] / size, point[1] / size])
            }
            _ => self.clearance(point, size) >= 0.0,
        };
        loop {
            let point = half_extent.map(|half| half * (2.0 * random.random::<f64>() - 1.0));
            if is_inside(point) || size <= 0.0 || !size.is_finite() {
                return point;
            }
        }
    }

    /// How much the size grows when the fastest of the moving walls recedes by one unit.
    pub(crate) fn size_per_distance(&self) -> f64 {
        match self {
            Self::Slabs { growth, .. } => 1.0 / growth.iter().copied().fold(0.0, f64::max),
            Self::Outline(outline) => {
                1.0 / outline.figure.half_extent().into_iter().fold(0.0, f64::max)
            }
            _ => self.size_to_hold([0.0; 3], 1.0),
        }
    }
}

/// A uniformly random unit vector.
pub(crate) fn random_direction(dimensions: usize, random: &mut impl Rng) -> Centre {
    let point = Walls::Round.random_point(dimensions, 1.0, random);
    let length = dot(point, point).sqrt() + f64::MIN_POSITIVE;
    narrowed(point.map(|at| at / length))
}
