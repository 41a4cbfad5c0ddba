//! How each episode begins.

use rand::RngExt;
use roundel_core::Context;
use roundel_core::fit::{Annealing, Edit, Fit, Heat, Piece};

use super::bench::Bench;
use super::choice::Recipe;
use super::episode::{Episode, Phase};
use super::pool::{Line, Member, Pool};
use super::records::Records;
use crate::Random;

/// The share of the budget that goes to new lines alone, and their share of the episodes after it.
const SOWING_SHARE: f64 = 0.3;
const LATE_SEED_SHARE: f64 = 0.1;
/// A seed has this many rounds times parts for each step so far, so that seeds lengthen as the
/// search goes on; but at least so many rounds, and at most so many times the square of the parts.
const SEED_WORK: f64 = 1500.0;
const FEWEST_SEED_ROUNDS: f64 = 200.0;
const MOST_SEED_ROUNDS: f64 = 8.0;
/// The share of the remaining budget that an anneal may take.
const ANNEAL_SHARE: f64 = 0.3;
/// A fit that is too large for walks gets one long anneal after this share of the budget, which
/// takes this share of the rest.
const SKETCHING_SHARE: f64 = 0.15;
const LONG_ANNEAL_SHARE: f64 = 0.8;
/// The share of the seeds whose recipe is like that of the best member.
const VARIED_SHARE: f64 = 0.65;
/// The first seed has this share of the typical density.
const FIRST_DENSITY: f64 = 0.96;
/// Parts whose radii are within this factor form a lattice, and this share of their seeds is one.
const ALL_BUT_EQUAL: f64 = 1.05;
const LATTICE_SHARE: f64 = 0.6;
/// The members that are bred at first. Their number falls geometrically, to one.
const FIRST_BRED: f64 = 8.0;
/// The shares of the children that come from the record, and that are made by clearing a spot.
const CHAMPION_SHARE: f64 = 0.1;
const RESOWING_SHARE: f64 = 0.1;
const CLEARING_SHARE: f64 = 0.15;
/// A spot that is cleared reaches up to this many radii of the part in its middle.
const CLEARING_REACH: f64 = 2.5;

/// How many of the pool's best members are still bred.
pub(super) fn bred(context: &Context<'_>) -> usize {
    let left = (1.0 - context.used / context.total) / (1.0 - SOWING_SHARE);
    (FIRST_BRED.powf(left.clamp(0.0, 1.0)).ceil() as usize).max(1)
}

pub(super) struct Opener<'a> {
    pub(super) records: &'a Records,
    pub(super) pool: &'a Pool,
    /// The steps that the search has taken.
    pub(super) steps: u64,
    pub(super) bench: &'a mut Bench,
    pub(super) context: &'a Context<'a>,
    pub(super) random: &'a mut Random,
}

