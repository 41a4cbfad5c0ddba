//! The anneal with soft radii, on the items of a fit.

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::arrangement::Fit;
use super::fitter::Fitter;
use super::piece::Piece;
use crate::Context;
use crate::geometry::narrowed;
use crate::method::Worker;
use crate::method::anneal::Anneal;
use crate::method::breed::{Opening, Operator, Seed};
use crate::method::scan::STEP_WORK;
use crate::method::starts::Order;
use crate::model::{Arrangement, Copies, Model, Random, Span};

/// A shorter seed is a sketch, which gains more from its speed than from a population.
const LEAST_POPULATION_ROUNDS: u64 = 600;

/// How an anneal starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heat {
    /// From random places.
    Seed {
        /// Its length. From 3 to 100 for each item is useful.
        rounds: u64,
    },
    /// From the fit, around freezing or above.
    Reheat,
    /// The same, but hot in one spot.
    Melt,
}

/// An anneal under way.
#[derive(Clone, Serialize, Deserialize)]
pub struct Annealing {
    start: Fit,
    /// `None` if there is nothing to anneal.
    anneal: Option<Anneal>,
}

impl Annealing {
    /// It hurries if need be, to end within this share of what is left of the budget.
    pub fn new(
        fit: &Fit,
        heat: Heat,
        share: f64,
        fitter: &mut Fitter,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Self {
        let anneal = worker_for(fit, fitter, random).and_then(|mut worker| {
            let setup = &*worker.setup;
            let parent = ranked(&fitter.piece, fit, &setup.model);
            let opening = match heat {
                Heat::Seed { rounds } => {
                    let is_sketch = rounds < LEAST_POPULATION_ROUNDS;
                    let copies =
                        if is_sketch { Copies::One } else { setup.model.regime.seed_copies() };
                    Opening::seed(setup, Seed { rounds, copies, order: Order::Random }, random)
                }
                Heat::Reheat => Operator::Reheat.open(setup, &parent, &parent, random),
                Heat::Melt => Operator::Melt.open(setup, &parent, &parent, random),
            };
            let span = Span::share(context, share);
            Some(Anneal::new(&opening.starts, opening.anneal?, span, &mut worker))
        });
        Self { start: fit.clone(), anneal }
    }

    /// Works for one step. At the end it gives the same items in their new places, minimised if
    /// they are few enough for a walk.
    pub fn step(
        &mut self,
        fitter: &mut Fitter,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Option<Fit> {
        let mut fit = self.start.clone();
        if let (Some(anneal), Some(mut worker)) =
            (&mut self.anneal, worker_for(&fit, fitter, random))
        {
            fitter.work += STEP_WORK;
            let result = anneal.step(&mut worker, context)?;
            let (own, piece) = (&worker.setup.model, &fitter.piece);
            let (model, scale) = (piece.model(), (own.unit / piece.model().unit) as f32);
            let size = model.size_for_model(own.size_for_user(result.size.into()));
            fit.growth = (size - piece.size) as f32;
            for (rank, &item) in own.items.iter().enumerate() {
                // The anneal leaves out the fillers, which slip into the nearest hole from anywhere.
                fit.centres[item] = result.centres.get(rank).map_or_else(
                    || narrowed(model.walls.random_point(model.dimensions, size, random)),
                    |centre| centre.map(|at| at * scale),
                );
            }
        }
        if Piece::walks_among(fit.kinds.len()) {
            fitter.settle(&mut fit);
        }
        Some(fit)
    }
}

fn worker_for(fit: &Fit, fitter: &mut Fitter, random: &mut Random) -> Option<Worker> {
    let setup = fitter.setup_of(&fit.kinds)?;
    Some(Worker::new(setup, Random::seed_from_u64(random.random()), f64::INFINITY))
}

/// A fit as an arrangement of `model`, which is that of its items.
pub(super) fn ranked(piece: &Piece, fit: &Fit, model: &Model) -> Arrangement {
    let scale = (piece.model().unit / model.unit) as f32;
    let searched = &model.items[..model.searched.len()];
    let centres = searched.iter().map(|&item| fit.centres[item].map(|at| at * scale));
    let size = piece.model().size_for_user(piece.size + f64::from(fit.growth));
    Arrangement::new(centres.collect(), model.size_for_model(size) as f32)
}
