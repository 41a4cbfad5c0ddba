//! The wall term of an outline, for sixteen items at once. Each lane looks up its cell of the
//! chart, and presses on the few edges listed there. The twin is `OutlineWalls::near`.

use bytemuck::cast;

use super::instructions::{Instructions, Offset, Quad};
use super::lanes::{LANES, Lanes};
use super::level::Kernel;
use super::wide::{TINY, Wide};
use crate::geometry::{CIRCLE_MARK, Chart};

/// Adding 2²³ rounds a small float to a whole number, and leaves that in the low bits.
const WHOLE: f32 = 8_388_608.0;
const WHOLE_BITS: u32 = (1 << 23) - 1;
/// Of two edges that are nearest at their common corner, the one that the point lies more squarely
/// beside tells its side. This share of the squared overshoot breaks the tie.
const TIE_BREAK: f32 = 1e-3;

/// Sixteen items in an outline.
pub(super) struct Press<'a> {
    pub(super) chart: &'a Chart,
    pub(super) centre: [Lanes; 2],
    /// How far each item wants to be from the edges.
    pub(super) reach: Lanes,
    pub(super) size: Lanes,
}

/// The energy, half its derivatives by x, y and the radius, and the push on the size.
type Terms = [Lanes; 5];

/// An edge as a point sees it, in the chart's unit.
#[derive(Clone, Copy)]
struct Sight<S: Instructions> {
    distance: Wide<S>,
    /// The unit vector towards its nearest point.
    towards: [Wide<S>; 2],
    /// Positive if the material lies on the point's side of it.
    side: Wide<S>,
    /// The squared distance, with ties broken.
    order: Wide<S>,
}

impl Kernel for &Press<'_> {
    type Output = Terms;

    #[inline(always)]
    fn run<S: Instructions, const D: usize>(self, simd: S) -> Terms {
        let (chart, zero) = (self.chart, Wide::splat(simd, 0.0));
        let (size, reach) = (Wide::load(simd, &self.size), Wide::load(simd, &self.reach));
        let shrink = zero.of(1.0) / size;
        let at = [
            Wide::load(simd, &self.centre[0]) * shrink,
            Wide::load(simd, &self.centre[1]) * shrink,
        ];
        let [clearance, first, second, third] = cells_at(chart, at);
        let is_near = (clearance * size).below(reach.max(zero.of(TINY)));
        if is_near == 0 {
            return Terms::default();
        }
        let may_be_outside = clearance.below(zero.of(TINY)) != 0;

        let mut sum = Sum::new(zero);
        let mut nearest =
            Sight { distance: zero, towards: [zero; 2], side: zero, order: zero.of(f32::MAX) };
        'lists: for pairs in [first, second, third] {
            let pairs: [u32; LANES] =
                cast((clearance * size).if_below(reach.max(zero.of(TINY)), pairs, zero).lanes());
            for shift in [0, u16::BITS] {
                let (mut indices, mut any) = (pairs, 0);
                for lane in 0..LANES {
                    indices[lane] = pairs[lane] >> shift & u32::from(u16::MAX);
                    any |= indices[lane];
                }
                if any == 0 {
                    break 'lists;
                }
                let sight = Sight::of(look_up(simd, &chart.edges, indices), at);
                sum.add(
                    reach.minus_product(sight.distance, size).max(zero),
                    sight.distance,
                    sight.towards,
                );
                if may_be_outside {
                    nearest = sight.or_if_nearer(nearest);
                }
            }
        }
        if may_be_outside {
            // Where an edge may pass through the cell, the nearest one tells the side.
            let side = clearance.abs().if_below(zero.of(TINY), nearest.side, clearance);
            let (mut outside, [x, y]) = (Sum::new(zero), nearest.towards);
            let depth = nearest.distance.mul_add(size, reach).max(zero);
            outside.add(depth, zero - nearest.distance, [zero - x, zero - y]);
            for term in 0..sum.0.len() {
                sum.0[term] = side.if_below(zero, outside.0[term], sum.0[term]);
            }
        }
        let [energy, x, y, by_radius, spread] = sum.0;
        let push = x.mul_add(at[0], y.mul_add(at[1], spread));
        [energy.lanes(), x.lanes(), y.lanes(), by_radius.lanes(), push.lanes()]
    }
}

