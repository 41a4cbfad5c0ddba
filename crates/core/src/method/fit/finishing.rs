//! From a fit to an exactly valid layout of the whole piece.

use serde::{Deserialize, Serialize};

use super::annealing::ranked;
use super::arrangement::Fit;
use super::fitter::Fitter;
use super::piece::{Laid, Piece};
use crate::geometry::{Point, widened};
use crate::method::finish::{Minimiser, Release};
use crate::model::{Model, Random, Span};
use crate::{Context, Layout};

/// Items are minimised as if they were this much larger, so that they end up clear.
const SWELLING: f64 = 1e-5;
/// A penalty under this for each item may be that of an exact fit.
const NEARLY_EXACT: f64 = 1e-8;
/// The minimiser runs in bursts, for as long as each leaves at most this share of the penalty.
const BURST: usize = 60;
const MOST_BURSTS: usize = 40;
const STALLED: f64 = 0.85;
/// A release gives up on a size that is this share too large.
const HOPELESS: f64 = 1e-7;
/// The share of the remaining budget that a [`Finishing`] may take.
const FINISHING_SHARE: f64 = 0.5;
/// An item that crosses a wall by this much, or by less, may still be exactly inside.
const ROUNDING: f64 = 1e-10;
/// The iterations of the minimiser that cost about as much as one of a batch.
const ITERATIONS_PER_WORK: u64 = 2;

impl Fitter {
    /// The layout of a fit's items in their order, if they go in as they are arranged. It takes
    /// longer than a step if they are too many for a walk: see [`Finishing`].
    pub fn finish(&mut self, fit: &Fit, random: &mut Random) -> Option<Layout> {
        let (piece, count) = (self.piece.clone(), fit.kinds.len());
        let problem = piece.problem_of(&fit.kinds)?;
        let mut model = Model::new(&problem);
        model.radii.iter_mut().for_each(|radius| *radius += SWELLING);
        let (scale, size) = (piece.model().unit / model.unit, piece.exact_size.clone());
        let start = |&item: &usize| {
            widened(piece.unstretched(fit.centres[item], fit.growth)).map(|at| at * scale)
        };
        let centres = model.items.iter().map(start).collect();
        let mut swollen = Minimiser::new(&model, centres, model.size_for_model(size.to_f64()), 0.0);
        let (mut before, is_clear) = (f64::INFINITY, |overlap: f64| overlap < SWELLING * SWELLING);
        for _ in 0..MOST_BURSTS {
            swollen.run(SWELLING * SWELLING, BURST);
            if is_clear(swollen.overlap) || swollen.overlap > STALLED * before {
                break;
            }
            before = swollen.overlap;
        }
        self.work += (swollen.evaluations * count) as u64 / ITERATIONS_PER_WORK;
        if swollen.overlap > NEARLY_EXACT * count as f64 {
            return None;
        }
        let mut centres = vec![Point::default(); count];
        for (&item, &centre) in model.items.iter().zip(&swollen.centres) {
            centres[item] = centre;
        }
        let rounded = Layout::new(problem, size, piece.coordinates(&model, &centres));
        rounded.ok().or_else(|| self.finish_exactly(fit, random))
    }

    /// An exact fit survives no swelling, but the finish of a layout of free size keeps it.
    fn finish_exactly(&mut self, fit: &Fit, random: &mut Random) -> Option<Layout> {
        let (setup, context) = (self.setup_of(&fit.kinds)?, Context::new(0.0, 1.0));
        let start = ranked(&self.piece, fit, &setup.model);
        let mut release = Release::new(&start, &setup, Span::WHOLE, random);
        let hopeless = self.piece.exact_size.to_f64() * (1.0 + HOPELESS);
        loop {
            if let Some(released) = release.step(&setup, &context, hopeless, random) {
                return whole(&self.piece, &released.layout?);
            }
        }
    }
}

/// The layout in the whole piece, if it is no larger: as it is, or else stretched.
fn whole(piece: &Piece, layout: &Layout) -> Option<Layout> {
    let (problem, size, model) = (layout.problem(), &piece.exact_size, piece.model());
    if layout.size() > size {
        return None;
    }
    let coordinates = layout.centres().flatten().cloned().collect();
    Layout::new(problem.clone(), size.clone(), coordinates).ok().or_else(|| {
        let own_size = layout.size().to_f64();
        let (strain, stretches) =
            (piece.size / model.size_for_model(own_size) - 1.0, model.walls.stretches());
        let middle = model.middle(own_size);
        let stretch = |point: Point| {
            std::array::from_fn(|axis| {
                (point[axis] - middle[axis]) / model.unit * (1.0 + strain * stretches[axis])
            })
        };
        let centres: Vec<Point> = layout.points().into_iter().map(stretch).collect();
        Layout::new(problem.clone(), size.clone(), piece.coordinates(model, &centres)).ok()
    })
}

/// The items of a layout of another size that lie inside the piece.
fn cropped(piece: &Piece, kinds: &[usize], layout: &Layout) -> Option<Laid> {
    let (mut kept, mut coordinates) = (Vec::new(), Vec::new());
    for ((&kind, centre), point) in kinds.iter().zip(layout.centres()).zip(piece.points_of(layout))
    {
        if piece.model().walls.clearance(point, piece.size) > piece.radii[kind] - ROUNDING {
            kept.push(kind);
            coordinates.extend_from_slice(centre);
        }
    }
    piece.laid(kept, coordinates)
}

/// The finish of a large fit, a step at a time.
#[derive(Clone, Serialize, Deserialize)]
pub struct Finishing {
    kinds: Vec<usize>,
    release: Option<Release>,
}

/// What a [`Finishing`] found.
pub struct Finished {
    /// The share by which the size that the items need exceeds the piece's.
    pub miss: f64,
    /// All the items, or if they need more room, those that lie inside.
    pub laid: Option<Laid>,
}

impl Finishing {
    /// Starts to let the pressure off.
    pub fn new(fit: &Fit, fitter: &mut Fitter, context: &Context<'_>, random: &mut Random) -> Self {
        let release = fitter.setup_of(&fit.kinds).map(|setup| {
            let start = ranked(&fitter.piece, fit, &setup.model);
            Release::new(&start, &setup, Span::share(context, FINISHING_SHARE), random).rough()
        });
        Self { kinds: fit.kinds.clone(), release }
    }

    /// Works for one step.
    pub fn step(
        &mut self,
        fitter: &mut Fitter,
        context: &Context<'_>,
        random: &mut Random,
    ) -> Option<Finished> {
        let layout = match (&mut self.release, fitter.setup_of(&self.kinds)) {
            (Some(release), Some(setup)) => {
                release.step(&setup, context, f64::INFINITY, random)?.layout
            }
            _ => None,
        };
        let Some(layout) = layout else {
            return Some(Finished { miss: f64::INFINITY, laid: None });
        };
        let piece = &fitter.piece;
        let laid = whole(piece, &layout).map(|layout| Laid { kinds: self.kinds.clone(), layout });
        Some(Finished {
            miss: piece.model().size_for_model(layout.size().to_f64()) / piece.size - 1.0,
            laid: laid.or_else(|| cropped(piece, &self.kinds, &layout)),
        })
    }
}
