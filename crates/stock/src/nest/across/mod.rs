//! Anneals a few pieces together, by moving and swapping parts within them and between them.
//!
//! Each piece gives way under pressure, so that it always holds its parts, and its *strain* is the
//! room by which it then exceeds its true size. Parts that are on no piece wait in a *pool*.

mod moves;
mod piece;

use rand::RngExt;
use roundel_core::fit::{Edit, Fit, STEP_WORK};
use serde::{Deserialize, Serialize};

use self::moves::Exchange;
use self::piece::{Piece, Slopes};
use super::dealer::Dealer;
use super::demand::Demand;
use super::pattern::Pattern;
use super::tools::{Steps, Tools};

/// The most parts in the pool; of more, a sample is taken.
const MOST_POOLED: usize = 150;
/// The work that a round of proposals counts for, besides its minimisations.
const ROUND_WORK: u64 = 500;
/// The moves that a round proposes.
const PROPOSALS: usize = 32;
/// The temperature falls from the first to the last, in units of strain.
const FIRST_TEMPERATURE: f64 = 0.04;
const LAST_TEMPERATURE: f64 = 0.01;
/// What room in excess costs, against the same room in the pool. It rises, so that the pieces end
/// unstrained.
const FIRST_EXCESS_COST: f64 = 1.3;
const LAST_EXCESS_COST: f64 = 4.0;
/// What spare room earns, when all parts are forced on and when there is a pool.
const FORCED_SPARE_GAIN: f64 = 0.3;
const POOLED_SPARE_GAIN: f64 = 0.6;
/// A move that changes the strain by less is idle. Only this share of the rounds between two pieces
/// may make one, or idle moves would crowd out the rest.
const IDLE_RISE: f64 = 0.002;
const IDLE_SHARE: f64 = 0.1;
/// The share of the rounds that stay within one piece, and of the rest that trade with the pool.
const WITHIN_SHARE: f64 = 0.3;
const POOL_SHARE: f64 = 0.4;

/// What becomes of the parts that are on no piece.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Aim {
    /// They are all forced on at the start.
    All,
    /// They stay in the pool, and are traded for as long as that makes it smaller.
    Most,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Across {
    aim: Aim,
    /// How often each piece is cut.
    times: usize,
    pieces: Vec<Piece>,
    pool: Piece,
    /// The mean room of a part: the unit of strain.
    unit: f64,
    steps: Steps,
}

impl Across {
    /// Starts from pieces with these patterns, and from empty ones of these stocks, for one in
    /// `times` of the parts that the dealer has left.
    pub(super) fn new(start: Start<'_>, dealer: &Dealer, tools: &mut Tools) -> Self {
        let Start { aim, times, patterns, empty, effort } = start;
        let (catalogue, family) = (tools.catalogue.clone(), dealer.family);
        let mut left = dealer.left.share(times);
        let mut pieces: Vec<Piece> =
            empty.iter().map(|&stock| Piece::empty(family, stock)).collect();
        pieces.extend(patterns.iter().map(|pattern| Piece::of(pattern, &mut left, tools)));
        if aim == Aim::Most {
            left =
                left.sample(MOST_POOLED as f64 / left.parts().max(1) as f64, tools.random.random());
        }
        let pool = Piece::pool(family, left.singly().map(|class| catalogue.part(class)).collect());
        let all =
            Demand::of(pieces.iter().chain([&pool]).flat_map(|piece| piece.classes(&catalogue)));
        let unit = all.room(&catalogue) / all.parts() as f64;
        Self { aim, times, steps: Steps::new(effort * pieces.len()), pieces, pool, unit }
    }

    /// Returns whether it has dealt all its pieces.
    pub(super) fn step(&mut self, dealer: &mut Dealer, tools: &mut Tools) -> bool {
        if self.steps.are_spent() {
            let Some(piece) = self.pieces.last_mut() else { return true };
            if piece.finish(tools) || piece.fit.kinds().is_empty() {
                let finished = self.pieces.pop().and_then(|piece| piece.pattern);
                finished.inspect(|pattern| {
                    _ = dealer.deal(&tools.catalogue, &pattern.with_count(self.times))
                });
            } else {
                piece.shed(tools);
            }
            return false;
        }
        let mut work = 0;
        while work < STEP_WORK {
            let before = tools.work();
            if !self.place_next(tools) {
                self.exchange(tools);
            }
            work += ROUND_WORK + tools.work().saturating_sub(before);
            if self.pool.fit.kinds().is_empty() && self.is_solved(tools) {
                self.steps.end();
                return false;
            }
        }
        self.steps.take();
        false
    }

    fn is_solved(&mut self, tools: &mut Tools) -> bool {
        self.pieces.iter().all(Piece::seems_to_fit)
            && self.pieces.iter_mut().all(|piece| piece.finish(tools))
    }

