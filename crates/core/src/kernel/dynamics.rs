//! One time step of Langevin dynamics on centres and radii, sixteen items of one layout at a time.

use super::instructions::{Instructions, Quad};
use super::lanes::{LANES, Lanes};
use super::level::{Kernel, Level};
use super::motion::{Motion, noise};
use super::neighbours::Neighbours;
use super::tiles::Tiles;
use super::walls::WideWalls;
use super::wide::Wide;

/// Sixteen items. Arrays of four hold x, y, z and radius.
#[derive(Clone, Default)]
pub(crate) struct Block {
    pub(crate) state: [Lanes; 4],
    pub(crate) velocity: [Lanes; 4],
    /// The radius that each spring pulls towards.
    pub(crate) anchor: Lanes,
    /// 1 in a lane with an item, else 0.
    pub(crate) is_real: Lanes,
    pub(crate) noise: [u32; LANES],
    pub(crate) listed_at: [Lanes; 4],
}

/// The blocks that one thread advances.
#[derive(Default)]
pub(crate) struct Chunk {
    pub(crate) blocks: Vec<Block>,
    /// The items in them.
    pub(crate) items: std::ops::Range<usize>,
    neighbours: Neighbours,
    /// From the last step: half the force on the size, were the layout to stretch with it.
    pub(crate) push: f32,
    /// From the last step, if it looked: whether an item has moved too far for the list.
    pub(crate) has_drifted: bool,
}

/// What one time step takes.
#[derive(Clone, Copy)]
pub(crate) struct Advance<'a> {
    pub(crate) motion: &'a Motion<'a>,
    pub(crate) size: f32,
    /// The share by which the size grows in this step.
    pub(crate) strain: f32,
    /// If set, the step adds noise, and looks for items that have moved further than this.
    pub(crate) drift: Option<f32>,
    /// Where every item is now; its last entry lies far away.
    pub(crate) table: &'a [Quad],
}

impl Chunk {
    /// Lists the neighbours of its items.
    pub(crate) fn list(&mut self, level: Level, dimensions: usize, table: &[Quad], tiles: &Tiles) {
        level.run(dimensions, List { chunk: self, table, tiles });
    }

    /// Takes one step, and writes where its items then are to `next`.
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
    table: &'a [Quad],
    tiles: &'a Tiles,
}

impl Kernel for List<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) {
        let chunk = self.chunk;
        chunk.neighbours.rebuild::<S, D>(simd, self.table, self.tiles, chunk.items.clone());
        for block in &mut chunk.blocks {
            block.listed_at = block.state;
        }
        chunk.has_drifted = false;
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
        let motion = *step.motion;
        let walls = WideWalls::<S, D>::new(motion.walls, zero.of(step.size));
        let (mut push, mut drifted) = (zero, 0);
        for (index, (block, next)) in
            chunk.blocks.iter_mut().zip(self.next.as_chunks_mut().0).enumerate()
        {
            let mut state = Wide::load_all::<4>(simd, &block.state);
            let (centre, radius) = (Wide::load_all::<D>(simd, &block.state), state[3]);
            let contact = walls.contact(centre, radius);
            let mut gradient = [contact.by_radius; 4];
            gradient[..D].copy_from_slice(&contact.by_centre);
            for row in chunk.neighbours.rows(index, step.table) {
                // SAFETY: `rows` has checked that the table is as long as the one it listed.
                let fields = unsafe { simd.gather(step.table, row) };
                let mut other = centre;
                for axis in 0..D {
                    other[axis] = Wide { simd, parts: fields[axis] };
                }
                let (apart, squared) = Wide::apart(centre, other);
                let (depth, inverse) =
                    squared.rough_overlap(radius + Wide { simd, parts: fields[3] });
                gradient[3] += depth;
                for axis in 0..D {
                    gradient[axis] = gradient[axis].minus_product(depth * inverse, apart[axis]);
                }
            }
            let (is_real, mut own_push) = (Wide::load(simd, &block.is_real), contact.push);
            for axis in 0..D {
                own_push = own_push.minus_product(
                    gradient[axis],
                    centre[axis] * zero.of(motion.stretches[axis] / step.size),
                );
            }
            push += zero.if_below(is_real, own_push, zero);

            let mut kicks = None;
            if let Some(drift) = step.drift {
                kicks = Some(noise::<S, D>(simd, &mut block.noise));
                let squared = Wide::apart(centre, Wide::load_all(simd, &block.listed_at)).1;
                let allowed =
                    (Wide::load(simd, &block.listed_at[3]) - radius + zero.of(drift)).max(zero);
                drifted |= (allowed * allowed).below(squared) & zero.below(is_real);
            }
            let pulls = (Wide::load(simd, &block.anchor), zero.of(step.strain));
            motion.advance::<S, D>(&mut state, &mut block.velocity, gradient, pulls, kicks);
            for field in 0..4 {
                block.state[field] = state[field].lanes();
            }
            simd.interleave([state[0].parts, state[1].parts, state[2].parts, state[3].parts], next);
        }
        (chunk.push, chunk.has_drifted) = (push.total(), drifted != 0);
    }
}
