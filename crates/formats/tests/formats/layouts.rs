use std::sync::Arc;

use roundel_core::{Decimal, Layout, MOST_ITEMS};
use roundel_formats::{Format, RunRecord, read_layout, read_limited};

use crate::{assert_mentions, parts, problem};

pub(crate) const SAMPLE: &str = include_str!("samples/layout-v1.json");

#[test]
fn version_1_opens_and_is_written_back_the_same() {
    let (layout, run) = read_layout(SAMPLE.as_bytes(), "a.json").unwrap();
    assert_eq!(layout.size().to_string(), "6.7");
    assert_eq!(run, Some(RunRecord::new(1, 2, 0.01, 7, "time")));
    assert_eq!(Format::Json.write(&layout, run.as_ref()).unwrap(), SAMPLE.as_bytes());
}

#[test]
fn a_foreign_layout_needs_only_a_container_and_items() {
    let text = r#"{"items": [{"x": 0, "y": -0.0, "z": 0e0, "radius": 1E0, "colour": [1]}],
        "container": {"radius": 1, "shape": "sphere"}, "run": {"by":
        "other"}}"#;
    let (layout, run) = read_layout(text.as_bytes(), "a.json").unwrap();
    let written = String::from_utf8(Format::Json.write(&layout, run.as_ref()).unwrap()).unwrap();
    assert_mentions(written, &[r#"{"radius": 1, "x": 0, "y": 0, "z": 0}"#, r#"{"by": "other"}"#]);
}

#[test]
fn a_fault_is_told_from_an_unreadable_file() {
    let deep = format!("\"deep\": {}{}, \"gap\"", "[".repeat(40), "]".repeat(40));
    let cases: &[(&str, &str, bool, &[&str])] = &[
        ("5.6", "5.5999999999999999999999999", true, &["overlap", "`lid` in line 9", "line 10"]),
        ("6.7", "6.6999999999999999999999999", true, &["item 2", "edge"]),
        ("4.2", "3", true, &["line 9", "does not fit"]),
        ("\"radius\": 1", "\"radius\": -1", true, &["line 10", "above zero"]),
        ("0.5", "-0.5", true, &["line 6", "gap"]),
        ("\"radius\": 1", "\"radius\": 1e-40", false, &["line 10", "1e-30"]),
        ("5.6", "1e999999999", false, &["line 10", "range"]),
        ("5.6", "\"5.6\"", false, &["line 10", "without quotes"]),
        ("\"x\": 5.6,", "", false, &["line 10", "`x`"]),
        ("\"x\": 5.6,", "\"x\": 5.6, \"x\": 1,", false, &["line 10", "duplicate"]),
        ("length", "side", false, &["line 4", "`length`"]),
        ("strip", "oval", false, &["line 4", "`oval`"]),
        ("1,\n  \"container\"", "3,\n  \"vessel\"", false, &["version 3", "newer roundel"]),
        ("roundel-layout", "other", false, &["line 2", "`other`"]),
        ("  ],", "", false, &["line 12"]),
        ("\"gap\"", &deep, false, &["line 6", "limit of 32"]),
    ];
    for (old, new, is_fault, phrases) in cases {
        let error = read_layout(SAMPLE.replace(old, new).as_bytes(), "a.json").unwrap_err();
        assert_eq!(error.is_fault(), *is_fault, "{error}");
        assert_mentions(error, phrases);
    }
}

#[test]
fn only_the_western_code_page_is_guessed() {
    let western = encoding_rs::WINDOWS_1252.encode(&SAMPLE.replace("lid", "café")).0.into_owned();
    let (layout, _) = read_layout(&western, "a.json").unwrap();
    assert_eq!(layout.problem().items()[0].label(), Some("café"));
    let other = encoding_rs::WINDOWS_1251.encode(&SAMPLE.replace("lid", "фланец")).0.into_owned();
    assert_mentions(read_layout(&other, "a.json").unwrap_err(), &["save it as UTF-8"]);
}

#[test]
fn a_layout_is_an_input_whatever_its_positions() {
    let (layout, _) = read_layout(SAMPLE.as_bytes(), "a.json").unwrap();
    assert_eq!(problem(SAMPLE.replace("5.6", "0"), "").unwrap(), **layout.problem());
    assert_eq!(problem(SAMPLE, "gap=0").unwrap().gap(), &Decimal::default());
    assert_mentions(problem(SAMPLE, "width=3").unwrap_err(), &["line 9", "`lid`"]);
    assert_mentions(parts(SAMPLE, "unit=in"), &["in mm", "--unit"]);
}

#[test]
fn the_largest_layout_is_read_back() {
    const COLUMN: u32 = 500;
    let table = format!("label,diameter,qty\n{},1,{MOST_ITEMS}\n", "a".repeat(80));
    let problem = Arc::new(problem(table, "width=500").unwrap());
    let cells = (0..MOST_ITEMS as u32).flat_map(|index| [index / COLUMN, index % COLUMN]);
    let coordinates = cells.map(|cell| Decimal::from(2 * cell + 1).half()).collect();
    let layout = Layout::new(problem, 400.into(), coordinates).unwrap();
    let bytes = read_limited(&Format::Json.write(&layout, None).unwrap()[..], "a.json").unwrap();
    assert!(read_layout(&bytes, "a.json").unwrap().0 == layout);
}
