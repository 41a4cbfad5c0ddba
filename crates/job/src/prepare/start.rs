//! `--start`: carrying the positions in a file over to a problem with the same sizes.

use std::path::Path;
use std::sync::Arc;

use roundel_core::{Layout, Problem};
use roundel_formats::{Input, read_input, read_layout};

use super::intake::Intake;
use crate::error::{Error, Result};
use crate::files::Content;
use crate::summary::Words;

/// The file of `--start`.
pub struct Start {
    file: Content,
    layout: Layout,
}

impl Start {
    pub fn read(path: &Path, intake: &mut Intake) -> Result<Self> {
        let file = intake.request.sources.read(path)?;
        Ok(Self { layout: read_layout(&file.bytes, &file.name)?.0, file })
    }

    pub fn layout(&self) -> Option<&Layout> {
        Some(&self.layout)
    }

    /// The parts that it holds.
    pub fn parts(&self, intake: &mut Intake) -> Result<Input> {
        Ok(read_input(&self.file.bytes, &self.file.name, &intake.reading())?)
    }

    pub fn layout_of(&self, problem: &Arc<Problem>) -> Result<Layout> {
        let doing = format!("cannot start from {}", self.file.name);
        transfer(&self.layout, problem).map_err(|error| error.within(doing))
    }
}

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
    let describe = |problem: &Problem| Words::of(problem).container(problem.container());
    let (before, now) = (describe(source), describe(problem));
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
