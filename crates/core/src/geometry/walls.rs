//! A container's walls as data, so that one kernel serves every container.

use rand::{Rng, RngExt};

use super::point::{Centre, Point, dot, narrowed};

/// The walls around a container's middle, as a function of its size.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Walls {
    /// Two walls across each axis, at `fixed + growth * size` on either side. An axis with
    /// neither is unused.
    Slabs { fixed: Point, growth: Point },
    /// One wall at the distance `size`.
    Round,
    /// Flat walls with these outward unit normals, each at the distance `growth * size`.
    Planes { normals: &'static [Point], growth: f64 },
}

impl Walls {
    /// Calls `visit(clearance, outward normal, growth)` for each wall: the distance from `point`
    /// to it, and how fast it recedes with the size.
    #[inline]
    pub(crate) fn each(&self, point: Point, size: f64, mut visit: impl FnMut(f64, Point, f64)) {
        match self {
            Self::Slabs { fixed, growth } => {
                for axis in 0..3 {
                    if fixed[axis] + growth[axis] > 0.0 {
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
        }
    }

    /// The distance from `point` to the nearest wall; negative outside.
    pub(crate) fn clearance(&self, point: Point, size: f64) -> f64 {
        let mut least = f64::INFINITY;
        self.each(point, size, |clearance, _, _| least = least.min(clearance));
        least
    }

    /// The least size at which the moving walls clear an item.
    pub(crate) fn size_to_hold(&self, centre: Point, radius: f64) -> f64 {
        let mut size = 0.0_f64;
        self.each(centre, 0.0, |clearance, _, growth| {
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
        })
    }

    /// A uniformly random point inside, for a positive size.
    pub(crate) fn random_point(
        &self,
        dimensions: usize,
        size: f64,
        random: &mut impl Rng,
    ) -> Point {
        let half_extent = self.half_extent(dimensions, size);
        loop {
            let point = half_extent.map(|half| half * (2.0 * random.random::<f64>() - 1.0));
            if self.clearance(point, size) >= 0.0 || size <= 0.0 {
                return point;
            }
        }
    }

    /// How much the size grows when the moving walls recede by one unit.
    pub(crate) fn size_per_distance(&self) -> f64 {
        self.size_to_hold([0.0; 3], 1.0)
    }
}

/// A uniformly random unit vector.
pub(crate) fn random_direction(dimensions: usize, random: &mut impl Rng) -> Centre {
    let point = Walls::Round.random_point(dimensions, 1.0, random);
    let length = dot(point, point).sqrt() + f64::MIN_POSITIVE;
    narrowed(point.map(|at| at / length))
}
