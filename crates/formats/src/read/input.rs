//! What an input holds, and how it becomes a [`Problem`].

use roundel_core::{
    Container, ContainerError, Decimal, Item, MOST_ITEMS, Problem, ProblemError, Shape,
};

use super::options::SizeKind;
use super::radius::radius;
use crate::error::{Error, Place, Source};
use crate::limits::{MEGABYTE, MOST_LABEL_BYTES, too_many_items};
use crate::text::quoted;
use crate::unit::Unit;

/// The choices that add to an input's own, or replace them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// `--container`; a strip if the input names none either.
    pub shape: Option<Shape>,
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

/// One size, as many times as it is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub size: Decimal,
    pub unit: Option<Unit>,
    pub quantity: usize,
    pub label: Option<String>,
    pub place: Place,
}

impl Part {
    pub(crate) fn single(size: Decimal, place: Place) -> Self {
        Self { size, unit: None, quantity: 1, label: None, place }
    }
}

/// The parts that were read, each with its place, and what the input says of their container.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) source: Source,
    kind: SizeKind,
    parts: Vec<Part>,
    /// What the file itself gives.
    pub(crate) given: Overrides,
    items: usize,
    label_bytes: usize,
}

impl Input {
    pub(crate) fn new(source: Source, kind: SizeKind) -> Self {
        Self {
            source,
            kind,
            parts: Vec::new(),
            given: Overrides::default(),
            items: 0,
            label_bytes: 0,
        }
    }

    /// Adds a part, within the limits. Nothing is allocated for its quantity.
    pub(crate) fn push(&mut self, part: Part) -> Result<(), Error> {
        if !part.size.is_positive() {
            let cause = format!("the {} must be above zero, but is {}", self.kind, part.size);
            return Err(self.error_at(&part, &cause));
        }
        self.items = self.items.saturating_add(part.quantity);
        if self.items > MOST_ITEMS {
            return Err(self.error_at(&part, &too_many_items()));
        }
        let bytes = part.label.as_deref().map_or(0, escaped_length);
        self.label_bytes = self.label_bytes.saturating_add(bytes.saturating_mul(part.quantity));
        if self.label_bytes > MOST_LABEL_BYTES {
            let limit = MOST_LABEL_BYTES / MEGABYTE;
            return Err(
                self.error_at(&part, &format!("the labels pass their limit of {limit} MB in all"))
            );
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
        given.shape.get_or_insert(container.shape());
        given.width = given.width.take().or(container.width().cloned());
        given.height = given.height.take().or(container.height().cloned());
        given.gap.get_or_insert_with(|| earlier.gap().clone());
        given.margin.get_or_insert_with(|| earlier.margin().clone());
        self
    }

    /// The problem of packing these parts. An error names the part, or the option to change.
    pub fn problem(&self, overrides: &Overrides) -> Result<Problem, Error> {
        if self.parts.is_empty() {
            return Err(self.source.error(ProblemError::Empty));
        }
        let unit = self.unit(overrides.unit)?;
        let mut items = Vec::with_capacity(self.items);
        for part in &self.parts {
            let radius = radius(&part.size, self.kind, part.unit.zip(unit)).ok_or_else(|| {
                self.error_at(part, &format!("the {} is out of range", self.kind))
            })?;
            items.extend(std::iter::repeat_n(Item::new(radius, part.label.clone()), part.quantity));
        }
        let gap = overrides.gap.clone().or(self.given.gap.clone()).unwrap_or_default();
        let margin = overrides.margin.clone().or(self.given.margin.clone()).unwrap_or_default();
        let problem = Problem::new(self.container(overrides)?, items, gap, margin)
            .map_err(|error| self.explain(&error))?;
        Ok(problem.with_unit(unit.map(|unit| unit.to_string())))
    }

    fn container(&self, overrides: &Overrides) -> Result<Container, Error> {
        let shape = overrides.shape.or(self.given.shape).unwrap_or(Shape::Strip);
        if self.kind == SizeKind::Area && shape.dimensions() > 2 {
            let cause = format!("the sizes are areas of circles, but a {shape} holds spheres");
            return Err(self.source.error(format_args!("{cause}; give radii or diameters")));
        }
        // A side that the shape lacks is dropped if it is the file's, and refused if the user's.
        let side = |name, chosen: &Option<Decimal>, given: &Option<Decimal>| {
            chosen.clone().or(given.clone().filter(|_| shape.fixed_sides().contains(&name)))
        };
        let width = side("width", &overrides.width, &self.given.width);
        let height = side("height", &overrides.height, &self.given.height);
        Container::new(shape, width, height).map_err(|error| match error {
            ContainerError::MissingSide(_, side) => {
                self.source.error(format_args!("{error}: give --{side}, or another --container"))
            }
            ContainerError::UnusedSide(Shape::Strip, side) => Error::new(format_args!(
                "{error}: for a sheet, give its length as --target in place of --{side}; for \
                 spheres, give --container box"
            )),
            ContainerError::UnusedSide(_, side) => {
                let takers = Shape::ALL.iter().filter(|shape| shape.fixed_sides().contains(&side));
                let takers = takers.map(|shape| shape.name()).collect::<Vec<_>>().join(" or ");
                Error::new(format_args!(
                    "{error}: leave out --{side}, or give --container {takers}"
                ))
            }
            ContainerError::SideNotPositive(side) => {
                Error::new(format_args!("{error}: change --{side}"))
            }
            _ => Error::new(error),
        })
    }

    /// The unit of the job: the chosen one, or the one that every part has.
    fn unit(&self, chosen: Option<Unit>) -> Result<Option<Unit>, Error> {
        if let Some(given) = self.given.unit {
            return match chosen {
                Some(chosen) if chosen != given => Err(self.source.error(format_args!(
                    "the layout is in {given}, not {chosen}; leave out --unit"
                ))),
                _ => Ok(Some(given)),
            };
        }
        let first = &self.parts[0];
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

    fn explain(&self, error: &ProblemError) -> Error {
        let advice = match error {
            ProblemError::TooWide { side, margin, .. } if margin.is_positive() => {
                format!("; give a larger --{side} or a smaller --margin")
            }
            ProblemError::TooWide { side, .. } => format!("; give a larger --{side}"),
            ProblemError::Measure { name, .. } => format!("; change --{name}"),
            _ => String::new(),
        };
        let cause = format!("{error}{advice}");
        let part = error.item().and_then(|item| {
            let mut end = 0;
            self.parts.iter().find(|part| {
                end += part.quantity;
                item < end
            })
        });
        part.map_or_else(|| self.source.error(&cause), |part| self.error_at(part, &cause))
    }

    fn error_at(&self, part: &Part, cause: &str) -> Error {
        self.source.error_at(part.place, about(part.label.as_deref(), cause))
    }
}

/// A cause, after the label of the part that it concerns.
pub(crate) fn about(label: Option<&str>, cause: &str) -> String {
    label.map_or_else(|| cause.to_owned(), |label| format!("{}: {cause}", quoted(label)))
}

/// The most bytes that `label` takes in JSON.
fn escaped_length(label: &str) -> usize {
    let bytes = |byte| match byte {
        0..b' ' => r"\u0000".len(),
        b'"' | b'\\' => 2,
        _ => 1,
    };
    label.bytes().map(bytes).sum()
}

/// A count as a number of items; any count past the limit comes out just past it.
pub(crate) fn whole_number(count: &Decimal) -> Option<usize> {
    let text = count.to_string();
    let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
    is_whole.then(|| text.parse().unwrap_or(usize::MAX).min(MOST_ITEMS + 1))
}
