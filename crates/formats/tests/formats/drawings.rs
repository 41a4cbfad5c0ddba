//! Drawings, as outlines and as lists of parts.

use std::f64::consts::{PI, TAU};

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use roundel_core::{Contour, Shape};
use roundel_formats::{Drawn, Format, Overrides, read_outline};

use crate::layouts::SAMPLE;
use crate::outputs::written;
use crate::properties::damage;
use crate::{assert_mentions, input};

const SQUARE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 100 10 0 20 100";

/// A file of these blocks and entities, given as codes and values with spaces between.
fn drawing(blocks: &str, entities: &str) -> String {
    let words = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC \
         0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 LAYER 2 Axes 6 CENTER2 0 ENDSEC \
         0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words.split_whitespace().flat_map(|word| [word, "\r\n"]).collect()
}

/// The same file in binary, whose codes take one byte in R12 and two since.
fn binary(text: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for [code, value] in text.lines().collect::<Vec<_>>().as_chunks().0 {
        let code: u16 = code.parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            0..10 => bytes.extend(value.bytes().chain([0])),
            60..80 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
        }
    }
    bytes
}

fn read(blocks: &str, entities: &str) -> Drawn {
    read_outline(drawing(blocks, entities).as_bytes(), "a.dxf").unwrap()
}

fn spelled(contour: &Contour) -> String {
    match contour {
        Contour::Circle { centre: [x, y], radius } => format!("{radius} at {x},{y}"),
        Contour::Polygon(corners) => {
            let mut corners: Vec<_> = corners.iter().map(|[x, y]| format!("{x},{y}")).collect();
            corners.sort();
            corners.join(" ")
        }
    }
}

fn holes(drawn: &Drawn) -> Vec<String> {
    drawn.outline.holes().iter().map(spelled).collect()
}

/// The parts of a drawing as `radius` or `radius/bore`, or the error.
fn parts(file: impl AsRef<[u8]>) -> String {
    let mut overrides = Overrides::default();
    overrides.shape = Some(Shape::Circle);
    let problem = match input(file, "").and_then(|input| input.problem(&overrides)) {
        Ok(problem) => problem,
        Err(error) => return error.to_string(),
    };
    let sizes = problem.items().iter().map(|item| match item.inner_radius() {
        Some(bore) => format!("{}/{bore}", item.radius()),
        None => item.radius().to_string(),
    });
    sizes.chain(problem.unit().map(str::to_owned)).collect::<Vec<_>>().join(" ")
}

fn regular_polygon(sides: u32, radius: f64) -> String {
    let corner = |index| {
        let (sine, cosine) = (TAU * f64::from(index) / f64::from(sides)).sin_cos();
        format!(" 10 {} 20 {}", radius * cosine, radius * sine)
    };
    format!("0 LWPOLYLINE 70 1{}", (0..sides).map(corner).collect::<String>())
}

#[test]
fn loose_lines_are_joined_and_the_rest_is_noted() {
    let entities = "0 LINE 10 4.1 20 0 11 0 21 3 0 TEXT 1 scrap 0 LINE 10 0 20 0 11 0 21 3 0 DIMENSION \
        0 LINE 10 0 20 0 11 4.1 21 0 0 LINE 10 4.1 20 0 11 0 21 0 0 LINE 8 AXES 11 9 0 CIRCLE 8 off 40 9 0 HATCH";
    let text = drawing("", entities);
    for bytes in [binary(&text, 1), binary(&text, 2), text.into_bytes()] {
        let drawn = read_outline(&bytes, "a.dxf").unwrap();
        assert_eq!(spelled(drawn.outline.boundary()), "0,0 0,3 4.1,0");
        assert_eq!(drawn.unit, "mm".parse().ok());
        let noted =
            ["1 of text", "1 of dimensions", "1 of centre lines", "1 hidden", "`HATCH`", "twice"];
        assert_mentions(drawn.notes.concat(), &noted);
    }
}

