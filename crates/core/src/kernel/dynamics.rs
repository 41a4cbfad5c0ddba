//! One time step of Langevin dynamics on centres and radii, sixteen balls of one layout at a time.

use super::level::{Instructions, Kernel, Level, Quad};
use super::neighbours::Neighbours;
use super::walls::WideWalls;
use super::wide::{LANES, Lanes, Wide};
use crate::geometry::{Grid, Walls};

/// No ball moves faster, however deep it starts inside another.
const TOP_SPEED: f32 = 0.6;
/// The multiplier and increment of each lane's linear congruential noise (Numerical Recipes).
const NOISE: (u32, u32) = (1_664_525, 1_013_904_223);

/// Sixteen balls. Arrays of four hold x, y, z and radius.
#[derive(Clone, Default)]
pub(crate) struct Block {
    pub(crate) state: [Lanes; 4],
    pub(crate) velocity: [Lanes; 4],
    /// The radius that each spring pulls towards.
    pub(crate) anchor: Lanes,
    /// One over the mass; zero in a lane with no ball.
    pub(crate) mobility: Lanes,
    /// The share of the noise that each ball feels.
    pub(crate) heat: Lanes,
    pub(crate) noise: [u32; LANES],
    pub(crate) listed_at: [Lanes; 4],
}

/// The blocks that one thread advances.
#[derive(Default)]
pub(crate) struct Chunk {
    pub(crate) blocks: Vec<Block>,
    /// The balls in them.
    pub(crate) balls: std::ops::Range<usize>,
    neighbours: Neighbours,
    /// From the last step: half the force on the size, were the layout to stretch with it.
    pub(crate) push: f32,
    /// From the last step that stirred: how many balls have moved too far for the list.
    pub(crate) drifted: u32,
}

/// The constants of one time step. Forces are half the energy's derivatives.
#[derive(Clone, Copy)]
pub(crate) struct Advance<'a> {
    pub(crate) walls: &'a Walls,
    pub(crate) size: f32,
    /// For each axis, 1 if it stretches with the size, else 0.
    pub(crate) stretches: [f32; 3],
    /// The share by which the size grows in this step.
    pub(crate) strain: f32,
    pub(crate) time_step: f32,
    pub(crate) spring: f32,
    /// The outward force on a radius, per unit of the radius to the power of `dimensions - 1`.
    pub(crate) reward: f32,
    pub(crate) radius_mobility: f32,
    pub(crate) least_radius: f32,
    /// If set: the share of the velocity to keep, and the width of the noise to add.
    pub(crate) stir: Option<(f32, f32)>,
    pub(crate) drift: f32,
    /// Where every ball is now; its last entry lies far away.
    pub(crate) table: &'a [Quad],
}

impl Chunk {
    /// Lists the neighbours, of the `count` balls in `table`, within `skin`.
    pub(crate) fn list(
        &mut self,
        level: Level,
        dimensions: usize,
        table: (&[Quad], usize),
        grid: Option<&Grid>,
        skin: f32,
    ) {
        level.run(dimensions, List { chunk: self, table, grid, skin });
    }

    /// Takes one step, and writes where its balls then are to `next`.
    pub(crate) fn advance(
        &mut self,
        level: Level,
        dimensions: usize,
        step: &Advance<'_>,
        next: &mut [Quad],
    ) {
        level.run(dimensions, Step { chunk: self, step, next });
    }
}

struct List<'a> {
    chunk: &'a mut Chunk,
    table: (&'a [Quad], usize),
    grid: Option<&'a Grid>,
    skin: f32,
}

impl Kernel for List<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let chunk = self.chunk;
        chunk.neighbours.rebuild::<S, D>(
            simd,
            self.table,
            chunk.balls.clone(),
            self.grid,
            self.skin,
        );
        for block in &mut chunk.blocks {
            block.listed_at = block.state;
        }
        chunk.drifted = 0;
    }
}

struct Step<'a> {
    chunk: &'a mut Chunk,
    step: &'a Advance<'a>,
    next: &'a mut [Quad],
}