/// The [`Terms`], but for the push only what comes of the distances.
struct Sum<S: Instructions>([Wide<S>; 5]);

impl<S: Instructions> Sum<S> {
    #[inline(always)]
    fn new(zero: Wide<S>) -> Self {
        Self([zero; 5])
    }

    #[inline(always)]
    fn add(&mut self, depth: Wide<S>, distance: Wide<S>, [x, y]: [Wide<S>; 2]) {
        let factors = [depth, x, y, depth.of(1.0), distance];
        for term in 0..factors.len() {
            self.0[term] = depth.mul_add(factors[term], self.0[term]);
        }
    }
}

impl<S: Instructions> Sight<S> {
    /// A circle is a line of no length, with a radius around it.
    #[inline(always)]
    fn of([x, y, third, fourth]: [Wide<S>; 4], at: [Wide<S>; 2]) -> Self {
        let (zero, mark) = (x.of(0.0), x.of(CIRCLE_MARK));
        let way = [fourth.if_below(mark, third, zero), fourth.if_below(mark, fourth, zero)];
        let radius = fourth.if_below(mark, zero, third);
        let from = [at[0] - x, at[1] - y];
        let squared_length = Wide::apart(way, [zero; 2]).1;
        let along = from[0].mul_add(way[0], from[1] * way[1]) / squared_length;
        let share = along.max(zero).min(zero.of(1.0));
        let (apart, squared) = Wide::apart([share * way[0], share * way[1]], from);
        let (to_core, inverse) = squared.root();
        let beyond = to_core - radius.abs();
        let inverse = inverse.with_sign_of(beyond);
        let overshoot = (along - share) * (along - share) * squared_length;
        Self {
            distance: beyond.abs(),
            towards: [apart[0] * inverse, apart[1] * inverse],
            side: (way[0] * from[1]).minus_product(way[1], from[0]).minus_product(beyond, radius),
            order: beyond.mul_add(beyond, overshoot * zero.of(TIE_BREAK)),
        }
    }

    #[inline(always)]
    fn or_if_nearer(self, other: Self) -> Self {
        let (own, theirs) = (self.order, other.order);
        Self {
            distance: own.if_below(theirs, self.distance, other.distance),
            towards: [
                own.if_below(theirs, self.towards[0], other.towards[0]),
                own.if_below(theirs, self.towards[1], other.towards[1]),
            ],
            side: own.if_below(theirs, self.side, other.side),
            order: own.min(theirs),
        }
    }
}

/// The fields of each lane's cell. A point beyond the chart gets a cell on its rim.
#[inline(always)]
fn cells_at<S: Instructions>(chart: &Chart, at: [Wide<S>; 2]) -> [Wide<S>; 4] {
    let (zero, mut lines) = (at[0].of(0.0), at);
    for axis in 0..2 {
        let line =
            (at[axis] - zero.of(chart.origin[axis] as f32)) * zero.of(chart.cells_per_unit as f32);
        lines[axis] = line.max(zero).min(zero.of((chart.counts[axis] - 1) as f32)) + zero.of(WHOLE);
    }
    let cell = (lines[1] - zero.of(WHOLE)).mul_add(zero.of(chart.counts[0] as f32), lines[0]);
    let mut indices: [u32; LANES] = cast(cell.lanes());
    for lane in 0..LANES {
        indices[lane] &= WHOLE_BITS;
    }
    look_up(zero.simd, &chart.cells, indices)
}

/// The fields of one entry of `table` for each lane.
#[inline(always)]
fn look_up<S: Instructions>(simd: S, table: &[Quad], indices: [u32; LANES]) -> [Wide<S>; 4] {
    let last = table.len().checked_sub(1).expect("a chart has cells and edges") as u32;
    let mut offsets = [Offset::of(0); LANES];
    for lane in 0..LANES {
        offsets[lane] = Offset::of(indices[lane].min(last) as usize);
    }
    // SAFETY: every index has just been limited to the table.
    let [first, second, third, fourth] = unsafe { simd.gather(table, &offsets) };
    [
        Wide { simd, parts: first },
        Wide { simd, parts: second },
        Wide { simd, parts: third },
        Wide { simd, parts: fourth },
    ]
}
