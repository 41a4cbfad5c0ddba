//! Minimises fits, and edits to them.

use std::sync::Arc;

use super::arrangement::{Change, Edit, Fit};
use super::piece::Piece;
use super::scan::{Measure, Scan, Trials};
use crate::geometry::{for_each_near_pair, narrowed, squared_distance, widened};
use crate::kernel::{Batch, Hole, LANES, find_holes};
use crate::method::holes::holes_among;
use crate::model::{PRESSURE, Random};
use crate::setup::Setup;

/// Scratch space and counters for one piece. Nothing in it has to be saved.
pub struct Fitter {
    /// The piece.
    pub piece: Arc<Piece>,
    /// What is minimised.
    pub measure: Measure,
    /// The pressure of [`Measure::Size`]. A lower one measures more truly, and converges slowly.
    pub pressure: f64,
    /// Iterations times items, in all.
    pub work: u64,
    /// How many minimisations were started, in all.
    pub minimisations: u64,
    batch: Batch,
    /// The set of items that was last asked for.
    set: Option<(Vec<usize>, Arc<Setup>)>,
}

impl Fitter {
    /// A fitter that measures overlap.
    pub fn new(piece: Arc<Piece>) -> Self {
        let batch = Batch::new(piece.setup.level, piece.dimensions());
        let (measure, pressure) = (Measure::default(), PRESSURE.into());
        Self { piece, measure, pressure, work: 0, minimisations: 0, batch, set: None }
    }

    /// The radius of a kind, with half the gap.
    pub fn radius(&self, kind: usize) -> f64 {
        self.piece.radius(kind)
    }

    /// Minimises a fit as it stands.
    pub fn settle(&mut self, fit: &mut Fit) {
        if self.measure == Measure::Overlap {
            let growth = std::mem::take(&mut fit.growth);
            fit.centres.iter_mut().for_each(|at| *at = self.piece.unstretched(*at, growth));
        }
        match self.try_edits(fit, &[Edit::default()], f64::INFINITY).pop().flatten() {
            Some(settled) => *fit = settled,
            None => (fit.energy, fit.miss) = (f64::INFINITY, f64::INFINITY),
        }
    }

    /// Minimises each edit of a minimised fit, sixteen at a time. Gives those whose miss gets under
    /// about `cutoff`; the others are dropped early.
    pub fn try_edits(&mut self, fit: &Fit, edits: &[Edit], cutoff: f64) -> Vec<Option<Fit>> {
        self.try_each(fit, edits, &vec![cutoff; edits.len()])
    }

    /// The same with a cut-off for each edit.
    pub fn try_each(&mut self, fit: &Fit, edits: &[Edit], cutoffs: &[f64]) -> Vec<Option<Fit>> {
        let load = self.piece.size * self.load();
        let energy = |&miss: &f64| {
            if load > 0.0 && miss.is_finite() {
                fit.energy + (miss - fit.miss) * load
            } else {
                miss
            }
        };
        let cutoffs = cutoffs.iter().map(energy).collect();
        let mut listed = Listed { base: fit, edits, cutoffs, results: Vec::new() };
        self.scan(&mut listed, u64::MAX);
        listed.results
    }

    /// The fit with one more item, in the best of its largest holes.
    pub fn insert(&mut self, fit: &Fit, kind: usize, random: &mut Random) -> Fit {
        let adding = |hole: &Hole| Edit::default().adding(kind, hole.centre);
        let edits: Vec<Edit> = self.holes(fit, random).iter().take(LANES).map(adding).collect();
        let results = self.try_edits(fit, &edits, f64::INFINITY).into_iter().flatten();
        let best = results.min_by(|first, second| first.energy.total_cmp(&second.energy));
        best.unwrap_or_else(|| Fit { miss: f64::INFINITY, ..fit.edited(&edits[0]) })
    }

