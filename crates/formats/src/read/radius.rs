//! A size of any kind and unit becomes a radius: exactly if it can, and else rounded up.

use roundel_core::Decimal;

use super::options::SizeKind;
use crate::unit::Unit;

/// The significant digits of a radius that has to be rounded.
const ROUNDED_DIGITS: usize = 10;
/// Just below π, so that a radius from an area is never too small.
const PI: &str = "3.14159265358979323846264338327";

/// The radius of a part of this size, which is above zero. `units` are the size's and the
/// radius's. `None` if it is out of range.
pub(crate) fn radius(
    size: &Decimal,
    kind: SizeKind,
    units: Option<(Unit, Unit)>,
) -> Option<Decimal> {
    let units = units.filter(|(from, to)| from != to);
    let length = if kind == SizeKind::Diameter { size.half() } else { size.clone() };
    if kind != SizeKind::Area && units.is_none() {
        return Some(length);
    }
    let (old, new) = units.map_or((1, 1), |(from, to)| (from.micrometres(), to.micrometres()));
    let (ratio, from, to) =
        (f64::from(old) / f64::from(new), Decimal::from(old), Decimal::from(new));
    if kind == SizeKind::Area {
        let (pi, area): (Decimal, _) = (PI.parse().ok()?, size * &(&from * &from));
        round_up((size.to_f64() / std::f64::consts::PI).sqrt() * ratio, |radius| {
            let scaled = radius * &to;
            &pi * &(&scaled * &scaled) >= area
        })
    } else if units.is_some_and(|(_, to)| to.is_metric()) {
        Some(&(&length * &from) * &format!("1e-{}", new.ilog10()).parse().ok()?)
    } else {
        round_up(length.to_f64() * ratio, |radius| radius * &to >= &length * &from)
    }
}

/// `estimate` to [`ROUNDED_DIGITS`], or the next such number if that is not enough.
fn round_up(estimate: f64, is_enough: impl Fn(&Decimal) -> bool) -> Option<Decimal> {
    let decimals = ROUNDED_DIGITS - 1;
    let text = format!("{estimate:.decimals$e}");
    let nearest: Decimal = text.parse().ok()?;
    if is_enough(&nearest) {
        return Some(nearest);
    }
    let exponent: i32 = text.split_once('e')?.1.parse().ok()?;
    Some(&nearest + &format!("1e{}", exponent - decimals as i32).parse().ok()?)
}
