//! What is on offer, the best that has been made of it, and the topping up of each new best.

use roundel_core::Context;
use roundel_core::fit::{Fit, Laid, Lot, Market, Piece, Terms, TopUp};
use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::choice::{Goods, Offer, Shortlist};
use crate::{Random, Sheet};

/// A value must be higher by this share to count as higher.
const REAL_GAIN: f64 = 1e-10;
/// How members of the pool are judged: see [`Terms::strictness`].
const STRICTNESS: f64 = 1.3;
/// A top-up that has not ended gives a sheet once it is worth this many times the best.
const WORTH_SHOWING: f64 = 1.05;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Records {
    /// All the offers, and those that are no dust.
    pub(super) offered: Market,
    pub(super) searched: Market,
    price: f64,
    /// The value of the best sheet.
    pub(super) value: f64,
    /// The best without its dust, and its value.
    pub(super) champion: Fit,
    record: f64,
    top_up: Option<TopUp>,
    /// When the top-up under way began, and when the next may, in the budget's unit.
    began_at: Option<f64>,
    rested_at: f64,
}

impl Records {
    pub(super) fn new(offers: &[Offer], bench: &Bench) -> Self {
        let Shortlist { searched, dust, rate } =
            Shortlist::new(&bench.problem, &bench.capacity, offers);
        let piece = &*bench.fitter.piece;
        let market =
            |goods: &[Goods]| Market::new(goods.iter().map(|goods| goods.lot).collect(), piece);
        // How many times as fast as its size a piece's volume grows.
        let power = (piece.volume_at(1.0) / piece.volume()).log2();
        Self {
            offered: market(&[&searched[..], &dust].concat()),
            searched: market(&searched),
            price: rate * bench.capacity.volume() * piece.typical_density() * power,
            value: 0.0,
            champion: Fit::default(),
            record: 0.0,
            top_up: None,
            began_at: None,
            rested_at: 0.0,
        }
    }

    /// The terms that fits are compared on. Where all parts are worth the same, only one more part
    /// is a gain, so they are bold.
    pub(super) fn terms(&self) -> Terms {
        let lots = self.searched.lots();
        Terms {
            price: self.price,
            limit: 0.0,
            strictness: STRICTNESS,
            record: self.record * (1.0 + REAL_GAIN),
            is_bold: lots.iter().all(|lot| lot.value == lots[0].value),
        }
    }

    /// Takes in a layout of offered parts, to be topped up. Gives its sheet if it is the best.
    pub(super) fn take(&mut self, laid: Laid, bench: &Bench) -> Option<Sheet> {
        let piece = &*bench.fitter.piece;
        let left = self.offered.lots().iter().zip(self.offered.left_after(&laid.kinds));
        let wanted = left.rev().map(|(&lot, most)| Lot { most, ..lot });
        self.top_up = Some(TopUp::new(piece, Some(&laid), wanted.collect()));
        self.note(laid, bench)
    }

    /// The same with no top-up.
    fn note(&mut self, laid: Laid, bench: &Bench) -> Option<Sheet> {
        let (record, value) =
            (self.searched.value_of(&laid.kinds), self.offered.value_of(&laid.kinds));
        if record > self.terms().record {
            let fit = bench.fitter.piece.fit_of(laid.kinds.clone(), &laid.layout);
            (self.champion, self.record) = (self.searched.allowed(&fit), record);
        }
        let is_best = value > self.value * (1.0 + REAL_GAIN) || self.value == 0.0;
        self.value = self.value.max(value);
        is_best.then(|| bench.sheet_of(laid))
    }

    /// If every searched part is placed, another layout of them may still hold more dust.
    pub(super) fn reopen(&mut self) {
        if self.searched.left_after(self.champion.kinds()).iter().all(|&left| left == 0) {
            self.record = 0.0;
        }
    }

    /// Whether a top-up is waiting or under way.
    pub(super) fn has_top_up(&self) -> bool {
        self.top_up.is_some()
    }

    /// Whether it is its turn. Top-ups get at most half of the budget.
    pub(super) fn is_topping_up(&self, context: &Context<'_>) -> bool {
        self.has_top_up() && context.used >= self.rested_at
    }

    /// Works on the top-up for one step.
    pub(super) fn top_up(
        &mut self,
        bench: &Bench,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Option<Sheet> {
        let (piece, top_up): (&Piece, _) = (&bench.fitter.piece, self.top_up.as_mut()?);
        let began_at = *self.began_at.get_or_insert(context.used);
        let has_ended = top_up.step(piece, random);
        let bar = if has_ended { 1.0 } else { WORTH_SHOWING } * self.value;
        let laid =
            (self.offered.value_of(top_up.kinds()) > bar).then(|| top_up.laid(piece)).flatten();
        if has_ended {
            (self.top_up, self.began_at, self.rested_at) =
                (None, None, 2.0 * context.used - began_at);
        }
        self.note(laid?, bench)
    }
}
