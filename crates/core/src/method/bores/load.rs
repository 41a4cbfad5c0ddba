//! The search for what one bore holds.

use std::iter::repeat_n;
use std::sync::Arc;

use rand::SeedableRng;

use crate::method::fit::{Fit, Fitter, Laid, Lot, Piece, TopUp, Walk};
use crate::model::Random;
use crate::{Container, Decimal, Item, Layout, Problem, Settings, Shape, VectorLevel};

/// Loads are begun with the largest item, and with so many smaller ones, each at most this share
/// of the one before.
const LEADS: usize = 4;
const NEXT_LEAD: f64 = 0.8;
/// Up to so many items are pressed in one by one. More of one size begin as a lattice.
const MOST_PRESSED: usize = 60;
/// No more is pressed into a bore than this share of its area.
const DENSEST: f64 = 0.86;
/// After so many items that did not go in, the rest only go where there is room.
const MOST_FAILURES: usize = 6;
/// An arrangement with a penalty under this is worth a finish, and under that a walk, of at most
/// this many steps and this patience.
const NEARLY_FITS: f64 = 1e-5;
const MAY_FIT: f64 = 0.15;
const WALK_STEPS: usize = 2;
const PATIENCE: f64 = 8.0;

/// A kit in a bore.
#[derive(Clone, Debug)]
pub struct Guest {
    /// Its index, which is below its holder's.
    pub kit: usize,
    /// Its centre, from that of its holder.
    pub offset: [Decimal; 2],
}

/// A kit that fits the bore.
pub(super) struct Candidate<'a> {
    pub(super) kit: usize,
    pub(super) item: &'a Item,
    pub(super) radius: f64,
    pub(super) most: usize,
    pub(super) worth: f64,
}

/// What the search of one load may cost, and what it did.
pub(super) struct Effort {
    pub(super) is_searched: bool,
    pub(super) work: u64,
    pub(super) spent: u64,
}

/// For each item in the bore, the index of its candidate and its centre.
type Load = Vec<(usize, [Decimal; 2])>;

