//! Rings, and the containers that are scaled or drawn.

use crate::sandbox::{QUICK, Sandbox, size};

/// Seven pins fit a collar's bore exactly.
const RINGS: &str = "part,OD,ID,qty\ncollar,40,30.001,2\npin,10,,14\n";

/// A DXF of these entities, given as codes and values with spaces between.
fn drawing(entities: &str) -> String {
    let words = format!("0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

fn placed(sandbox: &Sandbox, command: &str) -> usize {
    sandbox.run(&format!("{command} {QUICK} -o a.json")).exits(0);
    sandbox.layout("a.json")["items"].as_array().unwrap().len()
}

#[test]
fn parts_lie_in_bores_in_every_question_if_allowed() {
    let sandbox = Sandbox::new();
    sandbox.write("rings.csv", RINGS);
    assert_eq!(placed(&sandbox, "solve rings.csv --width 40 --into-bores"), 16);
    assert_eq!(size(&sandbox.layout("a.json")), 80.0);
    assert_eq!(sandbox.layout("a.json")["version"], 2);
    assert_eq!(placed(&sandbox, "solve rings.csv --width 40"), 16);
    assert_eq!(sandbox.layout("a.json")["version"], 1);

    assert_eq!(placed(&sandbox, "fill rings.csv --stock d40 --into-bores"), 8);
    let nest = format!("nest rings.csv --stock d40 {QUICK} -o plan.json");
    sandbox.run(&format!("{nest} --into-bores")).exits(0).prints("sheets: 2\n");
    sandbox.run("verify plan.json").exits(0);
    sandbox.run(&nest).exits(0).prints("sheets: 4\n");
}

#[test]
fn rings_lie_in_rings_with_the_gap_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("tubes.csv", "OD,wall\n30,2\n24,2\n18,2\n");
    let solve = format!("solve tubes.csv --container circle --into-bores {QUICK}");
    // Metal alone counts: 56 + 44 + 32 of 225.
    sandbox.run(&format!("{solve} --gap 1")).prints("radius: 15\n").prints("density: 58.67%");
    sandbox.run(&format!("{solve} --gap 1.1 -o a.json")).exits(0);
    assert!(size(&sandbox.layout("a.json")) > 27.0);
}

#[test]
fn a_drawing_is_stock_and_keeps_its_place() {
    let sandbox = Sandbox::new();
    let slot =
        "0 LWPOLYLINE 70 1 10 90000 20 0 10 90040 20 0 42 1 10 90040 20 20 10 90000 20 20 42 1";
    sandbox.write("slot.dxf", drawing(slot));
    assert_eq!(placed(&sandbox, "fill --diameters 19.9 --stock slot.dxf"), 3);
    assert!(sandbox.layout("a.json")["items"][0]["x"].as_f64().unwrap() > 89_999.0);
    let nest = format!("nest --diameters 7x19.9 --stock slot.dxf {QUICK}");
    sandbox.run(&nest).exits(0).prints("sheets: 3\n");

    sandbox.write("plate.dxf", drawing("0 CIRCLE 10 0 20 0 40 30 0 CIRCLE 10 0 20 0 40 10"));
    assert_eq!(placed(&sandbox, "fill --diameters 19.9 --stock plate.dxf"), 6);
    sandbox
        .run(&format!("solve --diameters 6x40 --container plate.dxf {QUICK} -o a.json"))
        .exits(0);
    let scale = size(&sandbox.layout("a.json"));
    assert!((2.0..2.0001).contains(&scale), "{scale}");
}

#[test]
fn a_layout_of_version_2_is_an_input_and_a_start() {
    let sandbox = Sandbox::new();
    sandbox.write("plate.dxf", drawing("0 CIRCLE 10 0 20 0 40 30 0 CIRCLE 10 9 20 0 40 5"));
    for container in ["plate.dxf", "rectangle --aspect 7:3", "cylinder --width 9"] {
        let solve = format!("solve --radii 3x2,4x1.3 --container {container} {QUICK} -o b.json");
        sandbox.run(&solve).exits(0);
        let first = sandbox.layout("b.json");
        assert_eq!(placed(&sandbox, "solve b.json"), 7);
        assert_eq!(sandbox.layout("a.json")["container"]["shape"], first["container"]["shape"]);
        assert_eq!(placed(&sandbox, "solve --start b.json"), 7);
        assert!(size(&sandbox.layout("a.json")) <= size(&first));
    }
}

#[test]
fn a_used_sheet_is_stock() {
    let sandbox = Sandbox::new();
    assert_eq!(placed(&sandbox, "fill --diameters 1x100 --stock 100x100"), 1);
    sandbox.write("used.json", sandbox.read("a.json"));
    // A corner holds a diameter of 100 (3 - 2 √2) = 17.16.
    assert_eq!(placed(&sandbox, "fill --diameters 17 --stock used.json"), 4);
}

#[test]
fn a_tube_is_stock_for_spheres() {
    assert_eq!(placed(&Sandbox::new(), "fill --diameters 40 --stock d40x125"), 3);
}

#[test]
fn a_container_is_refused_without_its_form() {
    let sandbox = Sandbox::new();
    for (options, cause) in [
        ("--container rectangle", "--aspect"),
        ("--container circle --aspect 2:1", "--aspect is for a rectangle"),
        ("--aspect 2:1 --width 9", "--width"),
        ("--aspect 2:0", "above zero"),
        ("--aspect wide", "16:9"),
        ("--container outline", "drawing"),
        ("--container absent.dxf", "absent.dxf"),
        ("--container cylinder", "--width"),
    ] {
        sandbox.refuses(&format!("solve --radii 1 {options}"), &[cause]);
    }
}
