//! Fills one piece: for the question of that name, and for a nest that looks for a pattern.

mod bound;
mod first;

pub(crate) use bound::most_value;
pub(crate) use first::first_sheet;

use crate::StockProblem;

/// A part that may go on the piece: at most how often, and what each is worth.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Offer {
    pub(crate) part: usize,
    pub(crate) most: usize,
    pub(crate) value: f64,
}

/// What the question "fill" offers: every part that fits.
pub(crate) fn offers_of(problem: &StockProblem) -> Vec<Offer> {
    let room = problem.most_parts(0);
    let offer = |(part, ordered): (usize, &crate::Part)| Offer {
        part,
        most: ordered.quantity().most().min(room),
        value: problem.value_of(part),
    };
    let offers = problem.order().parts().iter().enumerate().map(offer);
    offers.filter(|offer| offer.most > 0 && problem.fits(offer.part, 0)).collect()
}
