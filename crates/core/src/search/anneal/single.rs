//! The anneal of one large layout, laid out for the dynamics kernel a step at a time.

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::physics::{ROUND, Springs};
use super::ranks::Ranks;
use crate::geometry::{Grid, Point, widened};
use crate::kernel::{Advance, Block, Chunk, LANES, Lanes, Motion, Quad};
use crate::search::{Arrangement, Random};
use crate::{Crew, Task};

const SKIN: f32 = 1.0;
/// The list is rebuilt when more than one ball in the second has moved further than the first. In
/// a large layout a few always fly further than the rest, and a late contact of theirs is harmless.
const DRIFT: (f32, usize) = (0.55, 500);
/// The force on the size is known a step late, so it is extrapolated by this many steps.
const LEAD: f32 = 1.5;
/// Up to this many balls, testing all pairs in vectors is faster than a grid.
const ALL_PAIRS_UP_TO: usize = 1500;
/// Balls that are near each other are stored together, about this many to a tile.
const TILE: usize = 512;
/// Where lanes with no ball lie.
const FAR: f32 = 1e9;

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Ball {
    state: Quad,
    velocity: Quad,
}

/// The layout between two steps.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Single {
    balls: Vec<Ball>,
    size: f32,
    strain_rate: f32,
    last_force: f32,
}

impl Single {
    pub(super) fn new(start: &Arrangement, radii: &[f32]) -> Self {
        let ball = |(&[x, y, z], &radius): (&[f32; 3], &f32)| Ball {
            state: [x, y, z, radius],
            velocity: [0.0; 4],
        };
        Self {
            balls: start.centres.iter().zip(radii).map(ball).collect(),
            size: start.size,
            strain_rate: 0.0,
            last_force: 0.0,
        }
    }

    pub(super) fn result(&self) -> Arrangement {
        let place = |&Ball { state: [x, y, z, radius], .. }: &Ball| ([x, y, z], radius);
        Arrangement::by_rank(self.balls.iter().map(place).collect(), self.size)
    }
}

pub(super) struct System<'a> {
    layout: &'a mut Single,
    task: &'a Task,
    crew: Option<&'a dyn Crew>,
    chunks: Vec<Chunk>,
    /// Where every ball is, and where it will be after the step under way.
    table: Vec<Quad>,
    next: Vec<Quad>,
    ranks: Ranks,
    is_list_stale: bool,
}

impl<'a> System<'a> {
    pub(super) fn new(
        layout: &'a mut Single,
        task: &'a Task,
        crew: Option<&'a dyn Crew>,
        seed: u64,
    ) -> Self {
        let count = layout.balls.len();
        order_for_blocks(layout);
        let mut random = Random::seed_from_u64(seed);
        let mut table: Vec<Quad> = layout.balls.iter().map(|ball| ball.state).collect();
        table.resize(count.next_multiple_of(LANES), [FAR, FAR, 0.0, 0.0]);
        let block = |(index, quads): (usize, &[Quad])| {
            let lanes = |value: &dyn Fn(&Ball) -> f32| {
                Lanes(std::array::from_fn(|lane| {
                    layout.balls.get(index * LANES + lane).map_or(0.0, value)
                }))
            };
            Block {
                state: std::array::from_fn(|field| {
                    Lanes(std::array::from_fn(|lane| quads[lane][field]))
                }),
                velocity: std::array::from_fn(|field| lanes(&|ball| ball.velocity[field])),
                is_real: lanes(&|_| 1.0),
                noise: random.random(),
                ..Block::default()
            }
        };
        let mut blocks = table.chunks(LANES).enumerate().map(block);
        let per_chunk =
            count.div_ceil(crew.map_or(1, Crew::threads).max(1)).max(TILE).next_multiple_of(LANES);
        let chunk = |first: usize| {
            let mut chunk = Chunk::default();
            chunk.blocks = blocks.by_ref().take(per_chunk / LANES).collect();
            chunk.balls = first..count.min(first + per_chunk);
            chunk
        };
        let chunks = (0..count).step_by(per_chunk).map(chunk).collect();
        table.push([-FAR, -FAR, 0.0, 0.0]);
        Self {
            layout,
            task,
            crew,
            chunks,
            next: table.clone(),
            table,
            ranks: Ranks::default(),
            is_list_stale: true,
        }
    }

