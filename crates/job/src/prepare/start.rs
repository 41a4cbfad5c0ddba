//! `--start`: carrying the positions in a file over to a problem with the same sizes.

use std::path::Path;
use std::sync::Arc;

use roundel_core::{Layout, Problem, Repair, Settings, Task};
use roundel_formats::{Centres, Input, Sizes, is_layout, read_centres, read_input, read_layout};

use super::container::dimensions;
use super::intake::Intake;
use crate::error::{Error, Result};
use crate::files::Content;
use crate::summary::Words;
use crate::text::{decimal, rounded_up};

const REPAIR_DIGITS: usize = 2;
const SIZE_DIGITS: usize = 10;
/// A table's radii may be rounded by this share of the input's.
const SIZES_AGREE_WITHIN: f64 = 1e-3;

/// The file of `--start`.
pub struct Start {
    file: Content,
    /// `None` for a table, which cannot be read before the container is known.
    layout: Option<Layout>,
    centres: Option<Centres>,
}

impl Start {
    pub fn read(path: &Path, intake: &mut Intake) -> Result<Self> {
        let file = intake.request.sources.read(path)?;
        if is_layout(&file.bytes) {
            let layout = Some(read_layout(&file.bytes, &file.name)?.0);
            return Ok(Self { file, layout, centres: None });
        }
        file.path.iter().for_each(|path| intake.claims.protect(path, "the start's table"));
        Ok(Self { file, layout: None, centres: None })
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_ref()
    }

    /// The parts that it holds, for a job that has no others.
    pub fn parts(&mut self, intake: &mut Intake) -> Result<Input> {
        let Content { bytes, name, .. } = &self.file;
        if self.layout.is_some() {
            return Ok(read_input(bytes, name, &intake.reading())?);
        }
        let dimensions = dimensions(intake.options());
        let centres = read_centres(bytes, name, &intake.reading(), dimensions, Sizes::InTable)?;
        let advice = "give them as INPUT, --radii or --diameters";
        let missing = || Error::input(format_args!("{name} has no sizes; {advice}"));
        self.centres.insert(centres).parts.clone().ok_or_else(missing)
    }

    /// Its positions as a valid layout of `problem`.
    pub fn layout_of(self, problem: &Arc<Problem>, intake: &mut Intake) -> Result<Layout> {
        let Content { bytes, name, .. } = &self.file;
        let doing = |error: Error| error.within(format_args!("cannot start from {name}"));
        if let Some(layout) = &self.layout {
            return transfer(layout, problem).map_err(doing);
        }
        let dimensions = problem.container().shape().dimensions();
        let sizes = Sizes::Apart { count: problem.items().len() };
        let centres = match self.centres {
            Some(centres) => centres,
            None => read_centres(bytes, name, &intake.reading(), dimensions, sizes)?,
        };
        intake.notes.extend_from_slice(&centres.notes);
        let repair = repaired(&centres, problem).map_err(doing)?;
        intake.notes.push(format!("{name}: {}", describe(&repair)));
        Ok(repair.layout)
    }
}

fn repaired(centres: &Centres, problem: &Arc<Problem>) -> Result<Repair> {
    let unit = problem.unit().and_then(|unit| unit.parse().ok());
    let coordinates = centres.coordinates_in(unit);
    let points = coordinates.chunks(problem.container().shape().dimensions());
    let points = points.map(|at| std::array::from_fn(|axis| at.get(axis).copied().unwrap_or(0.0)));
    let mut points: Vec<[f64; 3]> = points.collect();
    check_count(points.len(), problem)?;
    if let Some(parts) = &centres.parts {
        let mut overrides = roundel_formats::Overrides::default();
        (overrides.container, overrides.unit) = (Some(problem.container().clone()), unit);
        points = reordered(&points, &parts.problem(&overrides)?, problem, SIZES_AGREE_WITHIN)?;
    }
    let task = Task::new(problem.clone(), Settings::default(), None)?;
    task.repair(&points).ok_or_else(|| {
        Error::input(
            "its centres are far from any layout of these parts; check that they are in the \
             parts' unit and order, and whether the sizes are radii or diameters (--sizes)",
        )
    })
}

fn describe(Repair { layout, deepest_overlap, furthest_move, .. }: &Repair) -> String {
    let words = Words::of(layout.problem());
    let at_most = |length: &f64| words.length(rounded_up(&decimal(*length), REPAIR_DIGITS));
    let found = match *deepest_overlap > 0.0 {
        true => format!("overlaps of up to {} were repaired", at_most(deepest_overlap)),
        false => "no parts overlap".to_owned(),
    };
    let shape = layout.problem().container().shape();
    let (moved, name) = (at_most(furthest_move), shape.size_name());
    let size = words.size(shape, rounded_up(layout.size(), SIZE_DIGITS));
    format!("{found}; with no part moved by more than {moved}, the start has a {name} of {size}")
}

fn check_count(had: usize, problem: &Problem) -> Result<()> {
    let has = problem.items().len();
    if had == has {
        Ok(())
    } else {
        Err(Error::input(format_args!("it has {had} items, not {has}")))
    }
}

/// The items' indices from the smallest to the largest; equal ones stay in order.
fn by_size(problem: &Problem) -> Vec<usize> {
    let (items, mut order) = (problem.items(), Vec::from_iter(0..problem.items().len()));
    order.sort_by_key(|&item| (items[item].radius(), items[item].inner_radius()));
    order
}

/// The centres of `source`'s items in the order of `problem`'s, whose radii may differ by this
/// share.
fn reordered<T: Copy>(
    centres: &[T],
    source: &Problem,
    problem: &Problem,
    within: f64,
) -> Result<Vec<T>> {
    check_count(source.items().len(), problem)?;
    let mut moved = centres.to_vec();
    for (from, to) in by_size(source).into_iter().zip(by_size(problem)) {
        let (was, is) = (source.items()[from].radius(), problem.items()[to].radius());
        if (was - is).to_f64().abs() > within * is.to_f64() {
            let cause = format!("its sizes differ: it has a radius of {was} in place of {is}");
            return Err(Error::input(cause));
        }
        moved[to] = centres[from];
    }
    Ok(moved)
}

/// `layout` as a layout of `problem`, whose items may have another order and other labels.
pub fn transfer(layout: &Layout, problem: &Arc<Problem>) -> Result<Layout> {
    let source = layout.problem();
    check_count(source.items().len(), problem)?;
    let [before, now] = [source, problem].map(|one| Words::of(one).container(one.container()));
    if source.container().shape() != problem.container().shape() {
        return Err(Error::input(format_args!(
            "its container is of another shape ({before}, not {now})"
        )));
    }
    let centres = reordered(&Vec::from_iter(layout.centres()), source, problem, 0.0)?;
    Layout::new(problem.clone(), layout.size().clone(), centres.concat()).map_err(|fault| {
        let (gap, margin) = (problem.gap(), problem.margin());
        Error::input(format_args!(
            "it is not valid in this {now}, with a gap of {gap} and a margin of {margin}: {fault}"
        ))
    })
}
