//! What an episode does before it walks, and the openings that need no parent.

use rand::RngExt;

use crate::geometry::Centre;
use crate::kernel::LANES;
use crate::method::anneal::{Cooling, Ramp};
use crate::method::starts::{Order, lattices, random_start};
use crate::model::{Arrangement, Copies, Random};
use crate::setup::Setup;

/// A seed cools through these temperatures. Layouts freeze between about 0.12 and 0.03.
pub(super) const SEED_TEMPERATURE: Ramp = Ramp { from: 0.2, to: 0.03 };
/// Springs start at a drawn stiffness: softer ones let radii cross the gaps between few sizes.
const SEED_STIFFNESS: Ramp = Ramp { from: 3.0, to: 14.0 };
pub(super) const LAST_STIFFNESS: f64 = 140.0;
/// A lattice is tried if it is at most this many times the best size.
const LATTICE_REACH: f64 = 1.06;
/// A uniform number to this power picks the smallest lattice most often.
const LATTICE_FAVOUR: i32 = 3;

pub(crate) struct Opening {
    /// One, or several for a population to anneal.
    pub(crate) starts: Vec<Arrangement>,
    pub(crate) anneal: Option<Cooling>,
    /// Where the layout was changed, if in one place.
    pub(crate) focus: Option<Centre>,
}

/// An anneal from random starts, which begins a new line of descent.
#[derive(Clone, Copy)]
pub(crate) struct Seed {
    pub(crate) rounds: u64,
    pub(crate) copies: Copies,
    pub(crate) order: Order,
}

impl Opening {
    pub(crate) fn as_it_is(start: Arrangement) -> Self {
        Self { starts: vec![start], anneal: None, focus: None }
    }

    pub(crate) fn seed(setup: &Setup, seed: Seed, random: &mut Random) -> Self {
        let Seed { rounds, copies, order } = seed;
        let stiffness = Ramp { from: SEED_STIFFNESS.draw(random), to: LAST_STIFFNESS };
        let cooling =
            Cooling { rounds, copies, temperature: SEED_TEMPERATURE, stiffness, focus: None };
        let count = if copies == Copies::Population { LANES } else { 1 };
        let starts = (0..count).map(|_| random_start(setup, order, random)).collect();
        Self { starts, anneal: Some(cooling), focus: None }
    }

    /// A lattice: most often the smallest, of those that come near `size`. With no size to beat,
    /// the smallest.
    pub(crate) fn lattice(setup: &Setup, size: Option<f64>, random: &mut Random) -> Option<Self> {
        let (mut starts, mut chosen) = (lattices(setup, random), 0);
        if let Some(size) = size {
            starts.retain(|start| f64::from(start.size) < size * LATTICE_REACH);
            chosen = (random.random::<f32>().powi(LATTICE_FAVOUR) * starts.len() as f32) as usize;
        }
        starts.into_iter().nth(chosen).map(Self::as_it_is)
    }
}
