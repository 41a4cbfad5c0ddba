//! The sizes of a long order, and a block of them.

use std::iter::repeat_n;

use serde::{Deserialize, Serialize};

use crate::Problem;
use crate::geometry::{Centre, Ends, item_volume, squared_distance_f32};
use crate::model::Arrangement;
use crate::setup::Setup;

/// A block is drawn at least this many of its largest radius long, and is no good under the second:
/// an item may meet no two copies of another.
const LEAST_LENGTH: f64 = 3.0;
const SHORTEST: f32 = 2.2;
/// The pressure on a block leaves no overlap as deep as this.
const DEEPEST_OVERLAP: f32 = 0.01;
/// An order is long if it has so many of the shortest block with every size.
const LEAST_BLOCKS: f64 = 4.0;

/// How many items there are of each size.
pub(crate) type Counts = Vec<usize>;

/// The sizes of the searched items, the largest first. Lengths are in the whole's unit.
pub(crate) struct Sizes<'a> {
    whole: &'a Setup,
    pub(super) counts: Counts,
    pub(super) radii: Vec<f32>,
}

/// Items that repeat along x.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Block {
    pub(crate) counts: Counts,
    /// Size by size.
    pub(super) centres: Vec<Centre>,
    /// The period, with the pressure off.
    pub(crate) length: f64,
}

impl<'a> Sizes<'a> {
    /// Larger blocks are not bred.
    pub(super) const MOST_ITEMS: usize = 90;

    pub(crate) fn of(whole: &'a Setup) -> Self {
        let alike = whole.model.searched.chunk_by(|first, second| first == second);
        let (counts, radii) = alike.map(|alike| (alike.len(), alike[0])).unzip();
        Self { whole, counts, radii }
    }

    /// Whether the order is long enough for blocks, and narrow enough.
    pub(crate) fn suit_blocks(&self) -> bool {
        let blocks = self.typical_length(&self.counts) / self.least_length(&self.counts);
        let items = self.whole.model.searched.len() as f64 / blocks;
        blocks >= LEAST_BLOCKS && items <= Self::MOST_ITEMS as f64
    }

    /// The length that one item of a size takes in a good layout.
    pub(super) fn length_of(&self, size: usize) -> f64 {
        let model = &self.whole.model;
        item_volume(model.dimensions, self.radii[size].into())
            / (self.whole.cross_section * model.typical_density())
    }

    pub(super) fn typical_length(&self, counts: &[usize]) -> f64 {
        counts.iter().enumerate().map(|(size, &count)| count as f64 * self.length_of(size)).sum()
    }

    pub(super) fn least_length(&self, counts: &[usize]) -> f64 {
        LEAST_LENGTH * f64::from(self.largest(counts))
    }

    /// How many times these items must be repeated, to make a block that is long enough.
    pub(super) fn least_repeats(&self, counts: &[usize]) -> usize {
        (self.least_length(counts) / self.typical_length(counts)).ceil() as usize
    }

    fn largest(&self, counts: &[usize]) -> f32 {
        self.radii[counts.iter().position(|&count| count > 0).unwrap_or(0)]
    }

    /// The setup of a block of at least one item, and its unit in the whole's.
    pub(crate) fn setup_of(&self, counts: &[usize]) -> (Setup, f64) {
        let (Setup { problem, model, settings, .. }, mut rank) = (self.whole, 0);
        let mut items = Vec::new();
        for (all, &count) in self.counts.iter().zip(counts) {
            items.extend(repeat_n(problem.items()[model.items[rank]].clone(), count));
            rank += all;
        }
        let (gap, margin) = (problem.gap().clone(), problem.margin().clone());
        let part = Problem::new(problem.container().clone(), items, gap, margin)
            .expect("they are items of the whole");
        let setup = Setup::with_ends(part.into(), settings.clone(), None, Ends::Joined)
            .expect("they are the settings of the whole");
        let scale = setup.model.unit / model.unit;
        (setup, scale)
    }

    /// The block of a search's result, whose unit is `scale`, unless it is unsound.
    pub(crate) fn block(
        &self,
        counts: Counts,
        found: &Arrangement,
        length: f64,
        scale: f64,
    ) -> Option<Block> {
        let (length, stretch) = (length * scale, length as f32 / found.size);
        let scaled = |&[x, y, z]: &Centre| [x * stretch, y, z].map(|at| at * scale as f32);
        let block = Block { counts, centres: found.centres.iter().map(scaled).collect(), length };
        let is_long = length as f32 > SHORTEST * self.largest(&block.counts) && length.is_finite();
        (is_long && self.is_clear(&block)).then_some(block)
    }

    /// Whether no items of a block or its copies overlap by much. A minimisation can throw an item
    /// past the next copy, where it meets nothing.
    fn is_clear(&self, block: &Block) -> bool {
        let (places, length) = (Vec::from_iter(block.places()), block.length as f32);
        places.iter().enumerate().all(|(index, &(size, [x, y, z]))| {
            places[..index].iter().all(|&(other, there)| {
                let nearest = [x - length * ((x - there[0]) / length).round(), y, z];
                let reach = self.radii[size] + self.radii[other] - DEEPEST_OVERLAP;
                squared_distance_f32(nearest, there).sqrt() > reach
            })
        })
    }
}

impl Block {
    /// The size and the centre of each item.
    pub(super) fn places(&self) -> impl Iterator<Item = (usize, Centre)> {
        let sizes = self.counts.iter().enumerate().flat_map(|(size, &count)| repeat_n(size, count));
        sizes.zip(self.centres.iter().copied())
    }

    /// The same from 0 to its length, if it is cut open at `cut`, and with y times `side`.
    pub(super) fn opened(&self, cut: f32, side: f32) -> Vec<(usize, Centre)> {
        let opened = |(size, [x, y, z]): (usize, Centre)| {
            (size, [(x - cut).rem_euclid(self.length as f32), side * y, z])
        };
        self.places().map(opened).collect()
    }
}