    /// Writes the state back to the layout.
    pub(super) fn store(self) {
        let blocks = self.chunks.iter().flat_map(|chunk| &chunk.blocks);
        for (balls, block) in self.layout.balls.chunks_mut(LANES).zip(blocks) {
            for (lane, ball) in balls.iter_mut().enumerate() {
                ball.state = std::array::from_fn(|field| block.state[field].0[lane]);
                ball.velocity = std::array::from_fn(|field| block.velocity[field].0[lane]);
            }
        }
    }

    pub(super) fn round(&mut self, motion: &Motion<'_>, springs: &mut Springs) {
        let (model, level) = (&self.task.model, self.task.level);
        if self.is_list_stale {
            self.list();
        }
        self.anchor(springs);
        for index in 1..=ROUND {
            let layout = &mut *self.layout;
            let strain = layout.strain_rate * motion.time_step;
            let drift = (index == ROUND).then_some(DRIFT.0);
            let step = Advance { motion, size: layout.size, strain, drift, table: &self.table };
            spread(self.crew, &mut self.chunks, &mut self.next, |chunk, next| {
                chunk.advance(level, model.dimensions, &step, next)
            });
            std::mem::swap(&mut self.table, &mut self.next);
            let push: f32 = self.chunks.iter().map(|chunk| chunk.push).sum();
            let force = (2.0 * push - motion.load) * layout.size;
            let expected =
                force + LEAD * (force - std::mem::replace(&mut layout.last_force, force));
            let rate = layout.strain_rate * motion.size_kept
                + motion.time_step * motion.size_mobility * expected;
            layout.strain_rate = rate.clamp(-motion.top_strain_rate, motion.top_strain_rate);
            layout.size *= 1.0 + strain;
        }
        let drifted: u32 = self.chunks.iter().map(|chunk| chunk.drifted).sum();
        self.is_list_stale = drifted as usize > self.layout.balls.len() / DRIFT.1;
    }

    fn list(&mut self) {
        let (count, task, table) = (self.layout.balls.len(), self.task, &self.table);
        let grid = (count > ALL_PAIRS_UP_TO).then(|| {
            let centres: Vec<Point> =
                table[..count].iter().map(|&[x, y, z, _]| widened([x, y, z])).collect();
            let radii: Vec<f64> = table[..count].iter().map(|quad| quad[3].into()).collect();
            let mut grid = Grid::new(&radii, &centres);
            (0..count).for_each(|ball| grid.insert(ball, centres[ball], radii[ball]));
            grid
        });
        spread(self.crew, &mut self.chunks, &mut self.next, |chunk, _| {
            chunk.list(task.level, task.model.dimensions, (table, count), grid.as_ref(), SKIN);
        });
    }

    /// Points each spring at the anchor of its ball's rank.
    fn anchor(&mut self, springs: &mut Springs) {
        let balls = &self.table[..self.layout.balls.len()];
        self.ranks.sort(balls);
        for (rank, &ball) in self.ranks.order.iter().enumerate() {
            springs.observed[rank] = balls[ball as usize][3];
            // The table for the next step is free until then.
            self.next[ball as usize][0] = springs.anchors[rank];
        }
        let blocks = self.chunks.iter_mut().flat_map(|chunk| &mut chunk.blocks);
        for (block, anchors) in blocks.zip(self.next.as_chunks::<LANES>().0) {
            block.anchor = Lanes(std::array::from_fn(|lane| anchors[lane][0]));
        }
    }
}

/// Sorts the balls into tiles along x, and each tile by radius: a block costs as much as the ball
/// in it with the most neighbours.
fn order_for_blocks(layout: &mut Single) {
    if layout.balls.len() > TILE {
        layout.balls.sort_unstable_by(|first, second| first.state[0].total_cmp(&second.state[0]));
    }
    for tile in layout.balls.chunks_mut(TILE) {
        tile.sort_unstable_by(|first, second| second.state[3].total_cmp(&first.state[3]));
    }
}

/// Runs `work` on each chunk and its part of `table`, on the crew's threads if there are any.
fn spread(
    crew: Option<&dyn Crew>,
    chunks: &mut [Chunk],
    table: &mut [Quad],
    work: impl Fn(&mut Chunk, &mut [Quad]) + Sync,
) {
    let (Some(crew), [first, _, ..]) = (crew, &*chunks) else {
        return chunks.iter_mut().for_each(|chunk| work(chunk, table));
    };
    let (parts, work) = (table.chunks_mut(first.balls.len()), &work);
    let mut jobs: Vec<_> =
        chunks.iter_mut().zip(parts).map(|(chunk, part)| move || work(chunk, part)).collect();
    crew.run(&mut jobs.iter_mut().map(|job| job as &mut (dyn FnMut() + Send)).collect::<Vec<_>>());
}
