//! Fractions as on a ruler: halves, quarters and so on.

/// The largest denominator of a fraction; the others are the powers of two below it.
const FINEST_FRACTION: u32 = 128;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTION_SLASHES: [char; 2] = ['⁄', '∕'];

/// The fraction that one character stands for.
fn spelled_out(letter: char) -> Option<&'static str> {
    Some(match letter {
        '½' => "1/2",
        '¼' => "1/4",
        '¾' => "3/4",
        '⅛' => "1/8",
        '⅜' => "3/8",
        '⅝' => "5/8",
        '⅞' => "7/8",
        _ => return None,
    })
}

/// With `1½` and `1¹⁄₂` as `1 1/2`.
pub(super) fn with_plain_fractions(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    let digit = |digits: &str, letter: char| digits.chars().position(|own| own == letter);
    let has_slash = text.contains(FRACTION_SLASHES) || text.contains('/');
    let (mut plain, mut is_after_digit) = (String::new(), false);
    for letter in text.chars() {
        let raised = digit(SUPERSCRIPTS, letter).filter(|_| has_slash && !plain.contains('/'));
        if is_after_digit && (raised.is_some() || spelled_out(letter).is_some()) {
            plain.push(' ');
        }
        match (spelled_out(letter), raised.or_else(|| digit(SUBSCRIPTS, letter))) {
            (Some(fraction), _) => plain.push_str(fraction),
            (None, Some(digit)) => plain.push_str(&digit.to_string()),
            (None, None) if FRACTION_SLASHES.contains(&letter) => plain.push('/'),
            (None, None) => plain.push(letter),
        }
        is_after_digit = letter.is_ascii_digit();
    }
    plain
}

/// `3/8`, `1 3/8` or `1-3/8` in decimals. Any other denominator is more likely a date, or a
/// tube's two diameters.
pub(super) fn fraction(above: &str, below: &str) -> Option<String> {
    let (whole, above) = above.trim_end().rsplit_once([' ', '-']).unwrap_or(("0", above));
    let whole = whole.trim_end_matches([' ', '-']);
    let [whole, above, below] = [whole, above, below].map(|part| part.trim().parse::<u32>().ok());
    let below = below.filter(|below| below.is_power_of_two() && *below <= FINEST_FRACTION)?;
    let above = above.filter(|above| *above < below)?;
    Some((f64::from(whole?) + f64::from(above) / f64::from(below)).to_string())
}
