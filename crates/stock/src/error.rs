//! The limits on an order and its stock, and what is said past them.

use roundel_core::{Decimal, MOST_ITEMS, ProblemError};

/// The most parts in an [`Order`](crate::Order), with each counted as often as it is ordered.
pub const MOST_PARTS: usize = 10_000_000;
/// The most different parts in an [`Order`](crate::Order).
pub const MOST_SIZES: usize = MOST_ITEMS;
/// The most different parts in an order that is nested.
pub const MOST_NEST_SIZES: usize = 10_000;
/// The most kinds of [`Stock`](crate::Stock) in a problem.
pub const MOST_STOCKS: usize = 1000;

/// Why an order or its stock cannot be used. The message leaves out which part or stock is meant:
/// see [`StockError::part`] and [`StockError::stock`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StockError {
    /// A radius, the gap or the margin is out of range, or there are no parts.
    #[error(transparent)]
    Order(ProblemError),
    /// There are more than [`MOST_SIZES`] different parts.
    #[error("more than the limit of {MOST_SIZES} different parts")]
    TooManySizes,
    /// There are more than [`MOST_NEST_SIZES`] different parts to nest.
    #[error("more than the limit of {MOST_NEST_SIZES} different parts in a nest")]
    TooManyToNest,
    /// The quantities add up to more than [`MOST_PARTS`].
    #[error("the quantities add up to more than the limit of {MOST_PARTS} parts")]
    TooManyParts,
    /// There are more than [`MOST_STOCKS`] kinds of stock.
    #[error("more than the limit of {MOST_STOCKS} kinds of stock")]
    TooManyStocks,
    /// There is no kind of stock.
    #[error("there is no stock")]
    NoStock,
    /// This part's value is below zero.
    #[error("the value must not be negative")]
    NegativeValue(usize),
    /// Value is to be maximised, and this part has none.
    #[error("the part has no value, and value is to be maximised")]
    MissingValue(usize),
    /// This part has no quantity, which a nest needs.
    #[error("a nest needs a quantity for every part")]
    UnlimitedPart(usize),
    /// No stock is of this part's group.
    #[error("no stock is for {group}")]
    #[non_exhaustive]
    NoStockForGroup {
        /// The part's index.
        part: usize,
        /// Its group, in words.
        group: String,
    },
    /// A part is too large for every kind of stock that serves it.
    #[error("diameter {diameter} fits no stock{}",
        if margin.is_positive() { format!(" with a margin of {margin}") } else { String::new() })]
    #[non_exhaustive]
    FitsNoStock {
        /// The part's index.
        part: usize,
        /// Its diameter.
        diameter: Box<Decimal>,
        /// The margin.
        margin: Box<Decimal>,
    },
    /// A kind of stock cannot be used.
    #[error("the stock {reason}")]
    #[non_exhaustive]
    Stock {
        /// Its index.
        stock: usize,
        /// What is wrong with it.
        reason: String,
    },
    /// A fill might place more than [`MOST_ITEMS`] parts.
    #[error("the stock may hold more than the limit of {MOST_ITEMS} parts on one piece")]
    HoldsTooMany,
}

impl StockError {
    /// The index of the part at fault, if one is.
    pub fn part(&self) -> Option<usize> {
        match self {
            Self::Order(error) => error.item(),
            Self::NegativeValue(part)
            | Self::MissingValue(part)
            | Self::UnlimitedPart(part)
            | Self::NoStockForGroup { part, .. }
            | Self::FitsNoStock { part, .. } => Some(*part),
            _ => None,
        }
    }

    /// The index of the kind of stock at fault, if one is.
    pub fn stock(&self) -> Option<usize> {
        match self {
            Self::Stock { stock, .. } => Some(*stock),
            _ => None,
        }
    }
}
