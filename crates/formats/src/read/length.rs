//! A length in an option.

use std::fmt;
use std::str::FromStr;

use roundel_core::Decimal;

use super::convert::{Conversion, Side};
use super::number::{Written, complaint};
use super::options::SizeKind;
use crate::error::Error;
use crate::text::{printable, quoted};
use crate::unit::Unit;

/// A length as it is typed, perhaps with its unit. Parsed from text such as `3`, `3/8`, `5mm`,
/// `1-1/2in`, `4ft` or `1'6"`.
///
/// ```
/// let width: roundel_formats::Length = "4ft".parse()?;
/// assert_eq!(width.at_most(Some("mm".parse()?))?.to_string(), "1219.2");
/// # Ok::<(), roundel_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Length {
    typed: String,
    pub(crate) value: Decimal,
    pub(crate) unit: Option<Unit>,
}

impl Length {
    /// A distance to keep, in the job's unit: rounded up, if it cannot be converted exactly.
    pub fn at_least(&self, job: Option<Unit>) -> Result<Decimal, Error> {
        self.converted(job, Side::Above)
    }

    /// The room that there is, in the job's unit: rounded down, if it cannot be converted exactly.
    pub fn at_most(&self, job: Option<Unit>) -> Result<Decimal, Error> {
        self.converted(job, Side::Below)
    }

    fn converted(&self, to: Option<Unit>, side: Side) -> Result<Decimal, Error> {
        let typed = quoted(&self.typed);
        if self.unit.is_some() && to.is_none() {
            return Err(Error::new(without_job_unit(&typed)));
        }
        let length = Conversion { from: self.unit, to, side }.length(&self.value);
        length.ok_or_else(|| Error::new(format_args!("{typed} is out of range")))
    }
}

/// Why something that has a unit cannot go with sizes that have none.
pub(crate) fn without_job_unit(name: &str) -> String {
    format!("{name} has a unit, but the parts' sizes have none; name theirs with --unit")
}

/// The number in typed text, and the unit after it.
pub(crate) fn typed_size(text: &str, kind: SizeKind) -> Result<(Decimal, Option<Unit>), String> {
    let error = match text.trim().parse() {
        Ok(value) => return Ok((value, None)),
        Err(error) => error,
    };
    let refusal = format!("{} {}", quoted(text), complaint(error));
    let number = Written::parse(text).map_err(|_| refusal.clone())?;
    if number.is_diameter && kind != SizeKind::Diameter {
        return Err(format!("{} is a diameter", quoted(text)));
    }
    let value = number.unaided().ok_or_else(|| refusal.clone())?;
    let unit = kind.unit_after(&number.suffix);
    Ok((value, unit.map_err(|cause| format!("{refusal}: {cause}"))?))
}

impl From<Decimal> for Length {
    fn from(value: Decimal) -> Self {
        Self { typed: value.to_string(), value, unit: None }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&printable(&self.typed))
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // Other options have commas between the entries of a list.
        let typed = match text.contains(',') {
            true => Err(format!("{} has a comma", quoted(text))),
            false => typed_size(text, SizeKind::Diameter),
        };
        let (value, unit) = typed.map_err(|cause| {
            Error::new(format_args!("{cause}; write a length as in 12.5, 3/8, 5mm or 4ft"))
        })?;
        Ok(Self { typed: text.trim().to_owned(), value, unit })
    }
}
