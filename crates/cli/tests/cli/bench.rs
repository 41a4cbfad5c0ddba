//! `roundel bench`.

use crate::sandbox::{Sandbox, size};

/// Two circles in a circle need the sum of their radii: 3, 2 and 5.
const SUITE: &str = r#"
title = "Pairs"
credit = "References: the sum of the radii."
steps = 300
seeds = [1, 2, 3]
threads = 1
out = "../out"

instances = [
  { name = "matched", container = "circle", radii = "i", count = 2, reference = 3.00002 },
  { name = "beaten", container = "circle", radii = "1", count = 2, reference = 2.5, source = "a|b" },
  { file = "above.txt", container = "circle", reference = "4" },
]
"#;

fn with_suite(suite: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("suites")).unwrap();
    sandbox.write("suites/pairs.toml", suite);
    sandbox.write("suites/above.txt", "2\n1\n4\n");
    sandbox
}

#[test]
fn the_table_has_the_known_figures() {
    let sandbox = with_suite(SUITE);
    let totals = "| default | 3 | 1 | 1 | 1 | +1.6664% | +25.0000% | 2 |";
    sandbox.run("bench suites/pairs.toml").exits(0).prints(totals);
    let table = sandbox.read("out/pairs.md");
    for text in [
        totals,
        "| beaten | 2 | 1 | 2.5 | a\\|b | 2 | 2 | -20.0000% |",
        "| above | 2 | 2 | 4 |  | 5 | 5 | +25.0000% | – (0/3) |",
        "| 1 | 1 | -20.0000% | 1 |",
        "`roundel bench suites/pairs.toml --fresh`",
        "300 steps on 1 thread",
        "the sum of the radii",
    ] {
        assert!(table.contains(text), "no `{text}` in {table}");
    }
    assert_eq!(sandbox.read("out/pairs.csv").lines().count(), 1 + 9);
    assert_eq!(size(&sandbox.layout("out/layouts/above.json")), 5.0);
}

#[test]
fn a_suite_goes_on_from_its_own_runs_only() {
    let sandbox = with_suite(SUITE);
    sandbox.run("bench suites/pairs.toml --only beaten --seeds 2").exits(0);
    let first = sandbox.read("out/pairs.csv");
    sandbox.run("bench suites/pairs.toml").exits(0).tells("holds 1 run; 8 to go");
    let all = sandbox.read("out/pairs.csv");
    assert!(all.starts_with(&first) && all.lines().count() == 1 + 9);

    sandbox.run("bench suites/pairs.toml --steps 5").exits(2).tells("--fresh");
    assert_eq!(sandbox.read("out/pairs.csv"), all);
    sandbox.run("bench suites/pairs.toml --steps 5 --seeds 7 --fresh").exits(0);
    assert_eq!(sandbox.read("out/pairs.csv").lines().count(), 1 + 3);
}

#[test]
fn only_a_smaller_layout_of_the_same_problem_replaces_a_stored_one() {
    let sandbox = with_suite(
        r#"threads = 1
        instances = [{ name = "ten", container = "circle", radii = "i", count = 10 }]"#,
    );
    let (bench, stored) = ("bench suites/pairs.toml --out . --fresh", "layouts/ten.json");
    sandbox.run(&format!("{bench} --steps 0")).exits(0);
    let loose = size(&sandbox.layout(stored));
    sandbox.run(&format!("{bench} --steps 300")).exits(0);
    let tight = sandbox.layout(stored);
    assert!(size(&tight) < loose);
    sandbox.run(&format!("{bench} --steps 0")).exits(0).prints("| default | 1 |");
    assert_eq!(sandbox.layout(stored), tight);

    sandbox.run(&format!("solve --radii 10x9 --container circle --steps 0 -o {stored}")).exits(0);
    let other = sandbox.read(stored);
    sandbox.run(&format!("{bench} --steps 1")).exits(2).tells("not a layout of the instance");
    assert_eq!(sandbox.read(stored), other);
}

#[test]
fn only_a_target_reaches_the_search() {
    let sandbox = with_suite(
        r#"steps = 5
        instances = [
          { name = "a", container = "circle", radii = "i", count = 9, reference = 9999 },
          { name = "b", container = "circle", radii = "i", count = 9, target = 9999 },
        ]
        configs = [{ name = "aimed" }, { name = "blind", use_targets = false }]"#,
    );
    sandbox.run("bench suites/pairs.toml --out .").exits(0);
    let runs = sandbox.read("pairs.csv");
    let stopped: Vec<_> = runs.lines().skip(1).map(|run| run.contains(",target,")).collect();
    assert_eq!(stopped, [false, false, true, false]);
    assert!(sandbox.read("pairs.md").contains("aimed: time to target, s | blind: best"));
}

#[test]
fn more_parts_and_fewer_sheets_are_better() {
    let instances = r#"steps = 20
        instances = [
          { name = "a", diameters = "4x10", stock = "20x10", reference = 4 },
          { name = "b", file = "above.txt", stock = "9x9", margin = 0.5, measure = "density" },
        ]"#;
    let bench = |command: &str| {
        let sandbox = with_suite(&format!("command = \"{command}\"\n{instances}"));
        let ran = sandbox.run("bench suites/pairs.toml --out . --seeds 1,2").exits(0);
        sandbox.layout("layouts/a.json");
        sandbox.run("bench suites/pairs.toml --out . --seeds 1,2").exits(0).tells("0 to go");
        (ran, sandbox.read("pairs.md"))
    };
    let (_, table) = bench("fill");
    assert!(table.contains("| a | 4 | 1 | parts | 4 | 2 | 2 | +50.0000% |"), "{table}");
    let (ran, table) = bench("nest");
    assert!(table.contains("| a | 4 | 1 | pieces | 4 | 2 | 2 | -50.0000% |"), "{table}");
    ran.prints("2 pieces of stock in all, against 4");
}

#[test]
fn a_bad_suite_is_refused_before_any_run() {
    for (from, to, cause) in [
        ("threads", "thread", "line 6"),
        ("steps = 300", "time = \"soon\"", "`time`"),
        ("[1, 2, 3]", "[1, 1]", "twice"),
        ("\"i\"", "\"i^2\"", "sqrt(i)"),
        ("count = 2", "count = 4000000000", "limit"),
        ("\"beaten\"", "\"../beaten\"", "must start with a letter"),
        ("\"beaten\"", "\"Above\"", "twice"),
        ("above.txt", "absent.txt", "absent.txt"),
        ("source =", "out =", "no key `out`"),
        ("2.5", "nan", "line 11"),
    ] {
        let sandbox = with_suite(&SUITE.replace(from, to));
        sandbox.run("bench suites/pairs.toml").exits(2).tells("pairs.toml").tells(cause);
        assert_eq!(sandbox.files(), ["suites"]);
    }
    with_suite(SUITE).run("bench suites/pairs.toml --only other").exits(2).tells("`other`");
}
