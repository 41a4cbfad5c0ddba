//! Sizes typed on the command line.

use roundel_core::Decimal;

use super::input::{Input, Part, whole_number};
use super::number::complaint;
use super::options::SizeKind;
use crate::error::{Error, Place, Source};
use crate::text::{folded, quoted};

const TIMES: [char; 3] = ['x', '×', '*'];

/// Reads sizes such as `4x400, 25.5, 3x10mm`: each is `SIZE` or `COUNTxSIZE`, with a decimal point
/// and an optional unit, and commas or spaces lie between them.
pub fn parse_sizes(list: &str, kind: SizeKind) -> Result<Input, Error> {
    let mut input = Input::new(Source::new("the list of sizes"), kind);
    let list = folded(list).split(TIMES).map(str::trim).collect::<Vec<_>>().join("x");
    let entries = list.split(|letter: char| letter.is_whitespace() || matches!(letter, ',' | ';'));
    for (place, entry) in (1..).map(Place::Entry).zip(entries.filter(|entry| !entry.is_empty())) {
        let part = parse_entry(entry, kind, place).map_err(|cause| {
            input
                .source
                .error_at(place, format_args!("{cause}; write SIZE or COUNTxSIZE, as in 4x12.5"))
        })?;
        input.push(part)?;
    }
    Ok(input)
}

fn parse_entry(entry: &str, kind: SizeKind, place: Place) -> Result<Part, String> {
    let (count, size) = entry.split_once('x').unwrap_or(("1", entry));
    let quantity = count.parse().ok().as_ref().and_then(whole_number).filter(|count| *count > 0);
    let quantity = quantity
        .ok_or_else(|| format!("the count {} is not a whole number above zero", quoted(count)))?;
    let end = size.find(|letter: char| !letter.is_ascii_digit() && !"+-.e".contains(letter));
    let (number, suffix) = size.split_at(end.unwrap_or(size.len()));
    let value: Decimal = number
        .parse()
        .map_err(|error| format!("the {kind} {} {}", quoted(size), complaint(error)))?;
    Ok(Part { unit: kind.unit_after(suffix)?, quantity, ..Part::single(value, place) })
}
