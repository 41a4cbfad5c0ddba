//! Sizes typed on one line.

use super::fraction::with_plain_fractions;
use super::input::{Input, Part, whole_number};
use super::length::typed_size;
use super::number::{DIAMETER_SIGNS, Written};
use super::options::SizeKind;
use crate::error::{Error, Place, Source};
use crate::text::{folded, quoted};
use crate::unit::Unit;

pub(crate) const TIMES: [char; 3] = ['x', '×', '*'];

/// Reads sizes such as `4x400, 25.5, 3x10mm, 1 1/2in`: each is `SIZE` or `COUNTxSIZE`, with a
/// decimal point and an optional unit, and commas or spaces lie between them.
pub fn parse_sizes(list: &str, kind: SizeKind) -> Result<Input, Error> {
    let mut input = Input::new(Source::new("the list of sizes"), kind);
    let list = folded(list).split(TIMES).map(str::trim).collect::<Vec<_>>().join("x");
    let entries = list.split([',', ';', '\n']).flat_map(entries);
    for (place, entry) in (1..).map(Place::Entry).zip(entries) {
        let part = parse_entry(&entry, kind, place).map_err(|cause| {
            input
                .source
                .error_at(place, format_args!("{cause}; write SIZE or COUNTxSIZE, as in 4x12.5"))
        })?;
        input.push(part)?;
    }
    Ok(input)
}

/// The sizes between two commas. Spaces part them, except before a unit, a fraction or inches
/// that complete a size, as in `2 mm`, `1 1/2` and `1' 6"`.
pub(crate) fn entries(text: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match entries.last_mut().filter(|last| completes(&folded(last), &folded(word))) {
            Some(last) => last.extend([" ", word]),
            None => entries.push(word.to_owned()),
        }
    }
    entries
}

fn completes(start: &str, word: &str) -> bool {
    let size = start.rsplit(TIMES).next().unwrap_or(start);
    if size.trim_start_matches(DIAMETER_SIGNS).is_empty() {
        return true;
    }
    let Ok(before) = Written::parse(size) else { return false };
    let (word, is_bare) = (with_plain_fractions(word.to_owned()), before.suffix.is_empty());
    let joined = Written::parse(&format!("{size} {word}"));
    if Unit::of_length_or_area(&word).is_some() || !is_bare {
        // Only feet go on after their unit, and the size then has inches for its own.
        joined.is_ok_and(|joined| Unit::of_length_or_area(&joined.suffix).is_some())
    } else {
        word.contains('/') && joined.is_ok()
    }
}

fn parse_entry(entry: &str, kind: SizeKind, place: Place) -> Result<Part, String> {
    let (quantity, size) = match entry.split_once('x') {
        Some((count, size)) => {
            let quantity = count.parse().ok().as_ref().and_then(whole_number);
            let quantity = quantity.filter(|count| *count > 0).ok_or_else(|| {
                format!("the count {} is not a whole number above zero", quoted(count))
            })?;
            (Some(quantity), size)
        }
        None => (None, entry),
    };
    let (size, unit) = typed_size(size, kind).map_err(|cause| format!("the {kind} {cause}"))?;
    Ok(Part { unit, quantity, ..Part::single(size, place) })
}
