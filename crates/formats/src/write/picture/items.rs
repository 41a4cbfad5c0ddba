//! The items of a view, with their labels.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use roundel_core::Layout;

use super::colour::INK;
use super::cover::Cover;
use super::figure::{Figure, Mark, Type};
use super::legend::Legend;
use super::view::{Camera, Position};
use crate::text::single_line;
use crate::write::edges::Point;
use crate::write::font::{self, LabelRoom};

/// The sizes of labels, in pixels.
const SMALLEST_LABEL: f64 = 8.0;
const LARGEST_LABEL: f64 = 26.0;
/// A label whose sphere is partly hidden is tried this far from the centre, in radii.
const LABEL_OFFSETS: [f64; 4] = [0.0, 0.3, 0.5, 0.7];
/// And in this many directions.
const LABEL_DIRECTIONS: u32 = 16;
/// With more spheres than this in a view, those that cannot be seen are left out.
const MOST_UNSEEN: usize = 4000;

/// An item's index in its layout, and where it is shown.
pub(super) struct Shown {
    pub index: usize,
    pub at: Position,
}

pub(super) struct Painter<'a> {
    layout: &'a Layout,
    legend: &'a Legend<'a>,
    camera: Camera,
    /// If not, the items show their numbers.
    has_labels: bool,
}

impl<'a> Painter<'a> {
    pub(super) fn new(layout: &'a Layout, legend: &'a Legend, camera: Camera) -> Self {
        let has_labels = layout.problem().items().iter().any(|item| item.label().is_some());
        Self { layout, legend, camera, has_labels }
    }

    /// Draws these items over their container.
    pub(super) fn paint(&self, figure: &mut Figure, shown: Vec<Shown>) {
        if self.camera.is_solid { self.spheres(figure, shown) } else { self.discs(figure, shown) }
    }

    fn discs(&self, figure: &mut Figure, mut shown: Vec<Shown>) {
        let items = self.layout.problem().items();
        // Rings go first, from the largest, so that their bores hide nothing.
        shown.sort_by_key(|shown| Reverse(items[shown.index].inner_radius()));
        for Shown { index, at } in shown {
            let (centre, radius, tone) =
                (self.camera.point(at), self.radius(index), self.tone(index));
            let bore = items[index].inner_radius().map(|bore| bore.to_f64() * self.camera.scale);
            figure.push(Mark::Disc { centre, radius, bore, tone });
            figure.extend(self.text(index).and_then(|text| {
                let (room, scale) = (LabelRoom::on(&items[index]), self.camera.scale);
                let style = legible(room.size_of(&text) * scale)?;
                Some(Mark::centred([centre[0], centre[1] - room.rise * scale], style, text))
            }));
        }
    }

    fn spheres(&self, figure: &mut Figure, mut shown: Vec<Shown>) {
        // Spheres do not overlap, so the one with the nearer centre is the one in front.
        let nearness = |shown: &Shown| self.camera.nearness(shown.at);
        shown.sort_by(|first, second| nearness(second).total_cmp(&nearness(first)));
        let largest = shown.iter().map(|shown| self.radius(shown.index)).fold(0.0, f64::max);
        let [low, high] = figure.bounds();
        let mut cover = Cover::new([low.map(|at| at - largest), high.map(|at| at + largest)]);
        let (mut marks, is_crowded) = (Vec::new(), shown.len() > MOST_UNSEEN);
        for Shown { index, at } in shown {
            let (centre, radius) = (self.camera.point(at), self.radius(index));
            marks.extend(
                self.text(index).and_then(|text| clear_label(&cover, centre, radius, text)),
            );
            if cover.add(centre, radius) || !is_crowded {
                marks.push(Mark::Sphere { centre, radius, tone: self.tone(index) });
            }
        }
        figure.extend(marks.into_iter().rev());
    }

    fn radius(&self, index: usize) -> f64 {
        self.layout.problem().items()[index].radius().to_f64() * self.camera.scale
    }

    fn tone(&self, index: usize) -> usize {
        self.legend.tone(&self.layout.problem().items()[index])
    }

    /// What is written on an item, unless it is too small for anything.
    fn text(&self, index: usize) -> Option<String> {
        if self.radius(index) < SMALLEST_LABEL {
            None
        } else if self.has_labels {
            self.layout.problem().items()[index].label().map(single_line)
        } else {
            Some((index + 1).to_string())
        }
    }
}

/// The type for a label that has room for this size, if that can be read.
fn legible(size: f64) -> Option<Type> {
    (size >= SMALLEST_LABEL).then_some(Type { colour: INK, size: size.min(LARGEST_LABEL) })
}

/// A label where the whole of it shows: half of a number would read as another.
fn clear_label(cover: &Cover, centre: Point, radius: f64, text: String) -> Option<Mark> {
    let (at, style) = LABEL_OFFSETS.into_iter().find_map(|offset| {
        let style = legible(LabelRoom::round((1.0 - offset) * radius).size_of(&text))?;
        let reach = [font::width(&text), 1.0].map(|side| side * style.size / 2.0);
        let mut places = (0..LABEL_DIRECTIONS).map(|step| {
            let (sine, cosine) = (TAU * f64::from(step) / f64::from(LABEL_DIRECTIONS)).sin_cos();
            [centre[0] + offset * radius * sine, centre[1] - offset * radius * cosine]
        });
        Some((places.find(|at| cover.is_clear(*at, reach))?, style))
    })?;
    Some(Mark::centred(at, style, text))
}
