//! The words of a picture.

use std::fmt::Display;

use roundel_core::{Decimal, Item, Layout, Shape};

use super::view::is_solid;
use crate::schema::{Pattern, Solution};
use crate::text::{shortened, single_line};
use crate::write::rounding::{Rounding, rounded};

/// The significant digits of a figure.
const DIGITS: usize = 8;
/// The characters that are shown of a unit, and of any other text of the user's.
const LONGEST_UNIT: usize = 20;
const LONGEST_NAME: usize = 40;
/// The kinds of part that are named as left over.
const MOST_LEFT_OVER: usize = 3;

pub(super) fn name(text: &str) -> String {
    shortened(&single_line(text), LONGEST_NAME)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn figure(size: impl Display) -> String {
    rounded(size, DIGITS, Rounding::Up)
}

/// Spells lengths in one unit.
pub(super) struct Words {
    /// With a space before it, or empty.
    unit: String,
}

impl Words {
    pub(super) fn of(unit: Option<&str>) -> Self {
        let unit = unit.map(|unit| format!(" {}", shortened(&single_line(unit), LONGEST_UNIT)));
        Self { unit: unit.unwrap_or_default() }
    }

    /// `width 600 mm`.
    pub(super) fn named(&self, name: &str, size: &Decimal) -> String {
        format!("{name} {}{}", figure(size), self.unit)
    }

    /// `10 to 12.5 mm`.
    pub(super) fn span(&self, from: impl Display, to: impl Display) -> String {
        format!("{} to {}{}", rounded(from, DIGITS, Rounding::Down), figure(to), self.unit)
    }

    /// `Ø 100 mm`, or for a ring `Ø 100/60 mm`.
    pub(super) fn size(&self, item: &Item) -> String {
        let bore = item
            .inner_radius()
            .map(|bore| format!("/{}", rounded(bore + bore, DIGITS, Rounding::Down)));
        format!(
            "Ø {}{}{}",
            figure(item.radius() + item.radius()),
            bore.unwrap_or_default(),
            self.unit
        )
    }
}

/// A heading, and the lines under it.
pub(super) struct Caption {
    pub heading: String,
    pub remarks: Vec<String>,
}

impl Caption {
    pub(super) fn of(solution: &Solution) -> Self {
        let words = Words::of(solution.unit());
        let mut caption = match solution.layout() {
            Some(layout) => Self::of_layout(layout, &words),
            None => Self::of_plan(solution, &words),
        };
        caption.remarks.extend(left_over(solution, &words));
        caption
    }

    fn of_layout(layout: &Layout, words: &Words) -> Self {
        let (shape, size) = (layout.problem().container().shape(), layout.size());
        let unit = layout.problem().unit().filter(|_| shape != Shape::Outline);
        let mut heading = vec![Words::of(unit).named(shape.size_name(), size)];
        if shape.size_name() == "radius" {
            heading.push(words.named("diameter", &(size + size)));
        }
        heading.push(format!("density {:.2}%", 100.0 * layout.density()));
        let noun = if is_solid(layout) { "sphere" } else { "circle" };
        let article = if shape.name().starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        let parts = format!("{} in {article} {shape}", counted(layout.centres().len(), noun));
        let details: Vec<_> = [parts].into_iter().chain(distances(layout, words)).collect();
        Self { heading: heading.join(", "), remarks: vec![details.join(", ")] }
    }

    fn of_plan(plan: &Solution, words: &Words) -> Self {
        let mut heading = vec![format!("{} of stock", counted(plan.pieces(), "piece"))];
        heading.extend(plan.cost().map(|cost| format!("cost {}", figure(cost))));
        heading.push(format!("yield {:.2}%", 100.0 * plan.density()));
        let (parts, patterns) = (counted(plan.parts(), "part"), plan.patterns());
        let mut details = vec![format!("{parts} in {}", counted(patterns.len(), "pattern"))];
        details.extend(patterns.iter().take(1).flat_map(|first| distances(first.layout(), words)));
        Self { heading: heading.join(", "), remarks: vec![details.join(", ")] }
    }

    /// `number` counts from 1.
    pub(super) fn of_pattern(number: usize, pattern: &Pattern) -> Self {
        let (layout, count) = (pattern.layout(), pattern.count());
        let stock = pattern.stock().map(|stock| format!("{count} × {}", name(stock)));
        let heading = format!("Pattern {number}: {}", stock.unwrap_or(counted(count, "piece")));
        let parts = counted(layout.centres().len(), "part");
        let mut details = format!("{parts} each, yield {:.2}%", 100.0 * layout.density());
        if let Some((offcut, width)) = pattern.offcut().zip(layout.problem().container().width()) {
            let [offcut, width] =
                [&offcut, width].map(|side| rounded(side, DIGITS, Rounding::Down));
            let (unit, across) = (Words::of(layout.problem().unit()).unit, format!(" × {width}"));
            details +=
                &format!(", offcut {offcut}{}{unit}", if is_solid(layout) { "" } else { &across });
        }
        let group = (!pattern.group().is_empty()).then(|| name(&pattern.group().to_string()));
        Self { heading, remarks: group.into_iter().chain([details]).collect() }
    }
}

/// The gap and the margin, where there is one.
fn distances(layout: &Layout, words: &Words) -> Vec<String> {
    let distances = [("gap", layout.problem().gap()), ("margin", layout.problem().margin())];
    let kept = distances.into_iter().filter(|(_, distance)| distance.is_positive());
    kept.map(|(name, distance)| words.named(name, distance)).collect()
}

fn left_over(solution: &Solution, words: &Words) -> Option<String> {
    let (named, rest) = solution.unplaced().split_at(solution.unplaced().len().min(MOST_LEFT_OVER));
    let named = named.iter().map(|batch| {
        let label = batch.item().label().map(|label| format!(" ({})", name(label)));
        format!("{} × {}{}", batch.count(), words.size(batch.item()), label.unwrap_or_default())
    });
    let more: usize = rest.iter().map(|batch| batch.count()).sum();
    let all: Vec<_> = named.chain((more > 0).then(|| format!("and {more} more"))).collect();
    (!all.is_empty()).then(|| format!("left over: {}", all.join(", ")))
}