/// The worthiest load that is found. The candidates come largest first.
pub(super) fn best_load(
    ring: &Item,
    gap: &Decimal,
    candidates: &[Candidate<'_>],
    effort: &mut Effort,
) -> Vec<Guest> {
    let (Some(bore), Some(smallest)) = (ring.inner_radius(), candidates.last()) else {
        return Vec::new();
    };
    let worth = |load: &Load| load.iter().map(|&(kind, _)| candidates[kind].worth).sum::<f64>();
    let offered: usize = candidates.iter().map(|candidate| candidate.most).sum();
    let (leads, mut best) = (leads(candidates), Load::new());
    for &lead in &leads {
        let mut load = row(bore, gap, candidates, lead);
        let has_company = candidates[lead].radius + smallest.radius <= bore.to_f64();
        if effort.is_searched && has_company && load.len() < offered {
            let work = effort.work / leads.len() as u64;
            if let Some(mut packer) = Packer::new(bore, gap, candidates, lead) {
                let packed = packer.pack(&load, work);
                effort.spent += packer.fitter.work;
                load = packed.filter(|packed| worth(packed) > worth(&load)).unwrap_or(load);
            }
        }
        if worth(&load) > worth(&best) {
            best = load;
        }
        if best.len() == offered {
            break;
        }
    }
    best.into_iter().map(|(kind, offset)| Guest { kit: candidates[kind].kit, offset }).collect()
}

/// The candidates that a load may begin with: some large ones, and the worthiest for its area.
fn leads(candidates: &[Candidate<'_>]) -> Vec<usize> {
    let next = |&lead: &usize| {
        candidates.iter().position(|other| other.radius <= NEXT_LEAD * candidates[lead].radius)
    };
    let rate = |&kind: &usize| candidates[kind].worth / candidates[kind].radius.powi(2);
    let worthiest =
        (0..candidates.len()).rev().max_by(|one, other| rate(one).total_cmp(&rate(other)));
    let mut leads: Vec<_> =
        std::iter::successors(Some(0), next).take(LEADS).chain(worthiest).collect();
    leads.sort_unstable();
    leads.dedup();
    leads
}

/// Items side by side along a diameter, from the lead on. It is exact, however tight.
fn row(bore: &Decimal, gap: &Decimal, candidates: &[Candidate<'_>], lead: usize) -> Load {
    let (mut load, mut start) = (Load::new(), gap - bore);
    for (kind, candidate) in candidates.iter().enumerate().skip(lead) {
        for _ in 0..candidate.most {
            let centre = &start + candidate.item.radius();
            let end = &(&centre + candidate.item.radius()) + gap;
            if &end > bore {
                break;
            }
            load.push((kind, [centre, Decimal::default()]));
            start = end;
        }
    }
    // A row that is not all there is room for lies in the middle, as a pipe in a pipe is drawn.
    let shift = (bore - &start).half();
    load.into_iter().map(|(kind, [x, y])| (kind, [&x + &shift, y])).collect()
}

/// A bore as a piece of stock, whose margin is the gap.
struct Packer<'a> {
    candidates: &'a [Candidate<'a>],
    lead: usize,
    /// The lead alone, on the bore's rim.
    lone: Laid,
    fitter: Fitter,
    random: Random,
}

impl<'a> Packer<'a> {
    fn new(
        bore: &Decimal,
        gap: &Decimal,
        candidates: &'a [Candidate<'a>],
        lead: usize,
    ) -> Option<Self> {
        let (circle, item) =
            (Container::new(Shape::Circle, None, None).ok()?, candidates[lead].item);
        let sample =
            Arc::new(Problem::new(circle, vec![item.clone()], gap.clone(), gap.clone()).ok()?);
        let on_rim = vec![&(item.radius() + gap) - bore, Decimal::default()];
        let layout = Layout::new(sample.clone(), bore.clone(), on_rim).ok()?;
        // Every machine of a run has to arrive at the same loads.
        let settings = Settings { vector_level: VectorLevel::Scalar, ..Settings::default() };
        let items = candidates.iter().map(|candidate| candidate.item.clone()).collect();
        let piece = Piece::new(sample, bore.clone(), items, &settings).ok()?;
        Some(Self {
            candidates,
            lead,
            lone: Laid { kinds: vec![lead], layout },
            fitter: Fitter::new(piece.into()),
            random: Random::seed_from_u64(0),
        })
    }

    /// Begins with the lead, presses further items in while there is `work` left, and tops up.
    fn pack(&mut self, row: &Load, work: u64) -> Option<Load> {
        let (piece, lead) = (self.fitter.piece.clone(), self.lead);
        let most = self.candidates[lead].most;
        let mut laid = self.lone.clone();
        if most > MOST_PRESSED || (work == 0 && row.len() > 2) {
            let sites: Vec<usize> = repeat_n(lead, most.min(crate::MOST_ITEMS)).collect();
            laid = piece.cut_lattice(&sites, &mut self.random).unwrap_or(laid);
        }
        let (mut kind, mut failures) = (lead, 0);
        while kind < self.candidates.len()
            && failures < MOST_FAILURES
            && laid.kinds.len() < MOST_PRESSED
            && self.fitter.work < work
        {
            if !self.may_add(&laid, kind) {
                kind += 1;
            } else if let Some(fuller) = self.pressed_in(&laid, kind) {
                laid = fuller;
            } else {
                // An item that is hardly smaller would fail too.
                let radius = NEXT_LEAD.sqrt() * self.candidates[kind].radius;
                kind = self.candidates.partition_point(|other| other.radius > radius);
                failures += 1;
            }
        }
        let lots = (lead..self.candidates.len()).map(|kind| Lot {
            kind,
            most: self.left(&laid, kind),
            value: self.candidates[kind].worth,
        });
        let mut top_up = TopUp::new(&piece, Some(&laid), lots.collect());
        while !top_up.step(&piece, &mut self.random) {}
        let Laid { kinds, layout } = top_up.laid(&piece).unwrap_or(laid);
        let centres = layout.centres().map(|centre| [centre[0].clone(), centre[1].clone()]);
        Some(kinds.into_iter().zip(centres).collect())
    }

    fn left(&self, laid: &Laid, kind: usize) -> usize {
        self.candidates[kind].most - laid.kinds.iter().filter(|&&other| other == kind).count()
    }

    /// Whether one more of a kind is left, and neither its area nor its width rules it out.
    fn may_add(&self, laid: &Laid, kind: usize) -> bool {
        let piece = &self.fitter.piece;
        let area: f64 = laid.kinds.iter().chain([&kind]).map(|&kind| piece.volume_of(kind)).sum();
        let across = self.candidates[self.lead].radius + self.candidates[kind].radius;
        self.left(laid, kind) > 0
            && area <= DENSEST * piece.volume()
            && across <= laid.layout.size().to_f64()
    }

    /// The layout with one more item, for which the others make way.
    fn pressed_in(&mut self, laid: &Laid, kind: usize) -> Option<Laid> {
        let (fitter, random) = (&mut self.fitter, &mut self.random);
        let start = fitter.piece.fit_of(laid.kinds.clone(), &laid.layout);
        let mut fit: Fit = fitter.insert(&start, kind, random);
        if (NEARLY_FITS..MAY_FIT).contains(&fit.miss()) {
            let mut walk = Walk::new(fit, PATIENCE);
            (0..WALK_STEPS).any(|_| walk.step(fitter, None, random));
            fit = walk.best().clone();
        }
        let layout = (fit.miss() < NEARLY_FITS).then(|| fitter.finish(&fit, random))??;
        Some(Laid { kinds: fit.kinds().to_vec(), layout })
    }
}
