use crate::{assert_mentions, notes, parts, problem, utf16};

#[test]
fn every_way_of_saving_gives_the_clean_result() {
    let german = "Job 7;;\r\n;;\r\nTeil;Ø;Stück\r\ncafé;62,5;2\r\nshim;8;1\r\n";
    let saved = [
        "label,diameter,quantity\ncafé,62.5,2\nshim,8,1\n".into(),
        "label,radius,quantity\rcafé,31.25,2\rshim,4,1".into(),
        "\u{feff} QTY , Dia. , Part Name \n\n 2 , 62.5 , \"café\" \n,,\n1.0,8,shim\n".into(),
        "Disc diameters\nBy,Ann\nPart\tOD\tCount\tNotes\ncafé\t62.5\t2 pcs\ta, b\nshim\t8\t\n"
            .into(),
        "sep=|\nname|d|pcs\ncafé|62.5|2\nname|d|pcs\nshim|8|1\nlid|3|0\n".into(),
        "Part,Diameter,Qty\ncafé,\"62,5\",2\nshim,Ø8,1\nTotal,,3\n\nPrinted today\n".into(),
        "Part,Diameter,Qty\n-,-,pcs\ncafé,62 1/2,2\n# spare\nshim,8,1\nTotal,70.5,3\n".into(),
        "Item,Inner diameter,Outer diameter,No. of pieces\ncafé,1,62.5,2\nshim,1,8,1\n".into(),
        "label,radius,diameter,area,qty\ncafé,31.25,62.5,3068,2\nshim,4,8,50,1\n".into(),
        "part  diameter  qty\ncafé  62.5      2\nshim  8         1\n".into(),
        utf16(&format!("\u{feff}{german}"), u16::to_le_bytes),
        utf16(german, u16::to_be_bytes),
        format!("\u{feff}{german}")
            .chars()
            .flat_map(|letter| u32::from(letter).to_le_bytes())
            .collect(),
        encoding_rs::WINDOWS_1252.encode(german).0.into_owned(),
    ];
    for bytes in saved {
        let shown = String::from_utf8_lossy(&bytes);
        assert_eq!(parts(&bytes, ""), "café=31.25 café=31.25 shim=4", "{shown}");
    }
}

#[test]
fn known_values() {
    let cases = [
        ("radius\n0,5\n1,825\n", "", "0.5 1.825"),
        ("radius\n1.825\n2\n", "", "1.825 2"),
        ("radius\n1.5,\n2,\n", "", "1.5 2"),
        ("radius;qty\n1.250,5;1\n1.500;1\n1 750,25;1\n", "", "1250.5 1500 1750.25"),
        ("Diameter (mm)\n10\n", "", "5 mm"),
        ("Part;Diameter, mm\na;10\n", "", "a=5 mm"),
        ("diameter_in\n1 3/8\n", "", "0.6875 in"),
        ("Diameter in cm\n10\n", "", "5 cm"),
        ("diameter\n[mm]\n10\n", "", "5 mm"),
        ("diameter\n2\"\n1 in\n", "", "1 0.5 in"),
        ("diameter,unit\n2,in\n3,cm\n", "unit=mm", "25.4 15 mm"),
        ("radius (mm)\n25.4\n10\n", "unit=in", "1 0.3937007875 in"),
        ("area\n3.14159265358979\n1\n", "", "1 0.5641895836"),
        ("Area (cm²)\n1\n", "unit=mm", "5.641895836 mm"),
        ("label,radius\n\"a\n\"\"b\"\", c\",1\n#3,2\n", "", "a\n\"b\", c=1 #3=2"),
        ("radius, label\n1, \"a, b\"\n", "", "a, b=1"),
        ("label,size\nC,1\nD,2\nE,3\n", "sizes=radius", "C=1 D=2 E=3"),
        (
            "a,b,c\nlid,2,6\n",
            "sizes=diameter column=c column=quantity=B column=label=1",
            "lid=3 lid=3",
        ),
    ];
    for (text, flags, expected) in cases {
        assert_eq!(parts(text, flags), expected, "{text}");
    }
}

#[test]
fn open_meanings_name_the_option_that_settles_them() {
    let cases = [
        ("size\n4\n", "--sizes", "sizes=diameter", "2"),
        ("4.5\n6\n", "--sizes", "sizes=radius", "4.5 6"),
        ("4\n6\n", "--sizes", "sizes=radius", "4 6"),
        ("60,2\n", "--column", "sizes=radius column=1 column=quantity=2", "60 60"),
        ("60,2\n", "--decimal comma", "sizes=radius decimal=comma", "60.2"),
        ("radius\n1,250\n", "--decimal", "decimal=point", "1250"),
        ("radius,qty\n\"1,250\",1\n2.5,1\n", "--decimal", "decimal=comma", "does not have"),
        ("radius;qty\n1.250;1\n", "--decimal", "decimal=comma", "1250"),
        ("radius\tqty\n1.250\t1\n800\t1\n", "--decimal", "decimal=point", "1.25 800"),
        ("radius\n1 in\n5 mm\n", "--unit", "unit=mm", "25.4 5 mm"),
        ("radius\n1 in\n5\n", "--unit", "unit=mm", "25.4 5 mm"),
        ("radius,diameter\n1,6\n", "--sizes", "sizes=diameter", "3"),
        ("hole diameter\n6\n", "--sizes", "sizes=diameter", "3"),
        ("dia (mm),dia (in)\n25.4,1\n", "--column", "column=2", "0.5 in"),
        ("radius,qty,count\n1,1,2\n", "--column quantity=", "column=quantity=count", "1 1"),
    ];
    for (text, option, flags, expected) in cases {
        assert_mentions(parts(text, ""), &["error", option]);
        let settled = parts(text, flags);
        assert!(
            settled == expected || settled.starts_with("error") && settled.contains(expected),
            "{text}: {settled}"
        );
    }
    assert_mentions(parts("60,2\n", "sizes=radius"), &["error", "--column", "--decimal"]);
}

