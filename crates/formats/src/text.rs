//! Users' text: made safe to show, and plain to compare.

/// Messages quote this many characters of a user's text.
const LONGEST_QUOTE: usize = 60;
/// Messages list this many things.
pub(crate) const MOST_LISTED: usize = 8;
/// A spreadsheet takes a cell that starts with one of these for a formula.
pub(crate) const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// Whether a character breaks the line, steers a terminal, reorders text, or is banned in XML.
fn is_unsafe(letter: char) -> bool {
    let is_direction = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    letter.is_control() || is_direction || "\u{2028}\u{2029}\u{fffe}\u{ffff}".contains(letter)
}

/// A user's text on one line and safe for a terminal: control codes are spelled out, as in `\n`.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        if is_unsafe(letter) {
            safe.extend(letter.escape_default());
        } else {
            safe.push(letter);
        }
    }
    safe
}

/// A label for a drawing: a space stands for each line break and control code.
pub(crate) fn single_line(text: &str) -> String {
    text.replace(is_unsafe, " ")
}

/// `text`, cut to `longest` characters with an ellipsis.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    match text.chars().nth(longest) {
        Some(_) => text.chars().take(longest - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// A user's text, for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, LONGEST_QUOTE))
}

/// A few of a user's texts, for a message.
pub(crate) fn quoted_list<'a>(mut texts: impl Iterator<Item = &'a str>) -> String {
    let mut listed: Vec<_> = texts.by_ref().take(MOST_LISTED).map(quoted).collect();
    listed.extend(texts.next().map(|_| "…".to_owned()));
    listed.join(", ")
}

/// Without the spaces around it, invisible ones included.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| letter.is_whitespace() || is_invisible(letter))
}

/// Zero-width and direction marks, which come along when text is pasted.
pub(crate) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | BYTE_ORDER_MARK)
}

/// In lower case, with full-width forms as ASCII and no invisible marks.
pub(crate) fn folded(text: &str) -> String {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let narrow = |letter: char| match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - FULL_WIDTH_OFFSET).unwrap_or(letter),
        '−' => '-',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    };
    text.chars()
        .filter(|&letter| !is_invisible(letter))
        .map(narrow)
        .flat_map(char::to_lowercase)
        .collect()
}
