//! A container's walls as data, so that one kernel serves every container.

use super::{Point, dot};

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

    /// The least size at which the moving walls clear a ball.
    pub(crate) fn size_to_hold(&self, centre: Point, radius: f64) -> f64 {
        let mut size = 0.0_f64;
        self.each(centre, 0.0, |clearance, _, growth| {
            if growth > 0.0 {
                size = size.max((radius - clearance) / growth);
            }
        });
        size
    }

    /// How much the size grows when the moving walls recede by one unit.
    pub(crate) fn size_per_distance(&self) -> f64 {
        self.size_to_hold([0.0; 3], 1.0)
    }
}
