//! Layout version 2: bores, outlines, rectangles and cylinders.

use roundel_formats::{Format, read_solution};

use crate::assert_mentions;
use crate::layouts::SAMPLE;
use crate::outputs::written;

const RINGS: &str = include_str!("samples/layout-v2.json");

#[test]
fn version_2_opens_and_is_written_back_the_same() {
    assert_eq!(written(Format::Json, RINGS, ""), [RINGS]);
}

#[test]
fn version_2_is_written_only_where_it_is_needed() {
    let ring = SAMPLE.replace(r#""radius": 2,"#, r#""radius": 2, "inner_radius": 1.5,"#);
    assert_eq!(written(Format::Json, &ring, ""), [ring.as_str()]);
    let drum = r#"{"container": {"shape": "cylinder", "width": 2, "length": 3},
        "items": [{"radius": 1, "x": 1, "y": 0, "z": 0}]}"#;
    for (json, container, dimension) in [
        (
            &*ring.replace("5.6", "2.1"),
            r#""strip", "width": 4.2, "length": 6.7}"#,
            ">width 4.2 mm<",
        ),
        (
            &SAMPLE.replace("strip", "rectangle"),
            r#""rectangle", "width": 4.2, "length": 6.7}"#,
            ">width 4.2 mm<",
        ),
        (drum, r#""cylinder", "width": 2, "length": 3}"#, ">diameter 2<"),
    ] {
        assert_mentions(&written(Format::Json, json, "")[0], &[r#""version": 2"#, container]);
        assert_mentions(&written(Format::Svg, json, "")[0], &[dimension]);
    }
}

#[test]
fn bores_and_holes_are_checked_exactly() {
    let cases: &[(&str, &str, bool, &[&str])] = &[
        (
            "\"inner_radius\": 15",
            "\"inner_radius\": 14.9999999999999999999",
            true,
            &["`washer`", "`plug`"],
        ),
        ("\"inner_radius\": 15", "\"inner_radius\": 30", true, &["line 15", "`washer`"]),
        ("1680, \"y\": 700", "1680, \"y\": 658.9999999999999999999", true, &["item 4", "edge"]),
        ("\"x\": 1740, ", "", false, &["line 4", "a contour needs"]),
        ("boundary", "edge", false, &["line 4", "`boundary`"]),
    ];
    for (old, new, is_fault, phrases) in cases {
        let error = read_solution(RINGS.replace(old, new).as_bytes(), "a.json").unwrap_err();
        assert_eq!(error.is_fault(), *is_fault, "{error}");
        assert_mentions(error, phrases);
    }
}

#[test]
fn a_part_is_cut_before_the_ring_that_holds_it() {
    let dxf = written(Format::Dxf, RINGS, "r12")[0].replace('\n', " ");
    let circles =
        dxf.split("CIRCLE 8 ").skip(1).map(|circle| circle.split(' ').collect::<Vec<_>>());
    let circles: Vec<_> =
        circles.map(|words| format!("{} {} at {}", words[0], words[8], words[2])).collect();
    let expected = "PARTS 13 at 1557, BORES 15 at 1557, PARTS 30 at 1557, BORES 50 at 1575, \
        PARTS 70 at 1575, PARTS 13 at 1680, OUTLINE 15 at 1740";
    assert_eq!(circles.join(", "), expected);
}

#[test]
fn pictures_and_tables_show_bores() {
    let phrases =
        ["scale 1.5, ", ">1 × Ø 140/100 mm (flange)<", ">length 300 mm<", ">width 150 mm<"];
    let svg = &written(Format::Svg, RINGS, "")[0];
    assert_mentions(svg, &phrases);
    assert_eq!(svg.matches("<circle").count(), 7);
    assert_mentions(
        &written(Format::Csv, RINGS, "")[0],
        &["unit,inner_diameter\nflange,70,140,1575,675,mm,100\n"],
    );
}
