//! Radii by rule: the radius of item i, for i from 1.

use roundel_core::Decimal;
use serde::Deserialize;

/// Roots are rounded up to this many decimals, so a layout also holds the true radii.
const DECIMALS: u32 = 12;

#[derive(Clone, Copy, Deserialize)]
pub enum Rule {
    #[serde(rename = "1")]
    Equal,
    #[serde(rename = "i")]
    Index,
    #[serde(rename = "sqrt(i)")]
    Root,
    #[serde(rename = "1/sqrt(i)")]
    InverseRoot,
}

impl Rule {
    pub fn radius(self, index: u32) -> Decimal {
        let one_squared = 10_u128.pow(2 * DECIMALS);
        let square = match self {
            Self::Equal => return 1.into(),
            Self::Index => return index.into(),
            Self::Root => one_squared * u128::from(index),
            Self::InverseRoot => one_squared.div_ceil(index.into()),
        };
        let root = (square - 1).isqrt() + 1;
        format!("{root}e-{DECIMALS}").parse().expect("digits and an exponent are a number")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_exact_or_rounded_up() {
        for (rule, index, radius) in [
            (Rule::Equal, 9, "1"),
            (Rule::Index, 9, "9"),
            (Rule::Root, 9, "3"),
            (Rule::Root, 2, "1.414213562374"),
            (Rule::InverseRoot, 4, "0.5"),
            (Rule::InverseRoot, 9, "0.333333333334"),
        ] {
            assert_eq!(rule.radius(index).to_string(), radius);
        }
    }
}
