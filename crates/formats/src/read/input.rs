//! What an input holds.

use roundel_core::{Container, Decimal, Item, MOST_ITEMS, Problem, Shape};

use super::attribute::Groups;
use super::convert::{Conversion, Side};
use super::options::SizeKind;
use crate::error::{Error, Place, Source};
use crate::limits::too_many_items;
use crate::text::quoted;
use crate::unit::Unit;

/// The choices that add to an input's own, or replace them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// `--container`; a strip if the input names none either.
    pub shape: Option<Shape>,
    /// A whole container, such as a rectangle or an outline. It replaces the shape and the sides.
    pub container: Option<Container>,
    /// `--width`.
    pub width: Option<Decimal>,
    /// `--height`.
    pub height: Option<Decimal>,
    /// `--gap`.
    pub gap: Option<Decimal>,
    /// `--margin`.
    pub margin: Option<Decimal>,
    /// `--unit`: the unit of the whole job. Sizes that name another are converted to it.
    pub unit: Option<Unit>,
}

/// A part as a program gives it, for [`Input::from_entries`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its radius, diameter or area.
    pub size: Decimal,
    /// How many are wanted; one, if this is left out.
    pub quantity: Option<usize>,
    /// The user's name for it.
    pub label: Option<String>,
    /// What one is worth.
    pub value: Option<Decimal>,
    /// The size of a ring's bore, of the same kind as `size`.
    pub inner: Option<Decimal>,
}

impl Entry {
    /// One part of this size.
    pub fn new(size: Decimal) -> Self {
        Self { size, quantity: None, label: None, value: None, inner: None }
    }
}

/// How the bore of a ring is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BoreKind {
    Size(SizeKind),
    Wall,
}

impl BoreKind {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Size(kind) => format!("inner {kind}"),
            Self::Wall => "wall thickness".to_owned(),
        }
    }
}

/// The hole in a ring.
#[derive(Clone, Debug)]
pub(crate) struct Bore {
    pub size: Decimal,
    pub kind: BoreKind,
    /// Its own unit; without one it has the part's.
    pub unit: Option<Unit>,
}

/// One size, as many times as it is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub size: Decimal,
    pub unit: Option<Unit>,
    /// The count, if one is written.
    pub quantity: Option<usize>,
    pub label: Option<String>,
    pub bore: Option<Bore>,
    pub value: Option<Decimal>,
    /// Its index among the input's groups.
    pub group: Option<usize>,
    pub place: Place,
}

impl Part {
    pub(crate) fn single(size: Decimal, place: Place) -> Self {
        Self {
            size,
            unit: None,
            quantity: None,
            label: None,
            bore: None,
            value: None,
            group: None,
            place,
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.quantity.unwrap_or(1)
    }
}

/// The parts that were read, each with its place, and what the input says of their container.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) source: Source,
    pub(super) kind: SizeKind,
    pub(super) parts: Vec<Part>,
    /// What the file itself gives.
    pub(crate) given: Overrides,
    pub(super) groups: Groups,
    /// If the sizes are in a unit that is not known, the error for a job that has a unit.
    pub(super) unknown_unit: Option<Error>,
}

impl Input {
    pub(crate) fn new(source: Source, kind: SizeKind) -> Self {
        let (given, groups) = (Overrides::default(), Groups::default());
        Self { source, kind, parts: Vec::new(), given, groups, unknown_unit: None }
    }

    /// Parts that a program gives. An error names `name` and the entry's index. An entry whose
    /// quantity is 0 is left out.
    pub fn from_entries(
        name: &str,
        kind: SizeKind,
        entries: impl IntoIterator<Item = Entry>,
    ) -> Result<Self, Error> {
        let mut input = Self::new(Source::new(name), kind);
        for (index, entry) in entries.into_iter().enumerate() {
            let Entry { size, quantity, label, value, inner } = entry;
            let bore = inner.map(|size| Bore { size, kind: BoreKind::Size(kind), unit: None });
            let single = Part::single(size, Place::Index(index));
            if quantity != Some(0) {
                input.push(Part { quantity, label, value, bore, ..single })?;
            }
        }
        Ok(input)
    }

    /// Adds a part. Nothing is allocated for its quantity.
    pub(crate) fn push(&mut self, part: Part) -> Result<(), Error> {
        if !part.size.is_positive() {
            let cause = format!("the {} must be above zero, but is {}", self.kind, part.size);
            return Err(self.error_at(&part, &cause));
        }
        if self.parts.len() == MOST_ITEMS {
            return Err(self.error_at(&part, &too_many_items()));
        }
        self.parts.push(part);
        Ok(())
    }

