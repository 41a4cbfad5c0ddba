//! A piece whose parts may be too many for it, or the pool of parts that are on no piece.

use roundel_core::fit::{Edit, Fit, Measure};
use serde::{Deserialize, Serialize};

use crate::Random;
use crate::fill::Bench;
use crate::nest::catalogue::Catalogue;
use crate::nest::demand::Demand;
use crate::nest::pattern::Pattern;
use crate::nest::tools::Tools;

/// A piece that needs this share more than its size is worth a finish: it may be an exact fit.
const NEARLY: f64 = 1e-4;
/// When a finish fails, the piece aims this much lower than it was.
const CAUTION: f64 = 1e-4;
/// So many parts are tried for the one that has to go.
const SHED_TRIALS: usize = 48;

/// The strain of a unit of room.
#[derive(Clone, Copy)]
pub(super) struct Slopes {
    /// Beyond a piece's size.
    pub(super) over: f64,
    /// Within it. Room to spare is worth something, as another part may come to use it.
    pub(super) under: f64,
    /// That the parts in the pool would need.
    pub(super) pool: f64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Piece {
    family: usize,
    /// `None` for the pool.
    stock: Option<usize>,
    pub(super) fit: Fit,
    /// The fit as an exact pattern, once it is finished.
    pub(super) pattern: Option<Pattern>,
    /// The miss that counts as fitting.
    bar: f64,
    /// The largest first; empty when out of date.
    holes: Vec<[f32; 3]>,
}

impl Piece {
    pub(super) fn empty(family: usize, stock: usize) -> Self {
        Self { stock: Some(stock), ..Self::pool(family, Vec::new()) }
    }

    pub(super) fn pool(family: usize, parts: Vec<usize>) -> Self {
        Self {
            family,
            stock: None,
            fit: Fit::scattered(parts),
            pattern: None,
            bar: NEARLY,
            holes: Vec::new(),
        }
    }

    /// A piece with those parts of a pattern that can be taken from `left`.
    pub(super) fn of(pattern: &Pattern, left: &mut Demand, tools: &mut Tools) -> Self {
        let catalogue = tools.catalogue.clone();
        let mut piece = Self::empty(pattern.piece.family, pattern.piece.stock);
        let Some(sheet) = pattern.sheet(&catalogue.problem) else { return piece };
        let (bench, _) = piece.bench(tools);
        piece.fit = bench.fit(&sheet).filtered(|part, _| left.take_one(catalogue.class_of[part]));
        bench.fitter.settle(&mut piece.fit);
        piece.pattern = (piece.fit.kinds().len() == sheet.parts().len()).then(|| pattern.clone());
        piece
    }

    fn bench<'a>(&self, tools: &'a mut Tools) -> (&'a mut Bench, &'a mut Random) {
        let (bench, random) = tools.bench(self.family, self.stock.expect("the pool has no shape"));
        bench.fitter.measure = Measure::Size;
        (bench, random)
    }

    pub(super) fn is_pool(&self) -> bool {
        self.stock.is_none()
    }

    pub(super) fn set(&mut self, fit: Fit) {
        (self.fit, self.pattern) = (fit, None);
        self.holes.clear();
    }

    pub(super) fn classes(&self, catalogue: &Catalogue) -> impl Iterator<Item = usize> {
        self.fit.kinds().iter().map(|&part| catalogue.class_of[part])
    }

    pub(super) fn takes(&self, catalogue: &Catalogue, class: usize) -> bool {
        self.stock.is_none_or(|stock| catalogue.fits(class, stock))
    }

    /// The share of its room that its parts take, with one more.
    pub(super) fn fill_with(&self, catalogue: &Catalogue, class: usize) -> f64 {
        let room: f64 =
            self.classes(catalogue).chain([class]).map(|class| catalogue.room(class)).sum();
        self.stock.map_or(0.0, |stock| room / catalogue.kinds[stock].room)
    }

