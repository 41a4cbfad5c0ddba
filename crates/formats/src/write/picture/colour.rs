//! The colours.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Colour([f32; 3]);

pub(super) const PAPER: Colour = Colour([255.0, 255.0, 255.0]);
pub(super) const INK: Colour = Colour([30.0, 41.0, 59.0]);
pub(super) const FAINT_INK: Colour = Colour([100.0, 116.0, 139.0]);
/// The inside of the container.
pub(super) const STOCK: Colour = Colour([238.0, 241.0, 245.0]);
/// The end of a sheet that can be used again.
pub(super) const OFFCUT: Colour = Colour([220.0, 240.0, 220.0]);

/// From the smallest items to the largest; all light enough to bear a label in ink.
const RAMP: [Colour; 4] = [
    Colour([104.0, 160.0, 222.0]),
    Colour([116.0, 203.0, 184.0]),
    Colour([247.0, 216.0, 118.0]),
    Colour([240.0, 138.0, 98.0]),
];
/// How many colours items have.
pub(super) const TONES: usize = 32;

/// Where the light falls on a sphere, from its centre and in radii.
pub(super) const HIGHLIGHT: [f64; 2] = [-0.35, -0.4];
/// The distance from there, in radii, at which the shadow is deepest.
pub(super) const SHADING_REACH: f64 = 1.55;

impl Colour {
    /// The colour of items of this tone, which is below [`TONES`].
    pub(super) fn of_tone(tone: usize) -> Self {
        Self::along(&RAMP, tone as f32 / (TONES - 1) as f32)
    }

    /// The colour at `share` of the way through evenly spaced stops.
    fn along(stops: &[Self], share: f32) -> Self {
        let position = share.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
        let index = (position as usize).min(stops.len() - 2);
        stops[index].towards(stops[index + 1], position - index as f32)
    }

    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        let ([red, green, blue], to) = (self.0, other.0);
        Self([
            red + (to[0] - red) * share,
            green + (to[1] - green) * share,
            blue + (to[2] - blue) * share,
        ])
    }

    /// Red, green and blue.
    pub(super) fn bytes(self) -> [u8; 3] {
        self.0.map(|channel| channel.round() as u8)
    }

    /// The edge of an item of this colour.
    pub(super) fn rim(self) -> Self {
        self.towards(INK, 0.55)
    }

    /// A sphere of this colour, from the highlight to the shadow.
    pub(super) fn shading(self) -> [Self; 4] {
        [
            self.towards(PAPER, 0.75),
            self.towards(PAPER, 0.1),
            self.towards(INK, 0.2),
            self.towards(INK, 0.6),
        ]
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.bytes();
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}
