//! Splits an ASCII or binary DXF file into records: runs of group codes and their values.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

use crate::error::{Error, Place, Source};
use crate::limits::{MOST_DRAWN_VERTICES, too_many_vertices};
use crate::read::encoding::decode;
use crate::text::quoted;

const BINARY_SIGNATURE: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// A drawing's first section starts within this many bytes.
const OPENING: usize = 16_384;
/// A vertex takes at most this many pairs.
const PAIRS_PER_VERTEX: usize = 8;
const START: u16 = 0;
const COMMENT: u16 = 999;

/// Whether a file is a drawing: DXF, or DWG, which gets its own error.
pub(crate) fn is_drawing(bytes: &[u8]) -> bool {
    if bytes.starts_with(BINARY_SIGNATURE) || is_dwg(bytes) {
        return true;
    }
    let text = text(&bytes[..bytes.len().min(OPENING)]);
    let mut pairs = text_pairs(&text).map_while(Result::ok);
    let first = pairs.find(|pair| pair.code != COMMENT);
    first.is_some_and(|pair| pair.code == START && pair.text().eq_ignore_ascii_case("SECTION"))
}

fn is_dwg(bytes: &[u8]) -> bool {
    bytes.starts_with(b"AC10") && bytes.get(6) == Some(&0)
}

/// Names need only be told apart, so any code page serves.
fn text(bytes: &[u8]) -> String {
    decode(bytes, None, &mut Source::new(""))
        .unwrap_or_else(|_| WINDOWS_1252.decode(bytes).0.into_owned())
}

enum Value<'a> {
    Text(Cow<'a, str>),
    Number(f64),
}

pub(super) struct Pair<'a> {
    pub code: u16,
    value: Value<'a>,
    /// A line of an ASCII file, or a pair's number in a binary one.
    pub place: Place,
}

impl Pair<'_> {
    pub(super) fn text(&self) -> &str {
        match &self.value {
            Value::Text(text) => text.trim(),
            Value::Number(_) => "",
        }
    }

    /// The value, if it is a finite number. Some programs write their locale's decimal comma.
    pub(super) fn number(&self) -> Option<f64> {
        let number = match self.value {
            Value::Number(number) => number,
            Value::Text(_) => {
                self.text().parse().or_else(|_| self.text().replace(',', ".").parse()).ok()?
            }
        };
        number.is_finite().then_some(number)
    }
}

/// An entity, an entry of a table, or the start or end of a section.
pub(super) struct Record<'a> {
    /// In capitals, such as `LINE`.
    pub kind: String,
    pub place: Place,
    pub pairs: Vec<Pair<'a>>,
}

impl Record<'_> {
    pub(super) fn text(&self, code: u16) -> &str {
        self.pairs.iter().find(|pair| pair.code == code).map_or("", Pair::text)
    }

    /// A flag or a count; 0 if it is missing.
    pub(super) fn integer(&self, code: u16) -> i32 {
        let pair = self.pairs.iter().find(|pair| pair.code == code);
        pair.and_then(Pair::number).map_or(0, |number| number as i32)
    }
}

/// Calls `visit` with each record before `EOF`.
pub(super) fn for_each_record(
    bytes: &[u8],
    source: &Source,
    visit: impl FnMut(&Record) -> Result<(), Error>,
) -> Result<(), Error> {
    if is_dwg(bytes) {
        Err(source.error("a DWG drawing; save it as DXF"))
    } else if let Some(rest) = bytes.strip_prefix(BINARY_SIGNATURE) {
        gather(binary_pairs(rest), source, visit)
    } else if is_drawing(bytes) {
        gather(text_pairs(&text(bytes)), source, visit)
    } else {
        Err(source.error("not a DXF drawing"))
    }
}

/// Where a file stops making sense, and why.
struct Damage {
    place: Place,
    cause: String,
}

fn gather<'a>(
    pairs: impl Iterator<Item = Result<Pair<'a>, Damage>>,
    source: &Source,
    mut visit: impl FnMut(&Record) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut record = Record { kind: String::new(), place: Place::Line(1), pairs: Vec::new() };
    for pair in pairs {
        let pair = pair.map_err(|Damage { place, cause }| {
            source.error_at(place, format_args!("the drawing is damaged: {cause}"))
        })?;
        if pair.code == START {
            visit(&record)?;
            (record.kind, record.place) = (pair.text().to_ascii_uppercase(), pair.place);
            record.pairs.clear();
            if record.kind == "EOF" {
                return Ok(());
            }
        } else if record.pairs.len() < PAIRS_PER_VERTEX * MOST_DRAWN_VERTICES {
            record.pairs.push(pair);
        } else {
            return Err(source.error_at(record.place, too_many_vertices()));
        }
    }
    visit(&record)
}

fn text_pairs(text: &str) -> impl Iterator<Item = Result<Pair<'_>, Damage>> {
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (number, code) = lines.find(|(_, line)| !line.trim().is_empty())?;
        let (_, value) = lines.next()?;
        let pair =
            |code| Pair { code, value: Value::Text(value.into()), place: Place::Line(number + 1) };
        Some(code.trim().parse().map(pair).map_err(|_| Damage {
            place: Place::Line(number),
            cause: format!("{} stands where a group code belongs", quoted(code.trim())),
        }))
    })
}

fn binary_pairs(rest: &[u8]) -> impl Iterator<Item = Result<Pair<'_>, Damage>> {
    // Since R13 a code takes two bytes. The first code is 0 or 999, and the first value is text.
    let has_wide_codes = rest.starts_with(&[0, 0]) || rest.starts_with(&COMMENT.to_le_bytes());
    let mut reader = Binary { rest, has_wide_codes };
    (1..).map(Place::Entry).map_while(move |place| {
        let code = reader.code()?;
        let damage = || Damage { place, cause: format!("group code {code} has no value") };
        Some(reader.value(code).map(|value| Pair { code, value, place }).ok_or_else(damage))
    })
}

struct Binary<'a> {
    rest: &'a [u8],
    has_wide_codes: bool,
}

impl<'a> Binary<'a> {
    fn take<const COUNT: usize>(&mut self) -> Option<[u8; COUNT]> {
        self.rest.split_off(..COUNT)?.try_into().ok()
    }

    fn code(&mut self) -> Option<u16> {
        match if self.has_wide_codes { [u8::MAX] } else { self.take()? } {
            [u8::MAX] => self.take().map(u16::from_le_bytes),
            [code] => Some(code.into()),
        }
    }

    /// The types are those of "Group Code Value Types" in Autodesk's DXF Reference.
    fn value(&mut self, code: u16) -> Option<Value<'a>> {
        Some(Value::Number(match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                f64::from_le_bytes(self.take()?)
            }
            290..=299 if self.has_wide_codes => u8::from_le_bytes(self.take()?).into(),
            60..=79 | 170..=179 | 270..=299 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).into()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).into(),
            160..=169 => i64::from_le_bytes(self.take()?) as f64,
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.rest.split_off(..usize::from(length))?.len() as f64
            }
            _ => {
                let end = self.rest.iter().position(|&byte| byte == 0)?;
                let bytes = &self.rest.split_off(..=end)?[..end];
                let western = |_| WINDOWS_1252.decode_without_bom_handling(bytes).0;
                return Some(Value::Text(str::from_utf8(bytes).map_or_else(western, Cow::from)));
            }
        }))
    }
}
