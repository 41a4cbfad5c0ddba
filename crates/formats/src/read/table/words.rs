//! The words of a heading, and the role that they give its column.

use super::vocabulary::*;
use crate::read::options::{Role, SizeKind};
use crate::text::folded;
use crate::unit::Unit;

/// More unknown words than this make a sentence, which does not say what a column measures.
const MOST_UNKNOWN_WORDS: usize = 2;
const KINDS: [(SizeKind, &str); 3] =
    [(SizeKind::Diameter, DIAMETER), (SizeKind::Radius, RADIUS), (SizeKind::Area, AREA)];
/// The words that say more about a size.
pub(super) const ABOUT_SIZES: [&str; 13] = [
    DIAMETER, RADIUS, AREA, SIZE, SIZES, OUTER, INNER, WALL, FEATURE, FILLERS, LENGTH, WIDTH, "id",
];

/// How surely a heading names its role; the surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Exact,
    Close,
    Loose,
    Faint,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Words(pub Vec<String>);

impl Words {
    /// In lower case, and parted at punctuation and within `PartName` and `Ømm`.
    pub(super) fn of(text: &str) -> Self {
        let (mut apart, mut is_after_lower) = (String::new(), false);
        let is_camel_case = text.chars().filter(|letter| letter.is_uppercase()).count() <= 3;
        for letter in text.replace("''", "\"").chars() {
            match letter {
                '.' => apart.push_str(". "),
                'Ø' | 'ø' | '⌀' | '∅' | '"' | '″' | '”' | '#' => {
                    apart.extend([' ', letter, ' '])
                }
                _ if is_camel_case && is_after_lower && letter.is_uppercase() => {
                    apart.extend([' ', letter])
                }
                _ => apart.push(letter),
            }
            is_after_lower = letter.is_lowercase();
        }
        let is_kept = |letter: char| letter.is_alphanumeric() || "⌀∅\"″”#".contains(letter);
        let plain = folded(&apart)
            .replace("o. d", "od")
            .replace("i. d", "id")
            .replace("o/d", "od")
            .replace("i/d", "id")
            .replace("(in)", " inch ")
            .replace("[in]", " inch ")
            .replace("(s)", "")
            .replace('^', "")
            .replace(|letter| !is_kept(letter), " ");
        let words: Vec<&str> = plain.split_whitespace().collect();
        let words = match words[..] {
            // A header may stand in a comment.
            ["#", next, ..] if next != "of" => &words[1..],
            ["da" | "do"] | ["da" | "do", "mm"] => &[&["od"], &words[1..]].concat(),
            ["di"] | ["di", "mm"] => &[&["inner", "d"], &words[1..]].concat(),
            _ => &words,
        };
        Self(words.iter().map(|word| (*word).to_owned()).collect())
    }

    pub(super) fn any(&self, list: &str) -> bool {
        self.0.iter().any(|word| has(list, word))
    }

    fn unknown(&self, lists: &[&str]) -> usize {
        self.0.iter().filter(|word| !lists.iter().any(|list| has(list, word))).count()
    }

    pub(super) fn only(&self, lists: &[&str]) -> bool {
        self.unknown(lists) == 0
    }

    /// Whether a word of `list` is there, and every other is of `others`.
    fn just(&self, list: &str, others: &[&str]) -> bool {
        self.any(list) && self.only(&[&[list], others].concat())
    }

    /// Takes the unit out: `mm`, `in mm`, `mm2` or `sq mm`.
    pub(super) fn take_unit(&mut self) -> Option<Unit> {
        let words = &mut self.0;
        // "in" before another word is no unit.
        let is_unit = |at: usize| {
            Unit::of_length_or_area(&words[at]).is_some()
                && (words[at] != "in" || at + 1 == words.len())
        };
        let at = (0..words.len()).rfind(|&at| is_unit(at))?;
        let word = words.remove(at);
        if self.any(VALUE) || self.any(COST) {
            // A price for an area is not one for a length.
            self.0.extend(Unit::named(&word).is_none().then(|| "sq".to_owned()));
        } else {
            self.0.retain(|word| !has("in en sq square", word));
        }
        Unit::of_length_or_area(&word)
    }

    /// Takes out a last word that is a foreign unit, or that is unknown and in brackets.
    pub(super) fn take_unknown_unit(&mut self, text: &str) -> Option<String> {
        let last = self.0.last()?;
        let text = folded(text);
        let is_bracketed = text.strip_suffix([')', ']']).is_some_and(|text| {
            let inside = text.rsplit(['(', '[']).next().unwrap_or(text);
            inside.trim_start_matches("in ") == last
        });
        let known = [THINGS, QUANTITY, UNIT, "min max old new dn nps"];
        let is_known = ABOUT_SIZES.iter().chain(&known).any(|list| has(list, last));
        let is_after_size = self.0.len() > 1 && ABOUT_SIZES.iter().any(|list| self.any(list));
        let is_unit = is_foreign_unit(last) && (is_bracketed || is_after_size)
            || is_bracketed && !is_known && (is_after_size || self.0.len() == 1);
        let unit = self.0.pop_if(|_| is_unit)?;
        self.0.retain(|word| word != "in");
        Some(unit)
    }

