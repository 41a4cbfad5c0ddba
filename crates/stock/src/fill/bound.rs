//! A proven limit on the value of one piece.

use super::choice::Offer;
use crate::StockProblem;
use crate::capacity::Capacity;

/// The lesser of two relaxations. One keeps only the volume, and may cut a part. The other keeps
/// only the number of parts that there is room for.
pub(crate) fn most_value(problem: &StockProblem, stock: usize, offers: &[Offer]) -> f64 {
    let Some(capacity) = Capacity::new(problem.order(), &problem.stocks()[stock]) else {
        return offers.iter().map(|offer| offer.most as f64 * offer.value).sum();
    };
    let knapsack = |mut room: f64, weight: &dyn Fn(&Offer) -> f64| {
        let mut lots: Vec<(f64, &Offer)> =
            offers.iter().map(|offer| (weight(offer), offer)).collect();
        lots.sort_by(|first, second| {
            (second.1.value / second.0).total_cmp(&(first.1.value / first.0))
        });
        lots.into_iter().fold(0.0, |value, (weight, offer)| {
            let most = offer.most.min(capacity.most_parts(problem.radius_of(offer.part)));
            let taken = (most as f64).min(room / weight).max(0.0);
            room -= taken * weight;
            value + taken * offer.value
        })
    };
    let volume = |offer: &Offer| capacity.taken_by(problem.radius_of(offer.part));
    knapsack(capacity.volume(), &volume).min(knapsack(problem.most_parts(stock) as f64, &|_| 1.0))
}

/// A limit that holds where parts may lie in bores: their material cannot exceed the piece's.
pub(crate) fn most_by_material(problem: &StockProblem, value_of: impl Fn(usize) -> f64) -> f64 {
    const ROUNDING: f64 = 1e-9;
    let (parts, stock) = (problem.order().parts(), &problem.stocks()[0]);
    let rate = |&part: &usize| value_of(part) / problem.volume_of(part);
    let mut fitting: Vec<usize> = (0..parts.len()).filter(|&part| problem.fits(part, 0)).collect();
    fitting.sort_by(|first, second| rate(second).total_cmp(&rate(first)));
    let size = stock.size().map_or(f64::INFINITY, |size| size.to_f64());
    let mut room = stock.container().volume(size) * (1.0 + ROUNDING);
    fitting.into_iter().fold(0.0, |value, part| {
        let each = problem.volume_of(part);
        let taken = (parts[part].quantity().most() as f64).min(room / each).max(0.0);
        room -= taken * each;
        value + taken * value_of(part)
    })
}
