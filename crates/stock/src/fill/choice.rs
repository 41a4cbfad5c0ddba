//! Chooses parts by their volume and value alone, before any is placed.

use std::iter::repeat_n;

use rand::RngExt;
use roundel_core::MOST_ITEMS;
use roundel_core::fit::{Lot, Market, Piece};
use serde::{Deserialize, Serialize};

use crate::capacity::Capacity;
use crate::{Part, Random, StockProblem};

/// About the share of a piece that its largest and most valuable parts take.
const MAIN_SHARE: f64 = 0.75;
/// A part is dust if it is under this share of the smallest main part's radius, and there is room
/// for more than so many parts that are as large. The room between main parts is this share.
const DUST_RADIUS: f64 = 0.3;
const MOST_BEFORE_DUST: f64 = 300.0;
const BETWEEN_SHARE: f64 = 0.1;
/// The ranges from which a recipe is drawn.
const LEAST_LARGE: f64 = 0.4;
const MOST_PREFERENCE: f64 = 0.3;
const MOST_NOISE: f64 = 1.0;
const VARIATION: f64 = 0.4;
/// Values by volume that agree to this many binary digits are the same.
const RATE_DIGITS: u32 = 24;

/// A part that may go on the piece: at most how often, and what each is worth.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub(crate) part: usize,
    pub(crate) most: usize,
    pub(crate) value: f64,
}

/// What the question "fill" offers: every part that fits.
pub(crate) fn offers_of(problem: &StockProblem) -> Vec<Offer> {
    let room = problem.most_parts(0);
    let offer = |(part, ordered): (usize, &Part)| Offer {
        part,
        most: ordered.quantity().most().min(room),
        value: problem.value_of(part),
    };
    let offers = problem.order().parts().iter().enumerate().map(offer);
    offers.filter(|offer| offer.most > 0 && problem.fits(offer.part, 0)).collect()
}

/// A key that rises with a value by volume, and ignores its rounding.
pub(super) fn rough(rate: f64) -> i64 {
    (rate.log2() * f64::from(1 << RATE_DIGITS)).round() as i64
}

/// An offer with its sizes.
#[derive(Clone, Copy)]
pub(super) struct Goods {
    pub(super) lot: Lot,
    pub(super) volume: f64,
    radius: f64,
}

impl Goods {
    /// The value of a unit of its volume.
    pub(super) fn rate(&self) -> f64 {
        self.lot.value / self.volume
    }
}

/// The offers, parted by what is done with them. The largest come first.
pub(super) struct Shortlist {
    pub(super) searched: Vec<Goods>,
    /// Parts that are too small and too many to search. They go into the holes afterwards.
    pub(super) dust: Vec<Goods>,
    /// The lowest rate among the main parts: about what more room would earn.
    pub(super) rate: f64,
}

impl Shortlist {
    pub(super) fn new(problem: &StockProblem, capacity: &Capacity, offers: &[Offer]) -> Self {
        let sized = |&Offer { part, most, value }: &Offer| {
            let radius = problem.radius_of(part);
            let lot = Lot { kind: part, most: most.min(capacity.most_parts(radius)), value };
            Goods { lot, volume: capacity.taken_by(radius), radius }
        };
        let mut searched: Vec<Goods> =
            offers.iter().map(sized).filter(|goods| goods.lot.most > 0).collect();
        searched.sort_by(|first, second| second.radius.total_cmp(&first.radius));

        let mut by_rate: Vec<&Goods> =
            searched.iter().filter(|goods| goods.lot.value > 0.0).collect();
        by_rate.sort_by_key(|goods| -rough(goods.rate()));
        let mut room = MAIN_SHARE * capacity.volume();
        let marginal = by_rate.iter().find(|goods| {
            room -= goods.lot.most as f64 * goods.volume;
            room <= 0.0
        });
        let (rate, radius) =
            marginal.or(by_rate.last()).map_or((0.0, 0.0), |last| (last.rate(), last.radius));

        let mut count = 0.0;
        let first_dust = searched.iter().position(|goods| {
            let share = if goods.radius < radius { BETWEEN_SHARE } else { MAIN_SHARE };
            count += (goods.lot.most as f64).min(share * capacity.volume() / goods.volume);
            count > MOST_BEFORE_DUST && goods.radius < DUST_RADIUS * radius
        });
        let mut dust = searched.split_off(first_dust.unwrap_or(searched.len()));
        dust.extend(searched.extract_if(.., |goods| goods.lot.value == 0.0));
        Self { searched, dust, rate }
    }
}

/// A way to choose parts. Large ones take a share of the volume, and small ones the rest, since
/// they go between the large. Either way, a higher value by volume comes first.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Recipe {
    large_share: f64,
    /// A part's value by volume counts times its radius to this power, or to minus this.
    preference: f64,
    /// It also counts times a random factor, of up to this power of its radius's range.
    noise: f64,
}

impl Recipe {
    pub(super) const USUAL: Self = Self { large_share: 0.7, preference: 0.1, noise: 0.0 };

    pub(super) fn draw(random: &mut Random) -> Self {
        Self {
            large_share: random.random_range(LEAST_LARGE..1.0),
            preference: random.random_range(0.0..MOST_PREFERENCE),
            noise: MOST_NOISE * random.random::<f64>().powi(2),
        }
    }

    /// One like it: a part of the way towards a random one, or away from that.
    pub(super) fn varied(self, random: &mut Random) -> Self {
        let other = Self::draw(random);
        let mut near =
            |own: f64, other: f64| own + (other - own) * random.random_range(-VARIATION..VARIATION);
        Self {
            large_share: near(self.large_share, other.large_share).clamp(0.0, 1.0),
            preference: near(self.preference, other.preference).abs(),
            noise: near(self.noise, other.noise).abs(),
        }
    }

    /// The kinds of parts that have about this volume together, and are worth more than `floor` if
    /// the market allows.
    pub(super) fn choose(
        self,
        (market, piece): (&Market, &Piece),
        volume: f64,
        floor: f64,
        random: &mut Random,
    ) -> Vec<usize> {
        let (lots, mut kinds) = (market.lots(), Vec::new());
        let (mut left, mut taken) = (market.left_after(&[]), 0.0);
        let size = |lot: &Lot| piece.radius(lot.kind).ln();
        let range = lots.last().map_or(0.0, size) - lots.first().map_or(0.0, size);
        for (share, preference) in [(self.large_share, self.preference), (1.0, -self.preference)] {
            let mut appeal = |lot: &Lot| {
                let size = size(lot) + self.noise * range * random.random::<f64>();
                (lot.value / piece.volume_of(lot.kind)).ln() + preference * size
            };
            let mut order: Vec<(f64, usize)> = lots.iter().map(&mut appeal).zip(0..).collect();
            order.sort_by(|first, second| second.0.total_cmp(&first.0));
            for (_, index) in order {
                let (kind, each) = (lots[index].kind, piece.volume_of(lots[index].kind));
                let fitting = ((share * volume - taken) / each) as usize;
                let count = fitting.min(left[index]).min(MOST_ITEMS - kinds.len());
                kinds.extend(repeat_n(kind, count));
                (left[index], taken) = (left[index] - count, taken + count as f64 * each);
            }
        }
        let mut short = floor.max(0.0) - market.value_of(&kinds);
        let spare = lots.iter().zip(left).flat_map(|(lot, left)| repeat_n(lot, left));
        for lot in spare.take(MOST_ITEMS - kinds.len()) {
            if short < 0.0 {
                break;
            }
            kinds.push(lot.kind);
            short -= lot.value;
        }
        kinds
    }
}
