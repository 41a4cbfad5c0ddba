//! A drawing as a list of discs and rings.

use std::collections::BTreeMap;

use roundel_core::Decimal;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Sketch;
use super::join::loops;
use super::path::{Form, Path};
use super::plane::Point;
use super::round::{Round, samples};
use crate::error::{Error, Place, Source};
use crate::limits::DEEPEST_NESTING;
use crate::read::input::{Bore, BoreKind, Input, Part};
use crate::read::options::SizeKind;

/// A loop whose radius varies by up to this share is round: a regular polygon of 29 sides is.
const UNEVENNESS: f64 = 0.006;
/// Lines may miss each other by this share of a part's radius, and a bore its centre.
const PLAY: f64 = 1e-6;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    radius: Decimal,
    inner_radius: Option<Decimal>,
}

pub(crate) fn read_parts(bytes: &[u8], mut source: Source) -> Result<Input, Error> {
    let Sketch { mut paths, unit } = Sketch::read(bytes, &mut source)?;
    let has_layer = |name| paths.iter().any(|path| path.layer == name);
    if has_layer("PARTS") && has_layer("OUTLINE") {
        paths.retain(|path| path.layer != "OUTLINE");
        source.note("the layer OUTLINE is taken for the stock, and is passed over");
    }
    let loops: Vec<_> = loops(paths, &mut source)?.iter().map(Loop::of).collect();
    if loops.iter().any(|each| each.round.is_some_and(|round| !round.is_true())) {
        source.note(
            "a line that is nearly round is read as the circle around it, or for a bore within it",
        );
    }
    let mut places: BTreeMap<Size, Vec<Place>> = BTreeMap::new();
    for (size, place) in find_parts(&loops, &mut source)? {
        places.entry(size).or_default().push(place);
    }
    let part = |(Size { radius, inner_radius }, places): (Size, Vec<Place>)| Part {
        unit,
        quantity: (places.len() > 1).then_some(places.len()),
        bore: inner_radius.map(|size| Bore {
            size,
            kind: BoreKind::Size(SizeKind::Radius),
            unit: None,
        }),
        ..Part::single(radius, places[0])
    };
    let mut parts: Vec<_> = places.into_iter().map(part).collect();
    parts.sort_by_key(|part| part.place.number());
    let mut input = Input::new(source, SizeKind::Radius);
    parts.into_iter().try_for_each(|part| input.push(part))?;
    Ok(input)
}

struct Loop {
    round: Option<Round>,
    /// Its centre if it is round, and else points along it.
    points: Vec<Point>,
    place: Place,
}

impl Loop {
    fn of(path: &Path) -> Self {
        let round = Round::of(&path.form, UNEVENNESS);
        let points = match (&path.form, round) {
            (Form::Curves(curves), None) => samples(curves),
            _ => round.map(|round| round.centre).into_iter().collect(),
        };
        Self { round, points, place: path.place }
    }

    fn radius(&self) -> f64 {
        self.round.map_or(0.0, |round| round.most)
    }

    fn lies_in(&self, circle: Round) -> bool {
        let room = circle.most * (1.0 + PLAY) - self.radius();
        self.points.iter().all(|point| point.distance(circle.centre) <= room)
    }

    /// Its circles, if it is round about the same centre.
    fn concentric_with(&self, circle: Round) -> Option<Round> {
        self.round.filter(|round| round.centre.distance(circle.centre) <= PLAY * circle.most)
    }
}

/// From the largest down, a circle that is no part's hole is a part. The largest circle about the
/// same centre is its bore, and what lies in that bore is other parts.
fn find_parts(loops: &[Loop], source: &mut Source) -> Result<Vec<(Size, Place)>, Error> {
    let anchors = loops
        .iter()
        .enumerate()
        .map(|(index, each)| GeomWithData::new(each.points[0].array(), index));
    let anchors = RTree::bulk_load(anchors.collect());
    let mut order: Vec<_> = (0..loops.len()).collect();
    order.sort_by(|first, second| loops[*second].radius().total_cmp(&loops[*first].radius()));
    let (mut is_taken, mut depths) = (vec![false; loops.len()], vec![0; loops.len()]);
    let (mut parts, mut other_holes) = (Vec::new(), 0);
    for index in order {
        let Loop { round, points, place } = &loops[index];
        if std::mem::replace(&mut is_taken[index], true) {
            continue;
        }
        let Some(round) = *round else {
            let cause = format!(
                "the part at {} is not round; only discs and rings can be packed",
                points[0]
            );
            return Err(source.error_at(*place, cause));
        };
        let near = anchors.locate_within_distance(round.centre.array(), round.most * round.most);
        let mut inner: Vec<_> = near.map(|anchor| anchor.data).collect();
        inner.iter().for_each(|other| depths[*other] += 1);
        if inner.iter().any(|other| depths[*other] > DEEPEST_NESTING) {
            let cause = format!(
                "more than the limit of {DEEPEST_NESTING} parts lie over each other at {}",
                round.centre
            );
            return Err(source.error_at(*place, cause));
        }
        inner.retain(|other| !is_taken[*other] && loops[*other].lies_in(round));
        let bores =
            inner.iter().filter_map(|other| Some((*other, loops[*other].concentric_with(round)?)));
        let bore = bores.max_by(|(_, first), (_, second)| first.most.total_cmp(&second.most));
        if let Some((other, bore)) = bore {
            if bore.most >= round.most * (1.0 - PLAY) {
                let cause = format!(
                    "the bore at {} is as wide as its ring, or a circle is drawn twice",
                    round.centre
                );
                return Err(source.error_at(loops[other].place, cause));
            }
            is_taken[other] = true;
            inner.retain(|other| !loops[*other].lies_in(bore));
        }
        other_holes += inner.len();
        inner.into_iter().for_each(|other| is_taken[other] = true);
        let inner_radius = bore.map(|(_, bore)| bore.inner_radius());
        parts.push((Size { radius: round.outer_radius(), inner_radius }, *place));
    }
    if other_holes > 0 {
        source.note(format_args!("holes that are not a round bore in the middle of a part are left out, of the outputs too: {other_holes}"));
    }
    Ok(parts)
}
