//! One episode: perhaps an anneal, then walks for as long as it shows promise. They finish every fit
//! that would be a record. A fit that is too large for walks is finished as the anneal leaves it.

use rand::RngExt;
use roundel_core::Context;
use roundel_core::fit::{Annealing, Finishing, Fit, Fitter, Laid, Piece, Terms, Walk};
use serde::{Deserialize, Serialize};

use super::pool::{Line, Member};
use super::records::Records;
use crate::Random;

/// The fruitless edits for each part that end each walk.
const GLANCE: f64 = 3.0;
const LONG_WALK: f64 = 40.0;
const POLISH: f64 = 6.0;
/// The pressure of the first two walks, and that of the polish, which tells fits from near fits.
const PRESSURE: f64 = 0.003;
const POLISHING_PRESSURE: f64 = 0.000_5;
/// The long walk follows if the glance ends this near to its bar: a share of the size, times the
/// root of the number of parts.
const GLANCE_MARGIN: f64 = 0.03;
/// By about this many times its pressure, a miss is measured too low.
const FLATTERY: f64 = 0.2;
/// The miss up to which a polished fit is finished, since an exact fit may measure a little over;
/// and, in units of the pressure, how far below a fit that failed the next one has to be.
const EXACT_LIMIT: f64 = 3e-5;
const CAUTION: f64 = 0.08;
/// The share of the walks that keep above the record where they need not, and how strict they are.
const BOLD_SHARE: f64 = 0.12;
const BOLD_STRICTNESS: f64 = 2.5;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum Gait {
    Glance,
    Long,
    Polish,
}

impl Gait {
    fn pressure(self) -> f64 {
        if self == Self::Polish { POLISHING_PRESSURE } else { PRESSURE }
    }

    fn start(self, mut fit: Fit, terms: Terms, records: &Records, fitter: &mut Fitter) -> Phase {
        fitter.pressure = self.pressure();
        fitter.settle(&mut fit);
        let (patience, limit) = match self {
            Self::Glance => (GLANCE, -FLATTERY * PRESSURE),
            Self::Long => (LONG_WALK, terms.limit),
            Self::Polish => (POLISH, EXACT_LIMIT),
        };
        let terms = Terms { limit, ..terms };
        Phase::Walk(Walk::new(fit, patience).trading(&records.searched, terms), self)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Phase {
    Anneal(Annealing),
    /// A fit that needs no anneal.
    Start(Fit),
    Walk(Walk, Gait),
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
            Phase::Start(_) | Phase::Walk(..) => "walking",
            Phase::Finish(..) => "finishing",
        }
    }

    /// Works for one step. `bar` is the merit to beat.
    pub(super) fn step(
        &mut self,
        bar: f64,
        records: &Records,
        fitter: &mut Fitter,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Progress {
        let (line, mut progress) = (self.line, Progress::default());
        let member = |fit: &Fit, miss: f64| Member {
            value: records.searched.value_of(fit.kinds()),
            fit: fit.clone(),
            line,
            miss,
        };
        fitter.pressure = PRESSURE;
        match &mut self.phase {
            Phase::Anneal(annealing) => {
                if let Some(fit) = annealing.step(fitter, context, random) {
                    self.phase = descend(fit, records, fitter, context, random);
                }
            }
            Phase::Start(fit) => {
                self.phase = descend(std::mem::take(fit), records, fitter, context, random);
            }
            Phase::Walk(walk, gait) => {
                fitter.pressure = gait.pressure();
                walk.terms_mut().record = records.terms().record;
                let has_ended = walk.step(fitter, Some(&records.searched), random);
                progress.laid = finish_found(walk, records, fitter, random);
                if !has_ended || progress.laid.is_some() {
                    return progress;
                }
                let terms = *walk.terms_mut();
                let best = member(walk.best(), walk.best().miss() - terms.limit);
                let lead = (best.merit(&records.terms()) - bar) / terms.price;
                let margin = GLANCE_MARGIN / (best.fit.kinds().len() as f64).sqrt();
                let next = match gait {
                    Gait::Glance if lead > -margin && bar.is_finite() => Some(Gait::Long),
                    Gait::Glance | Gait::Long if lead > 0.0 => Some(Gait::Polish),
                    _ => None,
                };
                match next {
                    Some(gait) => self.phase = gait.start(best.fit, terms, records, fitter),
                    None => progress.result = Some(best),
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

/// Finishes any record that the walk has come upon. If that fails, the walk asks for more room.
fn finish_found(
    walk: &mut Walk,
    records: &Records,
    fitter: &mut Fitter,
    random: &mut Random,
) -> Option<Laid> {
    let is_record = |fit: &Fit| records.searched.value_of(fit.kinds()) > records.terms().record;
    let fit = walk.take_found().filter(is_record)?;
    let Some(layout) = fitter.finish(&fit, random) else {
        walk.terms_mut().limit = fit.miss() - CAUTION * fitter.pressure;
        return None;
    };
    walk.refresh();
    Some(Laid { kinds: fit.kinds().to_vec(), layout })
}

/// What follows the anneal, or stands in for it.
fn descend(
    fit: Fit,
    records: &Records,
    fitter: &mut Fitter,
    context: &Context<'_>,
    random: &mut Random,
) -> Phase {
    if !Piece::walks_among(fit.kinds().len()) {
        return Phase::Finish(Finishing::new(&fit, fitter, context, random), fit);
    }
    let mut terms = records.terms();
    if terms.is_bold || random.random_bool(BOLD_SHARE) {
        terms = Terms { is_bold: true, strictness: BOLD_STRICTNESS, ..terms };
    }
    Gait::Glance.start(fit, terms, records, fitter)
}
