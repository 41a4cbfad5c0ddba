//! Units, columns and lists as workshops write them.

use crate::{assert_mentions, input, notes, parts};

#[track_caller]
fn assert_all(cases: &[(&str, &str, &str)]) {
    for (text, flags, expected) in cases {
        assert_eq!(parts(text, flags), *expected, "{text}");
    }
}

#[test]
fn a_unit_is_found_wherever_it_stands() {
    assert_all(&[
        ("All sizes in inches\npart,diameter\nlid,4\n", "unit=mm", "lid=50.8 mm"),
        ("Cut list (cm)\npart,diameter\nlid,4\n", "unit=mm", "lid=20 mm"),
        ("part,diameter (mm),qty\n,mm,-\nlid,4,1\n", "", "lid=2 mm"),
        ("radius,qty\n-,-\n4,1\n", "", "4"),
        ("Units: mm\npart,diameter\nlid,4\n", "", "lid=2 mm"),
        ("part,diameter\nlid,4\n\nAll dimensions in cm\n", "unit=mm", "lid=20 mm"),
        ("part,diameter (mil)\nwire,500\n", "unit=mm", "wire=6.35 mm"),
        ("part,diameter,uom\na,1,ft\nb,20,mm\n", "unit=mm", "a=152.4 b=10 mm"),
    ]);
    assert_mentions(notes("All sizes in inches\ndiameter\n4\n", "unit=mm"), &["row 1", "unit"]);
    assert_mentions(parts("diameter (furlong)\n1\n", "unit=mm"), &["error", "furlong"]);
    assert_mentions(parts("diameter\n12 awg\n", "unit=mm"), &["error", "awg"]);
}

#[test]
fn a_word_that_only_looks_like_a_unit_is_none() {
    for title in
        ["Parts in stock", "Rubber feet", "3 mm steel", "Made in hall 2", "Thickness in mm"]
    {
        assert_eq!(parts(format!("{title}\ndiameter\n4\n"), ""), "2", "{title}");
    }
}

#[test]
fn fractions_feet_and_inches() {
    let spellings = [
        ("2 1/2", "1.25"),
        ("2-1/2", "1.25"),
        ("2½", "1.25"),
        ("5/8", "0.3125"),
        ("Ø 3", "1.5"),
        ("⌀3", "1.5"),
        ("2'", "12"),
        ("2' 4\"", "14"),
        ("2'-4 1/2\"", "14.25"),
        ("2 ft 4 in", "14"),
    ];
    for (size, radius) in spellings {
        let text = format!("part\tdiameter\nlid\t{size}\n");
        assert_eq!(parts(text, "unit=in"), format!("lid={radius} in"), "{size}");
    }
}

#[test]
fn the_outside_size_is_read() {
    assert_all(&[
        ("tube,OD,ID,qty\nriser,60,50,2\n", "column=label=tube", "riser=30 riser=30"),
        ("ID,diameter\n17,60\n", "", "17=30"),
        ("name,diameter,bolt hole diameter\nplate,60,9\n", "", "plate=30"),
        ("name,bend radius,outer diameter\nhose,200,24\n", "", "hose=12"),
        ("name,Diameter,\n,outer,inner\nring,60,50\n", "", "ring=30"),
    ]);
    let two = "name,diameter,insulated diameter\nwire,1,1.4\n";
    assert_mentions(parts(two, ""), &["`diameter`", "`insulated diameter`", "--column"]);
    assert_eq!(parts(two, "column=3"), "wire=0.7");
}

#[test]
fn a_bore_is_given_in_any_of_three_ways() {
    let bore = |text: &str| {
        let problem = crate::problem(text, "width=100");
        problem.map(|problem| problem.items()[0].inner_radius().unwrap().to_string())
    };
    for text in ["OD,ID\n60,50\n", "radius,inner radius\n30,25\n", "diameter,wall\n60,5\n"] {
        assert_eq!(bore(text).unwrap(), "25", "{text}");
    }
    assert_mentions(bore("OD,ID\n60,50\n40,40\n").unwrap_err(), &["row 3", "inner diameter 40"]);
}

#[test]
fn rows_are_picked_and_mixed_materials_are_noted() {
    let order = "part,diameter,material,thickness (mm)\na,2,oak,18\nb,4,Oak,12.0\nc,6,ash,12\n";
    assert_all(&[
        (order, "where=material=oak", "a=1 b=2"),
        (order, "where=material=oak where=thickness=12", "b=2"),
    ]);
    assert_mentions(notes(order, ""), &["oak", "ash", "--where"]);
    assert_mentions(parts(order, "where=colour=red"), &["error", "colour"]);
    assert_mentions(parts(order, "where=material=elm"), &["error", "elm"]);
}

#[test]
fn plain_lists() {
    assert_all(&[
        ("# radii of the cores\n1.5\n2 # spare\n", "sizes=radius", "1.5 2"),
        ("3 1.5 2 4\n", "sizes=radius", "3 1.5 2 4"),
        ("3, 1.5, 2, 4\n", "sizes=diameter", "1.5 0.75 1 2"),
        ("2\n5\n6\n", "", "5 6"),
    ]);
    assert_mentions(notes("2\n5\n6\n", ""), &["count", "--sizes"]);
}

#[test]
fn zero_sizes_are_passed_over_and_blank_ones_only_on_request() {
    let zero = "name,radius\na,1\nb,0\nc,2\n";
    assert_eq!(parts(zero, ""), "a=1 c=2");
    assert_mentions(notes(zero, ""), &["row 3"]);
    for blank in ["", "NA", "n/a", "NaN", "-"] {
        let text = format!("name,radius\na,1\nb,{blank}\nc,2\n");
        assert_mentions(input(&text, "").unwrap_err(), &["row 3", "--skip-blank"]);
        assert_eq!(parts(&text, "skip-blank=true"), "a=1 c=2");
    }
}
