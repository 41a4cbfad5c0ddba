//! Parts, containers and waste in a user's words.

use std::fmt::Display;

use roundel_core::{Container, Decimal, Item, Layout, Problem, Shape};
use roundel_formats::{Batch, printable};

use crate::text::{counted, percent, rounded, rounded_down, rounded_up};

/// The digits of a size or a bound that is not given in full.
pub const SIZE_DIGITS: usize = 10;
/// Those of a figure that nobody cuts by.
const SHORT_DIGITS: usize = 6;

/// The unit and the dimensions that a job's figures are in.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub unit: Option<&'a str>,
    pub dimensions: usize,
}

impl<'a> Words<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        Self { unit: problem.unit(), dimensions: problem.container().shape().dimensions() }
    }

    fn is_flat(self) -> bool {
        self.dimensions == 2
    }

    /// A length with its unit, if there is one.
    pub fn length(self, length: impl Display) -> String {
        self.unit.map_or(length.to_string(), |unit| format!("{length} {}", printable(unit)))
    }

    /// A container's size: a length, or a scale, which has no unit.
    pub fn size(self, shape: Shape, size: impl Display) -> String {
        if shape == Shape::Outline { size.to_string() } else { self.length(size) }
    }

    /// `41 circles, gap 2 mm, margin 5 mm`.
    pub fn parts(self, count: usize, gap: &Decimal, margin: &Decimal) -> String {
        let mut text = counted(count, if self.is_flat() { "circle" } else { "sphere" });
        for (word, distance) in [("gap", gap), ("margin", margin)] {
            if distance.is_positive() {
                text += &format!(", {word} {}", self.length(distance));
            }
        }
        text
    }

    /// `lid (diameter 100 mm)`, or the size alone if there is no label.
    pub fn part(self, item: &Item) -> String {
        let diameter = rounded_up(&(item.radius() + item.radius()), SIZE_DIGITS);
        let mut size = format!("diameter {}", self.length(diameter));
        if let Some(inner) = item.inner_radius() {
            size += &format!(", bore {}", self.length(rounded_down(&(inner + inner), SIZE_DIGITS)));
        }
        item.label().map_or(size.clone(), |label| format!("{} ({size})", printable(label)))
    }

    /// `3 of lid (diameter 100 mm)`.
    pub fn batch(self, batch: &Batch) -> String {
        format!("{} of {}", batch.count(), self.part(batch.item()))
    }

    /// A shape and its fixed sides: `strip of width 600 mm`.
    pub fn container(self, container: &Container) -> String {
        let mut text = container.shape().to_string();
        if let Some([length, width]) = container.aspect() {
            let ratio = rounded(length.to_f64() / width.to_f64(), SHORT_DIGITS);
            return format!("{text} of aspect {ratio}:1");
        } else if let Some(outline) = container.outline().filter(|one| !one.holes().is_empty()) {
            return format!("{text} with {}", counted(outline.holes().len(), "hole"));
        }
        let first = if container.shape() == Shape::Cylinder { "of diameter" } else { "of width" };
        for (words, side) in [(first, container.width()), ("and height", container.height())] {
            text.extend(side.map(|side| format!(" {words} {}", self.length(side))));
        }
        text
    }

    /// A piece of stock: `2440 x 1220 mm`, `diameter 300 mm`.
    pub fn piece(self, container: &Container, size: &Decimal) -> String {
        let shown = |side: &Decimal| rounded_up(side, SIZE_DIGITS);
        match container.shape() {
            Shape::Circle | Shape::Sphere => {
                format!("diameter {}", self.length(shown(&(size + size))))
            }
            Shape::Strip | Shape::Box => {
                let sides = [Some(size), container.width(), container.height()];
                self.length(sides.into_iter().flatten().map(shown).collect::<Vec<_>>().join(" x "))
            }
            Shape::Outline => self.container(container),
            shape => {
                let (container, size) = (self.container(container), self.length(shown(size)));
                format!("{container}, {} {size}", shape.size_name())
            }
        }
    }

    /// What is not used of an area or volume: `19.92%, an area of 73789.6 mm²`. `whose` follows the
    /// share.
    pub fn waste(self, density: f64, volume: f64, whose: &str) -> String {
        let share = (1.0 - density).max(0.0);
        let mut unused = self.length(rounded(share * volume, SHORT_DIGITS));
        unused.extend(self.unit.map(|_| if self.is_flat() { '²' } else { '³' }));
        let kind = if self.is_flat() { "an area" } else { "a volume" };
        format!("{}{whose}, {kind} of {unused}", percent(share))
    }
}

/// The area or volume of a layout's container.
pub fn volume_of(layout: &Layout) -> f64 {
    layout.problem().container().volume(layout.size().to_f64())
}