    pub(super) fn insert(&mut self, class: usize, tools: &mut Tools) {
        let part = tools.catalogue.part(class);
        let (bench, random) = self.bench(tools);
        self.set(bench.fitter.insert(&self.fit, part, random));
    }

    /// The middles of its holes, the largest first. There is at least one.
    pub(super) fn holes(&mut self, tools: &mut Tools) -> &[[f32; 3]] {
        if self.is_pool() {
            return &[[0.0; 3]];
        }
        if self.holes.is_empty() {
            let (bench, random) = self.bench(tools);
            self.holes =
                bench.fitter.holes(&self.fit, random).iter().map(|hole| hole.centre).collect();
        }
        &self.holes
    }

    pub(super) fn seems_to_fit(&self) -> bool {
        self.pattern.is_some() || self.miss_of(&self.fit) < 0.0
    }

    fn miss_of(&self, fit: &Fit) -> f64 {
        if fit.kinds().is_empty() { -1.0 } else { fit.miss() - self.bar }
    }

    /// The strain that it would have with this fit.
    pub(super) fn strain(&self, fit: &Fit, catalogue: &Catalogue, slopes: Slopes) -> f64 {
        let Some(stock) = self.stock else {
            let room: f64 =
                fit.kinds().iter().map(|&part| catalogue.room(catalogue.class_of[part])).sum();
            return slopes.pool * room / catalogue.usual_fill();
        };
        let excess = self.miss_of(fit) * catalogue.kinds[stock].stretch;
        excess * if excess > 0.0 { slopes.over } else { slopes.under }
    }

    /// The fit after each edit, unless its strain stays above about the most for that edit.
    pub(super) fn tried(
        &self,
        edits: &[Edit],
        most: &[f64],
        slopes: Slopes,
        tools: &mut Tools,
    ) -> Vec<Option<Fit>> {
        let Some(stock) = self.stock else {
            return edits.iter().map(|edit| Some(self.fit.edited(edit))).collect();
        };
        let stretch = tools.catalogue.kinds[stock].stretch;
        let miss = |&most: &f64| {
            let excess = most / if most > 0.0 { slopes.over } else { slopes.under };
            if self.fit.kinds().is_empty() { f64::INFINITY } else { self.bar + excess / stretch }
        };
        let cutoffs: Vec<f64> = most.iter().map(miss).collect();
        self.bench(tools).0.fitter.try_each(&self.fit, edits, &cutoffs)
    }

    /// Makes its pattern. Returns whether it has one now, or needs none.
    pub(super) fn finish(&mut self, tools: &mut Tools) -> bool {
        if self.pattern.is_some() || self.fit.kinds().is_empty() {
            return true;
        }
        let (bench, random) = self.bench(tools);
        let sheet = bench.sheet(&self.fit, random);
        self.pattern = sheet.map(|sheet| Pattern::new(&tools.catalogue, sheet));
        if self.pattern.is_none() {
            self.bar = self.bar.min(self.fit.miss() - CAUTION);
        }
        self.pattern.is_some()
    }

    /// Takes off the smallest part without which the others fit, or else the one that helps most.
    pub(super) fn shed(&mut self, tools: &mut Tools) {
        let (catalogue, count) = (tools.catalogue.clone(), self.fit.kinds().len());
        let items: Vec<usize> = (0..count).step_by(count.div_ceil(SHED_TRIALS)).collect();
        let edits: Vec<Edit> = items.iter().map(|&item| Edit::default().removing(item)).collect();
        let fits = self.bench(tools).0.fitter.try_edits(&self.fit, &edits, f64::INFINITY);
        let ranked = items.iter().zip(fits).filter_map(|(&item, fit)| {
            let room = catalogue.room(catalogue.class_of[self.fit.kinds()[item]]);
            Some(((self.miss_of(fit.as_ref()?).max(0.0), room), fit?))
        });
        let best = ranked.reduce(|best, next| if next.0 < best.0 { next } else { best });
        self.set(best.map_or_else(|| self.fit.edited(&edits[0]), |(_, fit)| fit));
    }
}
