//! An anneal laid out for the dynamics kernel, for the length of one step.

use rand::{RngExt, SeedableRng};

use super::Anneal;
use super::ranks::Ranks;
use crate::geometry::{Grid, Point, narrowed, widened};
use crate::kernel::{Advance, Block, Chunk, LANES, Lanes, Quad};
use crate::search::Random;
use crate::{Crew, Task};

const TIME_STEP: f32 = 0.3;
/// Time steps in a round. The heat is applied, and the ranks are found, once a round.
const ROUND: usize = 8;
/// The share of the kinetic energy that the heat replaces in a time step.
const DAMPING: f32 = 0.03;
const SKIN: f32 = 0.7;
/// Up to this many balls, testing all pairs in vectors is faster than a grid.
const ALL_PAIRS_UP_TO: usize = 1500;
/// Balls that are near each other are stored together, about this many to a tile.
const TILE: usize = 512;
/// Where lanes with no ball lie.
const FAR: f32 = 1e9;

pub(super) struct System<'a> {
    anneal: &'a mut Anneal,
    task: &'a Task,
    crew: Option<&'a dyn Crew>,
    chunks: Vec<Chunk>,
    /// Where every ball is, and where it will be after the step under way.
    table: Vec<Quad>,
    next: Vec<Quad>,
    ranks: Ranks,
    size_mobility: f32,
    is_list_stale: bool,
    rounds: usize,
}