    /// At least one hole, the largest first.
    pub fn holes(&self, fit: &Fit, random: &mut Random) -> Vec<Hole> {
        holes_of(&self.piece, fit, random)
    }

    /// Each item's penalty: the squares of its overlaps with the walls and with other items.
    pub fn squeezes(&self, fit: &Fit) -> Vec<f64> {
        let (piece, size) = (&self.piece, self.piece.size + f64::from(fit.growth));
        let centres: Vec<_> = fit.centres.iter().copied().map(widened).collect();
        let radii: Vec<f64> = fit.kinds.iter().map(|&kind| piece.radii[kind]).collect();
        let at_wall = |(&centre, radius): (_, &f64)| {
            (radius - piece.model().walls.clearance(centre, size)).max(0.0).powi(2)
        };
        let mut squeezes: Vec<f64> = centres.iter().zip(&radii).map(at_wall).collect();
        for_each_near_pair(&centres, &radii, 0.0, |first, second| {
            let distance = squared_distance(centres[first], centres[second]).sqrt();
            for item in [first, second] {
                squeezes[item] += (radii[first] + radii[second] - distance).powi(2);
            }
            true
        });
        squeezes
    }

    /// The energy of a unit of size.
    pub(super) fn load(&self) -> f64 {
        match self.measure {
            Measure::Overlap => 0.0,
            Measure::Size => self.pressure * self.piece.model().cross_section(self.piece.size),
        }
    }

    pub(super) fn scan(&mut self, trials: &mut impl Trials, work: u64) {
        let load = self.load();
        let mut scan = Scan { piece: &self.piece, batch: &mut self.batch, load };
        self.minimisations += scan.run(trials, work);
        self.work += self.batch.work;
    }

    /// As [`Piece::setup_of`], but kept from one step to the next.
    pub(super) fn setup_of(&mut self, kinds: &[usize]) -> Option<Arc<Setup>> {
        if self.set.as_ref().is_none_or(|(known, _)| known != kinds) {
            self.set = None;
            self.set = Some((kinds.to_vec(), Arc::new(self.piece.setup_of(kinds)?)));
        }
        self.set.as_ref().map(|(_, setup)| setup.clone())
    }
}

/// The holes beside the items, and a few anywhere: a pocket of an outline may have no item yet.
pub(super) fn holes_of(piece: &Piece, fit: &Fit, random: &mut Random) -> Vec<Hole> {
    let (model, size) = (piece.model(), piece.size as f32 + fit.growth);
    let items = (&fit.centres[..], &piece.radii_of(&fit.kinds)[..]);
    let anywhere = |_| narrowed(model.walls.random_point(model.dimensions, size.into(), random));
    let probes = std::array::from_fn(anywhere);
    let found =
        find_holes(piece.setup.level, model.dimensions, (&model.walls, size), items, &probes);
    holes_among(&piece.setup, size, items, fit.kinds.len(), found.into(), random)
}

struct Listed<'a> {
    base: &'a Fit,
    edits: &'a [Edit],
    cutoffs: Vec<f64>,
    /// One for each edit that has been proposed.
    results: Vec<Option<Fit>>,
}

impl Trials for Listed<'_> {
    type Note = usize;

    fn base(&self) -> &Fit {
        self.base
    }

    fn propose(&mut self) -> Option<(Edit, usize)> {
        loop {
            let edit = *self.edits.get(self.results.len())?;
            let gained = edit.changes().map(|change| match change {
                Change::Add(..) => 1,
                Change::Remove(_) => -1,
                _ => 0,
            });
            let is_empty = self.base.kinds.len() as isize + gained.sum::<isize>() == 0;
            self.results.push(is_empty.then(Fit::default));
            if !is_empty {
                return Some((edit, self.results.len() - 1));
            }
        }
    }

    fn cutoff(&self, &index: &usize) -> f64 {
        self.cutoffs[index]
    }

    fn accept(&mut self, index: usize, result: Fit) {
        self.results[index] = Some(result);
    }
}
