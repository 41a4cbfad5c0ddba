//! A first filling of a piece, made at once.

use std::iter::repeat_n;

use roundel_core::{Layout, MOST_ITEMS, Settings, Task};

use super::Offer;
use crate::capacity::Capacity;
use crate::rows::Field;
use crate::{Sheet, StockProblem};

/// A lattice if the offers are of one size, or else shelves of as many as fit, taken in the order
/// given. The offers must fit the stock. `None` if there are none.
pub(crate) fn first_sheet(problem: &StockProblem, stock: usize, offers: &[Offer]) -> Option<Sheet> {
    let (order, piece) = (problem.order(), &problem.stocks()[stock]);
    let capacity = Capacity::new(order, piece);
    let mut room = capacity.as_ref().map_or(f64::INFINITY, Capacity::volume);
    let has_room = |&part: &usize| {
        room -= capacity.as_ref().map_or(0.0, |all| all.taken_by(problem.radius_of(part)));
        room >= 0.0
    };
    let wanted = offers.iter().flat_map(|offer| repeat_n(offer.part, offer.most));
    let mut parts: Vec<usize> = wanted.take(MOST_ITEMS).take_while(has_room).collect();

    let radius = |part: usize| order.parts()[part].item().radius();
    let first = radius(*parts.first()?);
    if parts.iter().all(|&part| radius(part) == first)
        && let Some(field) = Field::new(order, piece, first)
    {
        let coordinates = field.lattice(parts.len());
        parts.truncate(coordinates.len() / problem.dimensions());
        let laid = problem.layout_problem(stock, &parts)?;
        let layout = Layout::new(laid, piece.size()?.clone(), coordinates);
        return Some(Sheet::new(stock, 1, parts, layout.expect("a lattice is exact")));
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