    /// What a size measures, if the words name one kind.
    pub(super) fn kind(&self, unit: Option<Unit>) -> Option<SizeKind> {
        // A single letter says nothing among other words, as in "R and D".
        let is_named = |list| {
            self.just(list, &[FILLERS, OUTER, INNER, FEATURE])
                || self.0.iter().any(|word| word.len() > 1 && has(list, word))
        };
        let named: Vec<_> = KINDS.into_iter().filter(|(_, list)| is_named(list)).collect();
        match named[..] {
            [(kind, _)] => (self.unknown(&ABOUT_SIZES) <= MOST_UNKNOWN_WORDS).then_some(kind),
            [] if self.just("bore bohrung alésage", &[FILLERS]) => Some(SizeKind::Diameter),
            [] if self.just("id", &[FILLERS, THINGS]) && unit.is_some() => Some(SizeKind::Diameter),
            _ => None,
        }
    }

    pub(super) fn unit_role(&self) -> Option<(Role, Fit)> {
        let fit =
            if self.only(&[UNIT, "of measure measurement"]) { Fit::Close } else { Fit::Exact };
        let sizes = [DIAMETER, RADIUS, AREA, SIZE, SIZES, OUTER, FILLERS];
        self.just(UNIT, &sizes).then_some((Role::Unit, fit))
    }

    pub(super) fn size_role(
        &self,
        kind: Option<SizeKind>,
        unit: Option<Unit>,
    ) -> Option<(Role, Fit)> {
        if self.just(WALL, &[THICKNESS, FILLERS, THINGS, SIZES, "de"])
            || self.0 == ["wt"] && unit.is_some()
        {
            return Some((Role::Wall, Fit::Exact));
        }
        let is_side = self.just(OUTER, &[SIZES]) || self.just(INNER, &[SIZES]);
        let is_long = |word: &String| word.len() > 1 && KINDS.iter().any(|kind| has(kind.1, word));
        if kind.is_none() && !is_side && !self.any(SIZE) && !self.0.iter().any(is_long) {
            return None;
        }
        let list = KINDS.iter().find(|(own, _)| Some(*own) == kind).map_or("", |(_, list)| list);
        let is_inner = (self.any(INNER) || self.any("id")) && !self.any(OUTER);
        Some(if is_inner && self.only(&[list, INNER, FILLERS, THINGS, SIZES, "id"]) {
            (Role::Inner, Fit::Exact)
        } else if is_inner || self.any(FEATURE) {
            (Role::OtherSize, Fit::Loose)
        } else if kind.is_some() && self.only(&[list, FILLERS, OUTER, SIZES]) {
            (Role::Size, Fit::Exact)
        } else if kind.is_some() && self.only(&[list, FILLERS, OUTER, THINGS, STOCK]) {
            (Role::Size, Fit::Close)
        } else {
            (Role::Size, Fit::Loose)
        })
    }

    pub(super) fn quantity_role(&self) -> Option<(Role, Fit)> {
        let is_count_of =
            matches!(&self.0[..], [no, of, _, ..] if has(NUMBERING, no) && of == "of");
        let fit = if self.any(FEATURE) || self.any(VALUE) || self.any(COST) {
            return None;
        } else if self.just(QUANTITY, &[]) {
            Fit::Exact
        } else if self.just(QUANTITY, &[FILLERS, COUNT_FILLERS]) {
            Fit::Close
        } else if self.any(QUANTITY) {
            Fit::Loose
        } else if is_count_of || self.0 == ["how", "many"] {
            Fit::Close
        } else if self.just(LOOSE_QUANTITY, &[COUNT_FILLERS]) {
            Fit::Loose
        } else {
            let is_available = self.just(AVAILABLE, &[STOCK, "on"]) || self.0 == ["in", "stock"];
            return is_available.then_some((Role::Available, Fit::Exact));
        };
        Some((Role::Quantity, fit))
    }

    pub(super) fn label_role(&self) -> Option<(Role, Fit)> {
        let lists = [LABEL, PART, LOOSE_LABEL, NUMBERING];
        if self.only(&lists) {
            let fits = [(LABEL, Fit::Exact), (PART, Fit::Close), (LOOSE_LABEL, Fit::Loose)];
            fits.into_iter().find(|(list, _)| self.any(list)).map(|(_, fit)| (Role::Label, fit))
        } else if self.just(THINGS, &lists) {
            Some((Role::Label, Fit::Faint))
        } else {
            self.just(STOCK, &lists).then_some((Role::StockName, Fit::Exact))
        }
    }

    pub(super) fn other_role(&self) -> Option<(Role, Fit)> {
        let prices = [CURRENCY, FILLERS, STOCK, UNIT, QUANTITY, "piece pc length net"];
        let sides = [FILLERS, STOCK, SIZES, "usable roll"];
        let roles: [(Role, &str, &[&str]); 11] = [
            (Role::Value, VALUE, &prices),
            (Role::Cost, COST, &prices),
            (Role::Thickness, THICKNESS, &[MATERIAL, FILLERS, STOCK]),
            (Role::Material, MATERIAL, &[LABEL, LOOSE_LABEL, FILLERS, STOCK]),
            (Role::Length, LENGTH, &sides),
            (Role::Width, WIDTH, &sides),
            (Role::Height, HEIGHT, &sides),
            (Role::File, FILE, &[LABEL]),
            (Role::Axis(0), "x cx xc", &[POSITION]),
            (Role::Axis(1), "y cy yc", &[POSITION]),
            (Role::Axis(2), "z cz zc", &[POSITION]),
        ];
        let found = roles.into_iter().find(|(_, list, others)| self.just(list, others));
        found.map(|(role, ..)| (role, Fit::Exact))
    }
}
