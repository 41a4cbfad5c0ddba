//! Each mistake gets exit status 2 and its cause, before any search, and changes no file.

use crate::sandbox::{MIXED, Sandbox};

#[test]
fn bad_files_are_refused_with_their_place() {
    let sandbox = Sandbox::new();
    sandbox.refuses("solve absent.txt", &["absent.txt"]);
    for (content, causes) in [
        ("3 10\n1\n2\n", &["3", "2"][..]),
        ("2 10\n1\n-2\n", &["line 3"]),
        ("2 10\nnan\n1\n", &["line 2"]),
        ("2 10\n1\n6\n", &["line 3", "12", "10"]),
        ("", &[]),
        ("name,diameter\npin,3\nhatch,47\n", &["hatch", "3", "47", "10"]),
        ("size,quantity\n4,2\n", &["--sizes"]),
        ("radius,quantity\n1,1000000000000\n", &["limit"]),
    ] {
        sandbox.write("input.txt", content);
        let causes = [causes, &["input.txt"]].concat();
        sandbox.refuses("solve input.txt --width 10 --out a.json", &causes);
    }
    sandbox.write("typo.toml", "# settings\nstratgy = \"paper\"\n");
    sandbox.refuses(&format!("solve {MIXED} --config typo.toml"), &["stratgy", "line 2"]);
    for command in ["verify", "resume", "bench", "export --out a.svg"] {
        sandbox.refuses(&format!("{command} typo.toml"), &["typo.toml"]);
        sandbox.refuses(&format!("{command} absent"), &["absent"]);
    }
}

#[test]
fn bad_options_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.refuses("solve", &["nothing to pack"]);
    for (options, cause) in [
        ("", "--width"),
        ("--width 5 --height 5", "--height"),
        ("--container rectangle", "--target"),
        ("--container box --height 5", "--width"),
        ("--container box --width 5 --height 3", "--height"),
        ("--container circle --width 5", "--width"),
        ("--container hexagon", "triangle"),
        ("--container cube --out a.dxf", "DXF"),
        ("--width 5 --margin 1", "--margin"),
        ("--width 0", "above zero"),
        ("--width 5,5", "12.5"),
        ("--width 5 --gap -1", "negative"),
        ("--width 5 --target 0", "--target"),
        ("--width 5 --time soon", "30h"),
        ("--width 5 --time 1 --steps 1", "--steps"),
        ("--width 5 --threads 0", "--threads"),
        ("--width 5 --checkpoint-every 0", "above zero"),
        ("--width 5 --diameters 2", "--diameters"),
        ("--width 5 --out a.pdf", ".svg"),
        ("--width 5 --out a.json --out absent/a.svg", "absent"),
        ("--width 5 --log absent/a.jsonl", "absent"),
        ("--width 5 --checkpoint absent/a.checkpoint", "absent"),
        ("--width 5 --out a.json --checkpoint ./a.json", "it is an output"),
        ("--width 5 --out a.json --log a.json", "it is an output"),
    ] {
        sandbox.refuses(&format!("solve --radii 1,2 {options}"), &[cause]);
    }
    std::fs::create_dir(sandbox.path("folder.json")).unwrap();
    sandbox.refuses(&format!("solve {MIXED} --out folder.json"), &["is a folder"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let (sandbox, table) = (Sandbox::new(), "radius\n1\n2\n");
    sandbox.write("parts.csv", table);
    for option in ["--out", "--log", "--overwrite-checkpoint --checkpoint"] {
        let arguments = format!("solve parts.csv --width 5 {option} ./parts.csv");
        sandbox.refuses(&arguments, &["it is the input"]);
    }
    #[cfg(target_os = "linux")]
    {
        std::os::unix::fs::symlink("parts.csv", sandbox.path("link.csv")).unwrap();
        sandbox.refuses("solve parts.csv --width 5 --out link.csv", &["the input"]);
        let mut command = sandbox.command("solve - --width 5 --out parts.csv");
        command.stdin(std::fs::File::open(sandbox.path("parts.csv")).unwrap());
        assert_eq!(command.output().unwrap().status.code(), Some(2));
    }
    assert_eq!(sandbox.read("parts.csv"), table);

    sandbox.run("solve parts.csv --width 5 --steps 1 --out a.json").exits(0);
    sandbox.refuses("solve a.json --out a.json", &["--start"]);
    sandbox.refuses("export a.json --out a.json", &["the input"]);
    sandbox.refuses("solve --radii 1,1 --width 5 --start a.json", &["sizes differ"]);
    sandbox.refuses("solve --radii 1,2 --container cube --start a.json", &["strip"]);
    sandbox.refuses("solve a.json --gap 1000 --start a.json", &["gap of 1000"]);
}

#[test]
fn control_codes_never_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("parts.csv", "label,radius\n\"a\u{1b}[2J\rb\",9\n");
    for arguments in [
        "solve parts.csv --width 5",
        "solve \u{1b}[2J.csv",
        "solve parts.csv --time \u{1b}[2J",
        "resume \u{1b}[2J",
        "solve parts.csv --width 20 --steps 1 --out \u{1b}[2J.json --checkpoint \u{7}",
    ] {
        let ran = sandbox.run(arguments);
        let mut letters = ran.out.chars().chain(ran.err.chars());
        assert!(letters.all(|letter| letter == '\n' || !letter.is_control()), "{ran:?}");
    }
}
