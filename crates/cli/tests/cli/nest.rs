//! `roundel nest`.

use serde_json::{Value, json};

use crate::sandbox::{QUICK, Sandbox, project};

/// A sheet of 10 by 10 takes one of these and no more, so each size has a pattern.
const LARGE: &str = "--stock 10x10 --diameters 2x10,9.9,3x9.8";

fn sheets(plan: &Value) -> u64 {
    plan["sheets"].as_array().unwrap().iter().map(|one| one["count"].as_u64().unwrap()).sum()
}

#[test]
fn a_plan_is_written_verified_and_exported() {
    let sandbox = Sandbox::new();
    let nest = format!("nest {LARGE} {QUICK} -o a.json -o a.dxf -o a.csv -o a.svg --log log");
    let ran = sandbox.run(&nest).exits(0).prints("wrote: a.json, a-1.dxf, a-2.dxf, a-3.dxf, a.csv");
    ran.prints("sheets: 6\nstock: 6 of 10 x 10\ncost: 600\n").prints("patterns: 3\n");
    let plan = sandbox.layout("a.json");
    assert_eq!((sheets(&plan), &plan["unplaced"]), (6, &json!([])));
    assert!(sandbox.read("log").contains("\"placed\":6,\"sheets\":6}"));

    sandbox.run("export a.json -o b.json -o b.dxf -o b.csv -o b.svg").exits(0);
    for name in ["a.json", "a-3.dxf", "a.csv", "a.svg"] {
        assert_eq!(sandbox.read(&name.replacen('a', "b", 1)), sandbox.read(name));
    }
    sandbox.write("c.json", sandbox.read("a.json").replacen("\"radius\": 5", "\"radius\": 5.1", 1));
    sandbox.run("verify c.json").exits(1).prints("not valid");
}

#[test]
fn the_example_order_loses_no_part() {
    let sandbox = Sandbox::new();
    let mut nest = sandbox.command(&format!("nest --gap 3 --margin 5 -o a.json {QUICK}"));
    nest.arg(project("examples/order.csv")).arg("--stock").arg(project("examples/stock.csv"));
    assert!(nest.output().unwrap().status.success());
    sandbox.run("verify a.json").exits(0).prints("parts: 457 circles, gap 3 mm, margin 5 mm");
}

#[test]
fn the_cheapest_kinds_are_chosen() {
    let sandbox = Sandbox::new();
    let stock =
        "label,length,width,quantity,cost\nlong,30,10,,5\nshort,10,10,,3\nspare,10,10,1,0\n";
    sandbox.write("stock.csv", stock);
    let ran = sandbox.run(&format!("nest --diameters 4x10 --stock stock.csv {QUICK}")).exits(0);
    ran.prints("cost: 5\n").prints("1 of long (30 x 10)").prints("1 of spare (10 x 10)");
}

#[test]
fn when_the_stock_runs_out_the_plan_says_what_is_left() {
    let sandbox = Sandbox::new();
    sandbox.write("stock.csv", "length,width,quantity\n10,10,2\n");
    let ran = sandbox.run(&format!("nest --diameters 5x10 --stock stock.csv -o a.json {QUICK}"));
    ran.exits(1).prints("left over: 3 of diameter 10").tells("the stock ran out");
    assert_eq!(sandbox.layout("a.json")["unplaced"][0]["count"], 3);
}

#[test]
fn groups_never_share_a_sheet() {
    let sandbox = Sandbox::new();
    sandbox.write("order.csv", "part,diameter,Alloy\npin,1,brass\ncap,2,steel\nnut,1,steel\n");
    let nest = format!("nest order.csv --stock 20x20 --group-by Alloy -o a.json {QUICK}");
    sandbox.run(&nest).exits(0).prints("sheets: 2\n").prints("for Alloy brass").prints("offcut:");
    assert_eq!(sandbox.layout("a.json")["sheets"][0]["group"], json!({"Alloy": "brass"}));
}

#[test]
fn a_part_that_fits_no_stock_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("order.csv", "part,diameter\npin,1\nhatch,47\n");
    sandbox.refuses("nest order.csv --stock 40x40 --stock d45", &["hatch", "row 3", "47"]);
}

#[test]
fn no_file_of_an_earlier_plan_is_left_to_be_cut() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("fill --diameters 5 --stock 10x10 {QUICK} -o cut.dxf")).exits(0);
    sandbox.run(&format!("nest {LARGE} {QUICK} -o cut.dxf")).exits(0);
    assert_eq!(sandbox.files(), ["cut-1.dxf", "cut-2.dxf", "cut-3.dxf"]);
    sandbox.write("cut-2024.dxf", "a drawing of the user's");
    let ran = sandbox.run(&format!("nest --stock 10x10 --diameters 10 {QUICK} -o cut.dxf"));
    ran.exits(0).tells("cut-2024.dxf is no part of this answer");
    assert_eq!(sandbox.files(), ["cut-1.dxf", "cut-2024.dxf"]);
}

#[test]
fn no_numbered_file_replaces_another_file_of_the_run() {
    let sandbox = Sandbox::new();
    sandbox.write("cut-2.dxf", "diameter\n10\n9.9\n");
    sandbox.refuses("nest cut-2.dxf --stock 10x10 -o cut.dxf", &["cut-2.dxf", "the input"]);
    sandbox.refuses(&format!("nest {LARGE} -o a.dxf --log a-3.dxf"), &["a-3.dxf"]);
    #[cfg(unix)]
    {
        sandbox.write("stock.csv", "length,width\n10,10\n");
        std::os::unix::fs::symlink("stock.csv", sandbox.path("b-1.dxf")).unwrap();
        sandbox.refuses("nest --diameters 5 --stock stock.csv -o b.dxf", &["the stock"]);
    }
}

#[test]
fn a_resumed_nest_keeps_its_outputs_and_their_options() {
    let sandbox = Sandbox::new();
    let nest = format!("nest {LARGE} {QUICK} --checkpoint run -o a.dxf --dxf-version r12");
    sandbox.run(&nest).exits(0);
    std::fs::remove_file(sandbox.path("a-2.dxf")).unwrap();
    sandbox.run("resume run --time 0").exits(0).prints("sheets: 6\n");
    assert!(sandbox.read("a-2.dxf").contains("AC1009"));
}

#[test]
fn a_stock_table_may_have_a_row_of_units_and_a_total() {
    let sandbox = Sandbox::new();
    let rows = "kind,length (mm),width (mm),cost\n,mm,mm,$\na,20,10,5\nb,10,10,4\nTotal,30,20,9\n";
    sandbox.write("stock.csv", rows);
    let ran = sandbox.run(&format!("nest --diameters 6x10 --stock stock.csv {QUICK}"));
    ran.exits(0).tells("row 5 is skipped as a total").prints("cost: 15\n");
}

#[test]
fn copies_of_a_set_that_just_fills_a_bin_take_a_bin_each() {
    // Radii 1 to 12 need a radius of 28.37139.
    let radii: Vec<String> = (1..=12).map(|radius| format!("4x{radius}")).collect();
    let nest = format!("nest --radii {} --stock d56.743", radii.join(","));
    let ran = Sandbox::new().run(&format!("{nest} --steps 1500 --threads 1 --seed 1"));
    ran.exits(0).prints("sheets: 4\n");
}
