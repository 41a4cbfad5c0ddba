//! An input becomes an [`Order`], for a fill or a nest.

use roundel_core::ProblemError;
use roundel_stock::{Order, Part, Quantity, StockError};

use super::input::{Input, Overrides};
use crate::error::Error;

/// How many of each part an order has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counts {
    /// As many as the input gives, and one where it gives no count.
    Given,
    /// `--unlimited`: any number.
    Unlimited,
}

impl Input {
    /// The order for these parts, with the gap, margin and unit of `overrides`. An error names the
    /// part, or the option to change.
    pub fn order(&self, overrides: &Overrides, counts: Counts) -> Result<Order, Error> {
        let unit = self.unit(overrides.unit)?;
        let parts = self.parts.iter().map(|part| {
            let quantity = match counts {
                Counts::Given => Quantity::Limited(part.count()),
                Counts::Unlimited => Quantity::Unlimited,
            };
            let group = part.group.map(|group| self.groups.group(group)).unwrap_or_default();
            Ok(Part::new(self.item(part, unit)?, quantity)
                .with_value(part.value.clone())
                .with_group(group))
        });
        let [gap, margin] = self.gap_and_margin(overrides);
        let order = Order::new(parts.collect::<Result<_, Error>>()?, gap, margin);
        Ok(order
            .map_err(|error| self.explain_order(&error))?
            .with_unit(unit.map(|unit| unit.to_string())))
    }

    pub(super) fn explain_order(&self, error: &StockError) -> Error {
        let cause = match error {
            StockError::Order(ProblemError::Measure { name, .. }) => {
                format!("{error}; change --{name}")
            }
            _ => error.to_string(),
        };
        let part = error.part().and_then(|part| self.parts.get(part));
        part.map_or_else(|| self.source.error(&cause), |part| self.error_at(part, &cause))
    }
}
