//! Which methods suit an input. This is the only place where a count of items meets a threshold;
//! `docs/method.md` shows it as a table.

use serde::{Deserialize, Serialize};

use crate::geometry::{Ends, Walls};

const CRYSTALS_ABOVE: usize = 40;
const FINE_SKETCHES_UP_TO: usize = 60;
const SEED_POPULATIONS_UP_TO: usize = 130;
const PATCHES_ABOVE: usize = 130;
const LONG_ANNEALS_ABOVE: usize = 150;
const BLOCKS_ABOVE: usize = 250;
const REHEAT_POPULATIONS_UP_TO: usize = 300;
const WALKS_UP_TO: usize = 500;
const ALL_PAIRS_UP_TO: usize = 700;
const EASED_QUENCH_ABOVE: usize = 1000;
const FULL_FINISH_UP_TO: usize = 2000;
const SHARED_LAYOUT_FROM: usize = 4000;

/// Among fewer searches, a race would soon leave one layout, and no choice.
const RACES_FROM_SEARCHES: usize = 4;
/// With more sizes than this, neighbouring columns of a lattice no longer mesh.
const FEW_SIZES: usize = 10;
/// In a crystal, no item is above this many mean radii.
const ALL_BUT_EQUAL: f32 = 1.05;
/// With a smaller share of small items, hops cost more time than they gain.
const LEAST_HOPPING_SHARE: f64 = 0.2;

/// How many copies of a layout are annealed at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Copies {
    /// Sixteen items to a vector.
    One,
    /// Sixteen copies, one in each lane.
    Population,
}

/// What an input is like, as far as the choice of methods goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regime {
    items: usize,
    /// The items that are no fillers.
    searched: usize,
    fixed_sides: usize,
    is_joined: bool,
    is_outline: bool,
    has_few_sizes: bool,
    is_all_but_equal: bool,
    has_many_small: bool,
}

impl Regime {
    /// An item is small if it is under this share of the typical radius.
    pub(crate) const SMALL: f64 = 0.4;

    /// `radii` are in mean radii, the largest first, and the search moves the first `searched`.
    pub(super) fn new(
        radii: &[f64],
        searched: usize,
        typical: f64,
        fixed_sides: usize,
        (walls, ends): (&Walls, Ends),
    ) -> Self {
        let sizes = radii[..searched].chunk_by(|&first, &second| first as f32 == second as f32);
        let first_small = (1.0 - LEAST_HOPPING_SHARE) * searched as f64;
        Self {
            items: radii.len(),
            searched,
            fixed_sides,
            is_outline: matches!(walls, Walls::Outline(_)),
            is_joined: ends == Ends::Joined,
            has_few_sizes: sizes.count() <= FEW_SIZES,
            is_all_but_equal: radii[0] as f32 <= ALL_BUT_EQUAL,
            has_many_small: radii[first_small as usize] < Self::SMALL * typical,
        }
    }

    /// The largest filler among so many items, as a share of the radius that sets the size of the
    /// holes. Where there are no walks, the anneal itself fills the wider holes.
    pub(super) fn largest_filler(items: usize) -> f64 {
        const AFTER_WALKS: f64 = 0.3;
        const AFTER_ANNEALS: f64 = 0.15;
        if items <= WALKS_UP_TO { AFTER_WALKS } else { AFTER_ANNEALS }
    }

    /// Whether testing all pairs of so many items in vectors is faster than a grid.
    pub(crate) fn tests_all_pairs(items: usize) -> bool {
        items <= ALL_PAIRS_UP_TO
    }

    /// Whether a sketch settles for a size a little above its least, to have it sooner.
    pub(crate) fn finishes_sketches_roughly(self) -> bool {
        self.searched > FINE_SKETCHES_UP_TO
    }

    /// How a sketch is annealed. Only a population can have joined ends.
    pub(crate) fn sketch_copies(self) -> Copies {
        if self.is_joined { Copies::Population } else { Copies::One }
    }

    /// How an anneal from a new start runs.
    pub(crate) fn seed_copies(self) -> Copies {
        if self.searched <= SEED_POPULATIONS_UP_TO && !self.is_crystal() {
            Copies::Population
        } else {
            self.sketch_copies()
        }
    }

    /// Whether the seeds of so many searches race. A population selects among its own copies.
    pub(crate) fn races(self, searches: usize) -> bool {
        searches >= RACES_FROM_SEARCHES && self.seed_copies() == Copies::One && !self.is_crystal()
    }

    /// How an anneal of a layout from the pool runs. Its copies stay alike, and share more pairs.
    pub(crate) fn reheat_copies(self) -> Copies {
        if self.searched <= REHEAT_POPULATIONS_UP_TO && !self.is_crystal() {
            Copies::Population
        } else {
            self.sketch_copies()
        }
    }

    /// Whether a new start of one copy is pressed hard at first. That forces items into an outline's
    /// corners, where they stay.
    pub(crate) fn presses_seeds(self) -> bool {
        !self.is_outline
    }

    /// Whether walks pay. Among more items, an anneal gains more in the same time.
    pub(crate) fn walks(self) -> bool {
        Self::walks_among(self.searched)
    }

    /// The same for any set of so many items.
    pub(crate) fn walks_among(items: usize) -> bool {
        items <= WALKS_UP_TO
    }

    /// Whether a reheat may all but melt the layout. A block's has to keep what it inherits.
    pub(crate) fn reheats_strongly(self) -> bool {
        self.walks() && !self.is_joined
    }

    /// Whether a short walk moves only the patch where the layout was changed.
    pub(crate) fn walks_in_patches(self) -> bool {
        self.searched > PATCHES_ABOVE && !self.is_joined
    }

    /// 1, or above that as far as a longer anneal gains more than any work on its result.
    pub(crate) fn anneal_preference(self) -> f64 {
        (self.searched as f64 / LONG_ANNEALS_ABOVE as f64).max(1.0)
    }

    /// Whether staggered columns across a strip make a good start.
    pub(crate) fn has_columns(self) -> bool {
        self.fixed_sides == 1 && self.has_few_sizes && !self.is_joined
    }

    /// Whether the best layout is likely to be a lattice with a few faults. Many short episodes
    /// then gain more than a few long ones, since no radii have to find their places.
    pub(crate) fn is_crystal(self) -> bool {
        self.searched > CRYSTALS_ABOVE && self.is_all_but_equal && !self.is_joined
    }

    /// Whether small items hop into holes during an anneal, since no walk follows to fill them.
    pub(crate) fn hops(self) -> bool {
        !self.walks() && self.has_many_small
    }

    /// Whether short blocks, repeated end to end, may make a good start.
    pub(crate) fn repeats_blocks(self) -> bool {
        self.searched > BLOCKS_ABOVE && self.fixed_sides > 0 && self.has_few_sizes
    }

    /// Whether the pressure falls at the end of an anneal.
    pub(crate) fn eases_quench(self) -> bool {
        self.searched > EASED_QUENCH_ABOVE
    }

    /// Whether the finish works out the size's last digits, which among more items cost more than
    /// they gain.
    pub(crate) fn finishes_fully(self) -> bool {
        self.items <= FULL_FINISH_UP_TO
    }

    /// Whether all threads work on one layout.
    pub(crate) fn shares_layout(self) -> bool {
        self.searched >= SHARED_LAYOUT_FROM
    }
}
