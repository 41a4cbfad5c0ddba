//! Outlines: a boundary with holes, as a container or as stock.

mod contour;
mod error;
mod survey;

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use self::contour::Contour;
use self::error::{LARGEST_EXPONENT, MOST_DIGITS};
pub use self::error::{MOST_VERTICES, OutlineError};
use self::survey::Survey;
use crate::Decimal;
use crate::geometry::{Figure, Flat};

/// Floating point settles a test only when it is clear by this share of the outline's extent.
const DOUBT: f64 = 1e-13;
/// The digits of a ratio of two scales.
const FACTOR_DIGITS: u64 = 20;

/// One piece of material: a simple polygon or a circle, convex or not, with any holes. Holes may
/// touch each other and the boundary, but not cross. Clones are cheap.
///
/// As a [`Container`](crate::Container) its size is a scale, about the drawing's origin.
#[derive(Clone)]
pub struct Outline {
    drawing: Arc<Drawing>,
    survey: Arc<Survey>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Drawing {
    /// The scale at which the contours stand: 1, unless no decimals can say them at 1.
    scale: Decimal,
    /// The boundary, and then the holes.
    contours: Vec<Contour>,
}

impl Outline {
    /// The material inside `boundary` and outside every hole.
    pub fn new(boundary: Contour, holes: Vec<Contour>) -> Result<Self, OutlineError> {
        Self::at_scale(boundary, holes, &1.into())
    }

    /// The largest contour is the boundary, and the others are holes in it.
    pub fn from_contours(mut contours: Vec<Contour>) -> Result<Self, OutlineError> {
        check_limits(&contours)?;
        let areas: Vec<f64> = contours.iter().map(Contour::area).collect();
        let largest =
            (0..areas.len()).rev().max_by(|&one, &other| areas[one].total_cmp(&areas[other]));
        let boundary = contours.remove(largest.ok_or(OutlineError::Empty)?);
        Self::new(boundary, contours)
    }

    /// The outline that has these contours at this scale, as in a layout's file.
    pub fn at_scale(
        boundary: Contour,
        holes: Vec<Contour>,
        scale: &Decimal,
    ) -> Result<Self, OutlineError> {
        let contours = [boundary].into_iter().chain(holes).collect();
        Self::of(Drawing { scale: scale.clone(), contours })
    }

    fn of(mut drawing: Drawing) -> Result<Self, OutlineError> {
        drawing.contours.iter_mut().for_each(Contour::drop_repeated_corners);
        check_limits(&drawing.contours)?;
        if !drawing.scale.is_positive() {
            return Err(OutlineError::OutOfRange(drawing.scale.into()));
        }
        if drawing.scale != 1.into() {
            let unscaled = |number: &Decimal| {
                let quotient = number.quotient_up(&drawing.scale, MOST_DIGITS);
                (&(&quotient * &drawing.scale) == number && is_in_range(&quotient))
                    .then_some(quotient)
            };
            if let Some(contours) =
                drawing.contours.iter().map(|one| one.mapped(unscaled)).collect()
            {
                drawing = Drawing { scale: 1.into(), contours };
            }
        }
        Ok(Self { survey: Survey::new(&drawing.contours)?.into(), drawing: drawing.into() })
    }

    /// The boundary, as drawn.
    pub fn boundary(&self) -> &Contour {
        &self.drawing.contours[0]
    }

    /// The holes, as drawn.
    pub fn holes(&self) -> &[Contour] {
        &self.drawing.contours[1..]
    }

    /// The area of the material at a scale of 1.
    pub fn area(&self) -> f64 {
        self.unit().powi(2)
    }

    /// The boundary and then the holes at this scale, exactly as a layout is checked against them.
    pub fn contours_at(&self, scale: &Decimal) -> Vec<Contour> {
        let factor = self.factor(scale);
        let scaled = |contour: &Contour| contour.mapped(|number| Some(number * &factor));
        self.drawing.contours.iter().filter_map(scaled).collect()
    }

