//! The colour of each size, and the legend that explains them.

use std::collections::BTreeMap;

use roundel_core::Item;

use super::caption::{Words, name};
use super::colour::{Colour, TONES};
use super::figure::{BODY, Curve, Figure, Mark, Pen};
use crate::schema::Solution;

/// With more sizes than this, a colour stands for a range of them.
const MOST_SIZES: usize = 24;
const RANGES: usize = 8;
/// The labels that are named for one size.
const MOST_LABELS: usize = 3;
// In pixels.
const SWATCH: f64 = 16.0;
const SWATCH_GAP: f64 = 8.0;
const COLUMN_GAP: f64 = 32.0;
const LINE_PITCH: f64 = 26.0;

/// The placed parts of one size.
struct Size<'a> {
    item: &'a Item,
    count: usize,
    /// The first few, and one more if there are more.
    labels: Vec<&'a str>,
    /// Which line of the legend it belongs to.
    entry: usize,
}

pub(super) struct Legend<'a> {
    sizes: BTreeMap<Key, Size<'a>>,
    entries: usize,
    words: Words,
}

/// Positive numbers sort as their bits do.
type Key = [u64; 2];

fn key(item: &Item) -> Key {
    [Some(item.radius()), item.inner_radius()]
        .map(|radius| radius.map_or(0, |radius| radius.to_f64().to_bits()))
}

impl<'a> Legend<'a> {
    pub(super) fn of(solution: &'a Solution) -> Self {
        let mut sizes = BTreeMap::new();
        for (item, count) in solution.placed() {
            let empty = Size { item, count: 0, labels: Vec::new(), entry: 0 };
            let size = sizes.entry(key(item)).or_insert(empty);
            size.count += count;
            let is_new =
                |label: &&str| size.labels.len() <= MOST_LABELS && !size.labels.contains(label);
            let label = item.label().filter(is_new);
            size.labels.extend(label);
        }
        let count = sizes.len();
        let entries = if count > MOST_SIZES { RANGES } else { count };
        for (rank, size) in sizes.values_mut().enumerate() {
            size.entry = rank * entries / count;
        }
        Self { sizes, entries, words: Words::of(solution.unit()) }
    }

    /// The tone of a placed item.
    pub(super) fn tone(&self, item: &Item) -> usize {
        self.sizes[&key(item)].entry * (TONES - 1) / (self.entries - 1).max(1)
    }

    /// The legend, from the largest size down, in as many columns as fit in `width`.
    pub(super) fn figure(&self, width: f64) -> Figure {
        let sizes: Vec<_> = self.sizes.values().collect();
        let ranges = sizes.chunk_by(|first, second| first.entry == second.entry);
        let entries: Vec<_> = ranges.rev().map(|sizes| self.entry(sizes)).collect();
        let pitch = entries.iter().map(|entry| entry.size()[0]).fold(0.0, f64::max) + COLUMN_GAP;
        let lines = entries.len().div_ceil((((width + COLUMN_GAP) / pitch) as usize).max(1));
        let mut legend = Figure::default();
        for (index, entry) in entries.into_iter().enumerate() {
            legend.add_at(
                entry,
                [(index / lines) as f64 * pitch, (index % lines) as f64 * LINE_PITCH],
            );
        }
        legend
    }

    fn entry(&self, sizes: &[&Size]) -> Figure {
        let (least, most) = (sizes[0], sizes[sizes.len() - 1]);
        let count: usize = sizes.iter().map(|size| size.count).sum();
        let text = if sizes.len() > 1 {
            let [least, most] = [least, most].map(|size| size.item.radius() + size.item.radius());
            format!("{count} × Ø {}", self.words.span(least, most))
        } else if least.labels.is_empty() {
            format!("{count} × {}", self.words.size(least.item))
        } else {
            let more = (least.labels.len() > MOST_LABELS).then_some("…");
            let labels: Vec<_> =
                least.labels.iter().take(MOST_LABELS).copied().chain(more).collect();
            format!("{count} × {} ({})", self.words.size(least.item), name(&labels.join(", ")))
        };
        let colour = Colour::of_tone(self.tone(least.item));
        let corners = vec![[0.0, 0.0], [SWATCH, 0.0], [SWATCH, SWATCH], [0.0, SWATCH]];
        let mut entry = Figure::from_iter([Mark::Shape {
            curve: Curve::Polygon(corners),
            fill: Some(colour),
            pen: Some(Pen { colour: colour.rim(), width: 1.0 }),
        }]);
        entry.add_at(Figure::text(text, BODY), [SWATCH + SWATCH_GAP, (SWATCH - BODY.size) / 2.0]);
        entry
    }
}
