//! What a cutting file holds, in the order of cutting.

use roundel_core::{Contour, Decimal, Layout};

use super::edges::{Edges, Point, point};
use super::font::LabelRoom;
use super::options::{Layer, Layers};
use super::travel::cutting_order;
use crate::text::{shortened, single_line};

/// The most characters in a label, which is what a text in DXF holds.
pub(super) const LONGEST_LABEL: usize = 255;
/// A comment near the start of every cutting file. A CAD program drops it on saving.
pub(super) const SIGNATURE: &str = "Written by roundel";

/// Whether a file that starts with these bytes is a cutting file as roundel wrote it. The first
/// 4096 are enough.
pub fn is_own_cutting_file(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(start);
    text.starts_with(&format!("999\n{SIGNATURE}\n"))
        || text.contains(&format!("\n<!-- {SIGNATURE} -->\n"))
}

pub(super) enum Cut<'a> {
    Circle {
        layer: Layer,
        centre: &'a [Decimal],
        radius: &'a Decimal,
    },
    Polygon(&'a [[Decimal; 2]]),
    /// `size` is the font's.
    Label {
        middle: Point,
        size: f64,
        text: String,
    },
}

impl Cut<'_> {
    pub(super) fn layer(&self) -> Layer {
        match self {
            Self::Circle { layer, .. } => *layer,
            Self::Polygon(_) => Layer::Outline,
            Self::Label { .. } => Layer::Labels,
        }
    }
}

/// Nothing is marked or cut on a piece that has come loose: a part follows its label and its bore,
/// and the boundary comes last.
pub(super) fn cuts<'a>(layout: &'a Layout, edges: &'a Edges, layers: Layers) -> Vec<Cut<'a>> {
    let (items, centres) = (layout.problem().items(), layout.centres().collect::<Vec<_>>());
    let mut cuts = Vec::new();
    for index in cutting_order(layout, point(&edges.bounds()[0])) {
        let (item, centre) = (&items[index], centres[index]);
        let circle = |layer, radius| Cut::Circle { layer, centre, radius };
        cuts.extend(item.inner_radius().map(|bore| circle(Layer::Bores, bore)));
        if let Some(label) = item.label() {
            let (text, room) = (shortened(&single_line(label), LONGEST_LABEL), LabelRoom::on(item));
            let [x, y] = point(centre);
            cuts.push(Cut::Label { middle: [x, y + room.rise], size: room.size_of(&text), text });
        }
        cuts.push(circle(Layer::Parts, item.radius()));
    }
    cuts.extend(edges.holes.iter().chain([&edges.boundary]).map(|contour| match contour {
        Contour::Polygon(corners) => Cut::Polygon(corners),
        Contour::Circle { centre, radius } => Cut::Circle { layer: Layer::Outline, centre, radius },
    }));
    cuts.retain(|cut| layers.has(cut.layer()));
    cuts
}
