//! `roundel fill`.

use serde_json::json;

use crate::sandbox::{QUICK, Sandbox};

#[test]
fn an_exact_fit_is_found_and_shown_on_the_whole_piece() {
    let sandbox = Sandbox::new();
    let fill = "fill --diameters 250 --stock 750x500 --unit mm -o a.json -o a.dxf -o a.png";
    sandbox
        .run(&format!("{fill} {QUICK}"))
        .exits(0)
        .prints("parts: 6 circles\nstock: 750 x 500 mm\nplaced: 6 of diameter 250 mm\n")
        .prints("yield: 78.54%\nwaste: 21.46%")
        .prints("square rows hold 6");
    let layout = sandbox.layout("a.json");
    assert_eq!(layout["container"], json!({"shape": "strip", "width": 500, "length": 750}));
    assert_eq!(sandbox.files(), ["a.dxf", "a.json", "a.png"]);
}

#[test]
fn it_stops_at_once_when_all_the_parts_are_placed() {
    let ran = Sandbox::new().run("fill --diameters 3x10,2x4 --stock d100 --time 50s");
    ran.exits(0).prints("3 of diameter 10, none left over").prints("optimal (all the parts");
}

#[test]
fn each_objective_makes_its_own_choice() {
    let sandbox = Sandbox::new();
    // Any one kind leaves no room for another.
    sandbox.write("parts.csv", "part,diameter,qty,price\nlid,10,1,1\ncap,5,4,2\ngem,9,1,50\n");
    let fill = |more: &str| sandbox.run(&format!("fill parts.csv --stock 10x10 {QUICK} {more}"));
    fill("").exits(0).prints("yield: 78.54%");
    fill("--maximise count").exits(0).prints("4 of cap (diameter 5), none left over");
    fill("--maximise value").exits(0).prints("value: 50\n").prints("left over: 5 parts");
}

#[test]
fn a_quantity_is_a_limit_unless_unlimited() {
    let fill = format!("fill --diameters 2x10 --stock 30x10 {QUICK}");
    Sandbox::new().run(&fill).exits(0).prints("parts: 2 circles");
    Sandbox::new().run(&format!("{fill} --unlimited")).exits(0).prints("parts: 3 circles");
}

#[test]
fn a_part_too_large_is_left_over_with_a_note() {
    let sandbox = Sandbox::new();
    sandbox.write("parts.csv", "part,diameter,qty\npin,4,1\nhatch,60,2\n");
    let ran = sandbox.run(&format!("fill parts.csv --stock 50x50 -o a.json {QUICK}"));
    ran.exits(0).tells("hatch (diameter 60) in row 3 is too large");
    let unplaced = json!([{"label": "hatch", "radius": 30, "count": 2}]);
    assert_eq!(sandbox.layout("a.json")["unplaced"], unplaced);
    sandbox.run("verify a.json").prints("left over: 2 of hatch");
}

#[test]
fn when_nothing_fits_no_earlier_cutting_file_stays() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("fill --diameters 40 --stock 50x50 -o a.dxf {QUICK}")).exits(0);
    sandbox.run(&format!("fill --diameters 60 --stock 50x50 -o a.dxf {QUICK}")).exits(1);
    assert!(sandbox.files().is_empty());
}

#[test]
fn a_box_holds_spheres() {
    let ran = Sandbox::new().run(&format!("fill --diameters 2 --stock 4x4x4 {QUICK}"));
    ran.exits(0).prints("parts: 8 spheres\nstock: 4 x 4 x 4\n");
}

#[test]
fn bad_input_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("plain.csv", "diameter\n1\n2\n");
    sandbox.write("debt.csv", "diameter,value\n1,3\n2,-1\n");
    sandbox.write("two.csv", "length,width\n9,9\n8,8\n");
    for (arguments, cause) in [
        ("--diameters 1", "--stock"),
        ("--stock 9x9", "nothing to pack"),
        ("--diameters 1 --stock 9x", "9x"),
        ("--diameters 1 --stock absent.dxf", "absent.dxf"),
        ("--diameters 1 --stock two.csv", "one piece"),
        ("--diameters 1 --stock 9x9 --margin 5", "no room"),
        ("--diameters 1 --stock 9000x9000", "limit"),
        ("--diameters 1 --stock 9x9x9 -o a.dxf", "flat"),
        ("--diameters 1 --stock 9x9 --maximise profit", "area, count or value"),
        ("plain.csv --stock 9x9 --maximise value", "value"),
        ("debt.csv --stock 9x9 --maximise value", "row 3"),
    ] {
        sandbox.refuses(&format!("fill {arguments}"), &[cause]);
    }
}
