//! Rings, and the containers that are scaled or drawn.

use crate::sandbox::Sandbox;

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
