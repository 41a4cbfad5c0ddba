//! Spans of time as people write them: `90`, `90s`, `5m`, `30h`, `1h30m`.

use std::time::Duration;

const MINUTE: u64 = 60;
const HOUR: u64 = 60 * MINUTE;
const DAY: u64 = 24 * HOUR;
const LONGEST_DAYS: u64 = 3650;

/// Reads a span. A number alone is in seconds.
pub fn parse(text: &str) -> Result<Duration, String> {
    let advice = || "write a time such as 90, 90s, 5m, 30h or 1h30m".to_owned();
    let text = text.trim().to_ascii_lowercase();
    let mut rest = text.as_str();
    let mut seconds = 0.0;
    loop {
        let digits = rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len());
        let (number, tail) = rest.split_at(digits);
        let tail = tail.trim_start();
        let (unit, tail) =
            tail.split_at(tail.find(|c: char| !c.is_alphabetic()).unwrap_or(tail.len()));
        let scale = match unit {
            "" if number == text => 1.0,
            "ms" => 1e-3,
            "s" | "sec" => 1.0,
            "m" | "min" => MINUTE as f64,
            "h" => HOUR as f64,
            "d" => DAY as f64,
            _ => return Err(advice()),
        };
        seconds += scale * number.parse::<f64>().map_err(|_| advice())?;
        rest = tail.trim_start();
        if rest.is_empty() {
            break;
        }
    }
    if seconds > (LONGEST_DAYS * DAY) as f64 {
        return Err(format!("the longest time is {LONGEST_DAYS}d"));
    }
    Ok(Duration::from_secs_f64(seconds))
}

/// Reads a span that must be above zero.
pub fn parse_positive(text: &str) -> Result<Duration, String> {
    Some(parse(text)?).filter(|span| !span.is_zero()).ok_or("the time must be above zero".into())
}

/// A span for display, in a form that [`parse`] reads.
pub fn show(span: Duration) -> String {
    match span.as_secs() {
        0 => format!("{:.2}s", span.as_secs_f64()),
        1..MINUTE => format!("{:.1}s", span.as_secs_f64()),
        seconds @ MINUTE..HOUR => format!("{}m{:02}s", seconds / MINUTE, seconds % MINUTE),
        seconds => format!("{}h{:02}m", seconds / HOUR, seconds % HOUR / MINUTE),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_are_read_and_shown() {
        for (text, seconds, shown) in [
            ("90", 90.0, "1m30s"),
            ("1.5 S", 1.5, "1.5s"),
            ("250ms", 0.25, "0.25s"),
            ("5min", 300.0, "5m00s"),
            ("1h30m", 5400.0, "1h30m"),
            ("2d", 172_800.0, "48h00m"),
        ] {
            let span = parse(text).unwrap();
            assert_eq!((span.as_secs_f64(), show(span).as_str()), (seconds, shown));
            assert_eq!(parse(shown), Ok(span));
        }
        for text in ["", "s", "-1", "nan", "1e9", "1h30", "5 weeks", "1:30", "9999d", "1é"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