    /// Forces the largest part of the pool on to the emptiest piece, if that is the aim.
    fn place_next(&mut self, tools: &mut Tools) -> bool {
        let catalogue = tools.catalogue.clone();
        let largest = self.pool.classes(&catalogue).enumerate().min_by_key(|&(_, class)| class);
        let Some((item, class)) = largest.filter(|_| self.aim == Aim::All) else { return false };
        let holders = self.pieces.iter_mut().filter(|piece| piece.takes(&catalogue, class));
        let fill = |piece: &Piece| piece.fill_with(&catalogue, class);
        match holders.min_by(|first, second| fill(first).total_cmp(&fill(second))) {
            Some(piece) => piece.insert(class, tools),
            None => self.steps.end(),
        }
        self.pool.set(self.pool.fit.edited(&Edit::default().removing(item)));
        true
    }

    fn slopes(&self) -> Slopes {
        let risen = (LAST_EXCESS_COST - FIRST_EXCESS_COST) * self.steps.progress().powi(2);
        let (over, under) = match self.aim {
            Aim::All => (1.0, FORCED_SPARE_GAIN),
            Aim::Most => (FIRST_EXCESS_COST + risen, POOLED_SPARE_GAIN),
        };
        Slopes { over: over / self.unit, under: under / self.unit, pool: 1.0 / self.unit }
    }

    /// Tries a round of moves within a piece or between two, and makes the best if the rule of
    /// Metropolis allows it.
    fn exchange(&mut self, tools: &mut Tools) {
        let (slopes, catalogue) = (self.slopes(), tools.catalogue.clone());
        let temperature =
            FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(self.steps.progress());
        let allowance = -temperature * (1.0 - tools.random.random::<f64>()).ln();
        let (one, other) = self.pair(tools);
        let mut sides: Vec<&mut Piece> =
            (self.pieces.iter_mut().chain([&mut self.pool]).enumerate())
                .filter_map(|(index, piece)| (index == one || index == other).then_some(piece))
                .collect();
        // The first side gives the larger part. A pool is measured first, since that is free.
        if tools.random.random() {
            sides.reverse();
        }
        let exchanges: Vec<Exchange> = moves::propose(&mut sides, PROPOSALS, tools);
        let mut order: Vec<usize> = (0..sides.len()).collect();
        order.sort_by_key(|&side| !sides[side].is_pool());

        let mut candidates: Vec<Candidate> = exchanges
            .into_iter()
            .map(|exchange| Candidate { exchange, rise: 0.0, fits: Vec::new() })
            .collect();
        for &side in &order {
            let (piece, before) =
                (&sides[side], sides[side].strain(&sides[side].fit, &catalogue, slopes));
            let edits: Vec<Edit> =
                candidates.iter().map(|candidate| candidate.exchange[side]).collect();
            let most: Vec<f64> =
                candidates.iter().map(|candidate| before + allowance - candidate.rise).collect();
            let fits = piece.tried(&edits, &most, slopes, tools);
            let measured = |(mut candidate, fit): (Candidate, Option<Fit>)| {
                candidate.rise += piece.strain(fit.as_ref()?, &catalogue, slopes) - before;
                candidate.fits.push(fit?);
                Some(candidate)
            };
            candidates = candidates.into_iter().zip(fits).filter_map(measured).collect();
        }
        let idle =
            if tools.random.random_bool(IDLE_SHARE) && sides.len() > 1 { 0.0 } else { IDLE_RISE };
        candidates.retain(|candidate| candidate.rise < allowance && candidate.rise.abs() >= idle);
        if let Some(best) =
            candidates.into_iter().min_by(|first, second| first.rise.total_cmp(&second.rise))
        {
            order.into_iter().zip(best.fits).for_each(|(side, fit)| sides[side].set(fit));
        }
    }

    /// A piece, more often a strained one, and the same or another. The pool comes after the pieces.
    fn pair(&self, tools: &mut Tools) -> (usize, usize) {
        let (count, random) = (self.pieces.len(), &mut tools.random);
        let drawn = [(); 2].map(|()| random.random_range(0..count));
        let one = if self.pieces[drawn[0]].seems_to_fit() { drawn[1] } else { drawn[0] };
        let other = if random.random_bool(WITHIN_SHARE) {
            one
        } else if self.aim == Aim::Most && random.random_bool(POOL_SHARE) {
            count
        } else {
            random.random_range(0..count)
        };
        (one, other)
    }
}

/// What an [`Across`] starts from.
pub(super) struct Start<'a> {
    pub(super) aim: Aim,
    pub(super) times: usize,
    pub(super) patterns: &'a [Pattern],
    pub(super) empty: &'a [usize],
    /// The steps for each piece.
    pub(super) effort: usize,
}

/// A move, as far as it has been measured.
struct Candidate {
    exchange: Exchange,
    rise: f64,
    fits: Vec<Fit>,
}
