//! Labels as DXF text.

use crate::write::cuts::LONGEST_LABEL;
use crate::write::options::DxfVersion;

/// A label that shows as it is written: `^J`, `%%c`, `%<` and `\U+` are all codes in DXF text.
/// R12 is kept to ASCII, and is cut where its codes would make a line too long.
pub(super) fn literal(label: &str, version: DxfVersion) -> String {
    let has_percent_code = label.contains("%%") || label.contains("%<");
    let is_narrow = version == DxfVersion::R12;
    let mut text = String::with_capacity(label.len());
    for (at, letter) in label.char_indices() {
        let before = text.len();
        match letter {
            '^' => text.push_str("^ "),
            '%' if has_percent_code => text.push_str("%%%"),
            '\\' if label.as_bytes().get(at + 2) == Some(&b'+') => text.push_str(r"\U+005C"),
            _ if is_narrow && !letter.is_ascii() => {
                let code = u16::try_from(letter);
                text += &code.map_or_else(|_| "?".to_owned(), |code| format!(r"\U+{code:04X}"));
            }
            _ => text.push(letter),
        }
        if is_narrow && text.len() > LONGEST_LABEL {
            text.truncate(before);
            break;
        }
    }
    text
}
