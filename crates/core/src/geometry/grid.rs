//! Finds the items near an item in constant time, however widely their sizes differ.

use super::{Point, squared_distance};

/// Each level holds items up to this many times smaller than its largest.
const LEVEL_RATIO: f64 = 6.0;
/// A level has at most this many cells per item.
const CELLS_PER_ITEM: f64 = 4.0;
const END: u32 = u32::MAX;

/// Cell lists, one per band of sizes, from the largest to the smallest.
pub(crate) struct Grid {
    corner: Point,
    levels: Vec<Level>,
    /// For each item, the one before it in its cell.
    next: Vec<u32>,
}

struct Level {
    largest: f64,
    cells_per_unit: f64,
    counts: [usize; 3],
    heads: Vec<u32>,
}

impl Level {
    fn new(largest: f64, items: usize, extent: Point) -> Self {
        let counts_for = |cell: f64| extent.map(|side| (side / cell).floor() + 1.0);
        let mut cell = (2.0 * largest).max(f64::MIN_POSITIVE);
        while counts_for(cell).iter().product::<f64>() > CELLS_PER_ITEM * items as f64 {
            cell *= 1.5;
        }
        let counts = counts_for(cell).map(|count| (count as usize).max(1));
        let heads = vec![END; counts.iter().product()];
        Self { largest, cells_per_unit: 1.0 / cell, counts, heads }
    }

    /// The cell of a point, moved by `shift` along every axis. Points outside get an edge cell.
    fn cell(&self, point: Point, corner: Point, shift: f64) -> [usize; 3] {
        std::array::from_fn(|axis| {
            let at = (point[axis] + shift - corner[axis]) * self.cells_per_unit;
            (at as u32 as usize).min(self.counts[axis] - 1)
        })
    }

    fn index(&self, [x, y, z]: [usize; 3]) -> usize {
        (z * self.counts[1] + y) * self.counts[0] + x
    }
}

impl Grid {
    /// An empty grid for items of these radii, laid over the box around `points`.
    pub(crate) fn new(radii: &[f64], points: &[Point]) -> Self {
        let (mut corner, mut far) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
        for point in points {
            for axis in 0..3 {
                corner[axis] = corner[axis].min(point[axis]);
                far[axis] = far[axis].max(point[axis]);
            }
        }
        let extent = std::array::from_fn(|axis| (far[axis] - corner[axis]).clamp(0.0, f64::MAX));
        let (mut levels, mut ceiling) = (Vec::new(), f64::INFINITY);
        while let Some(largest) =
            radii.iter().copied().filter(|&radius| radius < ceiling).reduce(f64::max)
        {
            let band = largest / LEVEL_RATIO..=largest;
            let items = radii.iter().filter(|radius| band.contains(radius)).count();
            levels.push(Level::new(largest, items.max(1), extent));
            ceiling = band.start().min(largest);
        }
        Self { corner, levels, next: vec![END; radii.len()] }
    }

    fn level_of(&self, radius: f64) -> usize {
        self.levels.iter().rposition(|level| radius <= level.largest).unwrap_or(0)
    }

    /// Adds an item. Each may be added once.
    pub(crate) fn insert(&mut self, item: usize, centre: Point, radius: f64) {
        let level = self.level_of(radius);
        let level = &mut self.levels[level];
        let cell = level.index(level.cell(centre, self.corner, 0.0));
        self.next[item] = std::mem::replace(&mut level.heads[cell], item as u32);
    }

    /// Adds the first items, as many as have a centre.
    pub(crate) fn insert_all(&mut self, centres: &[Point], radii: &[f64]) {
        for (item, &centre) in centres.iter().enumerate() {
            self.insert(item, centre, radii[item]);
        }
    }

    /// Visits every item that comes within `reach` of `centre`, and some that do not.
    #[inline]
    pub(crate) fn near(&self, centre: Point, reach: f64, visit: impl FnMut(usize)) {
        self.near_in(&self.levels, centre, reach, visit);
    }

    #[inline]
    fn near_in(&self, levels: &[Level], centre: Point, reach: f64, mut visit: impl FnMut(usize)) {
        for level in levels {
            let low = level.cell(centre, self.corner, -(reach + level.largest));
            let high = level.cell(centre, self.corner, reach + level.largest);
            for z in low[2]..=high[2] {
                for y in low[1]..=high[1] {
                    for &head in
                        &level.heads[level.index([low[0], y, z])..=level.index([high[0], y, z])]
                    {
                        let mut item = head;
                        while item != END {
                            visit(item as usize);
                            item = self.next[item as usize];
                        }
                    }
                }
            }
        }
    }
}

/// Visits once each pair of items that are at most `skin` apart, until `visit` returns false.
pub(crate) fn for_each_near_pair(
    centres: &[Point],
    radii: &[f64],
    skin: f64,
    mut visit: impl FnMut(usize, usize) -> bool,
) {
    let mut grid = Grid::new(radii, centres);
    let mut going = true;
    for level in 0..grid.levels.len() {
        for (item, (&centre, &radius)) in centres.iter().zip(radii).enumerate() {
            if grid.level_of(radius) != level {
                continue;
            }
            grid.near_in(&grid.levels[..=level], centre, radius + skin, |other| {
                let reach = radius + radii[other] + skin;
                if squared_distance(centre, centres[other]) <= reach * reach {
                    going = going && visit(other, item);
                }
            });
            if !going {
                return;
            }
            grid.insert(item, centre, radius);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn finds_the_same_pairs_as_trying_all() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for depth in [0.0, 40.0] {
            let centres: Vec<Point> = (0..400)
                .map(|_| [90.0, 50.0, depth].map(|side| side * random.random::<f64>()))
                .collect();
            let radii: Vec<f64> = (0..400).map(|_| 1e3_f64.powf(random.random()) / 100.0).collect();
            let mut found = Vec::new();
            for_each_near_pair(&centres, &radii, 0.5, |a, b| {
                found.push((a.min(b), a.max(b)));
                true
            });
            found.sort_unstable();
            let expected: Vec<_> = (0..400)
                .flat_map(|a| (a + 1..400).map(move |b| (a, b)))
                .filter(|&(a, b)| {
                    squared_distance(centres[a], centres[b]).sqrt() <= radii[a] + radii[b] + 0.5
                })
                .collect();
            assert!(expected.len() > 100);
            assert_eq!(found, expected);
        }
    }
}
