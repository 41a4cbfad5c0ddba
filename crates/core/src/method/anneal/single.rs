//! The anneal of one large layout, laid out for the dynamics kernel a step at a time.

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::hops::hop;
use super::physics::ROUND;
use super::region::Region;
use super::springs::Springs;
use crate::kernel::{
    Advance, Block, Chunk, LANES, Lanes, Motion, Quad, TILE, Tiles, order_in_tiles,
};
use crate::model::{Arrangement, Model, Random, Threads};
use crate::setup::Setup;

const SKIN: f32 = 0.7;
/// The list is rebuilt when any item has moved this far. Excusing a few does not pay: their late
/// contacts throw them further still, and a spot then stays hot to the end.
const DRIFT: f32 = 0.385;
/// The force on the size is known a step late, so it is extrapolated by this many steps.
const LEAD: f32 = 1.5;
/// A thread gets at least this many items; with fewer, it would mostly wait for the others.
const LEAST_CHUNK: usize = 512;
/// Where lanes with no item lie.
const FAR: f32 = 1e9;
/// The room that a unit item takes in a dense layout, in two dimensions and in three.
const ROOM: [f64; 2] = [3.55, 6.5];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct SoftItem {
    state: Quad,
    velocity: Quad,
}

/// The layout between two steps.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Single {
    items: Vec<SoftItem>,
    size: f32,
    strain_rate: f32,
    last_force: f32,
}

impl Single {
    pub(super) fn new(start: &Arrangement, radii: &[f32]) -> Self {
        let item = |(&[x, y, z], &radius): (&[f32; 3], &f32)| SoftItem {
            state: [x, y, z, radius],
            velocity: [0.0; 4],
        };
        Self {
            items: start.centres.iter().zip(radii).map(item).collect(),
            size: start.size,
            strain_rate: 0.0,
            last_force: 0.0,
        }
    }

    /// Whether it can be a layout of this model's items.
    pub(super) fn suits(&self, model: &Model) -> bool {
        let radii = f32::MIN_POSITIVE..2.0 * model.searched[0];
        let is_sound = |item: &SoftItem| {
            radii.contains(&item.state[3]) && item.velocity.iter().all(|speed| speed.is_finite())
        };
        self.items.iter().all(is_sound)
            && (self.strain_rate + self.last_force).is_finite()
            && self.result().suits(model)
    }

    pub(super) fn hop(&mut self, model: &Model, threads: Threads<'_>, random: &mut Random) {
        let mut items: Vec<_> = self.items.iter_mut().map(|item| &mut item.state).collect();
        hop(model, self.size.into(), &mut items, threads, random);
    }

    pub(super) fn result(&self) -> Arrangement {
        let place = |&SoftItem { state: [x, y, z, radius], .. }: &SoftItem| ([x, y, z], radius);
        Arrangement::by_rank(self.items.iter().map(place).collect(), self.size)
    }
}

pub(super) struct System<'a> {
    layout: &'a mut Single,
    setup: &'a Setup,
    threads: Threads<'a>,
    regions: Vec<Region>,
    /// Where every item is, and where it will be after the step under way.
    table: Vec<Quad>,
    next: Vec<Quad>,
    is_list_stale: bool,
}

