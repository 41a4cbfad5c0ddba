//! One episode: perhaps an anneal, then a short and a long walk, which finish every fit that would
//! be a record. A fit that is too large for walks is finished as the anneal leaves it.

use rand::RngExt;
use roundel_core::Context;
use roundel_core::fit::{Annealing, Finishing, Fit, Laid, Piece, Terms, Walk};
use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::pool::{Line, Member};
use super::records::Records;
use crate::Random;

/// The fruitless edits for each part that end the short walk, and the long one.
const GLANCE: f64 = 3.0;
const LONG_WALK: f64 = 15.0;
/// A long walk follows if the short one ends this near to its bar: a share of the size, times the
/// root of the number of parts.
const GLANCE_MARGIN: f64 = 0.02;
/// The miss up to which a fit is finished at first, since an exact fit may measure a little over;
/// and how far below a fit that failed the next one has to be.
const FIRST_LIMIT: f64 = 1e-4;
const CAUTION: f64 = 6e-5;
/// The share of the walks that keep above the record where they need not, and how strict they are.
const BOLD_SHARE: f64 = 0.3;
const BOLD_STRICTNESS: f64 = 2.5;

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Phase {
    Anneal(Annealing),
    /// A fit that has not been minimised.
    Start(Fit),
    Glance(Walk),
    Walk(Walk),
    Finish(Finishing, Fit),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Episode {
    pub(super) line: Line,
    pub(super) phase: Phase,
}

/// What a step of an episode gave.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) laid: Option<Laid>,
    /// What it ended with, if it has.
    pub(super) result: Option<Member>,
}

impl Episode {
    /// A walk from this fit, if it is one to walk from.
    pub(super) fn walking(fit: Fit) -> Option<Self> {
        let (count, line) = (fit.kinds().len(), Line::GIVEN);
        (count > 0 && Piece::walks_among(count)).then_some(Self { line, phase: Phase::Start(fit) })
    }

    pub(super) fn activity(&self) -> &'static str {
        match self.phase {
            Phase::Anneal(_) => "annealing",
            Phase::Start(_) | Phase::Glance(_) | Phase::Walk(_) => "walking",
            Phase::Finish(..) => "finishing",
        }
    }

    /// Works for one step. `bar` is the merit to beat.
    pub(super) fn step(
        &mut self,
        bar: f64,
        records: &Records,
        bench: &mut Bench,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Progress {
        let (fitter, market, line) = (&mut bench.fitter, &records.searched, self.line);
        let member = |fit: &Fit, miss: f64| Member {
            value: market.value_of(fit.kinds()),
            fit: fit.clone(),
            line,
            miss,
        };
        let (mut progress, is_glance) =
            (Progress::default(), matches!(self.phase, Phase::Glance(_)));
        match &mut self.phase {
            Phase::Anneal(annealing) => {
                if let Some(fit) = annealing.step(fitter, context, random) {
                    self.phase = descend(fit, records, bench, context, random);
                }
            }
            Phase::Start(fit) => {
                if Piece::walks_among(fit.kinds().len()) {
                    fitter.settle(fit);
                }
                self.phase = descend(std::mem::take(fit), records, bench, context, random);
            }
            Phase::Glance(walk) | Phase::Walk(walk) => {
                let mut terms = Terms {
                    record: records.terms().record,
                    ..walk.terms.unwrap_or(records.terms())
                };
                walk.terms = Some(terms);
                let mut has_ended = walk.step(fitter, Some(market), random);
                if let Some(fit) =
                    walk.take_found().filter(|fit| market.value_of(fit.kinds()) > terms.record)
                {
                    let layout = fitter.finish(&fit, random);
                    progress.laid =
                        layout.map(|layout| Laid { kinds: fit.kinds().to_vec(), layout });
                    if progress.laid.is_some() {
                        walk.refresh();
                        has_ended = false;
                    } else {
                        terms.limit = fit.miss() - CAUTION;
                        walk.terms = Some(terms);
                    }
                }
                if has_ended {
                    let best = member(walk.best(), walk.best().miss() - terms.limit.min(0.0));
                    let margin =
                        GLANCE_MARGIN * terms.price / (best.fit.kinds().len() as f64).sqrt();
                    if is_glance && bar.is_finite() && best.merit(&records.terms()) > bar - margin {
                        self.phase =
                            Phase::Walk(Walk::new(best.fit, LONG_WALK).trading(market, terms));
                    } else {
                        progress.result = Some(best);
                    }
                }
            }
            Phase::Finish(finishing, fit) => {
                if let Some(finished) = finishing.step(fitter, context, random) {
                    progress =
                        Progress { laid: finished.laid, result: Some(member(fit, finished.miss)) };
                }
            }
        }
        progress
    }
}

/// What follows the anneal, or stands in for it.
fn descend(
    fit: Fit,
    records: &Records,
    bench: &mut Bench,
    context: &Context<'_>,
    random: &mut Random,
) -> Phase {
    if !Piece::walks_among(fit.kinds().len()) {
        return Phase::Finish(Finishing::new(&fit, &mut bench.fitter, context, random), fit);
    }
    let mut terms = Terms { limit: FIRST_LIMIT, ..records.terms() };
    if terms.is_bold || random.random_bool(BOLD_SHARE) {
        terms = Terms { is_bold: true, strictness: BOLD_STRICTNESS, ..terms };
    }
    Phase::Glance(Walk::new(fit, GLANCE).trading(&records.searched, terms))
}
