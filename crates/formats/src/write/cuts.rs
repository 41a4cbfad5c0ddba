//! What a cutting file holds, in the order of cutting.

use roundel_core::{Decimal, Layout};

use super::font::label_size;
use super::options::{Layer, Layers};
use super::outline::{Contour, Outline, Point, point};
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

/// Nothing is marked or cut on a piece that has come loose: a part follows its label, and the
/// outline comes last.
pub(super) fn cuts<'a>(layout: &'a Layout, outline: &'a Outline, layers: Layers) -> Vec<Cut<'a>> {
    let (items, centres) = (layout.problem().items(), layout.centres().collect::<Vec<_>>());
    let mut cuts = Vec::new();
    for index in cutting_order(layout, point(&outline.boundary.bounds()[0])) {
        let (item, centre) = (&items[index], centres[index]);
        if let Some(label) = item.label() {
            let text = shortened(&single_line(label), LONGEST_LABEL);
            let size = label_size(&text, item.radius().to_f64());
            cuts.push(Cut::Label { middle: point(centre), size, text });
        }
        cuts.push(Cut::Circle { layer: Layer::Parts, centre, radius: item.radius() });
    }
    cuts.push(match &outline.boundary {
        Contour::Polygon(corners) => Cut::Polygon(corners),
        Contour::Circle { centre, radius } => Cut::Circle { layer: Layer::Outline, centre, radius },
    });
    cuts.retain(|cut| layers.has(cut.layer()));
    cuts
}
