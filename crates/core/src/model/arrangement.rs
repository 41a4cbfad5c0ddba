//! The working state of a search, and the moves that change it.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::scaled::Model;
use crate::Layout;
use crate::geometry::{Centre, narrowed};

/// Centres by rank, in the model's unit. The items may overlap.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Arrangement {
    pub(crate) centres: Vec<Centre>,
    pub(crate) size: f32,
    /// The penalty, plus the load times the size; infinite until it has been minimised.
    pub(crate) energy: f64,
}

impl Arrangement {
    pub(crate) fn new(centres: Vec<Centre>, size: f32) -> Self {
        Self { centres, size, energy: f64::INFINITY }
    }

    /// `RandomInit` of Algorithm 1.
    pub(crate) fn random(model: &Model, size: f64, random: &mut impl Rng) -> Self {
        let centre = |_| narrowed(model.walls.random_point(model.dimensions, size, random));
        Self::new(model.searched.iter().map(centre).collect(), size as f32)
    }

    pub(crate) fn of_layout(model: &Model, layout: &Layout) -> Self {
        let centres = model.centres_of(layout).into_iter().take(model.searched.len()).map(narrowed);
        Self::new(centres.collect(), model.size_for_model(layout.size().to_f64()) as f32)
    }

    /// Gives the places, each with the radius that it had, to the ranks in order of that radius.
    pub(crate) fn by_rank(mut places: Vec<(Centre, f32)>, size: f32) -> Self {
        places.sort_by(|first, second| second.1.total_cmp(&first.1));
        Self::new(places.into_iter().map(|(centre, _)| centre).collect(), size)
    }

    /// Whether it has a centre for every searched item, in or near its container.
    pub(crate) fn suits(&self, model: &Model) -> bool {
        let size = f64::from(self.size);
        let half_extent = model.walls.half_extent(model.dimensions, size);
        let is_near = |centre: &Centre| {
            centre.iter().zip(half_extent).all(|(&at, half)| f64::from(at.abs()) <= 2.0 * half)
        };
        size.is_finite()
            && size > 0.0
            && self.centres.len() == model.searched.len()
            && self.centres.iter().all(is_near)
    }
}

/// A change to an arrangement, before it is minimised.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Move {
    /// Two items that trade places.
    pub(crate) swap: Option<(usize, usize)>,
    /// Items that then go somewhere else.
    pub(crate) places: [Option<(usize, Centre)>; 2],
    /// For the proposer's own use.
    pub(crate) kind: usize,
    pub(crate) allowance: f64,
}

impl Move {
    pub(crate) fn swapping(first: usize, second: usize) -> Self {
        Self { swap: Some((first, second)), ..Self::default() }
    }

    /// The items that it moves; one may come twice.
    pub(crate) fn items(&self) -> impl Iterator<Item = usize> {
        let swapped = self.swap.into_iter().flat_map(|(first, second)| [first, second]);
        swapped.chain(self.places.into_iter().flatten().map(|(item, _)| item))
    }

    pub(crate) fn placing(item: usize, centre: Centre) -> Self {
        Self { places: [Some((item, centre)), None], ..Self::default() }
    }
}
