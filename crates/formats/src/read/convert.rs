//! Sizes change their unit and kind: exactly if they can, and else rounded to the safe side.

use std::cmp::Ordering;

use roundel_core::Decimal;

use super::options::SizeKind;
use crate::unit::Unit;

/// The significant digits of a size that has to be rounded.
const ROUNDED_DIGITS: usize = 10;
/// Just below π, so that a radius from an area is never too small.
const PI_BELOW: &str = "3.14159265358979323846264338327";
/// Just above π, so that a bore from an area is never too large.
const PI_ABOVE: &str = "3.14159265358979323846264338328";

/// The side on which a rounded size lies: a part may grow, and the room for it may shrink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Above,
    Below,
}

/// A change of unit. Nothing changes unless both units are known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conversion {
    pub from: Option<Unit>,
    pub to: Option<Unit>,
    pub side: Side,
}

impl Conversion {
    /// For sizes that keep their unit.
    pub(crate) const NONE: Self = Self { from: None, to: None, side: Side::Above };

    /// The length in the new unit. `None` if it is out of range.
    pub(crate) fn length(self, length: &Decimal) -> Option<Decimal> {
        let Some((from, to)) = self.from.zip(self.to).filter(|(from, to)| from != to) else {
            return Some(length.clone());
        };
        let nanometres = length * &from.nanometres().into();
        if to.is_metric() {
            return Some(&nanometres * &format!("1e-{}", to.nanometres().ilog10()).parse().ok()?);
        }
        let estimate = nanometres.to_f64() / f64::from(to.nanometres());
        self.rounded(estimate, |length| (length * &to.nanometres().into()).cmp(&nanometres))
    }

    /// The radius, in the new unit, of a circle of this size. `None` if it is out of range.
    pub(crate) fn radius(self, size: &Decimal, kind: SizeKind) -> Option<Decimal> {
        match kind {
            SizeKind::Radius => self.length(size),
            SizeKind::Diameter => self.length(&size.half()),
            SizeKind::Area => self.radius_of_area(size),
        }
    }

    fn radius_of_area(self, area: &Decimal) -> Option<Decimal> {
        let units = self.from.zip(self.to);
        let [from, to] = units.map_or([1, 1], |(from, to)| [from, to].map(Unit::nanometres));
        let ratio = f64::from(from) / f64::from(to);
        let estimate = (area.to_f64() / std::f64::consts::PI).sqrt() * ratio;
        let [from, to] = [from, to].map(Decimal::from);
        let pi: Decimal =
            if self.side == Side::Above { PI_BELOW } else { PI_ABOVE }.parse().ok()?;
        let area = area * &(&from * &from);
        self.rounded(estimate, |radius| {
            let scaled = radius * &to;
            (&pi * &(&scaled * &scaled)).cmp(&area)
        })
    }

    /// `estimate` to [`ROUNDED_DIGITS`], or the next such number if `compare` finds it on the
    /// wrong side of the true value.
    fn rounded(self, estimate: f64, compare: impl Fn(&Decimal) -> Ordering) -> Option<Decimal> {
        let decimals = ROUNDED_DIGITS - 1;
        let text = format!("{estimate:.decimals$e}");
        let nearest: Decimal = text.parse().ok()?;
        let exponent: i32 = text.split_once('e')?.1.parse().ok()?;
        let step = || format!("1e{}", exponent - decimals as i32).parse::<Decimal>().ok();
        match (compare(&nearest), self.side) {
            (Ordering::Less, Side::Above) => Some(&nearest + &step()?),
            (Ordering::Greater, Side::Below) => Some(&nearest - &step()?),
            _ => Some(nearest),
        }
    }
}
