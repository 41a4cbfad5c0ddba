//! A container of a fixed size, and the kinds of item that may go in it.

use std::sync::Arc;

use super::arrangement::Fit;
use crate::geometry::{Centre, Point, difference, item_volume, narrowed};
use crate::method::finish::{Placing, last_exponent};
use crate::model::{Model, Regime};
use crate::setup::Setup;
use crate::{Decimal, Item, Layout, Problem, SettingError, Settings};

/// An exactly valid layout of a whole piece.
#[derive(Clone, Debug)]
pub struct Laid {
    /// The kind of each item of the layout.
    pub kinds: Vec<usize>,
    /// Its size is the piece's.
    pub layout: Layout,
}

/// A container of a fixed size. Lengths are in the unit of its model, a typical radius.
pub struct Piece {
    pub(super) setup: Setup,
    items: Vec<Item>,
    /// Each kind's radius, with half the gap.
    pub(super) radii: Vec<f64>,
    pub(super) exact_size: Decimal,
    pub(super) size: f64,
}

impl Piece {
    /// `sample` gives the container, the gap, the margin and the scale: its items fill the piece,
    /// or are all that there are. `items` holds one item of each kind.
    pub fn new(
        sample: Arc<Problem>,
        size: Decimal,
        items: Vec<Item>,
        settings: &Settings,
    ) -> Result<Self, SettingError> {
        let half_gap = sample.gap().half().to_f64();
        let setup = Setup::new(sample, settings.clone(), None)?;
        let radius = |item: &Item| (item.radius().to_f64() + half_gap) / setup.model.unit;
        Ok(Self {
            radii: items.iter().map(radius).collect(),
            size: setup.model.size_for_model(size.to_f64()),
            exact_size: size,
            items,
            setup,
        })
    }

    /// The radius of a kind, with half the gap.
    pub fn radius(&self, kind: usize) -> f64 {
        self.radii[kind]
    }

    /// The volume within that radius.
    pub fn volume_of(&self, kind: usize) -> f64 {
        item_volume(self.dimensions(), self.radii[kind])
    }

    /// The volume that such items share.
    pub fn volume(&self) -> f64 {
        self.volume_at(0.0)
    }

    /// The same, were the size larger by this share.
    pub fn volume_at(&self, miss: f64) -> f64 {
        self.model().volume(self.size * (1.0 + miss))
    }

    /// About the share of it that a good layout fills.
    pub fn typical_density(&self) -> f64 {
        self.model().typical_density()
    }

    /// Whether walks pay among so many items.
    pub fn walks_among(items: usize) -> bool {
        Regime::walks_among(items)
    }

    /// The arrangement of a layout of this piece, whose items are of these kinds. It fits.
    pub fn fit_of(&self, kinds: Vec<usize>, layout: &Layout) -> Fit {
        Fit::new(kinds, self.points_of(layout).into_iter().map(narrowed).collect(), 0.0)
    }

    pub(super) fn model(&self) -> &Model {
        &self.setup.model
    }

    pub(super) fn dimensions(&self) -> usize {
        self.model().dimensions
    }

    pub(super) fn radii_of(&self, kinds: &[usize]) -> Vec<f32> {
        kinds.iter().map(|&kind| self.radii[kind] as f32).collect()
    }

    /// A centre of an arrangement that has grown by `growth`, stretched back to the piece's size.
    pub(super) fn unstretched(&self, centre: Centre, growth: f32) -> Centre {
        let strain = self.size as f32 / (self.size as f32 + growth) - 1.0;
        let stretches = narrowed(self.model().walls.stretches());
        std::array::from_fn(|axis| centre[axis] * (1.0 + strain * stretches[axis]))
    }

    /// A layout's centres around the middle of the piece.
    pub(super) fn points_of(&self, layout: &Layout) -> Vec<Point> {
        let (middle, unit) = (self.model().middle(self.exact_size.to_f64()), self.model().unit);
        let point = |point: Point| difference(point, middle).map(|at| at / unit);
        layout.points().into_iter().map(point).collect()
    }

    /// The coordinates in a layout of these centres, which are in the unit of `model`.
    pub(super) fn coordinates(&self, model: &Model, centres: &[Point]) -> Vec<Decimal> {
        let placing = Placing::new(model, self.setup.problem.container(), &self.exact_size);
        let exponent = last_exponent(model);
        let round = |at: f64| Decimal::nearest(at, exponent);
        centres.iter().flat_map(|&centre| placing.coordinates(centre, round)).collect()
    }

    /// `None` if there are no items, or one is too wide.
    pub(super) fn problem_of(&self, kinds: &[usize]) -> Option<Arc<Problem>> {
        let sample = &self.setup.problem;
        let items = kinds.iter().map(|&kind| self.items[kind].clone()).collect();
        let (gap, margin) = (sample.gap().clone(), sample.margin().clone());
        let problem = Problem::new(sample.container().clone(), items, gap, margin).ok()?;
        Some(Arc::new(problem.with_unit(sample.unit().map(str::to_owned))))
    }

    /// What the methods for a given set of items need.
    pub(super) fn setup_of(&self, kinds: &[usize]) -> Option<Setup> {
        Setup::new(self.problem_of(kinds)?, self.setup.settings.clone(), None).ok()
    }

    /// Checks items at these coordinates exactly.
    pub(super) fn laid(&self, kinds: Vec<usize>, coordinates: Vec<Decimal>) -> Option<Laid> {
        let layout = Layout::new(self.problem_of(&kinds)?, self.exact_size.clone(), coordinates);
        Some(Laid { kinds, layout: layout.ok()? })
    }
}
