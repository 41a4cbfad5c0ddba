//! Everyday use: files in, files out, and the answers on the way.

use std::fs::File;

use serde_json::Value;

use crate::sandbox::{MIXED, Ran, Sandbox, project, size};

const TWO_DISCS: &str = r#"{"format": "roundel-layout", "version": 1,
    "container": {"shape": "strip", "width": 2, "length": 4}, "gap": 0, "margin": 0,
    "items": [{"label": "lid", "radius": 1, "x": 1, "y": 1}, {"radius": 1, "x": 3, "y": 1}]}"#;

#[test]
fn the_example_table_becomes_every_format() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(
        "solve - --width 600 --gap 2 --steps 20 -o a.json -o a.svg -o a.csv -o a.dxf -o a.png",
    );
    let ran = command.stdin(File::open(project("examples/parts.csv")).unwrap()).output().unwrap();
    Ran::from(ran)
        .exits(0)
        .prints("parts: 41 circles, gap 2 mm\ncontainer: strip of width 600 mm")
        .prints("wrote: a.json, a.svg, a.csv, a.dxf, a.png");
    assert_eq!(sandbox.files(), ["a.csv", "a.dxf", "a.json", "a.png", "a.svg"]);
    let layout = sandbox.layout("a.json");
    assert_eq!(layout["items"][0]["label"], "Blind flange");
    assert_eq!(layout["items"][0]["radius"], 110);
    assert_eq!(layout["run"]["stopped_by"], "steps");

    sandbox.run("export a.json -o b.json -o b.svg -o b.csv -o b.dxf").exits(0);
    for format in ["json", "svg", "csv", "dxf"] {
        assert_eq!(sandbox.read(&format!("b.{format}")), sandbox.read(&format!("a.{format}")));
    }
}

#[test]
fn the_example_instance_runs_on_time() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("solve --time 0.2s --out a.json --quiet");
    let ran = Ran::from(command.arg(project("examples/forty-circles.txt")).output().unwrap());
    let told = ran.exits(0).prints("40 circles").prints("stopped by: time").err;
    assert!(told.lines().all(|line| line.starts_with("note:")), "{told}");
    assert_eq!(sandbox.files(), ["a.json"]);
}

#[test]
fn the_reported_seed_repeats_the_run() {
    let sandbox = Sandbox::new();
    let solve = format!("solve {MIXED} --steps 100 --threads 1");
    let ran = sandbox.run(&format!("{solve} --out a.json")).exits(0);
    let first = sandbox.layout("a.json");
    let seed = &first["run"]["seed"];
    ran.prints(&format!("seed: {seed}\n"));
    sandbox.run(&format!("{solve} --out b.json --seed {seed}")).exits(0);
    assert_eq!(sandbox.layout("b.json")["items"], first["items"]);
}

#[test]
fn a_target_has_three_answers() {
    let sandbox = Sandbox::new();
    for (search, status, answer, stopped_by) in [
        ("--target 1000 --time 30h", 0, "fits in a radius of 1000", "target"),
        ("--target 2.5 --time 30h", 1, "cannot fit in a radius of 2.5", "time"),
        ("--target 2.999 --steps 20", 1, "no layout found in this time", "steps"),
    ] {
        let solve = format!("solve --radii 7x1 --container circle --threads 1 -o a.json {search}");
        sandbox.run(&solve).exits(status).prints(answer);
        assert_eq!(sandbox.layout("a.json")["run"]["stopped_by"], stopped_by);
    }
}

#[test]
fn verify_tells_valid_from_not_quite() {
    let sandbox = Sandbox::new();
    sandbox.write("a.json", TWO_DISCS);
    sandbox.run("verify a.json").exits(0).prints("length: 4\ndensity: 78.54%\nwaste: 21.46%");
    for (from, to) in
        [("\"x\": 3", "\"x\": 2.999999999999999999999"), ("4}", "3.9999999999999999999}")]
    {
        sandbox.write("a.json", TWO_DISCS.replace(from, to));
        sandbox.run("verify a.json").exits(1).prints("not valid");
        sandbox.run("export a.json --out a.svg").exits(2);
    }
}

#[test]
fn a_start_is_never_made_worse() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("solve {MIXED} --steps 300 --threads 1 --out a.json")).exits(0);
    let before = size(&sandbox.layout("a.json"));
    let reordered = "--radii 6x0.6,0.93,5x1.2,1.55,4x1.7,3x2.1 --width 9";
    sandbox.run(&format!("solve {reordered} --start a.json --steps 1 --out b.json")).exits(0);
    assert!(size(&sandbox.layout("b.json")) <= before);
    assert_eq!(sandbox.layout("b.json")["items"][0]["radius"], 0.6);
    sandbox.run("solve --start a.json --steps 1 --out a.json").exits(0);
    assert!(size(&sandbox.layout("a.json")) <= before);
}

#[test]
fn a_start_keeps_its_container_gap_and_margin_unless_given_others() {
    let sandbox = Sandbox::new();
    let solve = "solve --radii 5x1,3x2 --steps 20";
    sandbox.run(&format!("{solve} --width 9 --gap 0.5 --margin 0.25 --out a.json")).exits(0);
    let again = |options| sandbox.run(&format!("{solve} --start a.json {options}")).exits(0);
    again("").prints("gap 0.5, margin 0.25").prints("strip of width 9");
    again("--gap 0.1 --width 10").prints("gap 0.1, margin 0.25").prints("strip of width 10");
}

#[test]
fn a_budget_too_small_for_the_search_is_pointed_out() {
    let solve = "solve --radii 3000x1 --container circle --threads 1 --steps 1";
    Sandbox::new().run(solve).exits(0).tells("give it a larger budget");
}

#[test]
fn the_log_is_appended_to_and_ends_with_the_result() {
    let sandbox = Sandbox::new();
    sandbox.write("log.jsonl", "{}\n");
    let solve = format!("solve {MIXED} --steps 200 --out a.json --log log.jsonl");
    sandbox.run(&solve).exits(0).tells("density");
    let text = sandbox.read("log.jsonl");
    let lines: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    let sizes: Vec<f64> = lines[1..].iter().map(|line| line["size"].as_f64().unwrap()).collect();
    assert!(text.starts_with("{}\n") && sizes.is_sorted_by(|earlier, later| earlier >= later));
    assert_eq!(sizes.last(), Some(&size(&sandbox.layout("a.json"))));
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let sandbox = Sandbox::new();
    for command in
        ["", "solve", "fill", "nest", "resume", "verify", "export", "bench", "completions"]
    {
        sandbox.run(&format!("{command} --help")).exits(0).prints("Example");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        sandbox.run(&format!("completions {shell}")).exits(0).prints("checkpoint-every");
    }
    sandbox.run("").exits(2).tells("Usage");
}
