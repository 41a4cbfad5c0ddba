//! What a search finds.

use roundel_core::{Decimal, Layout};
use roundel_stock::{Plan, StoredPlan};
use serde::{Deserialize, Serialize};

/// An exactly valid answer to a [`Question`](crate::Question). Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// All the parts in one container.
    Layout(Layout),
    /// What to cut from which stock.
    Plan(Plan),
}

/// An answer in the user's terms; [`Improvement`](crate::Improvement) says what each means.
pub(crate) struct Figures {
    pub(crate) size: Decimal,
    pub(crate) density: f64,
    pub(crate) placed: usize,
    pub(crate) pieces: usize,
}

/// An answer as plain data, from a file or another rank. It counts once its question has checked it.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Unchecked {
    Layout { size: Decimal, coordinates: Vec<Decimal> },
    Plan(StoredPlan),
}

impl Answer {
    /// Whether it is strictly better than another answer to the same question.
    pub fn is_better_than(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Layout(layout), Self::Layout(other)) => layout.size() < other.size(),
            (Self::Plan(plan), Self::Plan(other)) => plan.is_better_than(other),
            _ => false,
        }
    }

    /// A rough measure that fits in an atomic variable. Lower is better.
    pub(crate) fn score(&self) -> f64 {
        match self {
            Self::Layout(layout) => layout.size().to_f64(),
            Self::Plan(plan) => plan.score(),
        }
    }

    /// The figure that is sought.
    pub(crate) fn size(&self) -> Decimal {
        match self {
            Self::Layout(layout) => layout.size().clone(),
            Self::Plan(plan) => plan.figure(),
        }
    }

    pub(crate) fn figures(&self) -> Figures {
        match self {
            Self::Layout(layout) => Figures {
                size: self.size(),
                density: layout.density(),
                placed: layout.centres().len(),
                pieces: 1,
            },
            Self::Plan(plan) => Figures {
                size: self.size(),
                density: plan.density(),
                placed: plan.placed().iter().sum(),
                pieces: plan.pieces(),
            },
        }
    }

    pub(crate) fn unchecked(&self) -> Unchecked {
        match self {
            Self::Layout(layout) => Unchecked::Layout {
                size: layout.size().clone(),
                coordinates: layout.centres().flatten().cloned().collect(),
            },
            Self::Plan(plan) => Unchecked::Plan(plan.stored()),
        }
    }
}
