//! Rows, lattices and bounds for one size.

use rand::{RngExt, SeedableRng};

use crate::one_size;

#[test]
fn rows_hold_what_a_calculator_says() {
    let rows = one_size(100, "2440x1220", 3.0, 0.0).rows().unwrap();
    assert_eq!((rows.square, rows.hexagonal), (253, 299));
    assert_eq!(one_size(1, "10x10x5", 0.0, 0.0).rows().unwrap().square, 500);
    assert_eq!(one_size(1, "d10", 0.0, 0.0).rows(), None);
}

#[test]
fn the_first_plan_is_the_fullest_lattice() {
    for (diameter, piece, gap, count) in [
        (50, "2440x1220", 3.0, 1193),
        (1, "10x10", 0.0, 106),
        (2, "24.9x22.8x14", 0.0, 1226),
        (1, "10x10x5", 0.0, 594),
    ] {
        let placed = one_size(diameter, piece, gap, 0.0).first_plan().placed()[0];
        assert!(placed >= count, "{piece}: {placed}");
    }
}

#[test]
fn exact_fits_are_optimal_at_once() {
    for (diameter, piece, count) in [
        ("400", "1200x800", 6),
        ("0.3333333333333333333", "0.9999999999999999999x0.3333333333333333333", 3),
        ("5", "17x8", 4),
        ("2", "14x2x2", 7),
        ("2", "d2", 1),
        ("3", "2x2", 0),
    ] {
        let task = one_size(diameter, piece, 0.0, 0.0);
        assert_eq!(task.first_plan().placed(), [count], "{piece}");
        assert!(task.is_optimal(&task.first_plan()), "{piece}");
    }
}

#[test]
fn a_fill_holds_no_fewer_than_rows_and_no_more_than_its_bound() {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for case in 0..300 {
        let mut draw = |from: u32, to: u32| f64::from(random.random_range(from..to)) / 4.0;
        let (diameter, gap, margin) = (draw(24, 100), draw(0, 8), draw(0, 8));
        let sides: Vec<f64> = match case % 3 {
            0 => (0..3).map(|_| draw(120, 300)).collect(),
            _ => (0..2).map(|_| draw(120, 800)).collect(),
        };
        let piece = sides.iter().map(f64::to_string).collect::<Vec<_>>().join("x");
        let task = one_size(diameter, &piece, gap, margin);
        let (placed, rows) = (task.first_plan().placed()[0], task.rows().unwrap());

        let room: Vec<f64> =
            sides.iter().map(|side| (side - 2.0 * margin - diameter) / (diameter + gap)).collect();
        let lines = |room: f64| (room.floor() + 1.0) as usize;
        assert_eq!(rows.square, room.iter().map(|&room| lines(room)).product(), "{piece}");
        if let [length, width] = room[..] {
            let staggered = |along: f64, across: f64| {
                let rows = lines(across / 0.75_f64.sqrt());
                rows.div_ceil(2) * lines(along) + rows / 2 * lines(along - 0.5)
            };
            assert_eq!(rows.hexagonal, staggered(length, width).max(staggered(width, length)));
        }
        assert!(placed >= rows.square.max(rows.hexagonal), "{diameter} on {piece}");
        assert!(placed as f64 <= task.bound(), "{diameter} on {piece}");
    }
}
