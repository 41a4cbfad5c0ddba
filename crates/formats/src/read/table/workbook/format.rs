//! Excel's number formats, as far as they add to a number's meaning: leading zeros, and text such
//! as a unit.

/// One part of a format.
#[derive(PartialEq)]
enum Piece {
    Text(char),
    /// A digit that is always shown.
    Zero,
    /// Any other part of the number.
    Figure(char),
}

/// `number` as the format `code` shows it, with all its decimals; `None` if the code adds nothing.
pub(super) fn shown(number: &str, code: &str) -> Option<String> {
    if code.eq_ignore_ascii_case("general") {
        return None;
    }
    let pieces = pieces(code);
    let is_figure = |piece: &Piece| !matches!(piece, Piece::Text(_));
    let (first, last) = (pieces.iter().position(is_figure)?, pieces.iter().rposition(is_figure)?);
    let text = |pieces: &[Piece]| -> String {
        pieces
            .iter()
            .filter_map(|piece| if let Piece::Text(letter) = piece { Some(*letter) } else { None })
            .collect()
    };
    let mask = &pieces[first..=last];
    let is_code = number.bytes().all(|byte| byte.is_ascii_digit())
        && mask
            .iter()
            .all(|piece| matches!(piece, Piece::Zero | Piece::Text(_) | Piece::Figure('#')));
    let figures = if is_code { filled(number, mask) } else { number.to_owned() };
    let shown = format!("{}{figures}{}", text(&pieces[..first]), text(&pieces[last + 1..]));
    Some(shown.trim().to_owned()).filter(|shown| shown != number)
}

/// The digits of a whole number in a mask such as `000-000`, from the right.
fn filled(number: &str, mask: &[Piece]) -> String {
    let mut digits = number.chars().rev();
    let mut reversed: Vec<char> = Vec::new();
    for piece in mask.iter().rev() {
        reversed.extend(match piece {
            Piece::Text(letter) => Some(*letter),
            Piece::Zero => digits.next().or(Some('0')),
            Piece::Figure(_) => digits.next(),
        });
    }
    reversed.into_iter().chain(digits).rev().collect()
}

/// The pieces of a code's first section, which is for numbers above zero.
fn pieces(code: &str) -> Vec<Piece> {
    let code = code.replace("General", "#").replace("GENERAL", "#");
    let (mut pieces, mut letters) = (Vec::new(), code.chars());
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            '"' => {
                pieces.extend(letters.by_ref().take_while(|letter| *letter != '"').map(Piece::Text))
            }
            '\\' => pieces.extend(letters.next().map(Piece::Text)),
            // Padding as wide as the next letter, or filled with it.
            '_' | '*' => drop(letters.next()),
            '[' => {
                // A colour or a condition; but `[$mm-407]` shows `mm`.
                let inside: String = letters.by_ref().take_while(|letter| *letter != ']').collect();
                let symbol = inside.strip_prefix('$').and_then(|rest| rest.split('-').next());
                pieces.extend(symbol.unwrap_or_default().chars().map(Piece::Text));
            }
            '0' => pieces.push(Piece::Zero),
            '1'..='9' | '#' | '?' | '.' | ',' | '/' | 'E' | '+' | '@' => {
                pieces.push(Piece::Figure(letter))
            }
            _ => pieces.push(Piece::Text(letter)),
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::shown;

    #[test]
    fn formats_add_zeros_and_text() {
        let cases = [
            ("123", "000000", Some("000123")),
            ("1234567", "000", None),
            ("45", r#""P-"000\-00"#, Some("P-000-45")),
            ("2.5", r#"0.00" in";[Red]-0.00"#, Some("2.5 in")),
            ("1.5", r#"# ?/?\""#, Some("1.5\"")),
            ("3", r#"\Ø\ General\ [$mm-407]"#, Some("Ø 3 mm")),
            ("1200", "#,##0.00_);(#,##0.00)", None),
            ("7", "0.00E+00", None),
        ];
        for (number, code, expected) in cases {
            assert_eq!(shown(number, code).as_deref(), expected, "{code}");
        }
    }
}
