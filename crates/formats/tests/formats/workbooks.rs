use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{assert_mentions, parts};

/// A sheet's XML from cells such as `A1:text` or `B2:0.5`; a value in `<>` is XML itself.
pub(crate) fn sheet(cells: &str) -> String {
    let cell = |cell: &str| {
        let (at, value) = cell.split_once(':').unwrap();
        match value.parse::<f64>() {
            _ if value.starts_with('<') => format!(r#"<c r="{at}">{value}</c>"#),
            Ok(_) => format!(r#"<c r="{at}"><v>{value}</v></c>"#),
            Err(_) => format!(r#"<c r="{at}" t="inlineStr"><is><t>{value}</t></is></c>"#),
        }
    };
    let cells: String = cells.split_whitespace().map(cell).collect();
    format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")
}

/// A workbook whose sheets are named S1, S2 and so on.
pub(crate) fn workbook(sheets: &[impl AsRef<[u8]>]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, content: &[u8]| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    };
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{TYPES}/{kind}" Target="{target}"/>"#)
    };
    let (mut names, mut links) = (String::new(), String::new());
    for (id, sheet) in (1..).zip(sheets) {
        add(&format!("xl/worksheets/{id}.xml"), sheet.as_ref());
        names += &format!(r#"<sheet name="S{id}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
    }
    let book = format!(r#"<workbook xmlns:r="{TYPES}"><sheets>{names}</sheets></workbook>"#);
    add("xl/workbook.xml", book.as_bytes());
    let root = link(1, "officeDocument", "xl/workbook.xml");
    for (name, links) in [("_rels/.rels", root), ("xl/_rels/workbook.xml.rels", links)] {
        add(name, format!("<Relationships>{links}</Relationships>").as_bytes());
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn numbers_come_out_as_they_were_typed() {
    let cells = "B1:Job B3:Part C3:Radius D3:Qty B4:1001 C4:0.30000000000000004 D4:2 \
                 B5:shim C5:1.1000000000000001 D5:1 B6:lid C6:<f>C5+1</f><v>2.125</v> D6:1 \
                 B7:text C7:2,5 D7:1";
    assert_eq!(
        parts(workbook(&[sheet(cells)]), ""),
        "1001=0.3 1001=0.3 shim=1.1 lid=2.125 text=2.5"
    );
}

#[test]
fn a_formula_with_no_value_is_not_an_empty_cell() {
    let book = workbook(&[sheet("A1:radius B1:qty A2:1 B2:<f>1+1</f>")]);
    assert_mentions(parts(book, ""), &["sheet `S1`, row 2", "formula with no saved value"]);
}

#[test]
fn the_sheet_with_parts_is_found_or_asked_for() {
    let [notes, first, second] = ["A1:Notes", "A1:radius A2:1", "A1:radius A2:2"].map(sheet);
    assert_eq!(parts(workbook(&[&notes, &first]), ""), "1");
    let book = workbook(&[notes, first, second]);
    assert_mentions(parts(&book, ""), &["`S2`, `S3`", "--sheet"]);
    assert_eq!(parts(&book, "sheet=s3"), "2");
    assert_eq!(parts(&book, "sheet=2"), "1");
    assert_mentions(parts(&book, "sheet=S9"), &["`S9`", "`S1`"]);
}

#[test]
fn a_far_cell_is_harmless() {
    assert_eq!(parts(workbook(&[sheet("A1:radius A2:1 XFD1048576:stray")]), ""), "1");
}

#[test]
fn sizes_are_limited_whatever_the_archive_declares() {
    const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
    const SIZE_OFFSET: usize = 24;
    let declaring = |size: u32| {
        let mut book = workbook(&[sheet("A1:radius A2:1")]);
        let entry = book.windows(4).position(|bytes| bytes == DIRECTORY_ENTRY).unwrap();
        book[entry + SIZE_OFFSET..][..4].copy_from_slice(&size.to_le_bytes());
        parts(book, "")
    };
    assert_mentions(declaring(100_000_001), &["limit of 100 MB"]);
    assert_mentions(declaring(10), &["not a readable XLSX"]);
    assert_mentions(parts(b"PK\x03\x04", ""), &["not a readable XLSX"]);
    assert_mentions(parts(b"\xd0\xcf\x11\xe0", ""), &["XLS", "save it as"]);
}
