//! What the words in one cell of a header mean.

use super::vocabulary::{LENGTH, OUTER};
use super::words::{ABOUT_SIZES, Fit, Words};
use crate::read::options::{Role, SizeKind};
use crate::unit::Unit;

/// A longer cell is not a header.
const LONGEST_HEADING: usize = 120;

/// The meaning of one cell of a header.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub role: Option<(Role, Fit)>,
    pub kind: Option<SizeKind>,
    pub unit: Option<Unit>,
    /// What stands where a unit would, and is none that is known.
    pub unknown_unit: Option<String>,
    /// Without the unit.
    words: Words,
}

impl Heading {
    pub(crate) fn of(text: &str) -> Self {
        if text.len() > LONGEST_HEADING {
            return Self::default();
        }
        let mut words = Words::of(text);
        let unit = words.take_unit();
        let unknown_unit = if unit.is_none() { words.take_unknown_unit(text) } else { None };
        let kind = words.kind(unit);
        let role = words
            .unit_role()
            .or_else(|| words.size_role(kind, unit))
            .or_else(|| words.quantity_role())
            .or_else(|| words.label_role())
            .or_else(|| words.other_role());
        // A unit is a size's; `Qty (boxes)` and `Price (net)` have none.
        let unknown_unit = unknown_unit.filter(|_| role.is_none_or(|(role, _)| role.is_length()));
        Self { role, kind, unit, unknown_unit, words }
    }

    pub(crate) fn is(&self, role: Role) -> bool {
        self.role.is_some_and(|(own, _)| own == role)
    }

    pub(crate) fn fit(&self) -> Option<Fit> {
        self.role.map(|(_, fit)| fit)
    }

    /// Whether it says that this is the outside.
    pub(crate) fn is_outer(&self) -> bool {
        self.words.any(OUTER)
    }

    pub(crate) fn is_nominal(&self) -> bool {
        self.words.any("nominal nom") && !self.is_outer()
    }

    pub(crate) fn is_like_length(&self) -> bool {
        self.words.any(LENGTH)
    }

    /// Whether it is just `ID`: an identifier, or an inner diameter.
    pub(crate) fn is_id(&self) -> bool {
        self.words.0 == ["id"]
    }

    /// Whether the two differ in nothing but their units.
    pub(super) fn has_words_of(&self, other: &Self) -> bool {
        !self.words.0.is_empty() && self.words.0 == other.words.0
    }

    /// Whether it is a unit, or only words about sizes: half a heading, and no title or part.
    pub(super) fn is_about_sizes(&self) -> bool {
        let has_unit = self.unit.is_some() || self.unknown_unit.is_some();
        (has_unit || !self.words.0.is_empty()) && self.words.only(&ABOUT_SIZES)
    }
}
