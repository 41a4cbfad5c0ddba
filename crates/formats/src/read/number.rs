//! Numbers as people write them: either decimal mark, groups of thousands, fractions, feet
//! and inches.

use roundel_core::{Decimal, DecimalError};

use super::fraction::{fraction, with_plain_fractions};
use super::options::DecimalMark::{self, Comma, Point};
use crate::text::folded;
use crate::unit::Unit;

/// Separate thousands, and never decimals.
const GROUP_SPACES: [char; 3] = [' ', '\'', '’'];
const MARKS: [char; 2] = ['.', ','];
/// The signs for a diameter, in lower case.
pub(crate) const DIAMETER_SIGNS: [char; 5] = ['ø', '⌀', '∅', 'φ', 'ϕ'];
/// The longer come first.
const FOOT_MARKS: [&str; 7] = ["feet", "foot", "ft.", "ft", "'", "′", "’"];
const INCHES_PER_FOOT: u32 = 12;
/// Longer text is not a number with a unit.
const LONGEST_NUMBER: usize = 300;

impl DecimalMark {
    fn letter(self) -> char {
        MARKS[self as usize]
    }

    pub(super) fn other(self) -> Self {
        if self == Point { Comma } else { Point }
    }
}

/// What a number's spelling shows of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Nothing: `12`, or a spreadsheet's own number.
    Plain,
    /// It is this: `12,5`.
    Decimals(DecimalMark),
    /// It is this, and the other separates thousands: `1.250,5`.
    Grouped(DecimalMark),
    /// This mark could be either: `1,250`.
    Open(DecimalMark),
}

/// A number whose value may depend on the decimal mark, and the text after it.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    digits: String,
    pub(super) spelling: Spelling,
    pub suffix: String,
    /// Whether it follows a sign such as Ø.
    pub is_diameter: bool,
}

impl Written {
    /// A number that is known to have a decimal point.
    pub(crate) fn plain(digits: &str) -> Self {
        Self {
            digits: digits.to_owned(),
            spelling: Spelling::Plain,
            suffix: String::new(),
            is_diameter: false,
        }
    }

    /// The number that `text` starts with.
    pub(crate) fn parse(text: &str) -> Result<Self, DecimalError> {
        if text.len() > LONGEST_NUMBER {
            let is_digits = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            return Err(if is_digits {
                DecimalError::TooManyDigits
            } else {
                DecimalError::NotANumber
            });
        }
        let text = with_plain_fractions(folded(text));
        // Spreadsheets keep a number as text with '12 or ="12".
        let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        let text = without_comment(formula.unwrap_or(&text)).trim_start_matches(['\'', ' ']);
        let bare = text.strip_prefix(DIAMETER_SIGNS).map_or(text, str::trim_start);
        let number = Self::feet_and_inches(bare).or_else(|| Self::simple(bare));
        let is_diameter = bare.len() < text.len();
        number.map(|number| Self { is_diameter, ..number }).ok_or(DecimalError::NotANumber)
    }

    fn simple(text: &str) -> Option<Self> {
        let (number, suffix) = text.split_at(number_length(text));
        let (digits, spelling) = match number.split_once('/') {
            Some((above, below)) => (fraction(above, below)?, Spelling::Plain),
            None => spelling(number)?,
        };
        Some(Self { digits, spelling, suffix: suffix.trim().to_owned(), is_diameter: false })
    }

