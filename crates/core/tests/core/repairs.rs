//! Other programs' rounded centres.

use rand::RngExt;

use super::*;

fn task(shape: Shape, sides: &str, radii: &str) -> Task {
    Task::new(problem(shape, sides, radii, TOUCHING), Settings::default(), None).unwrap()
}

#[test]
fn overlaps_are_measured_and_taken_out() {
    let corners = [[0.0, 0.0, 0.0], [1.999, 0.0, 0.0], [0.0, 1.999, 0.0], [1.999, 1.999, 0.0]];
    let repair = task(Shape::Square, "", "4x1").repair(&corners).unwrap();
    assert!((repair.layout.size().to_f64() - 4.0).abs() < 1e-9);
    assert!((repair.deepest_overlap - 0.001).abs() < 1e-12);
    assert!((0.0004..0.002).contains(&repair.furthest_move), "{}", repair.furthest_move);
}

#[test]
fn centres_that_are_no_layout_are_refused() {
    let task = task(Shape::Circle, "", "2x1");
    for second in [[0.0; 3], [f64::NAN, 0.0, 0.0], [1e300, 0.0, 0.0]] {
        assert!(task.repair(&[[0.0; 3], second]).is_none(), "{second:?}");
    }
    assert!(task.repair(&[[0.0; 3]]).is_none());
}

#[test]
fn a_rounded_layout_comes_back_from_any_origin() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(9);
    for &shape in Shape::ALL {
        let sides = "7.3 ".repeat(shape.fixed_sides().len());
        let task = task(shape, &sides, "3x1.7 4x1.2 5x0.9");
        let layout = solve(task.problem(), task.settings(), 8, 0.0);
        let origin: [f64; 3] = std::array::from_fn(|_| random.random_range(-100.0..100.0));
        let rounded = |centre: &[Decimal]| {
            let at = |axis: usize| centre.get(axis).map_or(0.0, Decimal::to_f64) + origin[axis];
            std::array::from_fn(|axis| (at(axis) * 1e4).round() / 1e4)
        };
        let repair = task.repair(&layout.centres().map(rounded).collect::<Vec<_>>()).unwrap();
        let excess = repair.layout.size().to_f64() / layout.size().to_f64() - 1.0;
        assert!(excess < 1e-6 && repair.deepest_overlap < 2e-4, "{shape}: {excess}");
    }
}
