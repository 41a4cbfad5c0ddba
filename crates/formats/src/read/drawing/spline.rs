//! Splines as Bézier curves.

use dxf::entities::Spline;

use super::curve::{Control, Curve};
use super::plane::Point;

/// The highest that CAD programs offer.
const HIGHEST_DEGREE: usize = 11;
/// Each sweep over the tangents of a fitted spline at least halves their error.
const SWEEPS: usize = 60;

/// The curves of a spline, or what is wrong with it.
pub(super) fn curves(spline: &Spline) -> Result<Vec<Curve>, String> {
    if spline.control_points.is_empty() {
        return Ok(through_fit_points(spline));
    }
    let degree = usize::try_from(spline.degree_of_curve).unwrap_or(0);
    let (points, knots, weights) =
        (&spline.control_points, &spline.knot_values, &spline.weight_values);
    if !(1..=HIGHEST_DEGREE).contains(&degree) {
        return Err(format!("a spline's degree must be from 1 to {HIGHEST_DEGREE}"));
    }
    if points.len() <= degree || knots.len() != points.len() + degree + 1 || !knots.is_sorted() {
        return Err("a spline's knots do not suit its control points".to_owned());
    }
    if !(weights.is_empty() || weights.len() == points.len())
        || weights.iter().any(|weight| *weight <= 0.0)
    {
        return Err("a spline needs a weight above zero for each control point, or none".to_owned());
    }
    let weights = weights.iter().copied().chain(std::iter::repeat(1.0));
    let controls: Vec<_> = points
        .iter()
        .zip(weights)
        .map(|(point, weight)| Control { at: point.into(), weight })
        .collect();
    let spans = controls.windows(degree + 1).zip(knots[1..].windows(2 * degree));
    let spans = spans.filter(|(_, knots)| knots[degree - 1] < knots[degree]);
    Ok(spans.map(|(controls, knots)| span(controls, knots)).collect())
}

/// The span between the two middle knots. Its control points are the values of the spline's
/// blossom at those knots, each found by de Boor's algorithm.
fn span(controls: &[Control], knots: &[f64]) -> Curve {
    let degree = controls.len() - 1;
    let blossom = |at_end: usize| {
        let mut row = controls.to_vec();
        for level in 0..degree {
            let parameter = knots[degree - usize::from(level >= at_end)];
            for index in 0..degree - level {
                let (from, to) = (knots[index + level], knots[index + degree]);
                row[index] = row[index].towards(row[index + 1], (parameter - from) / (to - from));
            }
        }
        row[0]
    };
    Curve((0..=degree).map(blossom).collect())
}

/// The cubic spline through the fit points, with the chords' lengths as its parameter. An open end
/// has the tangent that is given, or else no curvature.
fn through_fit_points(spline: &Spline) -> Vec<Curve> {
    let mut points: Vec<Point> = spline.fit_points.iter().map(Point::from).collect();
    let is_closed = spline.is_closed() || spline.is_periodic();
    points.extend(points.first().copied().filter(|_| is_closed));
    points.dedup();
    let chords: Vec<_> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let Some(last) = chords.len().checked_sub(1) else { return Vec::new() };
    let unit = |step: Point| step * (1.0 / step.length());
    let given = [&spline.start_tangent, &spline.end_tangent].map(|tangent| {
        Some(Point::from(tangent)).filter(|tangent| tangent.length() > 0.0).map(unit)
    });
    let lengths: Vec<_> = chords.iter().map(|chord| chord.length()).collect();
    let slopes: Vec<_> = chords.into_iter().map(unit).collect();

    let mut tangents = vec![Point::default(); points.len()];
    for index in (0..SWEEPS).flat_map(|_| 0..points.len()) {
        let before = index.checked_sub(1).or(is_closed.then_some(last));
        let after = if index <= last { Some(index) } else { is_closed.then_some(0) };
        // The tangent at which a chord's cubic has no curvature here, given that at its far end.
        let natural =
            |chord: usize, far_end: usize| (slopes[chord] * 3.0 - tangents[far_end]) * 0.5;
        tangents[index] = match (before, after) {
            (Some(before), Some(after)) => {
                let share = lengths[after] / (lengths[before] + lengths[after]);
                natural(before, before) * share + natural(after, after + 1) * (1.0 - share)
            }
            (None, _) => given[0].unwrap_or_else(|| natural(0, 1)),
            (_, None) => given[1].unwrap_or_else(|| natural(last, last)),
        };
    }
    let cubic = |chord: usize| {
        let (from, to, third) = (points[chord], points[chord + 1], lengths[chord] / 3.0);
        Curve::plain(&[from, from + tangents[chord] * third, to - tangents[chord + 1] * third, to])
    };
    (0..=last).map(cubic).collect()
}
