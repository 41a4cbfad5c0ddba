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
