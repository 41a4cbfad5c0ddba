//! Turns a loop of curves into a polygon that stays within the material.
//!
//! Each curve is halved until it is nearly straight. A piece lies in the convex hull of its control
//! points, so the side of that hull which faces the material is safe: the chord where the material
//! is convex, and the tangents where it is hollow.

use super::curve::Curve;
use super::plane::{NOISE, Point, signed_area};

/// No curve is halved more often than this.
const MOST_HALVINGS: u32 = 24;

/// Which side of a loop the material is on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Material {
    Inside,
    Outside,
}

#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    /// Whether it is a control point, off the curve.
    is_apex: bool,
}

/// The corners of a polygon within `tolerance` of the loop; `None` past `most_pieces`.
pub(super) fn corners(
    curves: &[Curve],
    material: Material,
    tolerance: f64,
    most_pieces: usize,
) -> Option<Vec<Point>> {
    let pieces = straight_pieces(curves, tolerance, most_pieces)?;
    let is_anticlockwise = signed_area(&pieces.iter().map(Curve::start).collect::<Vec<_>>()) > 0.0;
    let leftward = if is_anticlockwise == (material == Material::Inside) { 1.0 } else { -1.0 };
    let mut corners = Vec::new();
    for (before, piece) in pieces.last().into_iter().chain(&pieces).zip(&pieces) {
        // The end of a line is as it was drawn, while that of an arc is worked out.
        let at = if before.is_line() && !piece.is_line() { before.end() } else { piece.start() };
        corners.push(Corner { at, is_apex: false });
        corners
            .extend(hull_side(piece, leftward).into_iter().map(|at| Corner { at, is_apex: true }));
    }
    Some(tidied(&corners))
}

fn straight_pieces(curves: &[Curve], tolerance: f64, most_pieces: usize) -> Option<Vec<Curve>> {
    let mut waiting: Vec<_> = curves.iter().rev().map(|curve| (curve.clone(), 0)).collect();
    let mut pieces = Vec::new();
    while let Some((curve, halvings)) = waiting.pop() {
        let is_near =
            |point: Point| point.distance_to_segment(curve.start(), curve.end()) <= tolerance;
        if pieces.len() == most_pieces {
            return None;
        } else if halvings == MOST_HALVINGS || curve.inner_points().all(is_near) {
            pieces.push(curve);
        } else {
            waiting.extend(curve.split(0.5).into_iter().rev().map(|half| (half, halvings + 1)));
        }
    }
    Some(pieces)
}

/// The corners of a piece's convex hull between its ends: to the left of its chord if `leftward`
/// is 1, and to the right if it is -1. This is one half of Andrew's monotone chain.
fn hull_side(piece: &Curve, leftward: f64) -> Vec<Point> {
    let (start, chord) = (piece.start(), piece.end() - piece.start());
    let mut points: Vec<_> = piece.inner_points().collect();
    points
        .sort_by(|first, second| chord.dot(*first - start).total_cmp(&chord.dot(*second - start)));
    let mut chain = vec![start];
    for point in points.into_iter().chain([piece.end()]) {
        while let [.., from, middle] = chain[..]
            && leftward * (point - from).cross(middle - from) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain[1..chain.len() - 1].to_vec()
}

/// Leaves out each point of a curve that is in line with a tangent from it. That halves the
/// corners of a hollow, and blunts a tip of no width, whose two sides would otherwise overlap.
fn tidied(corners: &[Corner]) -> Vec<Point> {
    let count = corners.len();
    let noise = NOISE * corners.iter().map(|corner| corner.at.length()).fold(0.0, f64::max);
    let is_needed = |index: &usize| {
        let [before, corner, after] = [count - 1, 0, 1].map(|step| corners[(index + step) % count]);
        let (arriving, leaving) = (corner.at - before.at, after.at - corner.at);
        let is_in_line =
            arriving.cross(leaving).abs() <= noise * (arriving.length() + leaving.length());
        corner.is_apex || !(before.is_apex || after.is_apex) || !is_in_line
    };
    let mut points: Vec<_> = (0..count).filter(is_needed).map(|index| corners[index].at).collect();
    points.dedup_by(|later, earlier| later.distance(*earlier) <= noise);
    if let [first, .., last] = points[..]
        && first.distance(last) <= noise
    {
        points.pop();
    }
    points
}
