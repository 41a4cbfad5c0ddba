//! What an episode does before it walks, and the openings that need no parent.

use rand::RngExt;

use crate::geometry::Centre;
use crate::kernel::LANES;
use crate::method::anneal::{Cooling, Press, Ramp};
use crate::method::starts::{Order, lattices, random_start};
use crate::model::{Arrangement, Copies, Random};
use crate::setup::Setup;

/// A seed cools through these temperatures. Layouts freeze between about 0.12 and 0.03.
pub(super) const SEED_TEMPERATURE: Ramp = Ramp { from: 0.2, to: 0.03 };
/// Springs start at a drawn stiffness: softer ones let radii cross the gaps between few sizes.
const SEED_STIFFNESS: Ramp = Ramp { from: 3.0, to: 14.0 };
/// A crystal has no radii to trade, and soft ones would only blur which rows fit.
const CRYSTAL_STIFFNESS: Ramp = Ramp { from: 30.0, to: 140.0 };
pub(super) const LAST_STIFFNESS: f64 = 140.0;
/// The same where the pressure falls. Such an anneal goes on gaining to a lower temperature.
const PRESSED_TEMPERATURE: Ramp = Ramp { from: 0.2, to: 0.013 };
const LAST_PRESSED_STIFFNESS: f64 = 250.0;
/// Of so many of the smallest lattices one is sketched, and of so many one is sown.
const SKETCHED_LATTICES: usize = 4;
const SOWN_LATTICES: usize = 12;
/// A sown lattice is annealed from a drawn temperature, for a drawn number of rounds for each item:
/// its vacancies wander and its rows slide, but it does not melt.
const THAW_TEMPERATURE: Ramp = Ramp { from: 0.06, to: 0.2 };
const THAW_ROUNDS_PER_ITEM: Ramp = Ramp { from: 3.0, to: 30.0 };
/// A lattice is tried if it is at most this many times the best size.
const LATTICE_REACH: f64 = 1.06;
/// A uniform number to these powers picks the smallest lattice most often.
const SKETCHED_FAVOUR: i32 = 3;
const SOWN_FAVOUR: i32 = 2;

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
        let cooling = seed_cooling(setup, rounds, copies, random);
        let count = if copies == Copies::Population { LANES } else { 1 };
        let starts = (0..count).map(|_| random_start(setup, order, random)).collect();
        Self { starts, anneal: Some(cooling), focus: None }
    }

    /// A lattice: most often the smallest, of those that come near `size`. With no size to beat,
    /// the smallest.
    pub(crate) fn lattice(setup: &Setup, size: Option<f64>, random: &mut Random) -> Option<Self> {
        let (mut starts, mut chosen) = (lattices(setup, SKETCHED_LATTICES, random), 0);
        if let Some(size) = size {
            starts.retain(|start| f64::from(start.size) < size * LATTICE_REACH);
            chosen = (random.random::<f32>().powi(SKETCHED_FAVOUR) * starts.len() as f32) as usize;
        }
        starts.into_iter().nth(chosen).map(Self::as_it_is)
    }

    /// A mild anneal of a lattice, which begins a new line of descent.
    pub(crate) fn thawed(setup: &Setup, random: &mut Random) -> Option<Self> {
        let starts = lattices(setup, SOWN_LATTICES, random);
        let chosen = (random.random::<f32>().powi(SOWN_FAVOUR) * starts.len() as f32) as usize;
        let start = starts.into_iter().nth(chosen)?;
        let rounds = (THAW_ROUNDS_PER_ITEM.draw(random) * start.centres.len() as f64) as u64;
        let mut cooling = seed_cooling(setup, rounds, Copies::One, random);
        cooling.temperature.from = THAW_TEMPERATURE.draw(random);
        Some(Self { starts: vec![start], anneal: Some(cooling), focus: None })
    }
}

fn seed_cooling(setup: &Setup, rounds: u64, copies: Copies, random: &mut Random) -> Cooling {
    let (press, temperature, to) = if copies == Copies::One && setup.model.regime.presses_seeds() {
        (Press::Falling, PRESSED_TEMPERATURE, LAST_PRESSED_STIFFNESS)
    } else {
        (Press::Steady, SEED_TEMPERATURE, LAST_STIFFNESS)
    };
    let first = if setup.model.regime.is_crystal() { CRYSTAL_STIFFNESS } else { SEED_STIFFNESS };
    let stiffness = Ramp { from: first.draw(random), to };
    Cooling { rounds, copies, press, temperature, stiffness, focus: None }
}
