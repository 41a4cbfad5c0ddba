use std::io::Cursor;

use roundel_core::{Layout, Shape};
use roundel_formats::{Format, read_layout};

use crate::layouts::SAMPLE;
use crate::{assert_mentions, parts};

fn layout(json: &str) -> Layout {
    read_layout(json.as_bytes(), "a.json").unwrap().0
}

fn text(format: Format, json: &str) -> String {
    String::from_utf8(format.write(&layout(json), None).unwrap()).unwrap()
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
fn svg_is_at_true_scale() {
    for (unit, suffix, radius) in [("mm", "mm", 2.0), ("m", "mm", 2000.0), ("ft", "in", 24.0)] {
        let svg = text(Format::Svg, &SAMPLE.replace("\"mm\"", &format!("\"{unit}\"")));
        let pixels = attribute(svg.split_once("<rect").unwrap().1, "width");
        let drawn = attribute(&svg, "r") * attribute(&svg, "width") / pixels;
        assert!((drawn / radius - 1.0).abs() < 1e-6, "{drawn}");
        let caption = format!("length 6.7 {unit}, density 55.82%");
        assert_mentions(&svg, &[&format!("{suffix}\" height"), ">lid<", &caption]);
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
    assert!(count(&pixels[pixels.len() - caption_rows..], ink) > 100);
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