#[test]
fn what_is_assumed_or_skipped_is_noted() {
    assert_eq!(notes(b"label,radius,qty\na,1,2\n", ""), "");
    assert_mentions(notes(b"radius,label\n1,caf\xe9\n", ""), &["windows-1252", "--encoding"]);
    assert_mentions(notes(b"radius,lots\n1,5\n", ""), &["`lots`", "--column quantity="]);
    assert_mentions(
        notes(b"radius;qty\n1,250;\n2;0\n", ""),
        &["--decimal", "counts as 1", "row 3"],
    );
    assert_mentions(notes(b"2\n5\n6\n", "sizes=radius"), &["count"]);
}

#[test]
fn code_pages() {
    let russian = encoding_rs::WINDOWS_1251.encode("Наименование;Диаметр\nфланец большой;8\n").0;
    assert_eq!(parts(russian, ""), "фланец большой=4");
    assert_eq!(parts(b"label,radius\n\xb3,1\n", "encoding=cp1250"), "ł=1");
    assert_mentions(parts(b"label,radius\n\xc3\xa9\xc3\xa9,1\n\xff,1\n", ""), &["line 3", "UTF-8"]);
}

#[test]
fn bad_tables_name_the_cause_and_the_row() {
    let cases: &[(&str, &[&str])] = &[
        ("label,diameter,qty\nwasher,8,5\n\nflange,130,1\n", &["row 4", "`flange`", "130", "100"]),
        ("label,diameter\n\"a\nb\",1\nc\x1b[0m,\n", &["row 3", "`c\\u{1b}[0m`", "missing"]),
        ("diameter\n1\nabout 2\n3\n", &["row 3", "`about 2`"]),
        ("diameter\n1\n\nabout 2\n3\n", &["row 4", "`about 2`"]),
        ("diameter\n1.2.3\n", &["row 2", "not a finite number"]),
        ("diameter\n10x20\n", &["row 2", "`10x20`"]),
        ("diameter\n10-12\n", &["row 2"]),
        ("diameter,qty\n1,2.5\n", &["row 2", "whole number"]),
        ("diameter,qty\n1,-2\n", &["row 2", "whole number"]),
        ("diameter,qty\n2,5,3\n", &["row 2", "3 cells"]),
        ("diameter,qty,note\n1,1,\n2,5,3,\n", &["row 3", "4 cells"]),
        ("diameter,label\n1,\"a\n2,b\n", &["line 2", "quote"]),
        ("diameter,label\n1,\"a\n2,\"b\n", &["line 2", "quote"]),
        ("label,diameter\na,1\nTotal,7\n", &["row 3", "total"]),
        ("diameter\n1\nradius\n2\n", &["row 3", "second table"]),
        ("width,depth\n1,2\n", &["row 1", "`width`", "--column"]),
        ("diameter\n", &["nothing to pack"]),
        ("<table><th>diameter</th></table>", &["HTML"]),
    ];
    for (text, phrases) in cases {
        assert_mentions(problem(text, "width=100").unwrap_err(), phrases);
    }
    assert_mentions(parts("area\n1\n", "container=cube"), &["areas", "spheres"]);
    assert_mentions(parts("radius\n1\n", "sizes=diameter"), &["--sizes says diameter"]);
}

#[test]
fn limits() {
    assert_eq!(problem("radius,qty\n1,200000\n", "width=9").unwrap().items().len(), 200_000);
    assert_mentions(parts("radius,qty\n1,200000\n1,1\n", ""), &["row 3", "limit of 200000"]);
    assert_mentions(parts("radius,qty\n1,1e12\n", ""), &["row 2", "limit of 200000"]);
    assert_mentions(parts(format!("radius\n{}\n", "7".repeat(999)), ""), &["row 2", "digits"]);
    assert_mentions(parts("radius\n1e-31\n", ""), &["row 2", "1e-30"]);
    assert_mentions(parts(",".repeat(70_000), ""), &["line 1", "65536"]);
    assert_mentions(parts("\"\n\",".repeat(20_000), ""), &["line 1"]);
    let long_labels = format!("label,radius,qty\n{},1,200000\n", "a".repeat(81));
    assert_mentions(parts(long_labels, ""), &["row 2", "16 MB"]);
}
