//! The paper's penalty in plain `f64`: the finish uses it, and it is the kernels' twin.

use crate::geometry::{Point, Walls, difference, dot, moved};

/// Equations 2 to 5, over the given pairs, for as many items from `first_own` on as `gradient` is
/// long. Writes the gradient by their centres, and returns their share of the energy and of its
/// derivative by the size.
pub(crate) fn plain_penalty(
    (walls, size): (&Walls, f64),
    (centres, radii): (&[Point], &[f64]),
    pairs: &[(u32, u32)],
    (first_own, gradient): (usize, &mut [Point]),
) -> (f64, f64) {
    let (mut energy, mut by_size) = (0.0, 0.0);
    let own = centres[first_own..].iter().zip(&radii[first_own..]);
    for ((&centre, &radius), gradient) in own.zip(gradient.iter_mut()) {
        *gradient = [0.0; 3];
        walls.near(centre, radius, size, |clearance, normal, growth| {
            let depth = radius - clearance;
            if depth > 0.0 {
                energy += depth * depth;
                by_size -= 2.0 * depth * growth;
                *gradient = moved(*gradient, normal, 2.0 * depth);
            }
        });
    }
    for &(first, second) in pairs {
        let (first, second) = (first as usize, second as usize);
        let (apart, reach) =
            (difference(centres[first], centres[second]), radii[first] + radii[second]);
        let squared = dot(apart, apart);
        if squared < reach * reach {
            let distance = squared.sqrt();
            let depth = reach - distance;
            let (share, mut owned) = (2.0 * depth / (distance + f64::EPSILON), 0.0);
            for (item, share) in [(first, -share), (second, share)] {
                if let Some(gradient) = gradient.get_mut(item.wrapping_sub(first_own)) {
                    *gradient = moved(*gradient, apart, share);
                    owned += 0.5;
                }
            }
            energy += owned * depth * depth;
        }
    }
    (energy, by_size)
}
