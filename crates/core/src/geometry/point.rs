//! Points, and the volume of an item.

/// A position. In two dimensions, z is zero.
pub(crate) type Point = [f64; 3];
/// A position in single precision.
pub(crate) type Centre = [f32; 3];

pub(crate) fn dot(first: Point, second: Point) -> f64 {
    first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
}

pub(crate) fn difference(first: Point, second: Point) -> Point {
    std::array::from_fn(|axis| first[axis] - second[axis])
}

/// `from + amount * direction`.
pub(crate) fn moved(from: Point, direction: Point, amount: f64) -> Point {
    std::array::from_fn(|axis| from[axis] + amount * direction[axis])
}

pub(crate) fn squared_distance(first: Point, second: Point) -> f64 {
    let apart = difference(first, second);
    dot(apart, apart)
}

pub(crate) fn squared_distance_f32(first: Centre, second: Centre) -> f32 {
    (0..3).map(|axis| (first[axis] - second[axis]).powi(2)).sum()
}

/// The point in single precision.
pub(crate) fn narrowed(point: Point) -> Centre {
    point.map(|at| at as f32)
}

pub(crate) fn widened(centre: Centre) -> Point {
    centre.map(f64::from)
}

/// The area of a circle or the volume of a sphere.
pub(crate) fn item_volume(dimensions: usize, radius: f64) -> f64 {
    let disc = std::f64::consts::PI * radius * radius;
    if dimensions == 2 { disc } else { 4.0 / 3.0 * disc * radius }
}
