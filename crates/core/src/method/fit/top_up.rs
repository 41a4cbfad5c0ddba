//! Adds items to an exactly valid layout wherever they go in, and moves none.
//!
//! A new item slides over the surface of one that is there until it lies clear in a corner.

use std::collections::{BinaryHeap, VecDeque};

use serde::{Deserialize, Serialize};

use super::market::Lot;
use super::piece::{Laid, Piece};
use crate::geometry::{Crowd, Grid, Point, difference, dot, moved, random_direction, widened};
use crate::model::Random;
use crate::{Decimal, MOST_ITEMS};

/// An item keeps this clear of all else, so that rounding does no harm.
const CLEARANCE: f64 = 1e-7;
/// Starts on the surface of one item, in two dimensions and in three, and the slides from each.
const STARTS: [usize; 2] = [14, 30];
const SLIDES: usize = 7;
/// A slide is at most this many times as long as the overlap that it undoes.
const LONGEST_SLIDE: f64 = 3.0;
/// Random starts away from all items, for the first one and for empty pockets.
const FREE_STARTS: usize = 30;
/// A place that failed is tried again by an item of at most this share of the radius.
const RETRY: f64 = 0.95;
/// One step makes this many starts, and this many more for each item that there is.
const STEP_STARTS: usize = 6000;
const STEP_STARTS_PER_ITEM: f64 = 0.7;
/// The grid is laid anew for an item that is this many times smaller than it was laid for.
const GRID_RANGE: f64 = 2.0;

/// A top-up under way.
#[derive(Clone, Serialize, Deserialize)]
pub struct TopUp {
    kinds: Vec<usize>,
    centres: Vec<Point>,
    /// Those of the items that it started with.
    coordinates: Vec<Decimal>,
    /// The next comes last.
    wanted: Vec<Lot>,
    /// The items beside which there may be room, and the others by the bits of the largest radius
    /// for which there may be.
    open: VecDeque<usize>,
    closed: BinaryHeap<(u64, usize)>,
    /// The largest radius for which there may be room away from all items.
    free_room: f64,
}

impl TopUp {
    /// It takes the lots in turn, each for as long as it finds room. It is fastest if their radii
    /// mostly fall.
    pub fn new(piece: &Piece, start: Option<&Laid>, mut wanted: Vec<Lot>) -> Self {
        let kinds = start.map(|laid| laid.kinds.clone()).unwrap_or_default();
        let exact = start.iter().flat_map(|laid| laid.layout.centres().flatten().cloned());
        wanted.reverse();
        Self {
            centres: start.map(|laid| piece.points_of(&laid.layout)).unwrap_or_default(),
            coordinates: exact.collect(),
            open: (0..kinds.len()).collect(),
            closed: BinaryHeap::new(),
            free_room: f64::MAX,
            kinds,
            wanted,
        }
    }

    /// Works for one step. Returns whether it has ended.
    pub fn step(&mut self, piece: &Piece, random: &mut Random) -> bool {
        let (model, mut laid_for) = (piece.model(), 0.0);
        let mut starts = STEP_STARTS + (STEP_STARTS_PER_ITEM * self.kinds.len() as f64) as usize;
        let mut radii: Vec<f64> = self.kinds.iter().map(|&kind| piece.radii[kind]).collect();
        let mut grid = Grid::new(&[], &[]);
        while let Some(lot) = self.wanted.last_mut().filter(|_| starts > 0) {
            let (count, kind) = (self.kinds.len(), lot.kind);
            let radius = piece.radii[kind] + CLEARANCE;
            if lot.most == 0 || count == MOST_ITEMS {
                self.wanted.pop();
                continue;
            }
            if count == radii.len() || !(laid_for / GRID_RANGE..=laid_for).contains(&radius) {
                let half = model.walls.half_extent(model.dimensions, piece.size);
                radii.truncate(count);
                radii.resize(2 * count + STARTS[0], radius);
                (grid, laid_for) = (Grid::new(&radii, &[half, half.map(|half| -half)]), radius);
                grid.insert_all(&self.centres, &radii);
            }
            while let Some(&(_, item)) = self.closed.peek().filter(|top| top.0 >= radius.to_bits())
            {
                self.closed.pop();
                self.open.push_back(item);
            }
            let crowd = Crowd { centres: &self.centres, radii: &radii, grid: &grid };
            starts = starts.saturating_sub(STARTS[model.dimensions - 2]);
            let centre = if let Some(&anchor) = self.open.front() {
                beside(piece, &crowd, anchor, radius, random)
                    .inspect_err(|room| {
                        self.open.pop_front();
                        self.closed.push((room.clamp(0.0, RETRY * radius).to_bits(), anchor));
                    })
                    .ok()
            } else if radius <= self.free_room {
                let probe =
                    |_| crowd.probe(radius, (&model.walls, piece.size), model.dimensions, random);
                let found = (0..FREE_STARTS).map(probe).find(|&(overlap, _)| overlap < 0.0);
                if found.is_none() {
                    self.free_room = RETRY * radius;
                }
                found.map(|(_, centre)| centre)
            } else {
                lot.most = 0;
                None
            };
            if let Some(centre) = centre {
                (lot.most, radii[count]) = (lot.most - 1, piece.radii[kind]);
                grid.insert(count, centre, radii[count]);
                self.kinds.push(kind);
                self.centres.push(centre);
                self.open.push_back(count);
            }
        }
        self.wanted.is_empty()
    }

