//! What is to be packed, validated once.

use crate::geometry::item_volume;
use crate::{Container, Decimal};

/// The most items in a [`Problem`].
pub const MOST_ITEMS: usize = 200_000;
/// Every size lies between 10 to the minus this and 10 to this.
const LARGEST_EXPONENT: i64 = 30;
/// The most significant digits in a size.
const MOST_DIGITS: u64 = 30;
/// The largest radius, the gap and the margin are at most this many times the smallest radius.
const WIDEST_RATIO: u32 = 1_000_000;

/// A circle, ring or sphere to pack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    radius: Decimal,
    inner_radius: Option<Decimal>,
    label: Option<String>,
}

impl Item {
    /// An item. [`Problem::new`] checks the radius.
    pub fn new(radius: Decimal, label: Option<String>) -> Self {
        Self { radius, inner_radius: None, label }
    }

    /// The same item as a ring, with a bore of this radius. Zero is no bore.
    #[must_use]
    pub fn with_inner_radius(self, inner_radius: Option<Decimal>) -> Self {
        Self { inner_radius: inner_radius.filter(|radius| *radius != Decimal::default()), ..self }
    }

    /// The radius of its bore, if it is a ring.
    pub fn inner_radius(&self) -> Option<&Decimal> {
        self.inner_radius.as_ref()
    }

    /// How far from this ring's centre that of `guest` may lie, a `gap` inside the bore; `None` if
    /// it does not fit there.
    pub(crate) fn play_for(&self, guest: &Self, gap: &Decimal) -> Option<Decimal> {
        Some(&(self.inner_radius()? - &guest.radius) - gap).filter(|play| !play.is_negative())
    }

    /// The radius.
    pub fn radius(&self) -> &Decimal {
        &self.radius
    }

    /// The user's name for it.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }
}

/// Why a [`Problem`] cannot be made. The message leaves out which item is meant: see
/// [`ProblemError::item`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There are no items.
    #[error("there is nothing to pack")]
    Empty,
    /// There are more than [`MOST_ITEMS`].
    #[error("more than the limit of {MOST_ITEMS} items")]
    TooManyItems,
    /// The gap, the margin, the width or the height is out of range.
    #[error("the {name} {reason}")]
    #[non_exhaustive]
    Measure {
        /// `gap`, `margin`, `width` or `height`.
        name: &'static str,
        /// What it must be.
        reason: String,
    },
    /// A radius is out of range.
    #[error("the radius {reason}")]
    #[non_exhaustive]
    Radius {
        /// The item's index.
        item: usize,
        /// What it must be.
        reason: String,
    },
    /// A ring's inner radius is out of range.
    #[error("the bore {reason}")]
    #[non_exhaustive]
    Bore {
        /// The item's index.
        item: usize,
        /// What it must be.
        reason: String,
    },
    /// An item does not fit between the fixed walls.
    #[error("diameter {diameter} does not fit in the {side} of {available}{}",
        if margin.is_positive() { format!(" with a margin of {margin} on each side") } else { String::new() })]
    #[non_exhaustive]
    TooWide {
        /// The item's index.
        item: usize,
        /// Its diameter.
        diameter: Box<Decimal>,
        /// `width` or `height`.
        side: &'static str,
        /// That side's extent.
        available: Box<Decimal>,
        /// The margin.
        margin: Box<Decimal>,
    },
}

impl ProblemError {
    /// The index of the item at fault, if one is.
    pub fn item(&self) -> Option<usize> {
        match self {
            Self::Radius { item, .. } | Self::Bore { item, .. } | Self::TooWide { item, .. } => {
                Some(*item)
            }
            _ => None,
        }
    }
}

/// Items, a container, and the distances to keep. Every problem has a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    container: Container,
    items: Vec<Item>,
    gap: Decimal,
    margin: Decimal,
    unit: Option<String>,
    uses_bores: bool,
}

