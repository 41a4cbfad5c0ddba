//! One try at a better plan: some pieces are taken out of a draft, and their parts are dealt anew.
//!
//! Every try goes through the same stages. Its method deals what it can, a [`Sequence`] deals the
//! rest, and the last piece and any coil are shortened.

use serde::{Deserialize, Serialize};

use super::across::Across;
use super::alike::Alike;
use super::catalogue::Catalogue;
use super::dealer::Dealer;
use super::draft::Draft;
use super::first::shelve;
use super::pattern::Pattern;
use super::patterns::{Columns, Pricing};
use super::sequence::Sequence;
use super::shorten::Shortening;
use super::tools::Tools;

/// The most steps for each piece of a sequence that only deals what a method has left.
const MOST_FOR_THE_REST: usize = 60;
/// The steps of a shortening, for each unit of effort.
const SHORTENING_STEPS: usize = 2;

#[derive(Serialize, Deserialize)]
pub(super) enum Stage {
    Pricing(Pricing),
    Across(Across),
    Sequence(Sequence),
    /// The last is at work.
    Shortening(Vec<Shortening>),
    Alike(Alike),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Rework {
    pub(super) base: Draft,
    taken: Vec<Pattern>,
    pub(super) dealer: Dealer,
    effort: usize,
    stage: Stage,
}

impl Rework {
    /// Frees the pieces `taken` from `base`, with their parts and any that a family has left over.
    /// It begins with a sequence, unless [`Self::beginning_with`] says otherwise.
    pub(super) fn new(
        base: &Draft,
        family: usize,
        taken: Vec<Pattern>,
        effort: usize,
        tools: &mut Tools,
    ) -> Option<Self> {
        let (kept, catalogue) = (base.without(&taken)?, &tools.catalogue);
        let dealer = Dealer::new(catalogue, family, kept.of_family(family), kept.supply(catalogue));
        let stage = Stage::Sequence(Sequence::new(effort, tools));
        Some(Self { base: base.clone(), taken, dealer, effort, stage })
    }

    pub(super) fn beginning_with(self, stage: Stage) -> Self {
        Self { stage, ..self }
    }

    pub(super) fn activity(&self) -> &'static str {
        match self.stage {
            Stage::Pricing(_) => "pricing",
            Stage::Across(_) => "moving",
            Stage::Sequence(_) | Stage::Alike(_) => "filling",
            Stage::Shortening(_) => "shortening",
        }
    }

    /// Returns whether it is done. New patterns for the linear program go to `columns` and `news`.
    pub(super) fn step(
        &mut self,
        columns: &mut Columns,
        news: &mut Vec<Pattern>,
        tools: &mut Tools,
    ) -> bool {
        let dealer = &mut self.dealer;
        let is_over = match &mut self.stage {
            Stage::Pricing(pricing) => pricing.step(dealer, columns, news, tools),
            Stage::Across(across) => across.step(dealer, tools),
            Stage::Alike(alike) => alike.step(dealer, tools),
            Stage::Sequence(sequence) => sequence.step(dealer, tools),
            Stage::Shortening(queue) => {
                dealer.dealt.extend(
                    queue.pop_if(|shortening| shortening.step(tools)).map(|done| done.pattern),
                );
                return queue.is_empty();
            }
        };
        if is_over {
            self.stage = match self.stage {
                Stage::Sequence(_) => Stage::Shortening(self.shortenings(&tools.catalogue)),
                _ => Stage::Sequence(Sequence::new(self.effort.min(MOST_FOR_THE_REST), tools)),
            };
        }
        false
    }

    /// Takes the coils from what is dealt, or else the piece that will be the family's last.
    fn shortenings(&mut self, catalogue: &Catalogue) -> Vec<Shortening> {
        let is_coil = |pattern: &mut Pattern| catalogue.kinds[pattern.piece.stock].is_coil;
        let mut chosen: Vec<Pattern> = self.dealer.dealt.extract_if(.., is_coil).collect();
        if chosen.is_empty()
            && let Some(result) = self.applied_to(&self.base, catalogue)
            && result.promise(catalogue).is_as_cheap_as(&self.base.promise(catalogue))
            && let Some(last) = result.of_family(self.dealer.family).last()
            && Shortening::suits(catalogue, last.piece.stock)
            && let Some(index) = self.dealer.dealt.iter().position(|dealt| dealt.is_like(last))
        {
            chosen.push(self.dealer.dealt.swap_remove(index));
        }
        // The steps are shared by the root of the room, which about evens out what they gain.
        let weight = |pattern: &Pattern| (pattern.count as f64 * pattern.piece.room).sqrt();
        let steps =
            (SHORTENING_STEPS * self.effort) as f64 / chosen.iter().map(weight).sum::<f64>();
        chosen
            .iter()
            .map(|pattern| Shortening::new(pattern.clone(), (steps * weight(pattern)) as usize))
            .collect()
    }

    /// A draft with the new pieces for the old, unless it lacks one of those or is then invalid.
    pub(super) fn applied_to(&self, draft: &Draft, catalogue: &Catalogue) -> Option<Draft> {
        let mut draft = draft.without(&self.taken)?.with(&self.dealer.dealt);
        // A family that had to give up a piece of stock makes do with what is left.
        for family in self
            .taken
            .iter()
            .map(|taken| taken.piece.family)
            .filter(|&family| family != self.dealer.family)
        {
            draft.plan(catalogue)?;
            let mut dealer =
                Dealer::new(catalogue, family, draft.of_family(family), draft.supply(catalogue));
            shelve(catalogue, &mut dealer);
            draft = draft.with(&dealer.dealt);
        }
        Some(draft)
    }
}
