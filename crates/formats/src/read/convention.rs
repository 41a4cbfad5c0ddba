//! Which decimal mark a file uses.

use roundel_core::Decimal;

use super::input::whole_number;
use super::number::{Spelling, Written, complaint};
use super::options::DecimalMark::{self, Comma, Point};
use crate::error::{Place, Source};
use crate::text::quoted;

/// What a number is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Size,
    /// Anything else that may have decimals.
    Amount,
    Count,
}

/// The decimal mark that a kind of file usually has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Custom {
    /// Instance files, and tables with commas between cells.
    Point,
    /// Tables with semicolons between cells.
    Comma,
    Unknown,
}

/// Settles `1,250` from the option, the file's other numbers or its kind, in that order.
#[derive(Debug)]
pub(crate) struct Convention {
    chosen: Option<DecimalMark>,
    custom: Custom,
    /// For each mark, whether some number has it as its decimal mark.
    is_decimal: [bool; 2],
    has_groups: bool,
    /// Beside 800, `1.250` may well be 1250.
    has_hundreds: bool,
    has_noted: bool,
}

impl Convention {
    pub(crate) fn new(chosen: Option<DecimalMark>, custom: Custom) -> Self {
        Self {
            chosen,
            custom,
            is_decimal: [false; 2],
            has_groups: false,
            has_hundreds: false,
            has_noted: false,
        }
    }

    /// Learns from a number. Every number is shown before any is valued.
    pub(crate) fn observe(&mut self, number: &Written, figure: Figure) {
        match number.spelling {
            Spelling::Decimals(mark) => self.is_decimal[mark as usize] = true,
            Spelling::Grouped(mark) => {
                (self.is_decimal[mark as usize], self.has_groups) = (true, true)
            }
            Spelling::Plain if figure == Figure::Size && number.digits().len() > 2 => {
                self.has_hundreds |= !number.digits().contains('.');
            }
            Spelling::Plain | Spelling::Open(_) => {}
        }
    }

    /// The value of a size or count, or what is wrong with it.
    pub(crate) fn value(
        &mut self,
        number: &Written,
        figure: Figure,
        place: Place,
        source: &mut Source,
    ) -> Result<Decimal, String> {
        let mark = match (number.spelling, self.chosen) {
            (Spelling::Plain, _) => Point,
            (Spelling::Decimals(mark) | Spelling::Grouped(mark), chosen) => {
                if chosen.is_some_and(|chosen| chosen != mark) {
                    return Err("does not have the decimal mark that --decimal names".into());
                }
                mark
            }
            (Spelling::Open(_), Some(chosen)) => chosen,
            (Spelling::Open(mark), None) => {
                let settled = self.settle(mark, figure).ok_or_else(|| number.both_readings())?;
                let is_guess = settled == Comma && !self.is_decimal[Comma as usize];
                if is_guess && !std::mem::replace(&mut self.has_noted, true) {
                    source.note(format_args!(
                        "{} in {place} is read with a decimal comma, as is usual with semicolons; \
                         --decimal point changes that",
                        quoted(number.digits())
                    ));
                }
                settled
            }
        };
        number.value(mark).map_err(complaint)
    }

    /// The value of a number, or what is wrong with it, under its `name`.
    pub(crate) fn named(
        &mut self,
        number: &Written,
        figure: Figure,
        name: &str,
        place: Place,
        source: &mut Source,
    ) -> Result<Decimal, String> {
        let value = self.value(number, figure, place, source);
        value.map_err(|cause| format!("the {name} {} {cause}", quoted(number.digits())))
    }

    /// The value of a quantity, or what is wrong with it.
    pub(crate) fn count(
        &mut self,
        number: &Written,
        place: Place,
        source: &mut Source,
    ) -> Result<usize, String> {
        let count = self.named(number, Figure::Count, "quantity", place, source)?;
        whole_number(&count)
            .ok_or_else(|| format!("the quantity {count} is not a whole number of 0 or more"))
    }

    /// The decimal mark for a number like `1,250` that has `mark` in it.
    fn settle(&self, mark: DecimalMark, figure: Figure) -> Option<DecimalMark> {
        match (self.is_decimal[mark as usize], self.is_decimal[mark.other() as usize]) {
            (true, true) => None,
            (true, false) => Some(mark),
            (false, true) => (self.has_groups || figure == Figure::Count).then_some(mark.other()),
            (false, false) => match (self.custom, mark, figure) {
                (Custom::Point, Point, _) | (Custom::Point, Comma, Figure::Count) => Some(Point),
                (Custom::Comma, Comma, Figure::Size | Figure::Amount) => Some(Comma),
                (Custom::Unknown, Point, Figure::Size | Figure::Amount) if !self.has_hundreds => {
                    Some(Point)
                }
                _ => None,
            },
        }
    }
}