/// Checks a size against the limits, and says what it must be if it is past one.
fn check_size(size: &Decimal) -> Result<(), String> {
    let (magnitude, digits) = size.magnitude_and_digits();
    if size.is_negative() {
        Err("must not be negative".into())
    } else if magnitude.abs() > LARGEST_EXPONENT {
        Err(format!("must lie between 1e-{LARGEST_EXPONENT} and 1e{LARGEST_EXPONENT}"))
    } else if digits > MOST_DIGITS {
        Err(format!("must have at most {MOST_DIGITS} digits"))
    } else {
        Ok(())
    }
}

fn check_bore(inner: &Decimal, radius: &Decimal) -> Result<(), String> {
    if inner >= radius {
        let [bore, ring] = [inner, radius].map(|radius| radius + radius);
        return Err(format!(
            "must be narrower than its ring, but the diameters are {bore} and {ring}"
        ));
    }
    check_size(inner)
}

impl Problem {
    /// A problem. `gap` is the least distance between two items, and `margin` the least distance
    /// from an item to the container's edge.
    pub fn new(
        container: Container,
        items: Vec<Item>,
        gap: Decimal,
        margin: Decimal,
    ) -> Result<Self, ProblemError> {
        if items.len() > MOST_ITEMS {
            return Err(ProblemError::TooManyItems);
        }
        let distances = [("gap", &gap), ("margin", &margin)];
        let sides = || container.shape().fixed_sides().iter().copied().zip(container.sides());
        for (name, size) in distances.into_iter().chain(sides()) {
            check_size(size).map_err(|reason| ProblemError::Measure { name, reason })?;
        }
        for (item, Item { radius, inner_radius, .. }) in items.iter().enumerate() {
            if !radius.is_positive() {
                return Err(ProblemError::Radius { item, reason: "must be above zero".into() });
            }
            check_size(radius).map_err(|reason| ProblemError::Radius { item, reason })?;
            if let Some(inner) = inner_radius {
                check_bore(inner, radius).map_err(|reason| ProblemError::Bore { item, reason })?;
            }
            if let Some((side, available)) =
                sides().find(|(_, side)| radius + &margin > side.half())
            {
                return Err(ProblemError::TooWide {
                    item,
                    diameter: Box::new(radius + radius),
                    side,
                    available: Box::new(available.clone()),
                    margin: Box::new(margin.clone()),
                });
            }
        }
        let smallest = items.iter().map(Item::radius).min().ok_or(ProblemError::Empty)?;
        let ceiling = smallest * &Decimal::from(WIDEST_RATIO);
        let reason =
            format!("must be at most {WIDEST_RATIO} times the smallest radius, {smallest}");
        if let Some(item) = items.iter().position(|item| item.radius > ceiling) {
            return Err(ProblemError::Radius { item, reason });
        }
        if let Some((name, _)) = distances.into_iter().find(|(_, size)| **size > ceiling) {
            return Err(ProblemError::Measure { name, reason });
        }
        Ok(Self { container, items, gap, margin, unit: None, uses_bores: false })
    }

    /// The same problem with the name of its unit, such as `mm`. The search ignores it.
    #[must_use]
    pub fn with_unit(self, unit: Option<String>) -> Self {
        Self { unit, ..self }
    }

    /// The same problem, in which the search may or may not put items into the bores of rings. A
    /// layout with items in bores is valid either way.
    #[must_use]
    pub fn with_bores_used(self, uses_bores: bool) -> Self {
        Self { uses_bores, ..self }
    }

    /// Whether the search may put items into bores.
    pub fn uses_bores(&self) -> bool {
        self.uses_bores
    }

    /// The container.
    pub fn container(&self) -> &Container {
        &self.container
    }

    /// The items, in input order.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The least distance between two items.
    pub fn gap(&self) -> &Decimal {
        &self.gap
    }

    /// The least distance from an item to the edge.
    pub fn margin(&self) -> &Decimal {
        &self.margin
    }

    /// The name of the unit, if it is known.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// The total area of the items, or in three dimensions their volume, without their bores.
    pub fn volume(&self) -> f64 {
        let dimensions = self.container.shape().dimensions();
        let volume = |radius: &Decimal| item_volume(dimensions, radius.to_f64());
        let solid = |item: &Item| volume(&item.radius) - item.inner_radius().map_or(0.0, volume);
        self.items.iter().map(solid).sum()
    }
}