impl Opener<'_> {
    pub(super) fn open(&mut self) -> Episode {
        let (members, champion) = (self.pool.members(), &self.records.champion);
        let count = members.first().map_or(champion, |best| &best.fit).kinds().len();
        if !Piece::walks_among(count) || members.is_empty() {
            return self.seed();
        }
        if self.random.random_bool(CHAMPION_SHARE)
            && !champion.kinds().is_empty()
            && Piece::walks_among(champion.kinds().len())
        {
            return Episode { line: Line::GIVEN, phase: self.child(champion) };
        }
        if self.progress() < SOWING_SHARE || self.random.random_bool(LATE_SEED_SHARE) {
            return self.seed();
        }
        let parent = &members[self.random.random_range(0..bred(self.context).min(members.len()))];
        Episode { line: parent.line, phase: self.child(&parent.fit) }
    }

    fn progress(&self) -> f64 {
        self.context.used / self.context.total
    }

    /// Chooses parts anew, and starts them from random places or from a lattice.
    fn seed(&mut self) -> Episode {
        let (piece, best) = (self.bench.fitter.piece.clone(), self.pool.members().first());
        let is_large = |member: &&Member| !Piece::walks_among(member.fit.kinds().len());
        let to_lengthen = best.filter(is_large).filter(|_| self.progress() > SKETCHING_SHARE);
        let recipe = match (to_lengthen, best) {
            (Some(best), _) => best.line.recipe,
            (None, Some(best)) if self.random.random_bool(VARIED_SHARE) => {
                best.line.recipe.varied(self.random)
            }
            (None, Some(_)) => Recipe::draw(self.random),
            (None, None) => Recipe::USUAL,
        };
        let volume_of =
            |fit: &Fit| fit.kinds().iter().map(|&kind| piece.volume_of(kind)).sum::<f64>();
        let density = best.map_or(FIRST_DENSITY * piece.typical_density(), |best| {
            volume_of(&best.fit) / piece.volume_at(best.miss)
        });
        let (market, terms) = (&self.records.searched, self.records.terms());
        let floor = if terms.is_bold { terms.record } else { 0.0 };
        let kinds = recipe.choose((market, &piece), density * piece.volume(), floor, self.random);

        let (line, count) = (Line { name: self.random.random(), recipe }, kinds.len());
        let radii = kinds.iter().map(|&kind| piece.radius(kind));
        let is_crystal =
            radii.clone().fold(0.0, f64::max) < ALL_BUT_EQUAL * radii.fold(f64::MAX, f64::min);
        if is_crystal
            && (!Piece::walks_among(count) || self.random.random_bool(LATTICE_SHARE))
            && let Some(fit) = piece.pressed_lattice(kinds.clone(), self.random)
        {
            let is_heated = self.random.random();
            let phase = if is_heated {
                self.anneal(&fit, Heat::Reheat, ANNEAL_SHARE)
            } else {
                Phase::Start(fit)
            };
            return Episode { line, phase };
        }
        let (heat, share) = match to_lengthen {
            Some(_) => (Heat::Seed { rounds: (count * count) as u64 }, LONG_ANNEAL_SHARE),
            None => (self.seed_heat(count), ANNEAL_SHARE),
        };
        Episode { line, phase: self.anneal(&Fit::scattered(kinds), heat, share) }
    }

    fn seed_heat(&self, count: usize) -> Heat {
        let (due, most) =
            (SEED_WORK * self.steps as f64, MOST_SEED_ROUNDS * (count as f64).powi(2));
        Heat::Seed { rounds: (due / count as f64).min(most).max(FEWEST_SEED_ROUNDS) as u64 }
    }

    fn child(&mut self, parent: &Fit) -> Phase {
        let parent = self.raised(parent);
        if self.random.random_bool(RESOWING_SHARE) {
            let heat = self.seed_heat(parent.kinds().len());
            return self.anneal(&parent, heat, ANNEAL_SHARE);
        }
        if self.random.random_bool(CLEARING_SHARE) && !self.records.terms().is_bold {
            return Phase::Start(self.cleared(&parent));
        }
        let heat = if self.random.random() { Heat::Reheat } else { Heat::Melt };
        self.anneal(&parent, heat, ANNEAL_SHARE)
    }

    /// With one more part if only that is a gain.
    fn raised(&mut self, fit: &Fit) -> Fit {
        let (market, terms) = (&self.records.searched, self.records.terms());
        let smallest = market.left_after(fit.kinds()).iter().position(|&left| left > 0);
        match smallest.filter(|_| terms.is_bold && market.value_of(fit.kinds()) <= terms.record) {
            Some(lot) => {
                let hole = self.bench.fitter.holes(fit, self.random)[0];
                fit.edited(&Edit::default().adding(market.lots()[lot].kind, hole.centre))
            }
            None => fit.clone(),
        }
    }

    /// Without the parts around one of them, for a walk to choose others.
    fn cleared(&mut self, fit: &Fit) -> Fit {
        let item = self.random.random_range(0..fit.kinds().len());
        let (middle, radius) = (fit.centre(item), self.bench.fitter.radius(fit.kinds()[item]));
        let reach = (radius * self.random.random_range(1.0..CLEARING_REACH)) as f32;
        let rest = fit.filtered(|_, centre| {
            (0..3).map(|axis| (centre[axis] - middle[axis]).powi(2)).sum::<f32>() > reach * reach
        });
        if rest.kinds().is_empty() { fit.clone() } else { rest }
    }

    fn anneal(&mut self, fit: &Fit, heat: Heat, share: f64) -> Phase {
        let fitter = &mut self.bench.fitter;
        Phase::Anneal(Annealing::new(fit, heat, share, fitter, self.context, self.random))
    }
}