    /// The kind of each item so far.
    pub fn kinds(&self) -> &[usize] {
        &self.kinds
    }

    /// The layout as it stands, if anything has been added.
    pub fn laid(&self, piece: &Piece) -> Option<Laid> {
        let added = &self.centres[self.coordinates.len() / piece.dimensions()..];
        added.first()?;
        let coordinates =
            self.coordinates.iter().cloned().chain(piece.coordinates(piece.model(), added));
        piece.laid(self.kinds.clone(), coordinates.collect())
    }
}

/// A clear place that touches `anchor`, in a corner if it finds one; or else about the largest
/// radius for which there is such a place.
fn beside(
    piece: &Piece,
    crowd: &Crowd<'_>,
    anchor: usize,
    radius: f64,
    random: &mut Random,
) -> Result<Point, f64> {
    let (middle, reach) = (crowd.centres[anchor], crowd.radii[anchor] + radius + CLEARANCE);
    let (mut loose, mut least) = (None, f64::INFINITY);
    for _ in 0..STARTS[piece.dimensions() - 2] {
        let (mut outward, mut before) =
            (widened(random_direction(piece.dimensions(), random)), f64::INFINITY);
        for slide in 0..SLIDES {
            let length = dot(outward, outward).sqrt();
            outward = outward.map(|along| along / length);
            let centre = moved(middle, outward, reach);
            let (depth, towards) = deepest(piece, crowd, centre, radius);
            if depth <= 0.0 && slide > 0 {
                return Ok(centre);
            } else if depth <= 0.0 {
                loose = Some(centre);
            }
            least = least.min(depth);
            if depth <= 0.0 || (depth > before && slide > 1) {
                break;
            }
            let sideways = moved(towards, outward, -dot(towards, outward));
            let slope = dot(sideways, sideways).max(LONGEST_SLIDE.powi(-2));
            (outward, before) =
                (moved(outward, sideways, -(depth + CLEARANCE) / slope / reach), depth);
        }
    }
    loose.ok_or(radius - least / LONGEST_SLIDE)
}

/// The deepest overlap of an item at `centre`, and the direction in which it lies.
fn deepest(piece: &Piece, crowd: &Crowd<'_>, centre: Point, radius: f64) -> (f64, Point) {
    let mut found = (0.0, Point::default());
    piece.model().walls.near(centre, 2.0 * radius, piece.size, |clearance, normal, _| {
        if radius - clearance > found.0 {
            found = (radius - clearance, normal);
        }
    });
    crowd.grid.near(centre, radius, |other| {
        let (apart, reach) =
            (difference(crowd.centres[other], centre), radius + crowd.radii[other]);
        if reach > found.0 && dot(apart, apart) < (reach - found.0).powi(2) {
            let distance = dot(apart, apart).sqrt() + f64::MIN_POSITIVE;
            found = (reach - distance, apart.map(|along| along / distance));
        }
    });
    found
}
