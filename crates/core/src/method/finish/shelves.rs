//! The constructive first layout: each item in a cube of its own, on shelves, largest first.

use std::f64::consts::SQRT_2;

use super::legalise::legalise;
use super::rows::row_layout;
use crate::Layout;
use crate::geometry::{Point, Walls, difference};
use crate::setup::Setup;

/// Lets a row that fits exactly survive rounding.
const ROUNDING: f64 = 1.0 + 1e-13;

pub(crate) fn shelf_layout(setup: &Setup) -> Layout {
    let model = &setup.model;
    let sides = match model.walls {
        Walls::Outline(_) => return row_layout(setup),
        // An item too wide for this square has a slice of its own, in which it moves to the axis.
        Walls::Tube { radius } => vec![SQRT_2 * radius; 2],
        _ => model.sides.clone(),
    };
    let cubes: f64 =
        model.radii.iter().map(|radius| (2.0 * radius).powi(model.dimensions as i32)).sum();
    let even_side = cubes.powf(1.0 / model.dimensions as f64);
    let side = |index: usize| sides.get(index).copied().unwrap_or(even_side) * ROUNDING;
    let (width, height) = (side(0), if model.dimensions == 3 { side(1) } else { 0.0 });

    // Items line up along y, rows stack along z, and slices follow each other along x.
    let (mut corner, mut extent): (Point, Point) = ([0.0; 3], [0.0; 3]);
    let mut row_top = 0.0_f64;
    let mut centres = Vec::new();
    for &radius in &model.radii {
        let diameter = 2.0 * radius;
        if corner[1] > 0.0 && corner[1] + diameter > width {
            (corner[1], corner[2]) = (0.0, row_top);
            if corner[2] + diameter > height {
                (corner, row_top) = ([extent[0], 0.0, 0.0], 0.0);
            }
        }
        let mut centre = [0.0; 3];
        for axis in 0..model.dimensions {
            centre[axis] = corner[axis] + radius;
            extent[axis] = extent[axis].max(corner[axis] + diameter);
        }
        centres.push(centre);
        row_top = row_top.max(corner[2] + diameter);
        corner[1] += diameter;
    }
    extent[1..=sides.len()].copy_from_slice(&sides);
    let middle = extent.map(|side| side / 2.0);
    let centres: Vec<Point> =
        centres.into_iter().map(|centre| difference(centre, middle)).collect();
    legalise(setup, &centres, extent[0])
        .expect("items in separate cubes overlap by rounding at most")
}
