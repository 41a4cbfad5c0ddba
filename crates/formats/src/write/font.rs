//! The built-in font. PNG draws with it; SVG and DXF size their labels by it, as few are wider.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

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

/// The font size at which a label fits in a circle.
pub(super) fn label_size(label: &str, radius: f64) -> f64 {
    radius * (2.0 * LABEL_REACH / width(label).hypot(1.0)).min(LARGEST_LABEL)
}
