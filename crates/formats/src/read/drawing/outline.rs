//! A drawing as an outline with holes.

use std::f64::consts::PI;

use roundel_core::{Contour, Decimal, MOST_VERTICES, Outline, OutlineError};

use super::Sketch;
use super::join::{loops, without_doubles};
use super::path::{Form, extent};
use super::plane::{NOISE, Point, as_written, shortest_near, signed_area};
use super::polygon::{Material, corners};
use super::round::{Round, samples};
use crate::error::{Error, Source};
use crate::unit::Unit;

/// A polygon keeps within this share of the drawing's extent of the curve that it stands for.
const TOLERANCE: f64 = 2e-5;
/// A loop whose radius varies by less than this share is a circle.
const UNEVENNESS: f64 = 1e-7;

/// The outline of a drawing, in the drawing's own coordinates.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawn {
    /// The boundary and its holes.
    pub outline: Outline,
    /// `$INSUNITS`, if the drawing has it.
    pub unit: Option<Unit>,
    /// What the reader assumed or skipped, one line each. Show them to the user.
    pub notes: Vec<String>,
}

/// An outline in another unit: exactly if that is metric, and else to about 14 digits.
pub(crate) fn converted(
    outline: &Outline,
    from: Option<Unit>,
    to: Option<Unit>,
) -> Result<Outline, OutlineError> {
    let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else {
        return Ok(outline.clone());
    };
    let factor = f64::from(from.nanometres()) / f64::from(to.nanometres());
    if to.is_metric() {
        return Outline::from_contours(outline.contours_at(&as_written(factor)));
    }
    let number = |number: &Decimal| {
        let scaled = number.to_f64() * factor;
        shortest_near(scaled, NOISE * scaled.abs())
    };
    let point = |point: &[Decimal; 2]| point.each_ref().map(number);
    let contour = |contour: &Contour| match contour {
        Contour::Polygon(corners) => Contour::Polygon(corners.iter().map(point).collect()),
        Contour::Circle { centre, radius } => {
            Contour::Circle { centre: point(centre), radius: number(radius) }
        }
    };
    Outline::from_contours(outline.contours_at(&1.into()).iter().map(contour).collect())
}

/// Reads a DXF drawing, ASCII or binary, of one closed outline and the holes in it.
pub fn read_outline(bytes: &[u8], name: &str) -> Result<Drawn, Error> {
    let mut source = Source::new(name);
    let Sketch { paths, unit } = Sketch::read(bytes, &mut source)?;
    let loops = without_doubles(loops(paths, &mut source)?, &mut source);
    let areas: Vec<_> = loops.iter().map(|path| area(&path.form)).collect();
    let boundary =
        (0..loops.len()).max_by(|first, second| areas[*first].total_cmp(&areas[*second]));
    let (tolerance, mut room) = (TOLERANCE * extent(&loops), MOST_VERTICES);
    let mut contours = Vec::new();
    for (index, path) in loops.iter().enumerate() {
        let material = if Some(index) == boundary { Material::Inside } else { Material::Outside };
        let contour = contour(&path.form, material, tolerance, room)
            .ok_or_else(|| source.error_at(path.place, OutlineError::TooManyVertices))?;
        room = room.saturating_sub(if let Contour::Polygon(corners) = &contour {
            corners.len()
        } else {
            1
        });
        contours.push(contour);
    }
    let outline = Outline::from_contours(contours).map_err(|error| source.error(error))?;
    Ok(Drawn { outline, unit, notes: source.notes })
}

fn area(form: &Form) -> f64 {
    match form {
        Form::Circle { radius, .. } => PI * radius * radius,
        Form::Curves(curves) => signed_area(&samples(curves)).abs(),
    }
}

/// `None` if it takes more than `room` vertices.
fn contour(form: &Form, material: Material, tolerance: f64, room: usize) -> Option<Contour> {
    if let Some(round) = Round::of(form, UNEVENNESS) {
        let radius =
            if material == Material::Inside { round.inner_radius() } else { round.outer_radius() };
        return Some(Contour::Circle { centre: round.exact_centre(), radius });
    }
    let Form::Curves(curves) = form else { unreachable!("a circle is round") };
    let corners = corners(curves, material, tolerance, room)?;
    // Only what is nearly zero changes: its digits would be those of rounding errors.
    let least = f64::EPSILON * corners.iter().map(|corner| corner.length()).fold(0.0, f64::max);
    let exact = |corner: Point| {
        corner.array().map(|at| if at.abs() < least { 0.into() } else { as_written(at) })
    };
    Some(Contour::Polygon(corners.into_iter().map(exact).collect()))
}
