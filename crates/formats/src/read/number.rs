//! Numbers as people write them: either decimal mark, groups of thousands, fractions of an inch.

use roundel_core::{Decimal, DecimalError};

use super::options::DecimalMark::{self, Comma, Point};
use crate::error::{Place, Source};
use crate::text::{folded, quoted};

/// Separate thousands, and never decimals.
const GROUP_SPACES: [char; 3] = [' ', '\'', '’'];
const MARKS: [char; 2] = ['.', ','];
/// The largest denominator of a fraction; the others are the powers of two below it.
const FINEST_FRACTION: u32 = 128;
/// Longer text is not a number with a unit.
const LONGEST_NUMBER: usize = 300;

impl DecimalMark {
    fn letter(self) -> char {
        MARKS[self as usize]
    }

    fn other(self) -> Self {
        if self == Point { Comma } else { Point }
    }
}

/// What a number's spelling shows of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spelling {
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
    spelling: Spelling,
    pub suffix: String,
}

impl Written {
    /// A number that is known to have a decimal point.
    pub(crate) fn plain(digits: &str) -> Self {
        Self { digits: digits.to_owned(), spelling: Spelling::Plain, suffix: String::new() }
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
        let text = folded(text);
        // Spreadsheets keep a number as text with '12 or ="12".
        let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        let text = formula.unwrap_or(&text).trim_start_matches(['\'', ' ']);
        let (number, suffix) = text.split_at(number_length(text));
        let (digits, spelling) = match number.split_once('/') {
            Some((above, below)) => fraction(above, below).map(|digits| (digits, Spelling::Plain)),
            None => spelling(number),
        }
        .ok_or(DecimalError::NotANumber)?;
        Ok(Self { digits, spelling, suffix: suffix.trim().to_owned() })
    }

    pub(crate) fn digits(&self) -> &str {
        &self.digits
    }

    fn both_readings(&self) -> String {
        let [point, comma] = [Point, Comma].map(|mark| self.value(mark).unwrap_or_default());
        format!("is ambiguous: give --decimal point for {point}, or --decimal comma for {comma}")
    }

    fn value(&self, mark: DecimalMark) -> Result<Decimal, DecimalError> {
        match self.spelling {
            Spelling::Plain => self.digits.parse(),
            _ => self.digits.replace(mark.other().letter(), "").replace(',', ".").parse(),
        }
    }
}

/// The bytes of `text` before any unit.
fn number_length(text: &str) -> usize {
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

/// `3/8` or `1 3/8` in decimals.
fn fraction(above: &str, below: &str) -> Option<String> {
    let (whole, above) = above.split_once([' ', '-']).unwrap_or(("0", above));
    let [whole, above, below] = [whole, above, below].map(|part| part.parse::<u32>().ok());
    let below = below.filter(|below| below.is_power_of_two() && *below <= FINEST_FRACTION)?;
    let above = above.filter(|above| *above < below)?;
    Some((f64::from(whole?) + f64::from(above) / f64::from(below)).to_string())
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

/// The decimal mark that a kind of file usually has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Custom {
    /// Instance files, and tables with commas between cells.
    Point,
    /// Tables with semicolons between cells.
    Comma,
    Unknown,
}

/// Settles `1,250` from the option, the file's other numbers or its kind, in that order.
#[derive(Debug)]
pub(crate) struct Convention {
    chosen: Option<DecimalMark>,
    custom: Custom,
    /// For each mark, whether some number has it as its decimal mark.
    is_decimal: [bool; 2],
    has_groups: bool,
    /// Beside 800, `1.250` may well be 1250.
    has_hundreds: bool,
    has_noted: bool,
}

impl Convention {
    pub(crate) fn new(chosen: Option<DecimalMark>, custom: Custom) -> Self {
        Self {
            chosen,
            custom,
            is_decimal: [false; 2],
            has_groups: false,
            has_hundreds: false,
            has_noted: false,
        }
    }

    /// Learns from a number. Every number is shown before any is valued.
    pub(crate) fn observe(&mut self, number: &Written, is_count: bool) {
        match number.spelling {
            Spelling::Decimals(mark) => self.is_decimal[mark as usize] = true,
            Spelling::Grouped(mark) => {
                (self.is_decimal[mark as usize], self.has_groups) = (true, true)
            }
            Spelling::Plain if !is_count && number.digits.len() > 2 => {
                self.has_hundreds |= !number.digits.contains('.');
            }
            Spelling::Plain | Spelling::Open(_) => {}
        }
    }

    /// The value of a size or count, or what is wrong with it.
    pub(crate) fn value(
        &mut self,
        number: &Written,
        is_count: bool,
        place: Place,
        source: &mut Source,
    ) -> Result<Decimal, String> {
        let mark = match (number.spelling, self.chosen) {
            (Spelling::Plain, _) => Point,
            (Spelling::Decimals(mark) | Spelling::Grouped(mark), chosen) => {
                if chosen.is_some_and(|chosen| chosen != mark) {
                    return Err("does not have the decimal mark that --decimal names".into());
                }
                mark
            }
            (Spelling::Open(_), Some(chosen)) => chosen,
            (Spelling::Open(mark), None) => {
                let settled = self.settle(mark, is_count).ok_or_else(|| number.both_readings())?;
                let is_guess = settled == Comma && !self.is_decimal[Comma as usize];
                if is_guess && !std::mem::replace(&mut self.has_noted, true) {
                    source.note(format_args!(
                        "{} in {place} is read with a decimal comma, as is usual with semicolons; \
                         --decimal point changes that",
                        quoted(&number.digits)
                    ));
                }
                settled
            }
        };
        number.value(mark).map_err(complaint)
    }

    /// The decimal mark for a number like `1,250` that has `mark` in it.
    fn settle(&self, mark: DecimalMark, is_count: bool) -> Option<DecimalMark> {
        match (self.is_decimal[mark as usize], self.is_decimal[mark.other() as usize]) {
            (true, true) => None,
            (true, false) => Some(mark),
            (false, true) => (self.has_groups || is_count).then_some(mark.other()),
            (false, false) => match (self.custom, mark, is_count) {
                (Custom::Point, Point, _) | (Custom::Point, Comma, true) => Some(Point),
                (Custom::Comma, Comma, false) => Some(Comma),
                (Custom::Unknown, Point, false) if !self.has_hundreds => Some(Point),
                _ => None,
            },
        }
    }
}

/// What follows a quoted number in a message.
pub(crate) fn complaint(error: DecimalError) -> String {
    format!("{} {error}", if error == DecimalError::TooManyDigits { "has" } else { "is" })
}

/// Whether `text` starts as a number does.
pub(crate) fn is_numeric(text: &str) -> bool {
    Written::parse(text).is_ok()
}
