//! Lattices as stacks of two kinds of layer. On a sheet, a layer is a single row.
//!
//! Each lattice is stretched from wall to wall across its layers, which lets them lie closer.

/// The least distance between two sites, in cells.
pub(super) const PITCH: i64 = 1_000_000_000_000;
const HALF: i64 = PITCH / 2;
/// Along one side, so many numbers of lines are tried at each end of the useful range. Between
/// them a lattice is far from close, and only a short side makes up for that.
const STRETCHES: i64 = 12;
/// At most this many layers lie straight on the one before, to use up what is left of the depth.
const MOST_STRAIGHT: i64 = 8;
/// The sites that are wanted are chosen from at most this many times as many.
const SPARE: usize = 4;

/// How far apart two sites must be along one axis, if they are this far apart along the others.
fn rise(across: [i64; 2]) -> i64 {
    let squared = |length: i64| i128::from(length.min(PITCH)).pow(2);
    match squared(PITCH) - squared(across[0]) - squared(across[1]) {
        ..=0 => 0,
        left => (left - 1).isqrt() as i64 + 1,
    }
}

/// Evenly spaced lines across one side.
#[derive(Clone, Copy)]
struct Lines {
    count: i64,
    first: i64,
    step: i64,
}

impl Lines {
    /// As many as there is room for.
    fn within(room: i64, first: i64, step: i64) -> Self {
        Self { count: if first > room { 0 } else { (room - first) / step + 1 }, first, step }
    }

    fn each(self) -> impl Iterator<Item = i64> {
        (0..self.count).map(move |line| self.first + line * self.step)
    }
}

/// The steps worth trying between lines that are at least `least` apart: that, and those up to
/// [`PITCH`] with which the lines reach from wall to wall.
fn steps(room: i64, least: i64) -> impl Iterator<Item = i64> {
    let (fewest, most) = ((room / PITCH).max(1), room / least);
    let widest = (room / rise([HALF, 0]) - STRETCHES / 2).max(fewest);
    let gaps = (widest..(widest + STRETCHES).min(most + 1))
        .chain((most - STRETCHES).max(widest + STRETCHES)..=most);
    gaps.map(move |gaps| room / gaps).chain([least, PITCH])
}

/// The crossings of lines along a layer's two sides; twice, since every other row may be shifted.
type Layer = [[Lines; 2]; 2];

fn count_of(layer: &Layer) -> usize {
    layer.iter().map(|[along, across]| (along.count * across.count) as usize).sum()
}

/// Rows that are `steps[1]` apart from `first` on, of sites that are twice `steps[0]` apart. The
/// rows start at each of `shifts` in turn.
fn staggered(room: [i64; 2], steps: [i64; 2], first: i64, shifts: [i64; 2]) -> Layer {
    [0, 1].map(|turn| {
        [
            Lines::within(room[0], shifts[turn], 2 * steps[0]),
            Lines::within(room[1], first + turn as i64 * steps[1], 2 * steps[1]),
        ]
    })
}

#[derive(Clone, Copy)]
pub(super) struct Stack {
    /// The axis of the stacking, then those of a layer's sides.
    axes: [usize; 3],
    layers: [Layer; 2],
    /// The layers alternate, this far apart, and then so many repeat the first, a pitch apart.
    rise: i64,
    alternating: i64,
    straight: i64,
}

