//! A first filling of a piece, made at once.

use std::iter::repeat_n;
use std::sync::Arc;

use rand::SeedableRng;
use roundel_core::fit::{Laid, Lot, TopUp};
use roundel_core::{Layout, MOST_ITEMS, Outline, Settings, Task};

use super::bench::Bench;
use super::choice::Offer;
use crate::capacity::Capacity;
use crate::rows::Field;
use crate::{Random, Sheet, StockProblem};

/// Finding out how many of more parts than this go on shelves would take too long.
const MOST_SHELVED: usize = 2000;
/// The steps of the top-up that fills an outline.
const TOP_UP_STEPS: usize = 4;

/// A lattice if the offers are many or of one size, or else shelves of as many as fit, taken in the
/// order given. The offers must fit the stock. `None` if there are none.
pub(crate) fn first_sheet(
    problem: &Arc<StockProblem>,
    stock: usize,
    offers: &[Offer],
) -> Option<Sheet> {
    let (order, piece) = (problem.order(), &problem.stocks()[stock]);
    if let Some(outline) = piece.container().outline() {
        return outline_sheet(problem, stock, outline, offers);
    }
    let capacity = Capacity::new(order, piece);
    let mut room = capacity.as_ref().map_or(f64::INFINITY, Capacity::volume);
    let has_room = |&part: &usize| {
        room -= capacity.as_ref().map_or(0.0, |all| all.taken_by(problem.radius_of(part)));
        room >= 0.0
    };
    let wanted = offers.iter().flat_map(|offer| repeat_n(offer.part, offer.most));
    let mut parts: Vec<usize> = wanted.take(MOST_ITEMS).take_while(has_room).collect();

    let radius = |&part: &usize| order.parts()[part].item().radius();
    let largest = parts.iter().map(radius).max()?;
    if parts.len() > MOST_SHELVED || parts.iter().all(|part| radius(part) == largest) {
        parts.sort_by(|first, second| radius(second).cmp(radius(first)));
        if let Some(sheet) = lattice_sheet(problem, stock, &parts) {
            return Some(sheet);
        }
    }
    if capacity.is_some() {
        parts.truncate(MOST_SHELVED);
    }

    let shelved = |count: usize| {
        let laid = problem.layout_problem(stock, &parts[..count])?;
        let layout = Task::new(laid, Settings::default(), None).ok()?.first_layout();
        piece.size().is_none_or(|size| layout.size() <= size).then_some(layout)
    };
    let (mut best, mut fitting, mut too_many) = (None, 0, parts.len() + 1);
    while too_many - fitting > 1 {
        let count = if capacity.is_some() { fitting.midpoint(too_many) } else { parts.len() };
        match shelved(count) {
            Some(layout) => (best, fitting) = (Some(layout), count),
            None if capacity.is_some() => too_many = count,
            None => return None,
        }
    }
    let best = best?;
    let size = piece.size().unwrap_or(best.size()).clone();
    let coordinates = best.centres().flatten().cloned().collect();
    let layout = Layout::new(best.problem().clone(), size, coordinates).ok()?;
    Some(Sheet::new(stock, 1, parts[..fitting].to_vec(), layout))
}

/// An outline has no shelves. The first part takes its roomiest place, and others gather round it.
fn outline_sheet(
    problem: &Arc<StockProblem>,
    stock: usize,
    outline: &Outline,
    offers: &[Offer],
) -> Option<Sheet> {
    let (order, scale, first) =
        (problem.order(), problem.stocks()[stock].size()?, offers.first()?.part);
    let centre =
        outline.place_for(scale, &(order.parts()[first].item().radius() + order.margin()))?;
    let layout =
        Layout::new(problem.layout_problem(stock, &[first])?, scale.clone(), centre.into());
    let lone = Laid { kinds: vec![first], layout: layout.ok()? };
    let bench = Bench::new(problem.clone(), stock, offers, &Settings::default())?;
    let lot = |&Offer { part, most, value }: &Offer| Lot {
        kind: part,
        most: most - usize::from(part == first),
        value,
    };
    let (piece, mut random) = (&bench.fitter.piece, Random::seed_from_u64(0));
    let mut top_up = TopUp::new(piece, Some(&lone), offers.iter().map(lot).collect());
    (0..TOP_UP_STEPS).any(|_| top_up.step(piece, &mut random));
    Some(bench.sheet_of(top_up.laid(piece).unwrap_or(lone)))
}

/// The fullest lattice of the first part's size, with as many of these parts as it has sites. None
/// of them is larger. `None` unless the stock is a sheet or a box.
pub(super) fn lattice_sheet(
    problem: &StockProblem,
    stock: usize,
    parts: &[usize],
) -> Option<Sheet> {
    let (order, piece) = (problem.order(), &problem.stocks()[stock]);
    let field = Field::new(order, piece, order.parts()[*parts.first()?].item().radius())?;
    let coordinates = field.lattice(parts.len());
    let parts = parts[..coordinates.len() / problem.dimensions()].to_vec();
    let layout =
        Layout::new(problem.layout_problem(stock, &parts)?, piece.size()?.clone(), coordinates);
    Some(Sheet::new(stock, 1, parts, layout.expect("a lattice is exact")))
}
