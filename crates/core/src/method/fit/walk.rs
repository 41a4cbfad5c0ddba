//! A walk from minimum to minimum that may also change which items are in.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::arrangement::{Edit, Fit};
use super::fitter::Fitter;
use super::market::{Market, Terms};
use super::moves::{Kind, Mover};
use super::scan::{FITS, Measure, Trials};
use crate::method::Record;
use crate::method::scan::STEP_WORK;
use crate::model::Random;

/// The temperature of the rule of Metropolis, and the least gain that counts. Under pressure both
/// are in units of it; at a fixed size, they are shares of this many times the penalty.
const TEMPERATURE: f64 = 0.03;
const SAME_ENERGY: f64 = 1e-3;
const PENALTIES: f64 = 3.0;
/// So many draws in a row that give no edit count as one fruitless edit.
const DRAWS_PER_EDIT: u32 = 16;

#[derive(Clone, Serialize, Deserialize)]
struct Valued {
    fit: Fit,
    value: f64,
}

/// A walk under way. It swaps items and moves them into holes; with [`Terms`] and a [`Market`] it
/// also adds, removes and resizes them.
#[derive(Clone, Serialize, Deserialize)]
pub struct Walk {
    terms: Option<Terms>,
    current: Valued,
    best: Valued,
    /// The most valuable fit that beat the record and is expected to finish.
    found: Option<Valued>,
    /// Edits tried since the best last improved, and how many end the walk.
    stale: u64,
    patience: u64,
    moves: Record,
}

impl Walk {
    /// From a minimised fit. It ends after `patience` fruitless edits for each item.
    pub fn new(fit: Fit, patience: f64) -> Self {
        let patience = (patience * fit.kinds.len() as f64) as u64;
        let (start, moves) = (Valued { fit, value: 0.0 }, Record::new(Kind::ALL.len()));
        let best = start.clone();
        Self { terms: None, current: start, best, found: None, stale: 0, patience, moves }
    }

    /// The same walk under pressure, trading in a market.
    #[must_use]
    pub fn trading(mut self, market: &Market, terms: Terms) -> Self {
        self.current.value = market.value_of(&self.current.fit.kinds);
        Self { terms: Some(terms), best: self.current.clone(), ..self }
    }

    /// Works for one step. Returns whether the walk has ended, as it also does once no overlap is
    /// left at a fixed size.
    pub fn step(
        &mut self,
        fitter: &mut Fitter,
        market: Option<&Market>,
        random: &mut Random,
    ) -> bool {
        let (piece, start) = (fitter.piece.clone(), &self.best.fit);
        let market = market.filter(|_| self.terms.is_some());
        let load = fitter.load() * piece.size;
        let radii = start.kinds.iter().map(|&kind| piece.radius(kind));
        let mean_radius = radii.sum::<f64>() / start.kinds.len() as f64;
        let mut steps = Steps {
            mover: Mover::new(&piece, market, &self.current.fit),
            market,
            random,
            measure: fitter.measure,
            load,
            energy_at_fit: start.energy - start.miss * load,
            pressure: fitter.pressure * mean_radius.powi(piece.dimensions() as i32),
            walk: self,
        };
        steps.note_find();
        fitter.scan(&mut steps, STEP_WORK);
        steps.has_ended()
    }

    /// The terms of a walk that trades. They may change between steps.
    pub fn terms_mut(&mut self) -> &mut Terms {
        self.terms.as_mut().expect("the walk trades")
    }

    /// Gives it all its patience again.
    pub fn refresh(&mut self) {
        self.stale = 0;
    }

    /// The best fit that it has seen.
    pub fn best(&self) -> &Fit {
        &self.best.fit
    }

    /// The most valuable fit since the last call that beat the record and is expected to finish.
    pub fn take_found(&mut self) -> Option<Fit> {
        self.found.take().map(|found| found.fit)
    }
}

struct Steps<'a> {
    walk: &'a mut Walk,
    mover: Mover<'a>,
    market: Option<&'a Market>,
    random: &'a mut Random,
    measure: Measure,
    /// The energy of a unit of miss, and about that of a fit which needs just the piece's size.
    load: f64,
    energy_at_fit: f64,
    /// The pressure, as it would be in a model whose unit is the mean radius of these items.
    pressure: f64,
}

struct Note {
    kind: Kind,
    value: f64,
    /// The energy that it may climb by.
    allowance: f64,
}

impl Steps<'_> {
    fn has_ended(&self) -> bool {
        let walk = &*self.walk;
        walk.stale >= walk.patience
            || (self.measure == Measure::Overlap && walk.best.fit.miss < FITS)
    }

    fn energy_unit(&self) -> f64 {
        match self.measure {
            Measure::Overlap => PENALTIES * self.walk.current.fit.energy,
            Measure::Size => self.pressure,
        }
    }

    /// The energy at which a fit of this value is as good as `rival`.
    fn par(&self, value: f64, rival: &Valued) -> f64 {
        let Some(terms) = &self.walk.terms else { return rival.fit.energy };
        if terms.is_bold && (value > terms.record) != (rival.value > terms.record) {
            return f64::INFINITY.copysign(value - rival.value);
        }
        let merit = terms.merit(rival.value, (rival.fit.energy - self.energy_at_fit) / self.load);
        self.energy_at_fit + self.load * terms.miss_for(value, merit)
    }

    fn note_find(&mut self) {
        let Walk { terms: Some(terms), current, found, .. } = self.walk else { return };
        let to_beat = found.as_ref().map_or(terms.record, |found| found.value);
        if current.value > to_beat && current.fit.miss <= terms.limit {
            *found = Some(current.clone());
        }
    }
}

impl Trials for Steps<'_> {
    type Note = Note;

    fn base(&self) -> &Fit {
        &self.walk.current.fit
    }

    fn propose(&mut self) -> Option<(Edit, Note)> {
        let shares =
            Kind::ALL.map(|kind| self.mover.share(kind) * self.walk.moves.merit(kind as usize));
        while !self.has_ended() {
            self.walk.stale += 1;
            for _ in 0..DRAWS_PER_EDIT {
                let mut draw = self.random.random::<f64>() * shares.iter().sum::<f64>();
                let drawn = Kind::ALL.into_iter().find(|&kind| {
                    draw -= shares[kind as usize];
                    draw < 0.0
                });
                let (kind, current) = (drawn?, &self.walk.current);
                let Some(edit) = self.mover.propose(kind, &current.fit, self.random) else {
                    continue;
                };
                let gain = self.market.map_or(0.0, |market| market.gain_of(&edit, &current.fit));
                let climb = -TEMPERATURE * (1.0 - self.random.random::<f64>()).ln() - SAME_ENERGY;
                let note = Note {
                    kind,
                    value: current.value + gain,
                    allowance: climb * self.energy_unit(),
                };
                if self.cutoff(&note) > f64::NEG_INFINITY {
                    self.walk.moves.spend(kind as usize);
                    return Some((edit, note));
                }
            }
        }
        None
    }

    fn cutoff(&self, note: &Note) -> f64 {
        self.par(note.value, &self.walk.current) + note.allowance
    }

    fn accept(&mut self, note: Note, fit: Fit) {
        let result = Valued { fit, value: note.value };
        let bar = self.par(result.value, &self.walk.best) - SAME_ENERGY * self.energy_unit();
        if result.fit.energy < bar {
            (self.walk.best, self.walk.stale) = (result.clone(), 0);
            self.walk.moves.gain(note.kind as usize);
        }
        self.mover.follow(&self.walk.current.fit, &result.fit);
        self.walk.current = result;
        self.note_find();
    }
}
