//! The ways to rework a draft, and the pieces that each takes out of it.

use std::iter::repeat_n;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use serde::{Deserialize, Serialize};

use super::across::{Across, Aim, Start};
use super::alike::Alike;
use super::draft::Draft;
use super::first::unroll;
use super::pattern::Pattern;
use super::patterns::Pricing;
use super::rework::{Rework, Stage};
use super::tools::Tools;
use super::trade::Trade;

/// The most patterns that one sequence deals anew.
const MOST_REFILLED: usize = 32;
/// The emptiest patterns are refilled first, give or take this much of a piece.
const FILL_DOUBT: f64 = 0.15;
/// The most pieces that parts move across, and the most of them that have one pattern.
const MOST_ACROSS: usize = 10;
const MOST_ALIKE: usize = 4;
/// The most pieces that a squeeze forces the emptiest one's parts on to.
const MOST_TAKERS: usize = 6;
/// Moves across pieces split no pattern once there are so many for each class.
const PATTERNS_PER_CLASS: usize = 8;
/// Workers empty different pieces if there are so many patterns for each.
const PATTERNS_PER_WORKER: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Method {
    /// Fills some pieces anew, one after another.
    Refill,
    /// Mixes patterns for the whole family, by column generation.
    Mix,
    /// Gives up a piece, or takes cheaper ones for some, and moves parts across until they fit.
    Trade,
    /// Moves as much as will go from the emptiest piece to others.
    Squeeze,
    /// Cuts a pattern once more, and moves the other parts across one piece fewer.
    Repeat,
    /// Shortens the last piece.
    Shorten,
    /// Lays all that is on coils out on this coil.
    Coil(usize),
    /// Cuts one piece fewer, and all of them alike.
    Alike,
}

/// What a method starts from.
pub(super) struct Brief<'a> {
    pub(super) draft: &'a Draft,
    pub(super) family: usize,
    pub(super) effort: usize,
    /// Which worker this is.
    pub(super) worker: usize,
}

