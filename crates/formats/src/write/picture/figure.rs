//! Marks, and figures that are put together from them. Lengths are in pixels, and y runs downward.

use super::colour::{Colour, FAINT_INK, INK};
use crate::write::edges::Point;
use crate::write::font::{self, BASELINE_DROP};

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub colour: Colour,
    pub width: f64,
}

/// For the edges of a container.
pub(super) const EDGE: Pen = Pen { colour: INK, width: 1.5 };
/// For dimensions, and edges in front of the items.
pub(super) const THIN: Pen = Pen { colour: FAINT_INK, width: 1.0 };

#[derive(Clone, Copy)]
pub(super) struct Type {
    pub colour: Colour,
    pub size: f64,
}

pub(super) const TITLE: Type = Type { colour: INK, size: 24.0 };
pub(super) const HEADING: Type = Type { colour: INK, size: 19.0 };
pub(super) const BODY: Type = Type { colour: INK, size: 16.0 };
pub(super) const REMARK: Type = Type { colour: FAINT_INK, size: 16.0 };

#[derive(Clone)]
pub(super) enum Curve {
    Line(Vec<Point>),
    Polygon(Vec<Point>),
    Circle { centre: Point, radius: f64 },
}

/// Which point of a text's middle line is given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    Start,
    Middle,
}

pub(super) enum Mark {
    Shape { curve: Curve, fill: Option<Colour>, pen: Option<Pen> },
    Disc { centre: Point, radius: f64, bore: Option<f64>, tone: usize },
    Sphere { centre: Point, radius: f64, tone: usize },
    Text { at: Point, anchor: Anchor, style: Type, text: String },
}

impl Mark {
    pub(super) fn line(points: Vec<Point>, pen: Pen) -> Self {
        Self::Shape { curve: Curve::Line(points), fill: None, pen: Some(pen) }
    }

    pub(super) fn face(corners: Vec<Point>, fill: Colour) -> Self {
        Self::Shape { curve: Curve::Polygon(corners), fill: Some(fill), pen: None }
    }

    pub(super) fn edged(curve: Curve, fill: Colour) -> Self {
        Self::Shape { curve, fill: Some(fill), pen: Some(EDGE) }
    }

    pub(super) fn centred(at: Point, style: Type, text: String) -> Self {
        Self::Text { at, anchor: Anchor::Middle, style, text }
    }

    /// The points that place it.
    fn points(&mut self) -> &mut [Point] {
        match self {
            Self::Shape { curve: Curve::Line(points) | Curve::Polygon(points), .. } => points,
            Self::Shape { curve: Curve::Circle { centre: at, .. }, .. }
            | Self::Disc { centre: at, .. }
            | Self::Sphere { centre: at, .. }
            | Self::Text { at, .. } => std::slice::from_mut(at),
        }
    }

    /// How far it reaches from those points, to the top left and to the bottom right.
    fn reach(&self) -> [Point; 2] {
        match self {
            Self::Shape { curve: Curve::Circle { radius, .. }, .. }
            | Self::Disc { radius, .. }
            | Self::Sphere { radius, .. } => [[*radius; 2]; 2],
            Self::Shape { .. } => [[0.0; 2]; 2],
            Self::Text { anchor, style, text, .. } => {
                let width = style.size * font::width(text);
                let before = if *anchor == Anchor::Middle { width / 2.0 } else { 0.0 };
                [[before, style.size / 2.0], [width - before, style.size / 2.0]]
            }
        }
    }
}

impl Type {
    /// The baseline of a text whose middle is at this height.
    pub(super) fn baseline(self, middle: f64) -> f64 {
        middle + BASELINE_DROP * self.size
    }
}

/// Marks from back to front, and the box around them.
#[derive(Default)]
pub(super) struct Figure {
    marks: Vec<Mark>,
    bounds: Option<[Point; 2]>,
}

impl Figure {
    /// A line of text.
    pub(super) fn text(text: String, style: Type) -> Self {
        Self::from_iter([Mark::Text { at: [0.0; 2], anchor: Anchor::Start, style, text }])
    }

    /// Figures in lines from left to right, each line no wider than `width` if that can be.
    pub(super) fn flow(figures: impl IntoIterator<Item = Self>, width: f64, gaps: Point) -> Self {
        let (mut all, mut line) = (Self::default(), Self::default());
        for figure in figures {
            if line.size()[0] + gaps[0] + figure.size()[0] > width {
                all.add_below(std::mem::take(&mut line), gaps[1]);
            }
            let corner = line.bounds.map_or([0.0; 2], |[low, high]| [high[0] + gaps[0], low[1]]);
            line.add_at(figure, corner);
        }
        all.add_below(line, gaps[1]);
        all
    }

    pub(super) fn into_marks(self) -> Vec<Mark> {
        self.marks
    }

    /// The top left and the bottom right corner.
    pub(super) fn bounds(&self) -> [Point; 2] {
        self.bounds.unwrap_or_default()
    }

    pub(super) fn size(&self) -> Point {
        let [low, high] = self.bounds();
        [high[0] - low[0], high[1] - low[1]]
    }

    pub(super) fn push(&mut self, mut mark: Mark) {
        let [before, after] = mark.reach();
        for [x, y] in mark.points() {
            self.include([[*x - before[0], *y - before[1]], [*x + after[0], *y + after[1]]]);
        }
        self.marks.push(mark);
    }

    /// Adds a figure with its top left corner here.
    pub(super) fn add_at(&mut self, other: Self, corner: Point) {
        let Some([low, high]) = other.bounds else { return };
        let shifted = |at: Point| [0, 1].map(|axis| at[axis] - low[axis] + corner[axis]);
        self.include([corner, shifted(high)]);
        self.marks.extend(other.marks.into_iter().map(|mut mark| {
            mark.points().iter_mut().for_each(|at| *at = shifted(*at));
            mark
        }));
    }

    /// Adds a figure under this one, with their left edges in line.
    pub(super) fn add_below(&mut self, other: Self, gap: f64) {
        let corner = self.bounds.map_or([0.0; 2], |[low, high]| [low[0], high[1] + gap]);
        self.add_at(other, corner);
    }

    fn include(&mut self, [low, high]: [Point; 2]) {
        let [least, most] = self.bounds.get_or_insert([low, high]);
        *least = [least[0].min(low[0]), least[1].min(low[1])];
        *most = [most[0].max(high[0]), most[1].max(high[1])];
    }
}

impl Extend<Mark> for Figure {
    fn extend<Marks: IntoIterator<Item = Mark>>(&mut self, marks: Marks) {
        marks.into_iter().for_each(|mark| self.push(mark));
    }
}

impl FromIterator<Mark> for Figure {
    fn from_iter<Marks: IntoIterator<Item = Mark>>(marks: Marks) -> Self {
        let mut figure = Self::default();
        figure.extend(marks);
        figure
    }
}