impl<'a> System<'a> {
    pub(super) fn new(
        layout: &'a mut Single,
        setup: &'a Setup,
        springs: &Springs<'_>,
        threads: Threads<'a>,
        seed: u64,
    ) -> Self {
        let count = layout.items.len();
        order_in_tiles(&mut layout.items, |item| item.state);
        let mut random = Random::seed_from_u64(seed);
        let mut table: Vec<Quad> = layout.items.iter().map(|item| item.state).collect();
        table.resize(count.next_multiple_of(LANES), [FAR, FAR, 0.0, 0.0]);
        let block = |(index, quads): (usize, &[Quad])| {
            let lanes = |value: &dyn Fn(&SoftItem) -> f32| {
                Lanes(std::array::from_fn(|lane| {
                    layout.items.get(index * LANES + lane).map_or(0.0, value)
                }))
            };
            Block {
                state: std::array::from_fn(|field| {
                    Lanes(std::array::from_fn(|lane| quads[lane][field]))
                }),
                velocity: std::array::from_fn(|field| lanes(&|item| item.velocity[field])),
                is_real: lanes(&|_| 1.0),
                noise: random.random(),
                ..Block::default()
            }
        };
        let mut blocks = table.chunks(LANES).enumerate().map(block);
        let per_chunk = threads.share(count, LEAST_CHUNK).next_multiple_of(TILE);
        let chunk = |first: usize| {
            let mut chunk = Chunk::default();
            chunk.blocks = blocks.by_ref().take(per_chunk / LANES).collect();
            chunk.items = first..count.min(first + per_chunk);
            chunk
        };
        let chunks = (0..count).step_by(per_chunk).map(chunk).collect();
        let radii: Vec<f32> = layout.items.iter().map(|item| item.state[3]).collect();
        let regions = Region::divide(chunks, &radii, springs);
        table.push([-FAR, -FAR, 0.0, 0.0]);
        Self { layout, setup, threads, regions, next: table.clone(), table, is_list_stale: true }
    }

    /// The container's room, less what the radii as they now are would need.
    pub(super) fn waste(&self) -> f64 {
        let (dimensions, count) = (self.setup.model.dimensions, self.layout.items.len());
        let bulk =
            |&[.., radius]: &Quad| radius * radius * if dimensions == 3 { radius } else { 1.0 };
        let items: f32 = self.table[..count].iter().map(bulk).sum();
        self.setup.cross_section * f64::from(self.layout.size)
            - ROOM[dimensions - 2] * f64::from(items)
    }

    /// Writes the state back to the layout.
    pub(super) fn store(self) {
        let blocks = self.regions.iter().flat_map(|region| &region.chunk.blocks);
        for (items, block) in self.layout.items.chunks_mut(LANES).zip(blocks) {
            for (lane, item) in items.iter_mut().enumerate() {
                item.state = std::array::from_fn(|field| block.state[field].0[lane]);
                item.velocity = std::array::from_fn(|field| block.velocity[field].0[lane]);
            }
        }
    }

    pub(super) fn round(&mut self, motion: &Motion<'_>, springs: &mut Springs<'_>) {
        let (model, level) = (&self.setup.model, self.setup.level);
        let count = self.layout.items.len();
        let tiles = self.is_list_stale.then(|| Tiles::new(&self.table[..count], SKIN));
        for index in 1..=ROUND {
            let layout = &mut *self.layout;
            let strain = layout.strain_rate * motion.time_step;
            let drift = (index == ROUND).then_some(DRIFT);
            let step = Advance { motion, size: layout.size, strain, drift, table: &self.table };
            let parts = self.next.chunks_mut(self.regions[0].chunk.blocks.len() * LANES);
            let advance = |(region, next): (&mut Region, &mut [Quad])| {
                if index == 1 {
                    region.anchor(springs);
                    if let Some(tiles) = &tiles {
                        region.chunk.list(level, model.dimensions, step.table, tiles);
                    }
                }
                region.chunk.advance(level, model.dimensions, &step, next);
                region.chunk.push
            };
            let mut push = 0.0;
            self.threads.spread(self.regions.iter_mut().zip(parts), advance, |own| push += own);
            std::mem::swap(&mut self.table, &mut self.next);
            let force = (2.0 * push - motion.load) * layout.size;
            let expected =
                force + LEAD * (force - std::mem::replace(&mut layout.last_force, force));
            let rate = layout.strain_rate * motion.size_kept
                + motion.time_step * motion.size_mobility * expected;
            layout.strain_rate = rate.clamp(-motion.top_strain_rate, motion.top_strain_rate);
            layout.size *= 1.0 + strain;
        }
        self.regions.iter().for_each(|region| springs.adjust_biases(&region.share));
        self.is_list_stale = self.regions.iter().any(|region| region.chunk.has_drifted);
    }
}
