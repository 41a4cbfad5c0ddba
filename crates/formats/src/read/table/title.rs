//! Units that a title, a comment or a footer states for a whole table.

use super::vocabulary::*;
use crate::text::folded;
use crate::unit::Unit;

/// A longer text is not searched.
const LONGEST_TITLE: usize = 400;
/// Words that may lie between `sizes` and their unit.
const LINKS: &str = "in en are is all given shown listed stated expressed measured of the below \
    sind sont used : ( sq square в";
/// Units that are also everyday words, and count only after a word such as `sizes`.
const EVERYDAY_UNITS: &str = "m in feet foot ft yard yards yd meter metre mil thou um nm zoll \
    pouce micron ' ′ ’ \" ″ ” ''";
/// What else a title may give the unit of.
const OTHER_MEASURES: [&str; 5] =
    [THICKNESS, FEATURE, WALL, MATERIAL, "gap margin spacing tolerances thicknesses weight"];
/// What is no size of a part, though it is one of stock.
const SIDES: [&str; 4] = [LENGTH, WIDTH, HEIGHT, "lengths sheet stock"];

/// What a table says of its unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    Known(Unit),
    Unknown(String),
}

impl Statement {
    /// The unit in `All sizes in inches`, `Units: mm` or `Cut list (cm)`; but none in `Parts in
    /// stock`, `3 mm steel` or `Rubber feet`. `has_sides` is whether lengths and widths are meant.
    pub(super) fn in_text(text: &str, has_sides: bool) -> Option<Self> {
        if text.len() > LONGEST_TITLE {
            return None;
        }
        let words = words(text);
        let words: Vec<&str> = words.split_whitespace().collect();
        (0..words.len()).find_map(|at| Self::at(&words, at, has_sides))
    }

    fn at(words: &[&str], at: usize, has_sides: bool) -> Option<Self> {
        let (word, before) = (words[at], &words[..at]);
        let statement = match Unit::of_length_or_area(word) {
            Some(unit) => Self::Known(unit),
            None if is_foreign_unit(word) => Self::Unknown(word.to_owned()),
            None => return None,
        };
        let is_break = |word: &&str| has(", : ( )", word);
        let ends_clause = words.get(at + 1).is_none_or(|next| is_break(next) || *next == "unless");
        let follows_link = before.last().is_none_or(|last| is_break(last) || has("in en", last));
        let clause = before.rsplit(|word| *word == ",").next().unwrap_or_default();
        let topic = before.iter().rfind(|word| !has(LINKS, word) && **word != ",");
        let is_other = |word: &&str| {
            let sides = SIDES.iter().filter(|_| !has_sides);
            word.len() > 1 && OTHER_MEASURES.iter().chain(sides).any(|list| has(list, word))
        };
        let is_number = |word: &&str| word.starts_with(|letter: char| letter.is_numeric());
        let is_size = |word: &&str| {
            word.len() > 1
                && [DIAMETER, RADIUS, AREA, SIZE, SIZES, UNIT].iter().any(|list| has(list, word))
        };
        // The word before the topic counts too, as in "hole sizes".
        let near = clause.iter().rev().filter(|word| !has(LINKS, word)).take(2);
        if before.last().is_some_and(is_number) || near.chain(topic).any(is_other) {
            return None;
        }
        let is_everyday = has(EVERYDAY_UNITS, word) || matches!(statement, Self::Unknown(_));
        let is_bracketed = before.last() == Some(&"(") && words.get(at + 1) == Some(&")");
        let is_stated = if topic.is_some_and(is_size) {
            !is_everyday || ends_clause && (follows_link || word.len() > 1)
        } else if is_everyday {
            is_bracketed && has("in ft mil thou um nm zoll", word)
        } else {
            ends_clause && follows_link
        };
        is_stated.then_some(statement)
    }
}

/// In lower case, with spaces around the punctuation, of which `, : ( )` stand for all.
fn words(text: &str) -> String {
    let text = folded(text).replace(" - ", ",").replace(". ", ",").replace('^', "");
    let mut words = String::new();
    for letter in text.trim_end_matches('.').chars() {
        match letter {
            '(' | '[' => words.push_str(" ( "),
            ')' | ']' => words.push_str(" ) "),
            ':' | '=' => words.push_str(" : "),
            ',' | ';' | '–' | '—' | '|' | '!' => words.push_str(" , "),
            '#' | '*' | '%' | '/' | '_' | '.' => words.push(' '),
            _ => words.push(letter),
        }
    }
    words
}

/// Cells as one line of text.
pub(super) fn line<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    cells.collect::<Vec<_>>().join(": ")
}
