//! Kinds of job whose right answer is known.

use crate::sandbox::{Sandbox, size};

const WITHIN: f64 = 1e-6;
/// Far more than any of these needs; the target ends the run.
const STEPS: u32 = 10_000;

/// Asserts that the search gets to `known`, and returns the size that it found.
#[track_caller]
fn assert_reaches(options: &str, known: f64) -> f64 {
    let (sandbox, target) = (Sandbox::new(), known * (1.0 + WITHIN));
    let search = format!("--target {target:e} --steps {STEPS} --threads 1 --seed 1");
    sandbox.run(&format!("solve {options} {search} -q --out a.json")).exits(0).prints("fits in");
    let found = size(&sandbox.layout("a.json"));
    assert!(found <= target, "{found} is above {known}");
    found
}

#[track_caller]
fn assert_optimum(options: &str, optimum: f64) {
    let found = assert_reaches(options, optimum);
    assert!(found >= optimum * (1.0 - 1e-12), "{found} is below the optimum, {optimum}");
}

#[test]
fn one_circle() {
    assert_optimum("--radii 1.5 --width 10", 3.0);
    assert_optimum("--radii 1.5 --container circle --margin 0.25", 1.75);
}

#[test]
fn parts_as_wide_as_the_strip() {
    assert_optimum("--diameters 9x3 --width 3", 27.0);
    assert_optimum("--diameters 5x0.3 --width 0.5 --margin 0.1 --gap 0.1", 2.1);
}

#[test]
fn a_zigzag_on_a_narrow_coil_with_a_gap() {
    let advance = (52.0_f64.powi(2) - 12.0_f64.powi(2)).sqrt();
    assert_optimum("--diameters 30x50 --width 62 --gap 2", 50.0 + 29.0 * advance);
}

#[test]
fn columns_that_span_the_width_exactly() {
    // Fifteen columns, of five and four in turn.
    assert_reaches("--diameters 68x12 --width 60", 12.0 + 14.0 * 6.0 * 3.0_f64.sqrt());
}

#[test]
fn discs_that_fill_a_square_exactly() {
    assert_optimum("--diameters 4x250 --container square", 500.0);
    assert_optimum("--diameters 4x250 --container square --gap 3 --margin 5", 513.0);
}

#[test]
fn small_cables_beside_a_large_one() {
    // Each small cable touches the wall, its neighbours and the large cable, which is off centre.
    assert_reaches("--radii 14,3x6 --container circle", 2.0 * 10.397548);
    assert_reaches("--radii 14,4x6 --container circle", 2.0 * 10.857997);
}

#[test]
fn two_circles_span_the_container_and_the_run_stops_by_itself() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run(&format!("solve --radii 0.75,3 --container circle --steps {STEPS}"));
    ran.exits(0).prints("radius: 3.75\ndiameter: 7.5\ndensity: 68.00%").prints("by: optimal");
}

#[test]
fn a_bundle_of_few_sizes_is_tight() {
    let area: f64 = 2.5 * 2.5 + 5.0 * 1.6 * 1.6 + 8.0 * 1.3 * 1.3 + 10.0 * 1.1 * 1.1;
    assert_reaches("--radii 2.5,5x1.6,8x1.3,10x1.1 --container circle", (area / 0.79).sqrt());
}

#[test]
fn equal_items_reach_their_optimum_in_each_container() {
    let root = f64::sqrt;
    assert_optimum("--radii 7x1 --container circle", 3.0);
    assert_optimum("--radii 9x1 --container square", 6.0);
    assert_optimum("--radii 10x1 --container triangle", 6.0 + 2.0 * root(3.0));
    assert_optimum("--radii 8x1 --container cube", 4.0);
    assert_optimum("--radii 6x1 --container sphere", 1.0 + root(2.0));
    assert_optimum("--radii 6x1 --container box --width 3 --height 3", 2.0 + 5.0 * root(2.0));
}

#[test]
fn scaling_every_size_only_scales_the_answer() {
    for exponent in [-10, 10] {
        let options = format!("--radii 5x1e{exponent} --width 3e{exponent}");
        assert_optimum(&options, (2.0 + 4.0 * 3.0_f64.sqrt()) * 10.0_f64.powi(exponent));
    }
}