    /// A centre at which a disc of radius `reach` lies in the material, if one is found. It is the
    /// roomiest place, in as few digits as will do, so that an exact fit survives.
    #[doc(hidden)]
    pub fn place_for(&self, scale: &Decimal, reach: &Decimal) -> Option<[Decimal; 2]> {
        const DIGITS: i32 = 14;
        let (unit, roomiest) = (self.unit() * scale.to_f64(), self.figure().roomiest());
        let (middle, first) = (self.middle_at(scale), unit.log10() as i32);
        let rounded = |exponent: i32| {
            [0, 1].map(|axis| {
                &middle[axis] + &Decimal::nearest(roomiest.centre[axis] * unit, exponent)
            })
        };
        (first - DIGITS..=first).rev().map(rounded).find(|at| self.holds_disc(scale, at, reach))
    }

    /// What the contours are multiplied by at this scale.
    fn factor(&self, scale: &Decimal) -> Decimal {
        if self.drawing.scale == 1.into() {
            scale.clone()
        } else {
            scale.quotient_up(&self.drawing.scale, FACTOR_DIGITS)
        }
    }

    pub(crate) fn figure(&self) -> &Arc<Figure> {
        &self.survey.figure
    }

    /// The figure's unit at a scale of 1.
    pub(crate) fn unit(&self) -> f64 {
        self.survey.unit / self.drawing.scale.to_f64()
    }

    /// Where the figure's origin lies at this scale.
    pub(crate) fn middle_at(&self, scale: &Decimal) -> [Decimal; 2] {
        let factor = self.factor(scale);
        self.survey.middle.each_ref().map(|at| at * &factor)
    }

    /// The exact test: whether the disc of radius `reach` around `centre` lies in the material.
    /// Floating point tells the side of the centre, and which few edges come into question.
    pub(crate) fn holds_disc(&self, scale: &Decimal, centre: &[Decimal], reach: &Decimal) -> bool {
        let (factor, figure) = (self.factor(scale), self.figure());
        let unit = self.survey.unit * factor.to_f64();
        let at: Flat = [0, 1]
            .map(|axis| (&centre[axis] - &(&self.survey.middle[axis] * &factor)).to_f64() / unit);
        let doubt = DOUBT * figure.half_extent().iter().sum::<f64>();
        let within = reach.to_f64() / unit + doubt;
        let mut is_clear = scale.is_positive() && figure.tree.is_inside(at);
        figure.tree.near(at, within, |index, edge| {
            if is_clear && edge.distance(at) <= within {
                let (contour, index) = self.survey.source(index);
                is_clear = edge.distance(at) > doubt
                    && self.drawing.contours[contour].edge_clears(index, &factor, centre, reach);
            }
        });
        is_clear
    }
}

fn is_in_range(number: &Decimal) -> bool {
    let (magnitude, digits) = number.magnitude_and_digits();
    magnitude.abs() <= LARGEST_EXPONENT && digits <= MOST_DIGITS
}

fn check_limits(contours: &[Contour]) -> Result<(), OutlineError> {
    if contours.is_empty() || contours.iter().any(|contour| contour.points().is_empty()) {
        return Err(OutlineError::Empty);
    }
    if contours.iter().map(|contour| contour.points().len()).sum::<usize>() > MOST_VERTICES {
        return Err(OutlineError::TooManyVertices);
    }
    match contours.iter().flat_map(Contour::numbers).find(|number| !is_in_range(number)) {
        Some(number) => Err(OutlineError::OutOfRange(number.clone().into())),
        None => Ok(()),
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.drawing == other.drawing
    }
}

impl Eq for Outline {}

impl fmt::Debug for Outline {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.drawing.fmt(formatter)
    }
}

impl Serialize for Outline {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Drawing::serialize(&self.drawing, serializer)
    }
}

impl<'de> Deserialize<'de> for Outline {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::of(Drawing::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
