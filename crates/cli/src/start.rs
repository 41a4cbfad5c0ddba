//! Carrying the positions of a layout over to a problem with the same sizes.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use roundel_core::{Layout, Problem};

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
    ensure!(had.len() == has.len(), "it has {} items, not {}", had.len(), has.len());
    let (before, now) = (describe_container(source), describe_container(problem));
    let is_same_shape = source.container().shape() == problem.container().shape();
    ensure!(is_same_shape, "its container is a {before}, not a {now}");

    let centres: Vec<_> = layout.centres().collect();
    let mut moved = centres.clone();
    for (from, to) in by_radius(source).into_iter().zip(by_radius(problem)) {
        let (was, is) = (had[from].radius(), has[to].radius());
        ensure!(was == is, "its sizes differ: it has a radius of {was} in place of {is}");
        moved[to] = centres[from];
    }
    Layout::new(problem.clone(), layout.size().clone(), moved.concat()).with_context(|| {
        let (gap, margin) = (problem.gap(), problem.margin());
        format!("it is not valid in a {now}, with a gap of {gap} and a margin of {margin}")
    })
}