    /// What the reader assumed or skipped, one line each. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.source.notes
    }

    /// The same input, with the container, gap and margin of `earlier` where it gives none itself.
    #[must_use]
    pub fn with_defaults_from(mut self, earlier: &Problem) -> Self {
        let (given, container) = (&mut self.given, earlier.container());
        if given.shape.is_none() && Shape::SCALED.contains(&container.shape()) {
            given.container.get_or_insert_with(|| container.clone());
        }
        given.shape.get_or_insert(container.shape());
        given.width = given.width.take().or(container.width().cloned());
        given.height = given.height.take().or(container.height().cloned());
        given.gap.get_or_insert_with(|| earlier.gap().clone());
        given.margin.get_or_insert_with(|| earlier.margin().clone());
        self
    }

    /// Whether this is one size with no count, which a fill takes in any number.
    pub fn is_one_uncounted_size(&self) -> bool {
        matches!(&self.parts[..], [part] if part.quantity.is_none())
    }

    /// The row, line or entry that holds the part of this index in the order.
    pub fn row(&self, part: usize) -> Option<usize> {
        self.parts.get(part).map(|part| part.place.number())
    }

    /// The unit of the job: the `chosen` one, or the one that every part has.
    pub fn unit(&self, chosen: Option<Unit>) -> Result<Option<Unit>, Error> {
        if let Some(error) = self.unknown_unit.as_ref().filter(|_| chosen.is_some()) {
            return Err(error.clone());
        }
        if let Some(given) = self.given.unit {
            return match chosen {
                Some(chosen) if chosen != given => Err(self.source.error(format_args!(
                    "the layout is in {given}, not {chosen}; leave out --unit"
                ))),
                _ => Ok(Some(given)),
            };
        }
        let Some(first) = self.parts.first() else { return Ok(chosen) };
        match self.parts.iter().find(|part| part.unit != first.unit) {
            Some(other) if chosen.is_none() => {
                let [here, there] = [other, first]
                    .map(|part| part.unit.map_or("no unit".to_owned(), |unit| unit.to_string()));
                let cause = format!(
                    "mixed units: {here} here, but {there} in {}; give --unit to convert every \
                     size to one unit, which sizes with none are taken to have",
                    first.place
                );
                Err(self.error_at(other, &cause))
            }
            _ => Ok(chosen.or(first.unit)),
        }
    }

    /// A part as an item, in the job's `unit`.
    pub(super) fn item(&self, part: &Part, unit: Option<Unit>) -> Result<Item, Error> {
        let conversion = Conversion { from: part.unit, to: unit, side: Side::Above };
        let radius = conversion.radius(&part.size, self.kind);
        let radius = radius
            .ok_or_else(|| self.error_at(part, &format!("the {} is out of range", self.kind)))?;
        let item = Item::new(radius, part.label.clone());
        let Some(bore) = &part.bore else { return Ok(item) };
        let inner = self.inner_radius(part, bore, unit).map_err(|cause| {
            self.error_at(part, &format!("the {} {} {cause}", bore.kind.name(), bore.size))
        })?;
        Ok(item.with_inner_radius(inner))
    }

    /// The radius of a bore, rounded down; `None` if the part is solid.
    fn inner_radius(
        &self,
        part: &Part,
        bore: &Bore,
        unit: Option<Unit>,
    ) -> Result<Option<Decimal>, String> {
        if bore.size.is_negative() {
            return Err("is below zero".to_owned());
        }
        let out_of_range = || "is out of range".to_owned();
        let conversion = Conversion { from: bore.unit.or(part.unit), to: unit, side: Side::Below };
        let outer = Conversion { from: part.unit, ..conversion }.radius(&part.size, self.kind);
        let outer = outer.ok_or_else(out_of_range)?;
        let inner = match bore.kind {
            BoreKind::Size(kind) => conversion.radius(&bore.size, kind),
            BoreKind::Wall => {
                let wall = Conversion { side: Side::Above, ..conversion }.length(&bore.size);
                wall.map(|wall| &outer - &wall)
            }
        };
        let (inner, whole) =
            (inner.ok_or_else(out_of_range)?, format!("{} {}", self.kind, part.size));
        if inner >= outer {
            Err(format!("leaves no ring in a part of {whole}; leave it empty if the part is solid"))
        } else if inner.is_negative() {
            Err(format!("is more than the radius of a part of {whole}"))
        } else {
            Ok(inner.is_positive().then_some(inner))
        }
    }

    pub(super) fn error_at(&self, part: &Part, cause: &str) -> Error {
        self.source.error_at(part.place, about(part.label.as_deref(), cause))
    }
}

/// A cause, after the label of the part that it concerns.
pub(crate) fn about(label: Option<&str>, cause: &str) -> String {
    label.map_or_else(|| cause.to_owned(), |label| format!("{}: {cause}", quoted(label)))
}

/// A count as a number. One that is far past every limit comes out as another such.
pub(crate) fn whole_number(count: &Decimal) -> Option<usize> {
    let text = count.to_string();
    let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
    is_whole.then(|| text.parse().unwrap_or(u32::MAX) as usize)
}
