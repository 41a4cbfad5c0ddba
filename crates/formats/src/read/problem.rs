//! An input becomes a [`Problem`]: every part, in one container.

use roundel_core::{Container, ContainerError, Decimal, MOST_ITEMS, Problem, ProblemError, Shape};

use super::input::{Input, Overrides};
use super::options::SizeKind;
use crate::error::Error;
use crate::limits::{MEGABYTE, MOST_LABEL_BYTES, too_many_items};

impl Input {
    /// The problem of packing these parts. An error names the part, or the option to change.
    pub fn problem(&self, overrides: &Overrides) -> Result<Problem, Error> {
        if self.parts.is_empty() {
            return Err(self.source.error(ProblemError::Empty));
        }
        let mut items = Vec::with_capacity(self.count_within_limits()?);
        let unit = self.unit(overrides.unit)?;
        for part in &self.parts {
            items.extend(std::iter::repeat_n(self.item(part, unit)?, part.count()));
        }
        let [gap, margin] = self.gap_and_margin(overrides);
        let problem = Problem::new(self.container(overrides)?, items, gap, margin)
            .map_err(|error| self.explain(&error))?;
        Ok(problem.with_unit(unit.map(|unit| unit.to_string())))
    }

    pub(super) fn gap_and_margin(&self, overrides: &Overrides) -> [Decimal; 2] {
        let gap = overrides.gap.as_ref().or(self.given.gap.as_ref());
        let margin = overrides.margin.as_ref().or(self.given.margin.as_ref());
        [gap, margin].map(|distance| distance.cloned().unwrap_or_default())
    }

    /// The number of items, if one layout can hold them and their labels.
    fn count_within_limits(&self) -> Result<usize, Error> {
        let (mut items, mut label_bytes) = (0_usize, 0_usize);
        for part in &self.parts {
            items = items.saturating_add(part.count());
            if items > MOST_ITEMS {
                return Err(self.error_at(part, &too_many_items()));
            }
            let bytes = part.label.as_deref().map_or(0, escaped_length);
            label_bytes = label_bytes.saturating_add(bytes.saturating_mul(part.count()));
            if label_bytes > MOST_LABEL_BYTES {
                let limit = MOST_LABEL_BYTES / MEGABYTE;
                let cause = format!("the labels pass their limit of {limit} MB in all");
                return Err(self.error_at(part, &cause));
            }
        }
        Ok(items)
    }

    /// Refuses areas as the sizes of spheres.
    pub(super) fn check_kind(&self, shape: Shape) -> Result<(), Error> {
        if self.kind == SizeKind::Area && shape.dimensions() > 2 {
            let cause = format!("the sizes are areas of circles, but a {shape} holds spheres");
            return Err(self.source.error(format_args!("{cause}; give radii or diameters")));
        }
        Ok(())
    }

    fn container(&self, overrides: &Overrides) -> Result<Container, Error> {
        let has_sides = overrides.width.is_some() || overrides.height.is_some();
        let is_kept = |given: &&Container| {
            !has_sides && overrides.shape.is_none_or(|shape| shape == given.shape())
        };
        if let Some(whole) =
            overrides.container.as_ref().or(self.given.container.as_ref().filter(is_kept))
        {
            return self.check_kind(whole.shape()).map(|()| whole.clone());
        }
        let shape = overrides.shape.or(self.given.shape).unwrap_or(Shape::Strip);
        self.check_kind(shape)?;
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
                end += part.count();
                item < end
            })
        });
        part.map_or_else(|| self.source.error(&cause), |part| self.error_at(part, &cause))
    }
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