#[test]
fn curves_become_polygons_within_the_material() {
    // A parabola's segment has two thirds of the area of its triangle of tangents.
    let parabola = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 20 20 20 10 50 20 80 10 80 20 20 \
        0 LINE 10 20 20 20 11 80 21 20";
    // A uniform quadratic spline cuts a sixth off each corner triangle between its polygon's midpoints.
    let periodic = "0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8 \
        10 20 20 20 10 80 20 20 10 80 20 80 10 20 20 80 10 20 20 20 10 80 20 20";
    // The periodic cubic through a square's corners has tangents of three quarters of a diagonal.
    let fitted = "0 SPLINE 70 1 71 3 11 80 21 50 11 50 21 80 11 20 21 50 11 50 21 20";
    let shapes = [
        (
            "0 LWPOLYLINE 70 1 10 30 20 40 10 70 20 40 42 1 10 70 20 60 10 30 20 60 42 1",
            800.0 + 100.0 * PI,
        ),
        (
            "0 POLYLINE 70 1 0 VERTEX 10 20 20 20 42 -1 0 VERTEX 10 40 20 20 0 VERTEX 10 40 20 60 0 VERTEX 10 20 20 60 0 SEQEND",
            800.0 - 50.0 * PI,
        ),
        (
            "0 ARC 10 -50 20 50 40 20 50 270 51 90 230 -1 0 LWPOLYLINE 10 50 20 30 10 60 20 30 10 60 20 70 10 50 20 70",
            400.0 + 200.0 * PI,
        ),
        ("0 ELLIPSE 10 50 20 50 11 24 21 18 40 0.5 41 0 42 6.28318530718", 450.0 * PI),
        (parabola, 1200.0),
        (periodic, 3000.0),
        (fitted, 2745.0),
    ];
    for (entities, area) in shapes {
        let as_boundary = area - read("", entities).outline.area();
        let as_hole = 10_000.0 - area - read("", &format!("{SQUARE} {entities}")).outline.area();
        assert!(
            [as_boundary, as_hole].iter().all(|lost| (0.0..0.4).contains(lost)),
            "{as_boundary} {as_hole} {entities}"
        );
    }
}

#[test]
fn a_tip_of_no_width_is_no_crossing() {
    let scrap =
        read("", "0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 42 -0.41421356237309503 10 0 20 100");
    assert!((0.0..0.4).contains(&(10_000.0 - 2500.0 * PI - scrap.outline.area())));
}

#[test]
fn circles_stay_circles_in_their_own_place() {
    let entities = "0 ARC 10 5000000.1 20 -7000000 40 300 50 30 51 200 0 ARC 10 5000000.1 20 -7000000 40 300 50 200 51 30 \
        0 CIRCLE 10 -5000100 20 -7000000 40 12.7 230 -1";
    let drawn = read("", entities);
    assert_eq!(spelled(drawn.outline.boundary()), "300 at 5000000.1,-7000000");
    assert_eq!(holes(&drawn), ["12.7 at 5000100,-7000000"]);
}

#[test]
fn blocks_are_scaled_turned_mirrored_and_repeated() {
    let blocks = "0 BLOCK 2 Hole 10 1 20 1 0 CIRCLE 10 3 20 1 40 1 0 ENDBLK \
        0 BLOCK 2 pair 0 INSERT 2 HOLE 70 2 44 5 0 ENDBLK 0 BLOCK 2 unused 0 LINE 11 1 0 ENDBLK";
    let inserts = "0 INSERT 2 pair 10 50 20 10 41 2 42 2 50 90 0 INSERT 2 pair 10 50 20 80 41 -1";
    let drawn = read(blocks, &format!("{SQUARE} {inserts}"));
    assert_eq!(holes(&drawn), ["2 at 50,14", "2 at 50,24", "1 at 48,80", "1 at 43,80"]);
    let squashed = read(blocks, "0 INSERT 2 hole 41 3").outline.area();
    assert!((0.0..1e-3).contains(&(3.0 * PI - squashed)));
}

