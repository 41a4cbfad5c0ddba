//! Proven limits on what one piece holds.

use std::f64::consts::{PI, SQRT_2};

use roundel_core::{Decimal, Shape};

use crate::measure::volume_of;
use crate::{Order, Stock};

/// Every bound is raised by this share, so that rounding cannot make it false.
const ROUNDING: f64 = 1e-9;
/// The density of the closest packing of equal spheres (Hales, 2005).
const KEPLER: f64 = PI / (3.0 * SQRT_2);

/// A piece with the gap and the margin folded in: every part grows by half the gap, and the walls
/// move so that grown parts may touch them.
pub(crate) struct Capacity {
    dimensions: usize,
    form: Form,
    padding: f64,
}

enum Form {
    /// By its sides, the longest first.
    Cuboid(Vec<f64>),
    /// By its radius.
    Round(f64),
    /// By its volume. Nothing is folded in.
    Other(f64),
}

/// The sides of a piece whose walls lie along the axes, from x on.
pub(crate) fn cuboid_sides(stock: &Stock) -> Option<Vec<&Decimal>> {
    let (container, size) = (stock.container(), stock.size()?);
    let sides = [size, container.width().unwrap_or(size), container.height().unwrap_or(size)];
    matches!(container.shape(), Shape::Strip | Shape::Box | Shape::Square | Shape::Cube)
        .then(|| sides[..container.shape().dimensions()].to_vec())
}

impl Capacity {
    /// `None` for a coil.
    pub(crate) fn new(order: &Order, stock: &Stock) -> Option<Self> {
        let (container, size) = (stock.container(), stock.size()?);
        let (half_gap, dimensions) = (order.gap().half(), container.shape().dimensions());
        let inset = order.margin() - &half_gap;
        let inner = |side: &Decimal| (side - &inset).to_f64().max(0.0) * (1.0 + ROUNDING);
        let form = if let Some(sides) = cuboid_sides(stock) {
            let mut sides: Vec<f64> = sides.iter().map(|&side| inner(&(side - &inset))).collect();
            sides.sort_by(|first, second| second.total_cmp(first));
            Form::Cuboid(sides)
        } else if matches!(container.shape(), Shape::Circle | Shape::Sphere) {
            Form::Round(inner(size))
        } else {
            let form = Form::Other(container.volume(size.to_f64()) * (1.0 + ROUNDING));
            return Some(Self { dimensions, form, padding: 0.0 });
        };
        Some(Self { dimensions, form, padding: half_gap.to_f64() })
    }

    /// What the [`Self::taken_by`] of all the parts on the piece cannot exceed.
    pub(crate) fn volume(&self) -> f64 {
        match &self.form {
            Form::Cuboid(sides) => sides.iter().product(),
            Form::Round(radius) => volume_of(self.dimensions, *radius),
            Form::Other(volume) => *volume,
        }
    }

    /// The volume that a part of this radius keeps from all others.
    pub(crate) fn taken_by(&self, radius: f64) -> f64 {
        volume_of(self.dimensions, radius + self.padding)
    }

    /// The most parts of at least this radius that the piece holds.
    pub(crate) fn most_parts(&self, radius: f64) -> usize {
        let (by_volume, pitch) =
            (self.volume() / self.taken_by(radius), 2.0 * (radius + self.padding));
        let most = match &self.form {
            Form::Cuboid(sides) => {
                let room: Vec<f64> = sides.iter().map(|side| side / pitch - 1.0).collect();
                in_cuboid(&room, by_volume)
            }
            Form::Round(outer) if self.dimensions == 2 => in_disc(outer / pitch - 0.5),
            Form::Round(outer) if *outer < pitch => 1.0,
            _ => by_volume,
        };
        most.min(by_volume) as usize
    }
}

/// Oler's inequality (Acta Mathematica 105, 1961): the most points a unit apart in a convex region.
fn oler(area: f64, perimeter: f64) -> f64 {
    2.0 / 3_f64.sqrt() * area + perimeter / 2.0 + 1.0
}

/// The most points a unit apart in a cuboid with these sides, the longest first.
fn in_cuboid(room: &[f64], by_volume: f64) -> f64 {
    if room.iter().any(|&side| side < 0.0) {
        return 0.0;
    }
    // Points that cannot pass each other follow one another along the longest side.
    let across: f64 = room[1..].iter().map(|side| side * side).sum();
    let in_file = 1.0 + room[0] / (1.0 - across).max(f64::MIN_POSITIVE).sqrt();
    in_file.min(match *room {
        [length, width] => oler(length * width, 2.0 * (length + width)),
        // Mirrored in its walls again and again, a box of spheres packs all of space.
        _ => KEPLER * by_volume,
    })
}

/// The most points a unit apart in a disc of this radius.
fn in_disc(room: f64) -> f64 {
    match room {
        ..0.0 => 0.0,
        ..0.5 => 1.0,
        // None can lie in the middle, and any two are at least a certain angle apart.
        ..1.0 => PI / (0.5 / room).asin(),
        _ => oler(PI * room * room, 2.0 * PI * room),
    }
}
