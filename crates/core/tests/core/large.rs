//! Inputs with too many items to walk, and an order that an anneal alone does not find.

use rand::RngExt;

use super::*;

fn default_layout(shape: Shape, sides: &str, radii: &str, steps: u32, enough: f64) -> Layout {
    solve(&problem(shape, sides, radii, TOUCHING), &Settings::default(), steps, enough)
}

#[test]
fn many_equal_items_do_as_well_as_a_lattice_in_every_container() {
    let root = f64::sqrt;
    for (shape, sides, radii, lattice) in [
        // 40 rows.
        (Shape::Triangle, "", "820x1", 78.0 + 2.0 * root(3.0)),
        // 30 rows of 26.
        (Shape::Square, "", "780x1", 53.0),
        // The hexagonal sites within 15 diameters of one of them.
        (Shape::Circle, "", "823x1", 31.0),
        // Five cells of a face-centred lattice along each side.
        (Shape::Cube, "", "666x1", 2.0 + 10.0 * root(2.0)),
        // The face-centred sites within five diameters of one of them.
        (Shape::Sphere, "", "767x1", 11.0),
        // 81 layers of 13 and 12.
        (Shape::Box, "7.66 7.66", "1013x1", 2.0 + 80.0 * root(2.0)),
    ] {
        let enough = lattice * (1.0 + 1e-6);
        let size = default_layout(shape, sides, radii, 60, enough).size().to_f64();
        assert!(size <= enough, "{shape}: {size} is above {lattice}");
    }
}

#[test]
fn a_lattice_arrives_for_any_count_and_any_sides() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for round in 0..28 {
        let shape = Shape::ALL[round % Shape::ALL.len()];
        let mut side = |_| format!("{} ", 2 + random.random_range(0..5_u32).pow(2));
        let sides: String = shape.fixed_sides().iter().map(&mut side).collect();
        let radii = format!("{}x1", random.random_range(501..900));
        let density = default_layout(shape, &sides, &radii, 20, 0.0).density();
        let least = if shape.dimensions() == 2 { 0.6 } else { 0.35 };
        assert!(density > least, "{shape} {sides}: {radii}: {density}");
    }
}

/// Each size in a block of its own gives 80%, and an anneal little more.
#[test]
fn a_long_strip_has_its_small_discs_between_the_large_ones() {
    let radii = "600x111 1200x58.5 2000x20";
    let density = default_layout(Shape::Strip, "592", radii, 800, 0.0).density();
    assert!(density > 0.83, "{density}");
}

/// An anneal with no hops gives under 87%.
#[test]
fn small_discs_hop_into_the_holes_between_large_ones() {
    let density = default_layout(Shape::Circle, "", "150x111 300x58.5 500x20", 400, 0.0).density();
    assert!(density > 0.872, "{density}");
}

#[test]
fn the_search_of_blocks_is_saved_with_the_rest() {
    let problem = problem(Shape::Strip, "592", "120x111 240x58.5 400x20", TOUCHING);
    let task = Arc::new(Task::new(problem, Settings::default(), None).unwrap());
    let (mut unbroken, mut broken, mut mixed) = (search(&task, 5), search(&task, 5), 0);
    for step in 0..150 {
        broken = Search::restore(task.clone(), &broken.save()).unwrap();
        let context = Context::new(step.into(), 150.0);
        assert_eq!(broken.step(&context).layout, unbroken.step(&context).layout);
        mixed += usize::from(broken.activity() == "mixing");
    }
    assert!(mixed > 0);
    assert_eq!(broken.save(), unbroken.save());
}

#[test]
fn small_circles_fill_the_room_around_giants() {
    for (shape, sides, radii, least) in [
        (Shape::Strip, "115", "50 1000x1.5 1000x1.2", 0.88),
        (Shape::Circle, "", "40x12 1500x1", 0.91),
    ] {
        let density = default_layout(shape, sides, radii, 200, 0.0).density();
        assert!(density > least, "{shape}: {density}");
    }
}
