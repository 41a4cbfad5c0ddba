//! Links loose lines and arcs, in any order and direction, into closed loops.

use std::collections::HashSet;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::curve::Curve;
use super::path::{Form, Path, extent};
use super::plane::{Point, shortest_near};
use crate::error::{Error, Source};

/// Ends are joined across this share of the drawing's extent.
const WIDEST_GAP: f64 = 1e-5;
/// Points within this share of it are the same point.
const SAME: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
struct Tip {
    strand: usize,
    is_start: bool,
}

/// The same paths with every one closed.
pub(super) fn loops(paths: Vec<Path>, source: &mut Source) -> Result<Vec<Path>, Error> {
    let extent = extent(&paths);
    let is_open =
        |path: &Path| ends(path).is_some_and(|[start, end]| start.distance(end) > SAME * extent);
    let (strands, mut loops): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_open);
    loops.retain(|path| self::extent(std::slice::from_ref(path)) > SAME * extent);
    let strands = without_doubles(strands, source);
    let tips = strands.iter().enumerate().flat_map(|(strand, path)| {
        let tips = ends(path).into_iter().flatten().zip([true, false]);
        tips.map(move |(at, is_start)| GeomWithData::new(at.array(), Tip { strand, is_start }))
    });
    let tips = RTree::bulk_load(tips.collect());
    let mut joiner =
        Joiner { tips, strands: strands.into_iter().map(Some).collect(), widest_gap: 0.0 };
    for first in 0..joiner.strands.len() {
        loops.extend(joiner.close(first, WIDEST_GAP * extent, source)?);
    }
    if joiner.widest_gap > SAME * extent {
        source
            .note(format_args!("gaps of up to {:.1e} between lines are closed", joiner.widest_gap));
    }
    loops.sort_by_key(|path| path.place.number());
    if loops.is_empty() { Err(source.error("the drawing has no closed line")) } else { Ok(loops) }
}

/// Leaves out each path that repeats another, in either direction.
pub(super) fn without_doubles(mut paths: Vec<Path>, source: &mut Source) -> Vec<Path> {
    let (grid, count, mut seen) = (SAME * extent(&paths), paths.len(), HashSet::new());
    paths.retain(|path| {
        let cell = |point: Point| point.array().map(|at| (at / grid).round() as i128);
        let forward: Vec<_> = path.form.points().into_iter().map(cell).collect();
        let backward = forward.iter().rev().copied().collect();
        seen.insert(forward.min(backward))
    });
    if paths.len() < count {
        source.note(format_args!(
            "lines that are drawn twice are read once: {}",
            count - paths.len()
        ));
    }
    paths
}

fn ends(path: &Path) -> Option<[Point; 2]> {
    let Form::Curves(curves) = &path.form else { return None };
    Some([curves.first()?.start(), curves.last()?.end()])
}

struct Joiner {
    /// Of the strands that are still loose.
    tips: RTree<GeomWithData<[f64; 2], Tip>>,
    strands: Vec<Option<Path>>,
    widest_gap: f64,
}

impl Joiner {
    /// The loop that starts with this strand, unless it is taken or the loop is a speck.
    fn close(
        &mut self,
        first: usize,
        tolerance: f64,
        source: &Source,
    ) -> Result<Option<Path>, Error> {
        let Some(mut path) = self.take(Tip { strand: first, is_start: true }) else {
            return Ok(None);
        };
        let mut place = path.place;
        while let (Some([start, end]), Form::Curves(curves)) = (ends(&path), &mut path.form) {
            let nearest = self.tips.nearest_neighbor(end.array());
            let onward = nearest
                .map(|tip| (tip.data, end.distance(Point { x: tip.geom()[0], y: tip.geom()[1] })));
            let onward = onward.filter(|(_, gap)| *gap < end.distance(start));
            let gap = onward.map_or(end.distance(start), |(_, gap)| gap);
            if gap > tolerance {
                const PRECISION: f64 = 0.005;
                let gap = shortest_near(gap, PRECISION * gap);
                let cause = format!(
                    "the outline is open at {end}, where the nearest end of a line is {gap} away"
                );
                return Err(
                    source.error_at(place, format_args!("{cause}; close it, or delete the line"))
                );
            }
            self.widest_gap = self.widest_gap.max(gap);
            let Some(next) = onward.and_then(|(tip, _)| self.take(tip)) else { break };
            place = next.place;
            if let Form::Curves(more) = next.form {
                curves.extend(more);
            }
        }
        Ok((extent(std::slice::from_ref(&path)) > tolerance).then_some(path))
    }

    /// A loose strand, turned so that it starts at this tip.
    fn take(&mut self, Tip { strand, is_start }: Tip) -> Option<Path> {
        let mut path = self.strands[strand].take()?;
        for (at, is_start) in ends(&path)?.into_iter().zip([true, false]) {
            self.tips.remove(&GeomWithData::new(at.array(), Tip { strand, is_start }));
        }
        if let (Form::Curves(curves), false) = (&mut path.form, is_start) {
            curves.reverse();
            curves.iter_mut().for_each(|Curve(controls)| controls.reverse());
        }
        Some(path)
    }
}