    /// `1' 6"` or `1 ft 6 in`, in inches.
    fn feet_and_inches(text: &str) -> Option<Self> {
        let (feet, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_digit())?);
        let rest = FOOT_MARKS.iter().find_map(|mark| rest.trim_start().strip_prefix(mark))?;
        let inches = Self::simple(rest.trim_start_matches([' ', '-']))?;
        let is_inches =
            inches.suffix.is_empty() || Unit::named(&inches.suffix) == Unit::named("in");
        let (value, foot) = (inches.unaided()?, Decimal::from(INCHES_PER_FOOT));
        // An apostrophe before three digits sets thousands apart.
        let is_group = rest.bytes().take_while(u8::is_ascii_digit).count() > 2;
        if !is_inches || is_group || value >= foot {
            return None;
        }
        let total = &(&feet.parse::<Decimal>().ok()? * &foot) + &value;
        Some(Self { suffix: "in".to_owned(), ..Self::plain(&total.to_string()) })
    }

    /// The value where no other number can help, as in an option. `1.250` is 1.25, and `1,250`
    /// has none.
    pub(crate) fn unaided(&self) -> Option<Decimal> {
        match self.spelling {
            Spelling::Open(Comma) => None,
            Spelling::Plain | Spelling::Open(_) => self.value(Point).ok(),
            Spelling::Decimals(mark) | Spelling::Grouped(mark) => self.value(mark).ok(),
        }
    }

    /// The value with `1,250` as 1.25, for comparing and never for a size.
    pub(crate) fn likeliest(&self) -> Option<Decimal> {
        self.unaided().or_else(|| self.value(Comma).ok())
    }

    pub(crate) fn digits(&self) -> &str {
        &self.digits
    }

    pub(super) fn both_readings(&self) -> String {
        let [point, comma] = [Point, Comma].map(|mark| self.value(mark).unwrap_or_default());
        format!("is ambiguous: give --decimal point for {point}, or --decimal comma for {comma}")
    }

    pub(super) fn value(&self, mark: DecimalMark) -> Result<Decimal, DecimalError> {
        match self.spelling {
            Spelling::Plain => self.digits.parse(),
            _ => self.digits.replace(mark.other().letter(), "").replace(',', ".").parse(),
        }
    }
}

/// The text before a comment that starts with `#` or `//` after a space.
pub(crate) fn without_comment(text: &str) -> &str {
    let is_comment = |at: &usize| ["#", "//"].iter().any(|mark| text[at + 1..].starts_with(mark));
    let end = text.match_indices([' ', '\t']).map(|(at, _)| at).find(is_comment);
    end.map_or(text, |end| text[..end].trim_end())
}

/// The bytes of `text` before any unit.
pub(crate) fn number_length(text: &str) -> usize {
    let mut length = 0;
    for (at, letter) in text.char_indices() {
        match letter {
            '0'..='9' => length = at + 1,
            '.' if at == length => length = at + 1,
            '.' | ',' | '+' | '-' | 'e' | '/' => {}
            _ if GROUP_SPACES.contains(&letter) => {}
            _ => break,
        }
    }
    length
}

/// Whether `text` is a whole number with thousands set apart by one of `separators`.
fn is_grouped(text: &str, separators: &[char]) -> bool {
    let mut groups = text.trim_start_matches(['+', '-']).split(separators);
    text.contains(separators)
        && groups.clone().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && groups
            .next()
            .is_some_and(|first| matches!(first.len(), 1..=3) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3)
}

fn spelling(number: &str) -> Option<(String, Spelling)> {
    let last_mark = number.rfind(MARKS);
    let whole = &number[..last_mark.unwrap_or(number.len())];
    let has_spaces = is_grouped(whole, &GROUP_SPACES);
    let digits = if has_spaces {
        whole.replace(GROUP_SPACES, "") + &number[whole.len()..]
    } else {
        number.to_owned()
    };
    if !digits.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let Some(at) = last_mark else { return Some((digits, Spelling::Plain)) };
    let mark = if number[at..].starts_with('.') { Point } else { Comma };
    let spelling = match (whole.contains(MARKS), is_grouped(number, &[mark.letter()])) {
        (false, true) => Spelling::Open(mark),
        (false, false) => Spelling::Decimals(mark),
        (true, true) => Spelling::Grouped(mark.other()),
        (true, false) if is_grouped(whole, &[mark.other().letter()]) => Spelling::Grouped(mark),
        (true, false) => return None,
    };
    Some((digits, spelling))
}

/// What follows a quoted number in a message.
pub(crate) fn complaint(error: DecimalError) -> String {
    format!("{} {error}", if error == DecimalError::TooManyDigits { "has" } else { "is" })
}

/// Whether `text` starts as a number does.
pub(crate) fn is_numeric(text: &str) -> bool {
    Written::parse(text).is_ok()
}
