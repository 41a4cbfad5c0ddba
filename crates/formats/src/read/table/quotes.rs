//! Quotes in delimited text.

use crate::limits::{LONGEST_ROW, row_too_long};

/// Drops the spaces before a quoted cell, which the parser would take for its text, and finds the
/// stray quotes with which it would swallow rows.
pub(super) fn tidy_quotes(text: &str, delimiter: char) -> Result<String, (usize, String)> {
    let is_padding = |letter: char| letter != delimiter && letter != '\n' && letter.is_whitespace();
    let mut tidy = String::with_capacity(text.len());
    let (mut done, mut row_start) = (0, 0);
    while let Some(open) = text[done..].find('"').map(|at| done + at) {
        row_start = text[done..open].rfind('\n').map_or(row_start, |at| done + at + 1);
        let before = text[done..open].trim_end_matches(is_padding);
        if !(before.ends_with([delimiter, '\n']) || before.is_empty() && done == 0) {
            tidy.push_str(&text[done..=open]);
            done = open + 1;
            continue;
        }
        let unclosed = || (open, "a quote is opened and not closed".to_owned());
        let mut close = open;
        loop {
            close += 1 + text[close + 1..].find('"').ok_or_else(unclosed)?;
            if !text[close + 1..].starts_with('"') {
                break;
            }
            close += 1;
        }
        let after = text[close + 1..].trim_start_matches(is_padding);
        if text[open..close].contains('\n')
            && !after.is_empty()
            && !after.starts_with([delimiter, '\n'])
        {
            return Err(unclosed());
        }
        if close - row_start > LONGEST_ROW {
            return Err((row_start, row_too_long()));
        }
        tidy.extend([before, &text[open..=close]]);
        done = close + 1;
    }
    tidy.push_str(&text[done..]);
    Ok(tidy)
}
