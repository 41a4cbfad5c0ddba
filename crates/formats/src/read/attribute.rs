//! The values by which rows are picked and grouped, such as a material or a thickness.

use roundel_core::Decimal;
use roundel_stock::Group;

use super::number::Written;
use crate::text::folded;
use crate::unit::Unit;

/// In nanometres. With no unit anywhere, `3` and `3 mm` are taken for one thickness.
const MILLIMETRE: u32 = 1_000_000;

/// What two spellings of one value share.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Text(String),
    /// In nanometres.
    Number(Decimal),
}

/// A cell's value, compared without regard to letter case, spacing, or how a number is spelled.
#[derive(Clone, Debug)]
pub(crate) struct Attribute {
    pub text: String,
    number: Option<Decimal>,
    unit: Option<Unit>,
}

impl Attribute {
    /// `unit` is the column's, for a number that names none.
    pub(crate) fn new(text: &str, unit: Option<Unit>) -> Self {
        // 007 is a code, and not seven.
        let is_code = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let written = Written::parse(text).ok().filter(|written| {
            !is_code && (written.suffix.is_empty() || Unit::named(&written.suffix).is_some())
        });
        let number = written.as_ref().and_then(Written::likeliest);
        let unit = written.and_then(|written| Unit::named(&written.suffix)).or(unit);
        Self { text: text.to_owned(), number, unit }
    }

    pub(crate) fn key(&self) -> Key {
        match &self.number {
            Some(number) => {
                Key::Number(number * &self.unit.map_or(MILLIMETRE, Unit::nanometres).into())
            }
            None => Key::Text(folded(&self.text).split_whitespace().collect()),
        }
    }

    /// Whether the two are one value. A number with no unit is taken in the other's.
    pub(crate) fn matches(&self, other: &Self) -> bool {
        match (&self.number, &other.number) {
            (Some(own), Some(others)) if self.unit.and(other.unit).is_none() => own == others,
            _ => self.key() == other.key(),
        }
    }
}

/// The groups of `--group-by`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Groups {
    /// The name of each column, and its values as they were first spelled.
    pub columns: Vec<(String, Vec<Attribute>)>,
    /// For each group, the index of its value in each column.
    pub members: Vec<Vec<usize>>,
}

impl Groups {
    pub(crate) fn group(&self, index: usize) -> Group {
        let entries = self.columns.iter().zip(&self.members[index]);
        Group::new(
            entries.map(|((name, values), at)| (name.clone(), values[*at].text.clone())).collect(),
        )
    }

    /// The group of stock that has these values, in the parts' spelling.
    pub(crate) fn served_by(&self, stock: &[Option<Attribute>]) -> Group {
        let entries = self.columns.iter().zip(stock).filter_map(|((name, values), own)| {
            let own = own.as_ref()?;
            let spelled = values.iter().find(|value| value.matches(own)).unwrap_or(own);
            Some((name.clone(), spelled.text.clone()))
        });
        Group::new(entries.collect())
    }
}