impl Kernel for Step<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let (chunk, step, zero) = (self.chunk, self.step, Wide::splat(simd, 0.0));
        let walls = WideWalls::<S, D>::new(step.walls, zero.of(step.size));
        let (time_step, top_speed) = (zero.of(step.time_step), zero.of(TOP_SPEED));
        let (mut push, mut drifted) = (zero, 0);
        for (index, (block, next)) in
            chunk.blocks.iter_mut().zip(self.next.as_chunks_mut().0).enumerate()
        {
            let (centre, radius) =
                (Wide::load_all::<D>(simd, &block.state), Wide::load(simd, &block.state[3]));
            let mobility = Wide::load(simd, &block.mobility);
            let contact = walls.contact(centre, radius);
            let (mut gradient, mut squeeze) = (contact.by_centre, contact.by_radius);
            for row in chunk.neighbours.rows(index, step.table) {
                // SAFETY: `rows` has checked that the table is as long as the one it listed.
                let fields = unsafe { simd.gather(step.table, row) };
                let mut other = centre;
                for axis in 0..D {
                    other[axis] = Wide { simd, parts: fields[axis] };
                }
                let (apart, squared) = Wide::apart(centre, other);
                let inverse = squared.inverse_root();
                // The noise of the heat dwarfs that of the rough root.
                let depth = (radius + Wide { simd, parts: fields[3] })
                    .minus_product(squared, inverse)
                    .max(zero);
                squeeze += depth;
                for axis in 0..D {
                    gradient[axis] = gradient[axis].minus_product(depth * inverse, apart[axis]);
                }
            }

            let surface = if D == 2 { radius } else { radius * radius };
            let stretch = radius - Wide::load(simd, &block.anchor);
            let by_radius = stretch
                .mul_add(zero.of(step.spring), squeeze)
                .minus_product(surface, zero.of(step.reward));
            let mut own_push = contact.push;
            let mut state = [zero; 4];
            for field in 0..4 {
                if (D..3).contains(&field) {
                    continue;
                }
                let (slope, mobility, mut value) = if field < D {
                    let reach = centre[field] * zero.of(step.stretches[field]);
                    own_push =
                        own_push.minus_product(gradient[field], reach * zero.of(1.0 / step.size));
                    (gradient[field], mobility, reach.mul_add(zero.of(step.strain), centre[field]))
                } else {
                    (by_radius, mobility * zero.of(step.radius_mobility), radius)
                };
                let mut velocity = Wide::load(simd, &block.velocity[field])
                    .minus_product(slope, mobility * (time_step + time_step));
                if let Some((kept, width)) = step.stir {
                    let root = mobility * (mobility + zero.of(super::wide::TINY)).inverse_root();
                    velocity = (noise(simd, &mut block.noise) * zero.of(width))
                        .mul_add(root * Wide::load(simd, &block.heat), velocity * zero.of(kept));
                }
                velocity = velocity.min(top_speed).max(zero - top_speed);
                value = velocity.mul_add(time_step, value);
                state[field] =
                    if field < D { value } else { value.max(zero.of(step.least_radius)) };
                block.velocity[field] = velocity.lanes();
                block.state[field] = state[field].lanes();
            }
            push += zero.if_below(mobility, own_push, zero);
            simd.interleave([state[0].parts, state[1].parts, state[2].parts, state[3].parts], next);

            if step.stir.is_some() {
                let squared = Wide::apart(centre, Wide::load_all(simd, &block.listed_at)).1;
                let allowed = (Wide::load(simd, &block.listed_at[3]) - radius
                    + zero.of(step.drift))
                .max(zero);
                drifted += ((allowed * allowed).below(squared) & zero.below(mobility)).count_ones();
            }
        }
        chunk.push = push.total();
        if step.stir.is_some() {
            chunk.drifted = drifted;
        }
    }
}

/// A number between -0.5 and 0.5 for each lane.
#[inline(always)]
fn noise<S: Instructions>(simd: S, states: &mut [u32; LANES]) -> Wide<S> {
    let mut values = Lanes::default();
    for lane in 0..LANES {
        states[lane] = states[lane].wrapping_mul(NOISE.0).wrapping_add(NOISE.1);
        values.0[lane] = states[lane] as i32 as f32 / u32::MAX as f32;
    }
    Wide::load(simd, &values)
}
