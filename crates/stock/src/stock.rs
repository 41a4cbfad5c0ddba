//! A kind of stock.

use roundel_core::{Container, Decimal};
use serde::{Deserialize, Serialize};

use crate::measure::rounded;
use crate::{Group, Quantity};

/// A kind of sheet, plate, box or coil. [`StockProblem`](crate::StockProblem) checks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stock {
    label: Option<String>,
    container: Container,
    size: Option<Decimal>,
    quantity: Quantity,
    cost: Decimal,
    group: Group,
}

impl Stock {
    /// Any number of pieces, each costing its area. `size` is the one that a layout in this
    /// container has: a length, a side or a radius.
    pub fn piece(container: Container, size: Decimal) -> Self {
        Self::new(container, Some(size))
    }

    /// A container of free length, costing the area that is used.
    pub fn coil(container: Container) -> Self {
        Self::new(container, None)
    }

    fn new(container: Container, size: Option<Decimal>) -> Self {
        let cost = rounded(container.volume(size.as_ref().map_or(1.0, Decimal::to_f64)));
        let (quantity, group) = (Quantity::Unlimited, Group::default());
        Self { label: None, container, size, quantity, cost, group }
    }

    /// The same stock with the user's name for it.
    #[must_use]
    pub fn with_label(self, label: Option<String>) -> Self {
        Self { label, ..self }
    }

    /// The same stock with the number of pieces that there are.
    #[must_use]
    pub fn with_quantity(self, quantity: Quantity) -> Self {
        Self { quantity, ..self }
    }

    /// The same stock with the cost of a piece, or of a unit of a coil's length. `None` leaves the
    /// cost as it is.
    #[must_use]
    pub fn with_cost(self, cost: Option<Decimal>) -> Self {
        Self { cost: cost.unwrap_or(self.cost), ..self }
    }

    /// The same stock for only those parts whose group has every entry of this one.
    #[must_use]
    pub fn with_group(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// The user's name for it.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// Its shape and fixed sides.
    pub fn container(&self) -> &Container {
        &self.container
    }

    /// Its length, side or radius; `None` for a coil.
    pub fn size(&self) -> Option<&Decimal> {
        self.size.as_ref()
    }

    /// How many pieces there are.
    pub fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// The cost of a piece, or of a unit of a coil's length.
    pub fn cost(&self) -> Decimal {
        self.cost.clone()
    }

    /// The group of parts that it is for.
    pub fn group(&self) -> &Group {
        &self.group
    }
}

/// The best that a search did with a group's parts on one width of coil.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CoilTrial {
    /// The index of the coil among the kinds of stock.
    pub stock: usize,
    /// The group of the parts.
    pub group: Group,
    /// The length that they take.
    pub length: f64,
    /// The cost of that length.
    pub cost: f64,
    /// The share of it that does not become parts.
    pub waste: f64,
}
