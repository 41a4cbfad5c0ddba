use std::path::Path;

use roundel_core::{Settings, Shape};
use roundel_formats::{
    Column, DecimalMark, Encoding, Error, Format, Input, Overrides, ReadOptions, RunRecord,
    SizeKind, Unit, parse_sizes, printable, read_file, read_input, read_layout, read_limited,
    read_settings,
};

use super::core::{layout, two_discs};
use super::{is_error, is_name, is_value};

#[test]
fn reading() {
    let _ = [is_name::<DecimalMark>, is_name::<Encoding>, is_name::<SizeKind>, is_name::<Unit>];
    let _ = [is_value::<Column>, is_value::<Error>, is_error::<Error>];
    assert_eq!(
        ["point", "comma"].map(str::parse),
        [DecimalMark::Point, DecimalMark::Comma].map(Ok)
    );
    assert_eq!(SizeKind::Area.to_string().parse(), Ok(SizeKind::Area));

    let mut options = ReadOptions::default();
    options.sizes = Some(SizeKind::Diameter);
    options.decimal = Some(DecimalMark::Comma);
    options.encoding = "utf-8".parse().ok();
    options.sheet = None::<String>;
    options.columns = vec!["across".parse().unwrap()];
    let table = read_limited(&b"label;across\nlid;2,0\nlid;2\n"[..], "parts.csv").unwrap();
    let input: Input = read_input(&table, "parts.csv", &options).unwrap();
    let mut overrides = Overrides::default();
    (overrides.shape, overrides.unit) = (Some(Shape::Strip), "millimetres".parse().ok());
    (overrides.width, overrides.height) = (Some(2.into()), None::<roundel_core::Decimal>);
    (overrides.gap, overrides.margin) = (Some(0.into()), Some(0.into()));
    assert_eq!(input.problem(&overrides).unwrap(), *two_discs());
    assert_eq!(overrides.unit.unwrap().to_string(), "mm");

    let listed = parse_sizes("2x1", SizeKind::Radius).unwrap().with_defaults_from(&two_discs());
    let notes: &[String] = listed.notes();
    assert!(notes.is_empty());
    let problem = listed.clone().problem(&Overrides::default()).unwrap();
    assert_eq!(problem.container(), two_discs().container());
    assert_eq!(read_settings(b"", "empty.toml"), Ok(Settings::default()));
    assert!(!read_file(Path::new("absent/absent")).unwrap_err().is_fault());
    assert!(!printable("a\u{7}").contains('\u{7}'));
}

#[test]
fn writing() {
    let _ = [is_name::<Format>, is_value::<RunRecord>];
    let (layout, record) = (layout(3, 4).unwrap(), RunRecord::new(1, 2, 0.5, 3, "time"));
    let formats = [Format::Json, Format::Svg, Format::Csv, Format::Dxf, Format::Png];
    for (name, format) in ["a.json", "a.svg", "a.csv", "a.dxf", "a.png"].into_iter().zip(formats) {
        assert_eq!(Format::for_path(Path::new(name), Shape::Strip), Ok(format));
        assert!(!format.write(&layout, None).unwrap().is_empty());
    }
    let bytes: Vec<u8> = Format::Json.write(&layout, Some(&record)).unwrap();
    assert_eq!(read_layout(&bytes, "a.json"), Ok((layout, Some(record))));
}
