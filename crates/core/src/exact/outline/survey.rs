//! Checks that contours make one piece of material, and measures it.

use std::sync::Arc;

use super::contour::Contour;
use super::error::OutlineError;
use crate::Decimal;
use crate::geometry::{Edge, EdgeTree, Figure, Flat, distance};

/// As shares of the extent: a contour that comes this near to itself touches itself; and corners
/// this close are one, as contours that overlap by this little only touch.
const TOUCHING: f64 = 1e-13;
const SAME_PLACE: f64 = 1e-9;
/// The area over the perimeter, about half the material's width, is at least this share of the
/// extent. The search could not tell a thinner piece from its edges.
const THINNEST: f64 = 2e-5;
/// Where a hole lies is tested behind at most this many of its edges.
const SAMPLED_EDGES: usize = 16;
/// The middle and the places in messages have this many digits after the first of the extent.
const MIDDLE_DIGITS: i32 = 2;
const PLACE_DIGITS: i32 = 6;

/// An outline's floating-point self, and how that maps to the drawing.
#[derive(Debug)]
pub(super) struct Survey {
    pub(super) figure: Arc<Figure>,
    /// The figure's origin and its unit, in the drawing.
    pub(super) middle: [Decimal; 2],
    pub(super) unit: f64,
    /// For each contour, whether the figure runs around it the other way.
    is_reversed: Vec<bool>,
}

/// Where the contours are seen from, and how far the boundary extends.
struct Frame {
    middle: [Decimal; 2],
    extent: f64,
}

impl Frame {
    fn around(boundary: &Contour) -> Self {
        let start = &boundary.points()[0];
        let [low, high] = EdgeTree::new(boundary.edges(start)).bounds();
        let extent = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
        let from_start = Self { middle: start.clone(), extent };
        let middle = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        Self { middle: from_start.rounded(middle, MIDDLE_DIGITS), extent }
    }

    fn rounded(&self, point: Flat, digits: i32) -> [Decimal; 2] {
        let exponent = self.extent.log10().floor() as i32 - digits;
        [0, 1].map(|axis| {
            (&self.middle[axis] + &Decimal::nearest(point[axis], exponent - 1)).rounded(exponent)
        })
    }

    fn place(&self, point: Flat) -> Box<[Decimal; 2]> {
        self.rounded(point, PLACE_DIGITS).into()
    }
}

impl Survey {
    /// Of the boundary and then the holes, each of which has a point.
    pub(super) fn new(contours: &[Contour]) -> Result<Self, OutlineError> {
        let frame = Frame::around(&contours[0]);
        let (mut loops, mut is_reversed, mut area) = (Vec::new(), Vec::new(), 0.0);
        for (index, contour) in contours.iter().enumerate() {
            let mut edges = contour.edges(&frame.middle);
            if let Some(point) = self_crossing(&edges, frame.extent) {
                return Err(OutlineError::CrossesItself(frame.place(point)));
            }
            let signed: f64 = edges.iter().map(|edge| edge.area()).sum();
            let is_point =
                matches!(contour, Contour::Circle { radius, .. } if !radius.is_positive());
            let length: f64 = edges.iter().map(|edge| edge.length()).sum();
            if is_point || signed.abs() <= TOUCHING * length * frame.extent {
                return Err(OutlineError::NoArea(contour.points()[0].clone().into()));
            }
            is_reversed.push((signed > 0.0) != (index == 0));
            if is_reversed[index] {
                edges = edges.into_iter().rev().map(Edge::reversed).collect();
            }
            area += if index == 0 { signed.abs() } else { -signed.abs() };
            loops.push(edges);
        }
        check_holes(&Figure::new(loops.iter().cloned()), &frame)?;
        let perimeter: f64 = loops.iter().flatten().map(|edge| edge.length()).sum();
        if area < THINNEST * perimeter * frame.extent {
            return Err(OutlineError::TooThin);
        }
        let unit = area.sqrt();
        let shrunk = |edges: Vec<Edge>| edges.into_iter().map(|edge| edge.over(unit)).collect();
        let figure = Figure::new(loops.into_iter().map(shrunk)).into();
        Ok(Self { figure, middle: frame.middle, unit, is_reversed })
    }

    /// The contour that an edge of the figure belongs to, and the edge's index in it.
    pub(super) fn source(&self, edge: usize) -> (usize, usize) {
        let contour = self.figure.contours.partition_point(|edges| edges.end <= edge);
        let edges = &self.figure.contours[contour];
        (contour, if self.is_reversed[contour] { edges.end - 1 - edge } else { edge - edges.start })
    }
}

/// A place where two edges of a contour meet that do not follow each other.
fn self_crossing(edges: &[Edge], extent: f64) -> Option<Flat> {
    let start = |edge: &Edge| if let Edge::Line { from, .. } = edge { Some(*from) } else { None };
    let is_same = |one: Flat, other: Flat| distance(one, other) < SAME_PLACE * extent;
    let mut corners: Vec<Flat> = edges.iter().filter_map(start).collect();
    corners.dedup_by(|next, kept| is_same(*next, *kept));
    while corners.len() > 1 && is_same(corners[0], corners[corners.len() - 1]) {
        corners.pop();
    }
    let (count, touching) = (corners.len(), TOUCHING * extent);
    if count <= 3 {
        return None;
    }
    let tree = EdgeTree::new(Edge::around(&corners).collect());
    tree.edges().iter().enumerate().find_map(|(index, edge)| {
        let mut found = None;
        tree.along(*edge, touching, |other, theirs| {
            if found.is_none() && other != index && other != (index + 1) % count {
                found = (edge.distance(corners[other]) <= touching).then_some(corners[other]);
                found = found.or_else(|| edge.crossing(theirs, touching));
            }
        });
        found
    })
}

/// Checks that no hole crosses another contour, and that each lies in the material.
fn check_holes(figure: &Figure, frame: &Frame) -> Result<(), OutlineError> {
    let (tree, depth) = (&figure.tree, SAME_PLACE * frame.extent);
    for hole in &figure.contours[1..] {
        let mut found = None;
        for &edge in &tree.edges()[hole.clone()] {
            tree.along(edge, depth, |other, theirs| {
                if found.is_none() && other < hole.start {
                    found = edge.crossing(theirs, depth);
                }
            });
        }
        if let Some(point) = found {
            return Err(OutlineError::ContoursCross(frame.place(point)));
        }
    }
    for hole in &figure.contours[1..] {
        let edges = &tree.edges()[hole.clone()];
        for edge in edges.iter().step_by(edges.len().div_ceil(SAMPLED_EDGES)) {
            let point = edge.behind(2.0 * depth);
            if tree.winding(point) < 0 {
                return Err(OutlineError::Separate(frame.place(point)));
            }
        }
    }
    Ok(())
}
