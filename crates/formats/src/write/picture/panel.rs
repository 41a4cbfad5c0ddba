//! One view of one layout.

use roundel_core::{Decimal, Layout};

use super::caption::Caption;
use super::colour::OFFCUT;
use super::figure::{Curve, Figure, HEADING, Mark, REMARK, THIN, Type};
use super::items::{Painter, Shown};
use super::legend::Legend;
use super::silhouette::{Silhouette, turned_round};
use super::view::{Camera, Row, is_solid, position};
use crate::schema::{Pattern, Solution};
use crate::write::edges::Point;
use crate::write::font;

/// Up to this many spheres are shown from behind too, so that more of their labels are seen.
const MOST_SEEN_TWICE: usize = 300;
// In pixels.
const LINE_GAP: f64 = 10.0;
const ROW_GAP: f64 = 20.0;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Front,
    Back,
}

pub(super) struct Panel<'a> {
    pattern: &'a Pattern,
    rows: Vec<Row>,
    side: Side,
    caption: Option<Caption>,
    offcut: Option<Decimal>,
}

impl Caption {
    pub(super) fn figure(self, heading: Type) -> Figure {
        let mut figure = Figure::text(self.heading, heading);
        for remark in self.remarks {
            figure.add_below(Figure::text(remark, REMARK), LINE_GAP);
        }
        figure
    }
}

impl<'a> Panel<'a> {
    /// The views that a picture has.
    pub(super) fn all_of(solution: &'a Solution) -> Vec<Self> {
        let plain = |pattern: &'a Pattern| {
            let rows = Row::all_of(pattern.layout());
            Self { pattern, rows, side: Side::Front, caption: None, offcut: None }
        };
        let Some(layout) = solution.layout() else {
            let of_plan = |(number, pattern)| Self {
                caption: Some(Caption::of_pattern(number, pattern)),
                offcut: pattern.offcut().filter(|_| !is_solid(pattern.layout())),
                ..plain(pattern)
            };
            return (1..).zip(solution.patterns()).map(of_plan).collect();
        };
        let only = plain(&solution.patterns()[0]);
        let is_few = (2..=MOST_SEEN_TWICE).contains(&layout.centres().len());
        if !(is_solid(layout) && is_few && only.rows.len() == 1) {
            return vec![only];
        }
        let views = [(Side::Front, "From the front"), (Side::Back, "From behind")];
        let view = |(side, heading): (Side, &str)| {
            let caption = Caption { heading: heading.to_owned(), remarks: Vec::new() };
            Self { side, caption: Some(caption), ..plain(only.pattern) }
        };
        views.map(view).into()
    }

    /// The size of each row at a scale of 1, without its dimensions.
    pub(super) fn extents(&self) -> impl Iterator<Item = Point> {
        let size = |row| Silhouette::of(self.pattern.layout(), row, self.camera(1.0)).behind.size();
        self.rows.iter().copied().map(size)
    }

    pub(super) fn figure(self, scale: f64, legend: &Legend) -> Figure {
        let (layout, camera) = (self.pattern.layout(), self.camera(scale));
        let mut positions: Vec<_> = layout.centres().map(position).collect();
        if self.side == Side::Back {
            positions = positions.into_iter().map(turned_round(layout)).collect();
        }
        let outermost = outermost(layout);
        let (painter, mut rows) = (Painter::new(layout, legend, camera), Figure::default());
        for row in &self.rows {
            let Silhouette { behind: mut figure, in_front } = Silhouette::of(layout, *row, camera);
            figure.extend(self.offcut_marks(*row, camera).into_iter().flatten());
            let shown = positions.iter().enumerate().map(|(index, at)| Shown { index, at: *at });
            let shown = shown.filter(|shown| row.holds(positions[outermost[shown.index]][0]));
            painter.paint(&mut figure, shown.collect());
            figure.extend(in_front);
            // Each row starts where the first does.
            let left = figure.bounds()[0][0] - camera.point([row.from, 0.0, 0.0])[0];
            rows.add_at(figure, [left, rows.bounds()[1][1] + ROW_GAP]);
        }
        let mut figure = self.caption.map(|caption| caption.figure(HEADING)).unwrap_or_default();
        figure.add_below(rows, LINE_GAP);
        figure
    }

    fn camera(&self, scale: f64) -> Camera {
        Camera { scale, is_solid: is_solid(self.pattern.layout()) }
    }

    /// What a row shows of the offcut.
    fn offcut_marks(&self, row: Row, camera: Camera) -> Option<Vec<Mark>> {
        const WORD: &str = "offcut";
        let layout = self.pattern.layout();
        let start = (layout.size() - self.offcut.as_ref()?).to_f64();
        let width = layout.problem().container().width().filter(|_| start < row.to)?.to_f64();
        let [left, top] = camera.point([start.max(row.from), width, 0.0]);
        let [right, bottom] = camera.point([row.to, 0.0, 0.0]);
        let curve =
            Curve::Polygon(vec![[left, top], [right, top], [right, bottom], [left, bottom]]);
        let mut marks = vec![Mark::Shape { curve, fill: Some(OFFCUT), pen: Some(THIN) }];
        if right - left > REMARK.size * font::width(WORD) && bottom - top > REMARK.size {
            let middle = [left.midpoint(right), top.midpoint(bottom)];
            marks.push(Mark::centred(middle, REMARK, WORD.to_owned()));
        }
        Some(marks)
    }
}

/// For each item, the outermost ring around it, or else itself. They are drawn in one row.
fn outermost(layout: &Layout) -> Vec<usize> {
    let holders = layout.holders();
    let outward = |item| std::iter::successors(Some(item), |item: &usize| holders[*item]);
    (0..holders.len()).map(|item| outward(item).last().unwrap_or(item)).collect()
}
