//! Tells the fillers: items so small that the search leaves them out, and the finish puts them
//! into holes.

use super::regime::Regime;
use crate::geometry::item_volume;

/// Items stay out of the search while one of these allows it. The holes hold that much with ease.
const ALLOWANCES: [Allowance; 2] =
    [Allowance { radius: 0.15, volume: 0.015 }, Allowance { radius: 0.03, volume: 0.06 }];
/// Between large items there is room for about this share of the volume, in two dimensions and in
/// three. The largest item of that last share sets the size of the holes, however large the others.
const BETWEEN_LARGE: [f64; 2] = [0.12, 0.25];

struct Allowance {
    /// Each is under this share of the typical radius.
    radius: f64,
    /// Together they have at most this share of all the volume.
    volume: f64,
}

/// The mean radius, with each item weighed by its volume.
pub(super) fn typical_radius(radii: &[f64], dimensions: usize) -> f64 {
    let volume = |&radius: &f64| item_volume(dimensions, radius);
    radii.iter().map(|radius| radius * volume(radius)).sum::<f64>()
        / radii.iter().map(volume).sum::<f64>()
}

/// How many of these radii, largest first, the search has to move.
pub(super) fn count_searched(radii: &[f64], typical: f64, dimensions: usize) -> usize {
    let volume = |radius: f64| item_volume(dimensions, radius);
    let total: f64 = radii.iter().map(|&radius| volume(radius)).sum();
    let mut between = 0.0;
    let is_past_between = |&radius: &f64| {
        between += volume(radius);
        between >= BETWEEN_LARGE[dimensions - 2] * total
    };
    let hole = Regime::largest_filler(radii.len())
        * radii.iter().copied().rfind(is_past_between).unwrap_or(typical);
    let mut left_out = 0.0;
    let is_filler = |&&radius: &&f64| {
        left_out += volume(radius);
        let is_allowed =
            |most: &Allowance| radius < most.radius * typical && left_out <= most.volume * total;
        radius < hole && ALLOWANCES.iter().any(is_allowed)
    };
    radii.len() - radii.iter().rev().take_while(is_filler).count()
}
