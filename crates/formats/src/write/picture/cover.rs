//! What nearer spheres hide.

use std::ops::Range;

use crate::write::edges::Point;

/// The pixels of a view that lie wholly behind the spheres that were added.
pub(super) struct Cover {
    corner: Point,
    width: usize,
    height: usize,
    is_hidden: Vec<bool>,
}

impl Cover {
    /// For what lies between two corners.
    pub(super) fn new([low, high]: [Point; 2]) -> Self {
        let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis]) as usize + 1);
        Self { corner: low, width, height, is_hidden: vec![false; width * height] }
    }

    /// Adds a sphere behind those so far, and says whether any of it may be seen.
    pub(super) fn add(&mut self, centre: Point, radius: f64) -> bool {
        let [x, y] = self.local(centre);
        let half_chord = |rise: f64| (radius * radius - rise * rise).max(0.0).sqrt();
        let mut is_seen = false;
        for row in touched(y, radius, self.height) {
            let pixels = &mut self.is_hidden[row * self.width..][..self.width];
            let rise = (row as f64 + 0.5 - y).abs();
            let (widest, narrowest) = (half_chord((rise - 0.5).max(0.0)), half_chord(rise + 0.5));
            is_seen = is_seen || pixels[touched(x, widest, self.width)].contains(&false);
            let inside =
                (x - narrowest).ceil() as usize..((x + narrowest) as usize).min(self.width);
            if let Some(inside) = pixels.get_mut(inside) {
                inside.fill(true);
            }
        }
        is_seen
    }

    /// Whether nothing hides the box that reaches so far to each side of its middle.
    pub(super) fn is_clear(&self, middle: Point, reach: Point) -> bool {
        let [x, y] = self.local(middle);
        let columns = touched(x, reach[0], self.width);
        touched(y, reach[1], self.height)
            .all(|row| !self.is_hidden[row * self.width..][columns.clone()].contains(&true))
    }

    fn local(&self, at: Point) -> Point {
        [at[0] - self.corner[0], at[1] - self.corner[1]]
    }
}

/// The pixels within `reach` of `middle`, of `count` in all.
fn touched(middle: f64, reach: f64, count: usize) -> Range<usize> {
    ((middle - reach) as usize).min(count)..((middle + reach + 1.0) as usize).min(count)
}
