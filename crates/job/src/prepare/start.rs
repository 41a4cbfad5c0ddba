//! Carrying the positions of a layout over to a problem with the same sizes.

use std::sync::Arc;

use roundel_core::{Layout, Problem};

use crate::error::{Error, Result};
use crate::summary::describe_container;

/// The items' indices from the smallest to the largest; equal ones stay in order.
fn by_radius(problem: &Problem) -> Vec<usize> {
    let mut order: Vec<usize> = (0..problem.items().len()).collect();
    order.sort_by_key(|&item| problem.items()[item].radius());
    order
}

/// `layout` as a layout of `problem`, whose items may have another order and other labels.
pub fn transfer(layout: &Layout, problem: &Arc<Problem>) -> Result<Layout> {
    let source = layout.problem();
    let (had, has) = (source.items(), problem.items());
    if had.len() != has.len() {
        return Err(Error::input(format_args!("it has {} items, not {}", had.len(), has.len())));
    }
    let (before, now) = (describe_container(source), describe_container(problem));
    if source.container().shape() != problem.container().shape() {
        return Err(Error::input(format_args!("its container is a {before}, not a {now}")));
    }

    let centres: Vec<_> = layout.centres().collect();
    let mut moved = centres.clone();
    for (from, to) in by_radius(source).into_iter().zip(by_radius(problem)) {
        let (was, is) = (had[from].radius(), has[to].radius());
        if was != is {
            let cause = format!("its sizes differ: it has a radius of {was} in place of {is}");
            return Err(Error::input(cause));
        }
        moved[to] = centres[from];
    }
    Layout::new(problem.clone(), layout.size().clone(), moved.concat()).map_err(|fault| {
        let (gap, margin) = (problem.gap(), problem.margin());
        Error::input(format_args!(
            "it is not valid in a {now}, with a gap of {gap} and a margin of {margin}: {fault}"
        ))
    })
}