impl Brief<'_> {
    /// `None` if the method finds nothing to try.
    pub(super) fn rework(&self, method: Method, tools: &mut Tools) -> Option<Rework> {
        match method {
            Method::Refill => self.refill(tools),
            Method::Mix => {
                let rework = self.taking(self.patterns().to_vec(), tools)?;
                let pricing = Pricing::new(self.effort, &rework.dealer);
                Some(rework.beginning_with(Stage::Pricing(pricing)))
            }
            Method::Trade => self.trade(tools),
            Method::Alike => self.alike(tools),
            Method::Squeeze => self.squeeze(tools),
            Method::Repeat => self.repeat(tools),
            Method::Shorten => self.as_they_are(vec![self.patterns().last()?.clone()], tools),
            Method::Coil(stock) => self.coil(stock, tools),
        }
    }

    fn patterns(&self) -> &[Pattern] {
        self.draft.of_family(self.family)
    }

    fn on_pieces(&self, tools: &Tools) -> Vec<&Pattern> {
        let kinds = &tools.catalogue.kinds;
        self.patterns().iter().filter(|pattern| !kinds[pattern.piece.stock].is_coil).collect()
    }

    fn taking(&self, taken: Vec<Pattern>, tools: &mut Tools) -> Option<Rework> {
        Rework::new(self.draft, self.family, taken, self.effort, tools)
    }

    /// Deals these patterns again, so that only their shortening is left to do.
    fn as_they_are(&self, patterns: Vec<Pattern>, tools: &mut Tools) -> Option<Rework> {
        let mut rework = self.taking(patterns.clone(), tools)?;
        for pattern in &patterns {
            rework.dealer.deal(&tools.catalogue, pattern);
        }
        Some(rework)
    }

    fn refill(&self, tools: &mut Tools) -> Option<Rework> {
        let (catalogue, random) = (&tools.catalogue, &mut tools.random);
        let mut ranked: Vec<(f64, &Pattern)> = (self.patterns().iter())
            .map(|pattern| (pattern.piece.fill + FILL_DOUBT * random.random::<f64>(), pattern))
            .collect();
        ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
        let count = random.random_range(1..=MOST_REFILLED.min(2 * ranked.len()).max(1));
        let mut taken: Vec<Pattern> =
            ranked.iter().take(count).map(|&(_, pattern)| pattern.clone()).collect();
        // A family with parts left over may take a piece of stock from another.
        if let Some(class) = self.draft.left_over(catalogue, self.family).largest() {
            let is_wanted = |other: &&Pattern| {
                other.piece.family != self.family && catalogue.fits(class, other.piece.stock)
            };
            let wanted = self.draft.patterns().iter().filter(is_wanted).choose(random);
            taken.extend(wanted.filter(|_| random.random()).map(|other| other.with_count(1)));
        }
        self.taking(taken, tools)
    }

    fn coil(&self, stock: usize, tools: &mut Tools) -> Option<Rework> {
        let is_coil = |pattern: &&Pattern| tools.catalogue.kinds[pattern.piece.stock].is_coil;
        let coils: Vec<Pattern> = self.patterns().iter().filter(is_coil).cloned().collect();
        if coils.iter().all(|coil| coil.piece.stock == stock) {
            return self.as_they_are(coils, tools);
        }
        let mut rework = self.taking(coils, tools)?;
        unroll(&tools.catalogue, &mut rework.dealer, stock).then_some(rework)
    }

    /// The emptiest pattern, or in a long plan one of the emptiest, and random pieces to take its
    /// parts. All of them have one count.
    fn donor_and_takers(&self, tools: &mut Tools) -> Option<(Pattern, Vec<Pattern>)> {
        let (patterns, random) = (self.patterns(), &mut tools.random);
        let rank = self.worker % patterns.len().div_ceil(PATTERNS_PER_WORKER).max(1);
        let donor = patterns.iter().nth_back(rank)?;
        let times = if random.random() { donor.count } else { 1 };
        let classes = tools.catalogue.families[self.family].len();
        let may_split = patterns.len() < PATTERNS_PER_CLASS * classes;
        let copies = |pattern: &Pattern| {
            let copies = pattern.count / times - usize::from(pattern.is_like(donor));
            let is_allowed = may_split || pattern.count <= MOST_ALIKE * times;
            repeat_n(pattern.with_count(times), if is_allowed { copies.min(MOST_ALIKE) } else { 0 })
        };
        let mut takers: Vec<Pattern> = self.on_pieces(tools).into_iter().flat_map(copies).collect();
        takers.shuffle(&mut tools.random);
        takers.truncate(MOST_ACROSS);
        Some((donor.with_count(times), takers))
    }

    fn across(&self, rework: Rework, start: Start<'_>, tools: &mut Tools) -> Option<Rework> {
        if start.patterns.is_empty() && start.empty.is_empty() {
            return None;
        }
        let across = Across::new(start, &rework.dealer, tools);
        Some(rework.beginning_with(Stage::Across(across)))
    }

    fn squeeze(&self, tools: &mut Tools) -> Option<Rework> {
        let (donor, mut takers) = self.donor_and_takers(tools)?;
        takers.truncate(tools.random.random_range(1..=MOST_TAKERS));
        let taken = [&takers[..], std::slice::from_ref(&donor)].concat();
        // Parts that are left over want the room of the emptiest piece too.
        if !self.draft.left_over(&tools.catalogue, self.family).is_empty()
            && !tools.catalogue.kinds[donor.piece.stock].is_coil
        {
            takers.push(donor.clone());
        }
        let start = Start {
            aim: Aim::Most,
            times: donor.count,
            patterns: &takers,
            empty: &[],
            effort: self.effort,
        };
        self.across(self.taking(taken, tools)?, start, tools)
    }

    fn trade(&self, tools: &mut Tools) -> Option<Rework> {
        let (donor, takers) = self.donor_and_takers(tools)?;
        let times = donor.count;
        let rework = self.taking([&takers[..], std::slice::from_ref(&donor)].concat(), tools)?;
        let Trade { kept, bought } = Trade::roomiest(&donor, takers, &rework.dealer, tools)?;
        let start =
            Start { aim: Aim::All, times, patterns: &kept, empty: &bought, effort: self.effort };
        self.across(rework, start, tools)
    }

    fn alike(&self, tools: &mut Tools) -> Option<Rework> {
        let taken: Vec<Pattern> = self.on_pieces(tools).into_iter().cloned().collect();
        let stock = taken.choose(&mut tools.random)?.piece.stock;
        let pieces: usize = taken.iter().map(|pattern| pattern.count).sum();
        let times = pieces.checked_sub(1).filter(|&times| times > 0)?;
        let rework = self.taking(taken, tools)?;
        let alike = Alike::new(stock, times, &rework.dealer, self.effort, &tools.catalogue)?;
        Some(rework.beginning_with(Stage::Alike(alike)))
    }

    fn repeat(&self, tools: &mut Tools) -> Option<Rework> {
        let on_pieces = self.on_pieces(tools);
        let repeated = (*on_pieces.choose(&mut tools.random)?).with_count(1);
        let is_rare = |pattern: &&Pattern| pattern.count == 1 && !pattern.is_like(&repeated);
        let mut rare: Vec<Pattern> = on_pieces.into_iter().filter(is_rare).cloned().collect();
        rare.drain(..rare.len().saturating_sub(MOST_ACROSS));
        let mut rework = self.taking(rare.clone(), tools)?;
        rare.remove(rare.iter().rposition(|pattern| pattern.piece.stock == repeated.piece.stock)?);
        if rework.dealer.left.times(&repeated.piece.demand) == 0 {
            return None;
        }
        rework.dealer.deal(&tools.catalogue, &repeated);
        let trade = Trade { kept: rare, bought: Vec::new() };
        trade.is_plausible(&rework.dealer, 1, tools).then_some(())?;
        let start = Start {
            aim: Aim::All,
            times: 1,
            patterns: &trade.kept,
            empty: &[],
            effort: self.effort,
        };
        self.across(rework, start, tools)
    }
}
