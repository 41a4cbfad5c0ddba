//! Stock typed as its sizes: `2440x1220`, `600x400x300`, `d300` and `d300x500`.

use super::piece::{Extent, Piece, Sides};
use crate::read::length::typed_size;
use crate::read::number::DIAMETER_SIGNS;
use crate::read::options::SizeKind;
use crate::read::size_list::TIMES;
use crate::text::folded;
use crate::unit::Unit;

const FORMS: &str = "write a sheet as LENGTHxWIDTH, a box as LENGTHxWIDTHxHEIGHT, a round plate as \
    dDIAMETER, or a drum as dDIAMETERxLENGTH; a coil is a row of a table";

/// The text after a sign for a diameter, if it has one.
fn after_diameter_sign(text: &str) -> Option<&str> {
    text.strip_prefix(DIAMETER_SIGNS).or(text.strip_prefix('d')).map(str::trim_start)
}

/// Whether the text starts as a size does, and has no ending or folder as a file's name has.
pub(super) fn is_typed(text: &str) -> bool {
    let text = folded(text.trim());
    let sizes = after_diameter_sign(&text).unwrap_or(&text);
    let is_before_word = |(at, _): (usize, &str)| {
        let rest = &sizes[at + 1..];
        rest.starts_with(char::is_alphabetic)
            && !rest.strip_prefix('x').is_some_and(|rest| rest.starts_with(char::is_numeric))
    };
    sizes.trim_start_matches(['-', '.']).starts_with(char::is_numeric)
        && !sizes.match_indices(['.', '/', '\\']).any(is_before_word)
}

/// `unit` holds if the text names none.
pub(super) fn piece(text: &str, unit: Option<Unit>) -> Result<Piece, String> {
    let text = folded(text.trim());
    let round = after_diameter_sign(&text);
    let sizes = round.unwrap_or(&text).split(TIMES).map(|size| {
        let (value, unit) = typed_size(size.trim(), SizeKind::Diameter)
            .map_err(|cause| format!("the size {cause}; {FORMS}"))?;
        Ok(Some(Extent { value, unit }))
    });
    let sizes: Vec<_> = sizes.collect::<Result<_, String>>()?;
    let unit = unit.filter(|_| sizes.iter().flatten().all(|size| size.unit.is_none()));
    let size = |index: usize| sizes.get(index).cloned().flatten();
    let sides = match (round, sizes.len()) {
        (Some(_), 1 | 2) => Sides { diameter: size(0), length: size(1), ..Sides::NONE },
        (None, 2 | 3) => Sides { length: size(0), width: size(1), height: size(2), diameter: None },
        _ => return Err(FORMS.to_owned()),
    };
    Piece::plain(&sides, unit)
}