#[test]
fn a_bad_outline_is_refused_with_its_place() {
    let blocks = "0 BLOCK 2 self 0 INSERT 2 self 0 ENDBLK 0 BLOCK 2 dot 0 POINT 0 ENDBLK";
    let cases: &[(&str, &[&str])] = &[
        ("0 LWPOLYLINE 10 0 20 0 10 9 20 0 10 9 20 7", &["line 58", "open at (9, 7)", "11.4 away"]),
        (
            "0 LWPOLYLINE 70 1 10 0 20 0 10 8 20 8 10 8 20 0 10 0 20 8",
            &["crosses itself", "(4, 4)"],
        ),
        ("0 CIRCLE 40 1 0 CIRCLE 10 5 40 2", &["separate"]),
        ("0 TEXT", &["no lines", "1 of text"]),
        ("0 CIRCLE 40 nan", &["line 60", "`nan`"]),
        ("0 CIRCLE 40 1e300", &["limit of 1e15"]),
        ("0 CIRCLE 40 1 210 1 230 0", &["flat"]),
        ("0 SPLINE 71 3 40 0 10 0 20 0", &["knots"]),
        ("0 INSERT 2 self", &["`self` holds itself"]),
        ("0 INSERT 2 lost", &["`lost` is not in this file"]),
        ("0 INSERT 2 dot 70 30000 71 30000", &["limit of 100000 entities"]),
        (&format!("{} 10 2 20 0", regular_polygon(50_000, 1.0)), &["50000"]),
    ];
    for (entities, phrases) in cases {
        let error = read_outline(drawing(blocks, entities).as_bytes(), "a.dxf").unwrap_err();
        assert_mentions(&error, &["a.dxf"]);
        assert_mentions(&error, phrases);
    }
    let deep: String = (0..40)
        .map(|level| format!("0 BLOCK 2 b{level} 0 INSERT 2 b{} 0 ENDBLK ", level + 1))
        .collect();
    assert_mentions(parts(drawing(&deep, "0 INSERT 2 b0")), &["limit of 32 levels"]);
    assert_mentions(parts(&drawing("", SQUARE)[..250]), &["cut short"]);
    assert_mentions(parts(b"AC1032\0\0\0\0"), &["DWG"]);
}

#[test]
fn circles_and_rings_are_parts() {
    let flange = "0 CIRCLE 40 50 0 CIRCLE 40 30 0 CIRCLE 10 40 40 4 0 CIRCLE 10 5 40 9";
    let halves = "0 LWPOLYLINE 70 1 10 100 20 0 42 1 10 118 20 0 42 1";
    let file = drawing("", &format!("{flange} {halves}"));
    assert_eq!(parts(&file), "50/30 9 9 mm");
    assert_mentions(input(&file, "").unwrap().notes().concat(), &["left out"]);
    assert_eq!(parts(drawing("", &regular_polygon(48, 12.5))), "12.5 mm");
    assert_eq!(parts(&written(Format::Dxf, SAMPLE, "r12")[0]), "2 1 mm");
    assert_mentions(parts(drawing("", SQUARE)), &["line 40", "(0, 0) is not round"]);
    assert_mentions(
        parts(drawing("", "0 CIRCLE 10 3 40 2 0 CIRCLE 10 3 40 2")),
        &["(3, 0) is as wide as its ring"],
    );
}

#[test]
fn arbitrary_bytes_never_panic_the_reader() {
    let blocks = "0 BLOCK 2 b 10 1 20 1 0 CIRCLE 10 3 20 1 40 1 0 ENDBLK";
    let shapes = [
        "0 INSERT 2 b 10 50 20 10 41 2 42 3 50 30 70 2 44 20",
        "0 POLYLINE 70 1 0 VERTEX 10 20 20 20 42 0.5 0 VERTEX 10 40 20 20 0 VERTEX 10 40 20 60 0 SEQEND",
        "0 ARC 10 50 20 50 40 20 50 270 51 90 230 1 0 LINE 10 50 20 30 11 50 21 70",
        "0 ELLIPSE 10 50 20 50 11 24 21 18 40 0.5 41 0 42 6.283185307179586",
        "0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 41 1 41 2 41 2 41 1 10 9 20 9 10 50 20 9 10 9 20 50 10 9 20 9",
        "0 SPLINE 70 1 71 3 11 80 21 50 11 50 21 80 11 20 21 50",
    ];
    let (mut random, mut whole) = (Random::seed_from_u64(4), 0);
    for (round, shape) in shapes.iter().cycle().take(600).enumerate() {
        let text = drawing(blocks, &format!("{SQUARE} {shape}"));
        let odd_number = damage(&mut random, shape.as_bytes());
        let odd_number = drawing(blocks, &String::from_utf8_lossy(&odd_number)).into_bytes();
        for bytes in [
            damage(&mut random, text.as_bytes()),
            damage(&mut random, &binary(&text, 1 + round % 2)),
            odd_number,
        ] {
            whole += usize::from(read_outline(&bytes, "a.dxf").is_ok());
            assert!(!parts(&bytes).contains(char::is_control));
        }
    }
    assert!(whole > 0, "the damage never gets past the syntax");
}