impl Stack {
    /// Each way to choose the axes, with the depth and the room for a layer.
    fn turns(room: &[i64]) -> impl Iterator<Item = ([usize; 3], i64, [i64; 2])> {
        const TURNS: [[usize; 3]; 6] =
            [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        TURNS.into_iter().filter(|axes| room.len() == 3 || axes[2] == 2).map(|axes| {
            let [depth, along, across] = axes.map(|axis| room.get(axis).copied().unwrap_or(0));
            (axes, depth, [along, across])
        })
    }

    /// Alternating layers, `apart` along their sides where they come closest.
    fn new(axes: [usize; 3], depth: i64, layers: [Layer; 2], apart: [i64; 2]) -> Self {
        let rise = rise(apart).max(HALF);
        Self { axes, layers, rise, alternating: depth / rise + 1, straight: 0 }
    }

    /// Staggered rows, and the same again in their hollows.
    fn in_hollows(axes: [usize; 3], depth: i64, room: [i64; 2], steps: [i64; 2]) -> Self {
        let [half, row] = steps.map(i128::from);
        let hollow = ((row * row - half * half) / (2 * row)).max(0) as i64;
        let layers = [
            staggered(room, steps, 0, [0, steps[0]]),
            staggered(room, steps, hollow, [steps[0], 0]),
        ];
        let apart = if hollow > 0 { [steps[0], hollow] } else { [steps[0].min(steps[1]), 0] };
        let stack = Self::new(axes, depth, layers, apart);
        let rise = stack.rise.max(rise([0, steps[1] - hollow]));
        Self { rise, alternating: depth / rise + 1, ..stack }
    }

    /// The close packings that are not stretched.
    pub(super) fn hexagonal(room: &[i64]) -> impl Iterator<Item = Self> {
        Self::turns(room).map(|(axes, depth, across)| {
            let row = if room.len() == 2 { HALF } else { rise([HALF, 0]) };
            Self::in_hollows(axes, depth, across, [HALF, row])
        })
    }

    /// The stack with the most sites.
    pub(super) fn fullest(room: &[i64]) -> Self {
        let mut fullest = Self::hexagonal(room).max_by_key(Self::count).expect("there is a turn");
        for (axes, depth, across) in Self::turns(room) {
            for half in steps(across[0], HALF) {
                for stack in Self::stretched(axes, depth, across, half) {
                    for mixed in (0..=MOST_STRAIGHT).filter_map(|count| stack.mixed(depth, count)) {
                        if mixed.count() > fullest.count() {
                            fullest = mixed;
                        }
                    }
                }
            }
        }
        fullest
    }

    /// The stacks whose rows have their sites twice `half` apart.
    fn stretched(axes: [usize; 3], depth: i64, room: [i64; 2], half: i64) -> Vec<Self> {
        let (mut stacks, least) = (Vec::new(), rise([half, 0]).max(HALF));
        // The rows of both layers reach from wall to wall, or only those of the first do.
        let shortened = (room[1] - least / 3).max(0);
        for row in steps(room[1], least).chain(steps(shortened, least)) {
            let steps = [half, row];
            stacks.push(Self::in_hollows(axes, depth, room, steps));
            let bridged = [[0, half], [half, 0]].map(|shifts| staggered(room, steps, 0, shifts));
            stacks.push(Self::new(axes, depth, bridged, [half.min(row), 0]));
        }
        for other in steps(room[1], HALF) {
            let grid = |shift: [i64; 2]| {
                let along = Lines::within(room[0], shift[0], 2 * half);
                let across = Lines::within(room[1], shift[1], 2 * other);
                [[along, across], [Lines { count: 0, ..along }, across]]
            };
            for shift in [[0, 0], [half, 0], [half, other]] {
                stacks.push(Self::new(axes, depth, [grid([0, 0]), grid(shift)], shift));
            }
        }
        stacks
    }

    /// The same with `straight` layers at the end, if there is room for them.
    fn mixed(self, depth: i64, straight: i64) -> Option<Self> {
        if straight == 0 {
            return Some(self);
        }
        let left = Some(depth - straight * PITCH).filter(|&left| left >= 0)?;
        Some(Self { alternating: left / self.rise + 1, straight, ..self })
    }

    pub(super) fn count(&self) -> usize {
        let second = self.alternating / 2;
        let first = self.alternating - second + self.straight;
        let sites = |layers: i64, kind: usize| count_of(&self.layers[kind]) * layers as usize;
        sites(first, 0) + sites(second, 1)
    }

    /// The `most` sites that lie first along x, or nearly so.
    pub(super) fn sites(&self, most: usize) -> Vec<[i64; 3]> {
        let straight = (0..self.straight).map(|layer| (layer * PITCH, 0));
        let alternating = (0..self.alternating)
            .map(|layer| (self.straight * PITCH + layer * self.rise, layer as usize % 2));
        let planes: Vec<(i64, usize)> = straight.chain(alternating).collect();
        // A piece may have room for far more sites than are wanted, or than memory holds.
        let mut reach = PITCH;
        loop {
            let (mut sites, mut is_whole) = (Vec::new(), true);
            let mut is_near = |side: usize, at: i64| {
                let is_near = self.axes[side] != 0 || at <= reach;
                is_whole &= is_near;
                is_near
            };
            'planes: for &(depth, kind) in &planes {
                if !is_near(0, depth) {
                    break;
                }
                for [along, across] in self.layers[kind] {
                    let rows: Vec<i64> = across.each().take_while(|&at| is_near(2, at)).collect();
                    for at in along.each().take_while(|&at| is_near(1, at)) {
                        sites.extend(rows.iter().map(|&row| {
                            let mut site = [0; 3];
                            for (axis, at) in self.axes.into_iter().zip([depth, at, row]) {
                                site[axis] = at;
                            }
                            site
                        }));
                        if sites.len() > SPARE * most {
                            break 'planes;
                        }
                    }
                }
            }
            if is_whole || sites.len() >= most {
                sites.sort_unstable();
                sites.truncate(most);
                return sites;
            }
            reach *= 2;
        }
    }
}
