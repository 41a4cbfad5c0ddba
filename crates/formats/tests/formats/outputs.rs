use std::io::Cursor;

use roundel_core::{Layout, Shape};
use roundel_formats::{
    Format, Rounding, WriteOptions, is_own_cutting_file, read_layout, read_solution, rounded,
};

use crate::layouts::SAMPLE;
use crate::{assert_mentions, parts};

fn layout(json: &str) -> Layout {
    read_layout(json.as_bytes(), "a.json").unwrap().0
}

fn text(format: Format, json: &str) -> String {
    String::from_utf8(format.write(&layout(json), None).unwrap()).unwrap()
}

/// The files of a layout or plan. `choice` is a version of DXF, a list of layers or nothing.
pub(crate) fn written(format: Format, json: &str, choice: &str) -> Vec<String> {
    let mut options = WriteOptions::default();
    (options.dxf_version, options.layers) =
        (choice.parse().unwrap_or_default(), choice.parse().ok());
    let files = format.write_files(&read_solution(json.as_bytes(), "a.json").unwrap(), &options);
    files.unwrap().iter().map(|file| String::from_utf8_lossy(&file.bytes).into_owned()).collect()
}

/// A strip of width 2 with a disc of radius 1 at each of these x.
fn row_of_discs(places: impl Iterator<Item = usize>, length: usize) -> String {
    let items: Vec<_> = places.map(|x| format!(r#"{{"radius": 1, "x": {x}, "y": 1}}"#)).collect();
    let container = format!(r#"{{"shape": "strip", "width": 2, "length": {length}}}"#);
    format!(r#"{{"container": {container}, "items": [{}]}}"#, items.join(","))
}

/// The number in the first attribute of this name.
fn attribute(svg: &str, name: &str) -> f64 {
    let value = svg.split_once(&format!(" {name}=\"")).unwrap().1;
    value[..value.find(['"', ' ', 'm', 'i']).unwrap()].parse().unwrap()
}

#[test]
fn the_extension_picks_the_format() {
    let format = |path: &str, shape| Format::for_path(path.as_ref(), shape);
    assert_eq!(format("out/a.b.DXF", Shape::Strip), Ok(Format::Dxf));
    assert_mentions(format("a.pdf", Shape::Strip).unwrap_err(), &["a.pdf", ".svg"]);
    assert_mentions(format("a.dxf", Shape::Cube).unwrap_err(), &["a.dxf", "cube"]);
}

#[test]
fn csv_is_exact_and_is_a_table_of_parts() {
    let csv = text(Format::Csv, SAMPLE);
    assert_eq!(csv, "label,radius,diameter,x,y,unit\nlid,2,4,2.1,2.1,mm\n,1,2,5.6,2.1,mm\n");
    assert_eq!(parts(csv, ""), "lid=2 1 mm");
}

#[test]
fn dxf_has_true_circles_layers_and_the_unit() {
    let dxf = text(Format::Dxf, SAMPLE).replace('\n', " ");
    assert_mentions(
        &dxf,
        &[
            "$INSUNITS 70 4 ",
            "8 PARTS 100 AcDbCircle 10 2.1 20 2.1 30 0 40 2 ",
            "8 PARTS 100 AcDbCircle 10 5.6 20 2.1 30 0 40 1 ",
            "8 LABELS 100 AcDbText 10 2.1 20 2.1 ",
            "8 OUTLINE 100 AcDbPolyline 90 4 70 1 10 0 20 0 10 6.7 20 0 10 6.7 20 4.2 10 0 20 4.2 ",
        ],
    );
    assert!(dxf.ends_with("0 EOF "));
    assert_mentions(
        text(Format::Dxf, &SAMPLE.replace("\"mm\"", "\"in\"")),
        &["$INSUNITS\n70\n1\n"],
    );
}

#[test]
fn release_12_has_nothing_newer() {
    let dxf = written(Format::Dxf, &SAMPLE.replace("lid", "é"), "r12")[0].replace('\n', " ");
    let phrases = [
        "1 AC1009",
        "0 CIRCLE 8 PARTS 10 2.1 20 2.1 30 0 40 2 ",
        "0 VERTEX 8 OUTLINE 10 6.7 20 4.2",
        r"\U+00E9",
    ];
    assert_mentions(&dxf, &phrases);
    assert!(dxf.is_ascii() && !dxf.contains("AcDb") && !dxf.contains("LWPOLYLINE"));
}

#[test]
fn chosen_layers_are_all_that_a_cutting_file_holds() {
    let dxf = &written(Format::Dxf, SAMPLE, "parts")[0];
    assert!(dxf.contains("PARTS") && !dxf.contains("OUTLINE") && !dxf.contains("LABELS"));
    let svg = &written(Format::Svg, SAMPLE, "parts")[0];
    assert_mentions(
        svg,
        &[r#"width="6.7mm" height="4.2mm""#, r#"<circle cx="5.6" cy="2.1" r="1""#],
    );
    assert!(["<text", "<rect", "<polygon"].iter().all(|element| !svg.contains(element)));
    assert!(is_own_cutting_file(dxf.as_bytes()) && is_own_cutting_file(svg.as_bytes()));
    assert!(!is_own_cutting_file(text(Format::Svg, SAMPLE).as_bytes()));
}

#[test]
fn a_row_of_parts_is_cut_from_end_to_end() {
    let shuffled = row_of_discs((0..50).map(|index| 1 + 2 * (index * 17 % 50)), 100);
    let svg = &written(Format::Svg, &shuffled, "parts")[0];
    let cut: Vec<_> = svg.split("<circle").skip(1).map(|circle| attribute(circle, "cx")).collect();
    assert_eq!(cut, (1..100).step_by(2).map(f64::from).collect::<Vec<_>>());
}

#[test]
fn a_long_strip_is_wrapped_into_rows() {
    let svg = text(Format::Svg, &row_of_discs((1..100).step_by(2), 100));
    assert_mentions(svg, &[">0 to 25<", ">75 to 100<", ">width 2<", ">50 × Ø 2<"]);
}

#[test]
fn figures_are_rounded_to_the_safe_side() {
    for (number, up, down) in [
        ("1.2341", "1.235", "1.234"),
        ("9.9991", "10", "9.999"),
        ("-0.0012341", "-0.001234", "-0.001235"),
        ("120000", "120000", "120000"),
        ("0.00000012341", "1.235e-7", "1.234e-7"),
    ] {
        assert_eq!([Rounding::Up, Rounding::Down].map(|side| rounded(number, 4, side)), [up, down]);
    }
}

#[test]
fn svg_is_at_true_scale() {
    for (unit, suffix, radius) in [("mm", "mm", 2.0), ("m", "mm", 2000.0), ("ft", "in", 24.0)] {
        let svg = text(Format::Svg, &SAMPLE.replace("\"mm\"", &format!("\"{unit}\"")));
        let pixels = attribute(svg.split_once("<rect").unwrap().1, "width");
        let drawn = attribute(&svg, "r") * attribute(&svg, "width") / pixels;
        assert!((drawn / radius - 1.0).abs() < 1e-6, "{drawn}");
        let caption = format!("length 6.7 {unit}, density 55.82%");
        assert_mentions(&svg, &[&format!("{suffix}\" height"), ">lid<", &caption]);
        assert_mentions(
            &svg,
            &[&format!(">width 4.2 {unit}<"), &format!(">1 × Ø 4 {unit} (lid)<")],
        );
    }
}

#[test]
fn nearer_spheres_are_drawn_later() {
    let json = r#"{"container": {"shape": "sphere", "radius": 3}, "items": [
        {"label": "near", "radius": 1, "x": 0, "y": -2, "z": 0},
        {"label": "far", "radius": 1, "x": 0, "y": 2, "z": 0}]}"#;
    let svg = text(Format::Svg, json);
    assert!(svg.find(">far<").unwrap() < svg.find(">near<").unwrap());
    assert_mentions(svg, &["radialGradient"]);
    assert!(Format::Dxf.write(&layout(json), None).is_err());
}

#[test]
fn png_shows_the_items_and_the_caption() {
    let bytes = Format::Png.write(&layout(SAMPLE), None).unwrap();
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let pixels = pixels.as_chunks::<3>().0;
    let count =
        |pixels: &[[u8; 3]], colour| pixels.iter().filter(|pixel| **pixel == colour).count();
    let (largest, smallest, ink) = ([240, 138, 98], [104, 160, 222], [30, 41, 59]);
    let ratio = count(pixels, largest) as f64 / count(pixels, smallest) as f64;
    assert!((ratio - 4.0).abs() < 0.05, "{ratio}");
    let caption_rows = 95 * reader.info().width as usize;
    assert!(count(&pixels[..caption_rows], ink) > 100);
}

#[test]
fn labels_stay_text() {
    let with = |format, label: &str| text(format, &SAMPLE.replace("lid", label));
    assert_mentions(with(Format::Svg, r"<b>&\u0001\uffff"), &[">&lt;b&gt;&amp;  </text>"]);
    assert_mentions(with(Format::Csv, r"=A1,\u001b"), &["\n\"'=A1, \",2"]);
    assert_mentions(with(Format::Csv, r"\t@a"), &["\n' @a,2"]);
    assert_mentions(with(Format::Dxf, r"é\n0\nEOF^J%%c"), &["\né 0 EOF^ J%%%%%%c\n"]);
    assert_mentions(with(Format::Dxf, r"\\U+0041"), &[r"\U+005CU+0041"]);
}
