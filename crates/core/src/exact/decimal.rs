//! Exact decimal numbers: every size that a user gives or gets is one.

use std::fmt;
use std::num::NonZeroU64;
use std::ops::{Add, Mul, Sub};
use std::str::FromStr;

use bigdecimal::{BigDecimal, RoundingMode, Signed, ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The most significant digits in a number that is read.
const MOST_DIGITS: u64 = 100;
/// A number that is read is zero or lies between 10 to the minus this and 10 to this.
const LARGEST_EXPONENT: i64 = 100;
/// Longer text is refused unparsed.
const LONGEST_TEXT: usize = 256;
/// The powers of ten that an `f64` holds exactly.
const EXACT_POWERS: std::ops::RangeInclusive<i64> = 0..=22;

/// A decimal number, held exactly. Sums, differences and products of references are exact.
///
/// It is parsed from text such as `12.5` or `1e-3`, and printed and serialised as text without an
/// exponent or trailing zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal(BigDecimal);

/// Why a text is not a [`Decimal`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecimalError {
    /// It is not a finite number.
    #[error("not a finite number")]
    NotANumber,
    /// It has too many digits.
    #[error("more than {MOST_DIGITS} digits")]
    TooManyDigits,
    /// It is too large, or too close to zero.
    #[error("outside the range 1e-{LARGEST_EXPONENT} to 1e{LARGEST_EXPONENT}")]
    OutOfRange,
}

impl Decimal {
    /// The nearest `f64`, to within a rounding error or two.
    pub fn to_f64(&self) -> f64 {
        let (digits, scale) = self.0.as_bigint_and_scale();
        match digits.to_i64() {
            Some(digits) if EXACT_POWERS.contains(&scale) => {
                digits as f64 / 10_u128.pow(scale as u32) as f64
            }
            _ => self.0.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Exactly half of this number.
    pub fn half(&self) -> Self {
        Self(self.0.half())
    }

    /// Whether this number is above zero.
    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    /// Whether this number is below zero.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// `count` times ten to the `exponent`.
    pub(crate) fn from_grid(count: i128, exponent: i32) -> Self {
        Self(BigDecimal::new(count.into(), -i64::from(exponent)))
    }

    /// The multiple of ten to the `exponent` that is nearest to `value`.
    pub(crate) fn nearest(value: f64, exponent: i32) -> Self {
        Self::from_grid((value / 10_f64.powi(exponent)).round() as i128, exponent)
    }

    /// The nearest multiple of ten to the `exponent`.
    pub(crate) fn rounded(&self, exponent: i32) -> Self {
        Self(self.0.with_scale_round(-i64::from(exponent), RoundingMode::HalfEven))
    }

    /// This number over `divisor`, which is not zero, rounded up to so many significant digits.
    pub(crate) fn quotient_up(&self, divisor: &Self, digits: u64) -> Self {
        let digits = NonZeroU64::new(digits).unwrap_or(NonZeroU64::MIN);
        Self(
            (&self.0 / &divisor.0).with_precision_round(digits, RoundingMode::Ceiling).normalized(),
        )
    }

    /// This number in units of ten to the `exponent`, rounded down; saturates.
    pub(crate) fn floor_to_grid(&self, exponent: i32) -> i128 {
        self.to_grid(exponent, RoundingMode::Floor)
    }

    /// This number in units of ten to the `exponent`, rounded up; saturates.
    pub(crate) fn ceil_to_grid(&self, exponent: i32) -> i128 {
        self.to_grid(exponent, RoundingMode::Ceiling)
    }

    fn to_grid(&self, exponent: i32, mode: RoundingMode) -> i128 {
        let rounded = self.0.with_scale_round(-i64::from(exponent), mode);
        let saturated = if self.is_negative() { i128::MIN } else { i128::MAX };
        rounded.as_bigint_and_scale().0.to_i128().unwrap_or(saturated)
    }

    /// The power of ten of the first digit, and how many significant digits there are.
    pub(crate) fn magnitude_and_digits(&self) -> (i64, u64) {
        let normal = self.0.normalized();
        (normal.order_of_magnitude(), normal.digits())
    }

    pub(crate) fn squared(&self) -> Self {
        self * self
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        if !text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte)) {
            return Err(DecimalError::NotANumber);
        }
        if text.len() > LONGEST_TEXT {
            return Err(DecimalError::TooManyDigits);
        }
        // The standard parser is the stricter of the two about signs and points.
        text.parse::<f64>().map_err(|_| DecimalError::NotANumber)?;
        let exponent = text.split_once(['e', 'E']).map_or("0", |(_, exponent)| exponent);
        exponent.parse::<i16>().map_err(|_| DecimalError::OutOfRange)?;
        let number = BigDecimal::from_str(text).map_err(|_| DecimalError::NotANumber)?.normalized();
        if number.digits() > MOST_DIGITS {
            Err(DecimalError::TooManyDigits)
        } else if number.order_of_magnitude().abs() > LARGEST_EXPONENT {
            Err(DecimalError::OutOfRange)
        } else {
            Ok(Self(number))
        }
    }
}

impl From<u32> for Decimal {
    fn from(number: u32) -> Self {
        Self(number.into())
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.to_plain_string();
        let trimmed = if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.')
        } else if text.bytes().all(|byte| byte == b'0') {
            "0"
        } else {
            &text
        };
        formatter.pad(trimmed)
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

macro_rules! exact_operator {
    ($operator:ident, $method:ident) => {
        impl $operator for &Decimal {
            type Output = Decimal;

            fn $method(self, other: Self) -> Decimal {
                Decimal((&self.0).$method(&other.0))
            }
        }
    };
}
exact_operator!(Add, add);
exact_operator!(Sub, sub);
exact_operator!(Mul, mul);

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn arithmetic_is_exact() {
        assert_eq!(&number("0.1") + &number("0.2"), number("0.3"));
        assert_eq!(number("2.5").half().to_string(), "1.25");
        assert_eq!((&number("1e3") * &number("1.50")).to_string(), "1500");
        assert_eq!(Decimal::from_grid(0, 3).to_string(), "0");
        assert_eq!(number("-1.25").floor_to_grid(-1), -13);
        assert_eq!(number("-1.25").ceil_to_grid(-1), -12);
        assert_eq!(number("0.001").ceil_to_grid(2), 1);
        assert_eq!(number(".5").to_f64(), 0.5);
    }

    #[test]
    fn bad_text_is_refused() {
        for text in ["", "nan", "inf", "1_0", "1.2.3", "--1", "1.-2", "e5", "."] {
            assert_eq!(text.parse::<Decimal>(), Err(DecimalError::NotANumber), "{text}");
        }
        for text in ["1e101", "1e-101", "1e99999999999999999999"] {
            assert_eq!(text.parse::<Decimal>(), Err(DecimalError::OutOfRange), "{text}");
        }
        assert_eq!("7".repeat(101).parse::<Decimal>(), Err(DecimalError::TooManyDigits));
    }
}
