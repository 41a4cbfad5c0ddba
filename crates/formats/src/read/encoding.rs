//! Bytes become text here, for every reader.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::options;
use crate::error::{Error, Place, Source};
use crate::text::BYTE_ORDER_MARK;

/// An encoding is told from this many bytes.
const SAMPLE: usize = 16_384;
/// Western text rarely has this many bytes beyond ASCII in a row.
const FOREIGN_RUN: usize = 4;
/// What some DOS programs end a file with.
const END_OF_FILE: char = '\u{1a}';

/// Decodes a file, and ends each line with `\n`. A byte-order mark wins over `chosen`.
pub(crate) fn decode(
    bytes: &[u8],
    chosen: Option<options::Encoding>,
    source: &mut Source,
) -> Result<String, Error> {
    let text = decode_utf32(bytes).unwrap_or_else(|| {
        let encoding = match Encoding::for_bom(bytes) {
            Some((marked, _)) => marked,
            None => chosen.map_or_else(|| detect(bytes, source), |chosen| chosen.0),
        };
        let (text, is_malformed) = encoding.decode_with_bom_removal(bytes);
        if is_malformed { Err((text.into_owned(), encoding.name())) } else { Ok(text.into_owned()) }
    });
    let mut text = text.map_err(|(text, name)| {
        let place = Place::of_offset(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        source.error_at(place, format_args!("not valid {name} text; save the file as UTF-8"))
    })?;
    text.truncate(text.trim_end_matches([END_OF_FILE, '\0']).len());
    // Fixed-width exports leave a few NULs in text.
    if text.contains('\0') && (str::from_utf8(bytes).is_err() || text.starts_with('\0')) {
        return Err(source.error("not a text file or a workbook"));
    }
    // Saving a file twice can double the mark.
    text.drain(..text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len());
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

/// UTF-32 with a byte-order mark, which `encoding_rs` leaves out. On failure, the text so far.
fn decode_utf32(bytes: &[u8]) -> Option<Result<String, (String, &'static str)>> {
    let (units, rest) = bytes.as_chunks::<4>();
    let read = [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|read| {
        units.first().is_some_and(|first| read(*first) == u32::from(BYTE_ORDER_MARK))
    })?;
    let is_valid =
        rest.is_empty() && units.iter().all(|unit| char::from_u32(read(*unit)).is_some());
    let letter =
        |unit: &[u8; 4]| char::from_u32(read(*unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    let text = units.iter().map(letter).collect();
    Some(if is_valid { Ok(text) } else { Err((text, "UTF-32")) })
}

/// The encoding of bytes with no mark. A code page is a guess, and is noted as one.
fn detect(bytes: &[u8], source: &mut Source) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    for (high, encoding) in [(1, UTF_16LE), (0, UTF_16BE)] {
        let narrow = pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count();
        if narrow * 4 > pairs.len() {
            return encoding;
        }
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let rest = &bytes[Encoding::utf8_valid_up_to(bytes).saturating_sub(SAMPLE / 2)..];
    let sample = &rest[..rest.len().min(SAMPLE)];
    let wide_letters = sample.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let strays = sample.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if wide_letters.filter(|letter| !letter.is_ascii()).count() >= 2 * strays {
        // Damaged UTF-8, which a code page would garble throughout.
        return UTF_8;
    }
    // On a few accents or a lone Ø the detector has too little to go on.
    let is_western = sample.split(u8::is_ascii).all(|run| run.len() < FOREIGN_RUN);
    let encoding = if is_western {
        WINDOWS_1252
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, false);
        detector.guess(None, Utf8Detection::Deny)
    };
    source.note(format_args!(
        "not UTF-8, so read as {}; if labels look wrong, name the code page with --encoding",
        encoding.name()
    ));
    encoding
}

/// Whether the bytes seem to be in a code page other than the Western one: a doubtful guess.
pub(crate) fn is_doubtful(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).is_none()
        && decode_utf32(bytes).is_none()
        && ![UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252].contains(&detect(bytes, &mut Source::new("")))
}