impl<'a> System<'a> {
    pub(super) fn new(
        anneal: &'a mut Anneal,
        task: &'a Task,
        crew: Option<&'a dyn Crew>,
        seed: u64,
    ) -> Self {
        let (count, dimensions) = (anneal.balls.len(), task.model.dimensions);
        order_for_blocks(anneal);
        let mut random = Random::seed_from_u64(seed);
        let mut table: Vec<Quad> = anneal.balls.iter().map(|ball| ball.state).collect();
        table.resize(count.next_multiple_of(LANES), [FAR, FAR, 0.0, 0.0]);
        let block = |(index, quads): (usize, &[Quad])| {
            let lanes = |value: &dyn Fn(&super::Ball) -> f32| {
                Lanes(std::array::from_fn(|lane| {
                    anneal.balls.get(index * LANES + lane).map_or(0.0, value)
                }))
            };
            let is_heated = |state: Quad| {
                anneal.schedule.focus.is_none_or(|(middle, reach)| {
                    (0..3).map(|axis| (state[axis] - middle[axis]).powi(2)).sum::<f32>()
                        < reach * reach
                })
            };
            Block {
                state: std::array::from_fn(|field| {
                    Lanes(std::array::from_fn(|lane| quads[lane][field]))
                }),
                velocity: std::array::from_fn(|field| lanes(&|ball| ball.velocity[field])),
                // A ball with many contacts needs more mass for the same time step.
                mobility: lanes(&|ball| (2.0 / ball.state[3]).min(1.0).powi(dimensions as i32 - 1)),
                heat: lanes(&|ball| if is_heated(ball.state) { 1.0 } else { tune!(COLD, 0.3) }),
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
        let stiffness: f32 = task.model.searched.iter().map(|radius| radius * radius).sum();
        let size_mobility = tune!(SIZEMOB, 0.01) / stiffness;
        Self {
            anneal,
            task,
            crew,
            chunks,
            next: table.clone(),
            table,
            ranks: Ranks::default(),
            size_mobility,
            is_list_stale: true,
            rounds: 0,
        }
    }

    /// Writes the state back to the anneal.
    pub(super) fn store(self) {
        let blocks = self.chunks.iter().flat_map(|chunk| &chunk.blocks);
        for (balls, block) in self.anneal.balls.chunks_mut(LANES).zip(blocks) {
            for (lane, ball) in balls.iter_mut().enumerate() {
                ball.state = std::array::from_fn(|field| block.state[field].0[lane]);
                ball.velocity = std::array::from_fn(|field| block.velocity[field].0[lane]);
            }
        }
    }

    pub(super) fn round(&mut self, temperature: f32, stiffness: f32) {
        let (model, level) = (&self.task.model, self.task.level);
        let (pressure, steps) = (tune!(AP, 0.004f32), tune!(ROUND, ROUND));
        if self.is_list_stale {
            self.list();
        }
        self.anchor(stiffness, steps);
        self.rounds += 1;
        let damping = 1.0
            - (1.0 - if temperature > 0.0 { tune!(DAMP, DAMPING) } else { 0.08 })
                .powi(steps as i32);
        // Uniform noise of width w has a variance of w² / 12.
        let stir = ((1.0 - damping).sqrt(), (12.0 * damping * temperature * pressure).sqrt());
        let surface =
            [std::f32::consts::PI * 1.1, std::f32::consts::TAU * 1.6][model.dimensions - 2];
        let time_step = tune!(DT, TIME_STEP);
        for index in 0..steps {
            let strain = self.anneal.strain_rate * time_step;
            let step = Advance {
                walls: &model.walls,
                size: self.anneal.size,
                stretches: narrowed(model.walls.stretches()),
                strain,
                time_step,
                spring: pressure * stiffness,
                reward: pressure * surface,
                radius_mobility: 1.0 / (tune!(RMASS, 2.0) + 0.3 * pressure * stiffness),
                least_radius: 0.5 * model.searched[model.searched.len() - 1],
                stir: (index == steps - 1).then_some(stir),
                drift: tune!(ASKIN, SKIN) * tune!(ADRIFT, 0.7),
                table: &self.table,
            };
            spread(self.crew, &mut self.chunks, &mut self.next, |chunk, next| {
                chunk.advance(level, model.dimensions, &step, next)
            });
            std::mem::swap(&mut self.table, &mut self.next);
            let push: f32 = self.chunks.iter().map(|chunk| chunk.push).sum();
            let force = (2.0 * push - pressure * self.task.cross_section as f32) * self.anneal.size;
            self.anneal.size *= 1.0 + strain;
            self.anneal.strain_rate = (self.anneal.strain_rate
                + time_step * self.size_mobility * force)
                .clamp(-0.01, 0.01);
        }
        self.anneal.strain_rate *= stir.0;
        // In a large layout, a few balls always fly further than the rest; a late contact of
        // theirs does no harm.
        let drifted: u32 = self.chunks.iter().map(|chunk| chunk.drifted).sum();
        self.is_list_stale = drifted as usize > self.anneal.balls.len() / tune!(LENIENT, 100);
    }

    fn list(&mut self) {
        stat!(3);
        let (count, task, table) = (self.anneal.balls.len(), self.task, &self.table);
        let grid = (count > ALL_PAIRS_UP_TO).then(|| {
            let centres: Vec<Point> =
                table[..count].iter().map(|&[x, y, z, _]| widened([x, y, z])).collect();
            let radii: Vec<f64> = table[..count].iter().map(|quad| quad[3].into()).collect();
            let mut grid = Grid::new(&radii, &centres);
            (0..count).for_each(|ball| grid.insert(ball, centres[ball], radii[ball]));
            grid
        });
        spread(self.crew, &mut self.chunks, &mut self.next, |chunk, _| {
            chunk.list(
                task.level,
                task.model.dimensions,
                (table, count),
                grid.as_ref(),
                tune!(ASKIN, SKIN),
            );
        });
    }

    /// Points each spring at the true radius of its ball's rank, shifted by that rank's bias.
    fn anchor(&mut self, stiffness: f32, steps: usize) {
        let radii = &self.task.model.searched;
        let balls = &self.table[..radii.len()];
        self.ranks.sort(balls);
        self.ranks.adjust(&mut self.anneal.biases, balls, radii, stiffness * steps as f32 / 4.0);
        // The table for the next step is free until then.
        let give = 0.5 / stiffness;
        for ((&ball, radius), bias) in self.ranks.order.iter().zip(radii).zip(&self.anneal.biases) {
            self.next[ball as usize][0] = radius + bias * give;
        }
        let blocks = self.chunks.iter_mut().flat_map(|chunk| &mut chunk.blocks);
        for (block, anchors) in blocks.zip(self.next.as_chunks::<LANES>().0) {
            block.anchor = Lanes(std::array::from_fn(|lane| anchors[lane][0]));
        }
    }
}

/// Sorts the balls into tiles along x, and each tile by radius: a block costs as much as the ball
/// in it with the most neighbours.
fn order_for_blocks(anneal: &mut Anneal) {
    if anneal.balls.len() > TILE {
        anneal.balls.sort_unstable_by(|first, second| first.state[0].total_cmp(&second.state[0]));
    }
    for tile in anneal.balls.chunks_mut(TILE) {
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
