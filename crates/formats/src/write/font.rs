//! The built-in font. PNG draws with it; SVG and DXF size their labels by it, as few are wider.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};
use roundel_core::Item;

pub(super) static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is valid")
});
static ASCII_ADVANCES: LazyLock<Vec<f64>> =
    LazyLock::new(|| ('\0'..='\x7f').map(look_up_advance).collect());

/// How far the baseline lies below the middle of a text, in font sizes.
pub(super) const BASELINE_DROP: f64 = 0.35;
/// A label's box reaches this share of the way to its circle.
const LABEL_REACH: f64 = 0.85;
/// The largest size of a label, in radii.
const LARGEST_LABEL: f64 = 0.7;

fn look_up_advance(letter: char) -> f64 {
    let (glyph, em) = (FONT.glyph_id(letter), FONT.units_per_em().unwrap_or(1.0));
    // What the font lacks is most often a square East Asian character.
    if glyph.0 == 0 { 1.0 } else { f64::from(FONT.h_advance_unscaled(glyph) / em) }
}

/// The width of a character at size 1.
pub(super) fn advance(letter: char) -> f64 {
    ASCII_ADVANCES.get(letter as usize).copied().unwrap_or_else(|| look_up_advance(letter))
}

/// The width of a text at size 1.
pub(super) fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// Where a label goes: in the middle of a disc, or on top of a ring's wall.
#[derive(Clone, Copy)]
pub(super) struct LabelRoom {
    /// From the part's centre up to the label's.
    pub rise: f64,
    /// Half the height of the metal there.
    half_height: f64,
}

impl LabelRoom {
    pub(super) fn round(radius: f64) -> Self {
        Self { rise: 0.0, half_height: radius }
    }

    pub(super) fn on(item: &Item) -> Self {
        let radius = item.radius().to_f64();
        item.inner_radius().map(|bore| bore.to_f64()).map_or(Self::round(radius), |bore| Self {
            rise: radius.midpoint(bore),
            half_height: (radius - bore) / 2.0,
        })
    }

    /// The font size at which a label fits.
    pub(super) fn size_of(self, label: &str) -> f64 {
        // The size at which the label's upper corners reach the circle solves a quadratic.
        let (diagonal, reach) =
            (width(label).hypot(1.0), self.rise + LABEL_REACH * self.half_height);
        let root =
            (diagonal.powi(2) * (reach.powi(2) - self.rise.powi(2)) + self.rise.powi(2)).sqrt();
        (2.0 * (root - self.rise) / diagonal.powi(2))
            .min(LARGEST_LABEL * (self.rise + self.half_height))
            .min(self.half_height)
    }
}
