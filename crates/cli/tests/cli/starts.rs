//! `--start` with another program's centres.

use crate::sandbox::{Sandbox, size};

/// Radii 1, 1 and 2 in a row around a far origin, with the first two 0.001 too close.
const ROW: [&str; 3] = ["101.001 50", "103 50", "106 50"];
const SOLVE: &str = "solve --start start.txt --container circle --steps 0 -o a.json";

fn with_start(lines: impl Iterator<Item = String>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("start.txt", lines.map(|line| line + "\n").collect::<String>());
    sandbox
}

fn with_radii() -> Sandbox {
    with_start(ROW.iter().zip([1, 1, 2]).map(|(centre, radius)| format!("{centre} {radius}")))
}

#[test]
fn rounded_centres_are_repaired_and_the_repair_is_told() {
    let sandbox = with_radii();
    sandbox.run(SOLVE).exits(0).tells("overlaps of up to 0.001").tells("the start has a radius of");
    assert!(size(&sandbox.layout("a.json")) <= 4.000001);
}

#[test]
fn the_sizes_may_be_given_apart() {
    let sandbox = with_start(ROW.iter().map(ToString::to_string));
    sandbox.run(&format!("{SOLVE} --radii 1,1,2")).exits(0).tells("repaired");
    sandbox.refuses(&format!("{SOLVE} --radii 1,1"), &["start.txt"]);
    sandbox.refuses(&format!("{SOLVE} --radii 9,9,9"), &["far from any layout"]);

    let sandbox = with_radii();
    sandbox.run(&format!("{SOLVE} --radii 2,1,1")).exits(0).tells("overlaps of up to 0.001");
    sandbox.refuses(&format!("{SOLVE} --radii 3,1,1"), &["sizes differ"]);
}

#[test]
fn a_table_of_centres_is_never_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "x,y,radius\n0,0,1\n2,0,1\n");
    sandbox.refuses("solve --start a.csv --width 2 -o a.csv", &["start"]);
}
