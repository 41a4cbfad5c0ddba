use std::sync::Arc;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use roundel_core::{Container, Decimal, Item, Layout, Problem, Shape};
use roundel_formats::{Format, RunRecord, read_layout, read_settings};

use crate::layouts::SAMPLE;
use crate::workbooks::{sheet, workbook};
use crate::{parts, utf16};

fn label(random: &mut Random, letters: &str) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..random.random_range(0..8)).map(|_| letters.choose(random).unwrap()).collect()
}

/// Items in a row, far enough apart and from the walls for any container.
fn random_layout(random: &mut Random, shape: Shape) -> Layout {
    let exponent = random.random_range(-15..15);
    let mut number = |whole: u32| -> Decimal {
        format!("{whole}.{}e{exponent}", random.random::<u64>()).parse().unwrap()
    };
    let side = |name, size| shape.fixed_sides().contains(&name).then_some(size);
    let container = Container::new(shape, side("width", number(30)), side("height", number(20)));
    let (gap, margin, size) = (number(0), number(0), number(60));
    let radii = [number(1), number(0), number(1)].map(|radius| &radius + &margin.half());
    let centre = |x| [x, 5, 5].into_iter().take(shape.dimensions());
    let coordinates = [15, 25, 35].into_iter().flat_map(centre).map(number).collect();
    let items = radii.map(|radius| {
        let label = label(random, "a ,\"\\\n\r\0<&=%^é😀\u{feff}\u{2028}");
        Item::new(radius, random.random_bool(0.8).then_some(label))
    });
    let problem = Problem::new(container.unwrap(), items.into(), gap, margin).unwrap();
    let unit = [None, Some("mm"), Some("cubit")].choose(random).unwrap().map(str::to_owned);
    Layout::new(Arc::new(problem.with_unit(unit)), size, coordinates).unwrap()
}

#[test]
fn writing_and_reading_a_layout_changes_nothing() {
    let mut random = Random::seed_from_u64(1);
    for (round, shape) in Shape::ALL.iter().cycle().take(350).enumerate() {
        let layout = random_layout(&mut random, *shape);
        let run = RunRecord::new(random.random(), 2, random.random(), random.random(), "steps");
        let bytes = Format::Json.write(&layout, Some(&run)).unwrap();
        assert_eq!(read_layout(&bytes, "a.json").unwrap(), (layout.clone(), Some(run)));
        let svg = String::from_utf8(Format::Svg.write(&layout, None).unwrap()).unwrap();
        assert!(!svg.contains("NaN") && !svg.contains(['\0', '\r']), "{svg}");
        assert_eq!(Format::Dxf.write(&layout, None).is_ok(), shape.dimensions() == 2);
        if round < Shape::ALL.len() {
            assert!(Format::Png.write(&layout, None).unwrap().starts_with(b"\x89PNG"));
        }
    }
}

#[test]
fn a_table_holds_each_part_however_it_is_saved() {
    let mut random = Random::seed_from_u64(2);
    for _ in 0..300 {
        let delimiter = *[",", ";", "\t"].choose(&mut random).unwrap();
        let mark = *[".", ","].choose(&mut random).unwrap();
        let shift = random.random_range(0..3);
        let line = |mut cells: [String; 3]| {
            cells.rotate_left(shift);
            cells.map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(delimiter)
        };
        let mut lines =
            vec![label(&mut random, "Job ;,"), line(["Part", "RADIUS", "Qty"].map(String::from))];
        let mut expected = Vec::new();
        for _ in 0..random.random_range(1..6) {
            let name = format!("p{}é", label(&mut random, "d ,;\t\"\n1"));
            let radius = format!("{}.{}", random.random_range(0..2000), random.random_range(1..10));
            let quantity = random.random_range(1..4);
            expected.extend(std::iter::repeat_n(format!("{name}={radius}"), quantity));
            lines.push(line([name, radius.replace('.', mark), quantity.to_string()]));
            lines.extend(random.random_bool(0.2).then(String::new));
        }
        let text = lines.join(["\n", "\r\n", "\r"].choose(&mut random).unwrap());
        let bytes = match random.random_range(0..3) {
            0 => text.clone().into_bytes(),
            1 => utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        };
        assert_eq!(parts(bytes, ""), expected.join(" "), "{text}");
    }
}

pub(crate) fn damage(random: &mut Random, sample: &[u8]) -> Vec<u8> {
    let pieces: Vec<_> =
        "\" , ; \n \t . - e 9999999999 0 / Ø é # { [ mm sep= \u{feff} ' < =".split(' ').collect();
    let mut bytes = sample.to_vec();
    for _ in 0..random.random_range(1..6) {
        let start = random.random_range(0..=bytes.len());
        let end = (start + random.random_range(0..3)).min(bytes.len());
        match random.random_range(0..20) {
            0 => bytes.truncate(start),
            1..5 => drop(bytes.splice(start..end, [random.random()])),
            _ => drop(bytes.splice(start..end, pieces.choose(random).unwrap().bytes())),
        }
    }
    bytes
}

#[test]
fn arbitrary_bytes_never_panic_a_reader() {
    let mut random = Random::seed_from_u64(3);
    let sheet = sheet("A1:radius B1:qty A2:1.5 B2:<f>1+1</f><v>2</v>");
    let book = workbook(&[&sheet]);
    let samples: [&[u8]; 7] = [
        b"2 9.5\n1.739\n2\n",
        "Title\nPart;Ø (mm);Qty;Unit\n\"a\nb\";1.250,5;2;mm\nc;1 3/8;1;\nTotal;;3\n".as_bytes(),
        b"area,label\n3,a\n",
        &utf16("\u{feff}radius\n1\n", u16::to_le_bytes),
        SAMPLE.as_bytes(),
        include_bytes!("samples/config-v1.toml"),
        &book,
    ];
    let flags =
        ["", "", "sizes=area unit=in", "decimal=comma", "sizes=radius column=2 column=label=1"];
    for _ in 0..400 {
        let mut inputs = samples.map(|sample| damage(&mut random, sample)).to_vec();
        inputs.push(workbook(&[damage(&mut random, sheet.as_bytes())]));
        inputs.push((0..random.random_range(0..40)).map(|_| random.random()).collect());
        for bytes in inputs {
            let outcome = parts(&bytes, flags.choose(&mut random).unwrap());
            assert!(!(outcome.starts_with("error") && outcome.contains(char::is_control)));
            let _ = (read_layout(&bytes, "a.json"), read_settings(&bytes, "a.toml"));
        }
    }
}
