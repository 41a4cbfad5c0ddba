//! The parts that are wanted.

use std::fmt;

use roundel_core::{Container, Decimal, Item, Problem, Shape};
use serde::{Deserialize, Serialize};

use crate::{MOST_PARTS, MOST_SIZES, StockError};

/// How many there are of a part or of a kind of stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    /// This many. A fill may place fewer.
    Limited(usize),
    /// Any number.
    Unlimited,
}

impl Quantity {
    /// The number, if there is one.
    pub fn limit(self) -> Option<usize> {
        match self {
            Self::Limited(limit) => Some(limit),
            Self::Unlimited => None,
        }
    }

    /// The number, or else the largest that there is.
    pub(crate) fn most(self) -> usize {
        self.limit().unwrap_or(usize::MAX)
    }
}

/// What parts must have in common to share a piece, such as a material and a thickness.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Group(Vec<(String, String)>);

impl Group {
    /// A group, from the name and the value of each column that sets it apart.
    pub fn new(entries: Vec<(String, String)>) -> Self {
        Self(entries)
    }

    /// Each column's name and value.
    pub fn entries(&self) -> &[(String, String)] {
        &self.0
    }

    /// Whether it has no entry, as when nothing is grouped.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether stock of this group may be used for parts of that one.
    pub(crate) fn serves(&self, parts: &Self) -> bool {
        self.0.iter().all(|entry| parts.0.contains(entry))
    }
}

impl fmt::Display for Group {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.0.iter().map(|(column, value)| format!("{column} {value}"));
        formatter.pad(&entries.collect::<Vec<_>>().join(", "))
    }
}

/// A row of an order: an item, and how many of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    item: Item,
    quantity: Quantity,
    value: Option<Decimal>,
    group: Group,
}

impl Part {
    /// A part with no value and no group. [`Order::new`] checks it.
    pub fn new(item: Item, quantity: Quantity) -> Self {
        Self { item, quantity, value: None, group: Group::default() }
    }

    /// The same part with what one of it is worth.
    #[must_use]
    pub fn with_value(self, value: Option<Decimal>) -> Self {
        Self { value, ..self }
    }

    /// The same part in a group. Parts of different groups never share a piece in a nest.
    #[must_use]
    pub fn with_group(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// Its size and label.
    pub fn item(&self) -> &Item {
        &self.item
    }

    /// How many are wanted.
    pub fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// What one is worth, if that was given.
    pub fn value(&self) -> Option<&Decimal> {
        self.value.as_ref()
    }

    /// Its group.
    pub fn group(&self) -> &Group {
        &self.group
    }
}

/// Parts, and the distances to keep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    parts: Vec<Part>,
    gap: Decimal,
    margin: Decimal,
    unit: Option<String>,
    uses_bores: bool,
}

impl Order {
    /// An order. `gap` is the least distance between two parts, and `margin` the least distance
    /// from a part to the edge of the stock.
    pub fn new(parts: Vec<Part>, gap: Decimal, margin: Decimal) -> Result<Self, StockError> {
        if parts.len() > MOST_SIZES {
            return Err(StockError::TooManySizes);
        }
        let limits = parts.iter().filter_map(|part| part.quantity.limit());
        if limits.fold(0, usize::saturating_add) > MOST_PARTS {
            return Err(StockError::TooManyParts);
        }
        // A circle takes any part, so this checks the sizes alone, and for every choice of them.
        let circle = Container::new(Shape::Circle, None, None).expect("a circle has no sides");
        let items = parts.iter().map(|part| part.item.clone()).collect();
        Problem::new(circle, items, gap.clone(), margin.clone()).map_err(StockError::Order)?;
        match parts.iter().position(|part| part.value().is_some_and(Decimal::is_negative)) {
            Some(part) => Err(StockError::NegativeValue(part)),
            None => Ok(Self { parts, gap, margin, unit: None, uses_bores: false }),
        }
    }

    /// The same order with the name of its unit, such as `mm`. The search ignores it.
    #[must_use]
    pub fn with_unit(self, unit: Option<String>) -> Self {
        Self { unit, ..self }
    }

    /// The same order, with or without leave to put parts into the bores of rings.
    #[must_use]
    pub fn with_bores_used(self, uses_bores: bool) -> Self {
        Self { uses_bores, ..self }
    }

    /// Whether parts may be put into the bores of rings.
    pub fn uses_bores(&self) -> bool {
        self.uses_bores
    }

    /// The parts, in input order.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The least distance between two parts.
    pub fn gap(&self) -> &Decimal {
        &self.gap
    }

    /// The least distance from a part to the edge.
    pub fn margin(&self) -> &Decimal {
        &self.margin
    }

    /// The name of the unit, if it is known.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }
}
