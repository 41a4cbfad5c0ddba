//! Feeds edits through the lanes of a batch. Lanes may hold different numbers of items: a slot with
//! no item has a radius so far below zero that it touches nothing.

use serde::{Deserialize, Serialize};

use super::arrangement::{Change, Edit, Fit, MOST_ADDED};
use super::piece::Piece;
use crate::kernel::{Batch, Goal, LANES, lanes_in};
use crate::method::scan::{REFILL_AT, patience};

/// An overlap under this is worth a finish.
pub const FITS: f64 = 1e-7;
/// An edit is dropped once this many times its recent gain would not reach its cut-off.
const HOPE: f64 = 3.0;
/// The items that a scan may gain before it has to start anew.
const SPARE_SLOTS: usize = MOST_ADDED + 1;

/// What is minimised, and what [`Fit::miss`] then means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    /// The size is fixed. The miss is the penalty: the sum of the squared overlaps.
    #[default]
    Overlap,
    /// The size gives way under pressure. The miss is the share by which the size that the items
    /// need exceeds the piece's; below zero, they have room to spare.
    Size,
}

/// A source of edits, and the judge of them.
pub(super) trait Trials {
    /// What the judge has to remember of an edit.
    type Note;

    /// What the next edits apply to.
    fn base(&self) -> &Fit;

    /// The next edit, if there is one for now. It leaves at least one item.
    fn propose(&mut self) -> Option<(Edit, Self::Note)>;

    /// The energy that an edit has to beat, as things stand.
    fn cutoff(&self, note: &Self::Note) -> f64;

    /// Takes a minimised edit that beat its cut-off.
    fn accept(&mut self, note: Self::Note, result: Fit);
}

struct Trial<Note> {
    edit: Edit,
    note: Note,
    /// The kind in each slot, with those that the edit removes.
    kinds: Vec<usize>,
}

pub(super) struct Scan<'a> {
    pub(super) piece: &'a Piece,
    pub(super) batch: &'a mut Batch,
    pub(super) load: f64,
}

impl Scan<'_> {
    /// Minimises edits until there are no more, or `work` is done. Returns how many it started.
    pub(super) fn run<T: Trials>(&mut self, trials: &mut T, work: u64) -> u64 {
        let (slots, size) = (trials.base().kinds.len() + SPARE_SLOTS, self.piece.size as f32);
        let model = self.piece.model();
        let goal = Goal { walls: model.walls.clone(), ends: model.ends, load: self.load as f32 };
        self.batch.reset(goal, slots, &[], size);
        let feasible = if self.load > 0.0 { 0.0 } else { FITS as f32 / 2.0 };
        let (patience, datum) = (patience(HOPE as f32, feasible, slots), self.datum());
        let mut lanes: [Option<Trial<T::Note>>; LANES] = Default::default();
        let (mut started, mut may_refill) = (0, true);
        loop {
            if may_refill && self.batch.live.count_ones() <= REFILL_AT {
                let mut fresh = 0_u16;
                for lane in lanes_in(!self.batch.live) {
                    let Some((edit, note)) = trials.propose() else { break };
                    lanes[lane] = Some(Trial { edit, note, kinds: trials.base().kinds.clone() });
                    fresh |= 1 << lane;
                }
                self.start(fresh, &mut lanes, trials.base(), slots);
                started += u64::from(fresh.count_ones());
            }
            if self.batch.live == 0 {
                return started;
            }
            for lane in lanes_in(self.batch.live) {
                let trial = lanes[lane].as_ref().expect("a live lane has a trial");
                self.batch.set_cutoff(lane, datum + trials.cutoff(&trial.note));
            }
            may_refill &= self.batch.work < work;
            let live = if may_refill { REFILL_AT.min(self.batch.live.count_ones() - 1) } else { 0 };
            for lane in lanes_in(self.batch.run(patience, live)) {
                let Trial { edit, note, kinds } = lanes[lane].take().expect("it was live");
                if self.batch.energy(lane) - datum < trials.cutoff(&note) {
                    let mut result = self.result(lane, kinds);
                    result.remove(&edit);
                    trials.accept(note, result);
                }
            }
            may_refill &= trials.base().kinds.len() + MOST_ADDED <= slots;
        }
    }

    /// The batch's energy at the piece's size, with no overlap.
    fn datum(&self) -> f64 {
        f64::from(self.load as f32) * f64::from(self.piece.size as f32)
    }

    fn start<Note>(
        &mut self,
        fresh: u16,
        lanes: &mut [Option<Trial<Note>>],
        base: &Fit,
        slots: usize,
    ) {
        if fresh == 0 {
            return;
        }
        let (piece, batch) = (self.piece, &mut *self.batch);
        let (mut radii, mut centres) = (piece.radii_of(&base.kinds), base.centres.clone());
        let largest = radii.iter().copied().fold(0.0, f32::max);
        let changes = lanes.iter().flatten().flat_map(|trial| trial.edit.changes());
        let absent = -changes.fold(largest, |largest, change| match change {
            Change::Kind(_, kind) | Change::Add(kind, _) => largest.max(piece.radii[kind] as f32),
            _ => largest,
        });
        radii.resize(slots, absent);
        // Beside an item, an empty slot is inside the walls.
        let inside = centres.first().copied().unwrap_or_default();
        centres.resize(slots, inside);
        batch.fill(fresh, &centres, &radii, piece.size as f32 + base.growth);
        for lane in lanes_in(fresh) {
            let Some(Trial { edit, kinds, .. }) = &mut lanes[lane] else { continue };
            for change in edit.changes() {
                match change {
                    Change::Kind(item, kind) => {
                        kinds[item] = kind;
                        batch.set_radius(lane, item, piece.radii[kind] as f32);
                    }
                    Change::Centre(item, centre) => batch.place(lane, item, centre),
                    Change::Add(kind, centre) => {
                        batch.set_radius(lane, kinds.len(), piece.radii[kind] as f32);
                        batch.place(lane, kinds.len(), centre);
                        kinds.push(kind);
                    }
                    Change::Remove(item) => batch.set_radius(lane, item, absent),
                }
            }
        }
    }

    fn result(&self, lane: usize, kinds: Vec<usize>) -> Fit {
        let mut centres = self.batch.centres(lane);
        centres.truncate(kinds.len());
        let growth = self.batch.size(lane) - self.piece.size as f32;
        let energy = self.batch.energy(lane) - self.datum();
        // The overlap falls in step with the load, so the size grows by twice it over the load.
        let unloaded = || (2.0 * energy / self.load - f64::from(growth)) / self.piece.size;
        let miss = if self.load > 0.0 { unloaded() } else { energy };
        Fit { kinds, centres, growth, energy, miss }
    }
}
