//! Outlines, rectangles and cylinders.

use rand::RngExt;
use roundel_core::{
    ContainerError, Contour, Fault, MOST_VERTICES, Outline, OutlineError, Strategy,
};

use super::*;

/// `text` holds x and y for each corner.
fn polygon(text: &str) -> Contour {
    let numbers: Vec<Decimal> = text.split_whitespace().map(number).collect();
    Contour::Polygon(numbers.as_chunks().0.to_vec())
}

fn circle(x: &str, y: &str, radius: &str) -> Contour {
    Contour::Circle { centre: [number(x), number(y)], radius: number(radius) }
}

fn square() -> Contour {
    polygon("0 0  10 0  10 10  0 10")
}

fn place(x: &str, y: &str) -> Box<[Decimal; 2]> {
    [number(x), number(y)].into()
}

/// The items of [`problem`] in any container.
fn within(container: impl Into<Container>, radii: &str, spacing: (&str, &str)) -> Arc<Problem> {
    let items = problem(Shape::Circle, "", radii, spacing).items().to_vec();
    Problem::new(container.into(), items, number(spacing.0), number(spacing.1)).unwrap().into()
}

fn layout(problem: &Arc<Problem>, size: &str, coordinates: &str) -> Result<Layout, Fault> {
    Layout::new(problem.clone(), number(size), coordinates.split_whitespace().map(number).collect())
}

/// Some seed must reach it. In so few steps only about half of them find the best of a pipe's
/// many near-ties, and which ones do depends on the processor's rounding.
#[track_caller]
fn assert_reaches(problem: &Arc<Problem>, optimum: f64) {
    let task = Arc::new(Task::new(problem.clone(), Settings::default(), None).unwrap());
    let enough = optimum * (1.0 + 1e-6);
    let mut sizes = (1..=16).map(|seed| solve_from(&task, seed, 1500, enough).size().to_f64());
    let size = sizes.find(|&size| size <= enough).expect("no seed reached the optimum");
    assert!((size / optimum - 1.0).abs() <= 1e-6, "{size} is not {optimum}");
    assert!(lower_bound(problem) <= optimum * (1.0 + 1e-9));
}

#[test]
fn bad_outlines_are_refused_with_their_place() {
    let refusal = |boundary, holes: &[Contour]| Outline::new(boundary, holes.to_vec()).unwrap_err();
    let bow_tie = refusal(polygon("1000000 0  1000004 2  1000004 0  1000000 2"), &[]);
    assert_eq!(bow_tie.to_string(), "the outline crosses itself at (1000002, 1)");
    let pinched = polygon("0 0  4 0  4 4  2 0  0 4");
    assert_eq!(refusal(pinched, &[]), OutlineError::CrossesItself(place("2", "0")));
    assert_eq!(refusal(polygon("1 1  2 2  3 3"), &[]), OutlineError::NoArea(place("1", "1")));
    assert_eq!(refusal(square(), &[circle("5", "5", "0")]), OutlineError::NoArea(place("5", "5")));
    assert_eq!(refusal(polygon(""), &[]), OutlineError::Empty);
    assert_eq!(refusal(polygon("0 0  1e6 0  0 1"), &[]), OutlineError::TooThin);
    assert!(matches!(refusal(circle("0", "0", "1e61"), &[]), OutlineError::OutOfRange(_)));
    let bite = [circle("9.5", "5", "1")];
    assert_eq!(refusal(square(), &bite), OutlineError::ContoursCross(place("10", "5")));
    let (hole, same_lines) = (polygon("1 1  5 1  5 3  1 3"), polygon("2 1  6 1  6 3  2 3"));
    for holes in [
        vec![circle("20", "5", "1")],
        vec![circle("5", "5", "3"), circle("5", "5", "1")],
        vec![hole.clone(), hole.clone()],
        vec![hole, same_lines],
    ] {
        assert!(matches!(refusal(square(), &holes), OutlineError::Separate(_)), "{holes:?}");
    }
    let many = vec![circle("5", "5", "1"); MOST_VERTICES];
    assert_eq!(refusal(square(), &many), OutlineError::TooManyVertices);
}

#[test]
fn contours_may_come_in_any_order_and_direction_and_may_touch() {
    let clockwise = polygon("0 0  0 10  10 10  10 10  10 0  0 0");
    let contours = vec![circle("1", "1", "1"), clockwise, circle("3", "1", "1")];
    let outline = Outline::from_contours(contours).unwrap();
    assert_eq!(
        (outline.boundary(), outline.holes().len()),
        (&polygon("0 0  0 10  10 10  10 0"), 2)
    );
    assert!((outline.area() - (100.0 - std::f64::consts::TAU)).abs() < 1e-12);
    let mut scaled = outline.contours_at(&number("1.5"));
    assert_eq!(scaled[2], circle("4.5", "1.5", "1.5"));
    assert_eq!(Outline::at_scale(scaled.remove(0), scaled, &number("1.5")), Ok(outline));
    // No decimals say this one at a scale of 1.
    let thirds = Outline::at_scale(square(), Vec::new(), &3.into()).unwrap();
    assert_eq!(thirds.contours_at(&3.into()), [square()]);
}

#[test]
fn the_check_of_an_outline_is_exact_far_from_the_origin() {
    let slanted = polygon("7e9 0  7000000040 0  7000000040 30");
    let outline = Outline::new(slanted, vec![circle("7000000036", "4", "1")]).unwrap();
    let problem = within(outline, "4", ("0", "1"));
    // The first touches the slanted side and the base, and the second the hole.
    assert!(layout(&problem, "1", "7000000015 5").is_ok());
    assert!(layout(&problem, "1", "7000000032.4 8.8").is_ok());
    assert!(layout(&problem, "2", "14000000015 5").is_ok());
    for centre in
        ["7000000014.99999999999999999999 5", "7000000032.4 8.79999999999999999999", "7e9 20"]
    {
        assert_eq!(layout(&problem, "1", centre), Err(Fault::Outside(0)), "{centre}");
    }
    let holed = within(Outline::new(square(), vec![circle("5", "5", "4")]).unwrap(), "1", TOUCHING);
    assert_eq!(layout(&holed, "1", "5 5"), Err(Fault::Outside(0)));
}

#[test]
fn rectangles_and_cylinders_are_checked_exactly() {
    let rectangle = Container::rectangle(3.into(), 1.into()).unwrap();
    assert_eq!(rectangle.width_at(&number("10")), Some(number("3.3333333333333333334")));
    assert_eq!(rectangle.volume(6.0), 12.0);
    let disc = within(rectangle, "1", TOUCHING);
    assert!(layout(&disc, "6", "5 1").is_ok());
    assert_eq!(layout(&disc, "5.99999999999999999", "1 1"), Err(Fault::Outside(0)));
    assert_eq!(Container::rectangle(1.into(), 0.into()), Err(ContainerError::Aspect));
    let formless = Container::new(Shape::Outline, None, None);
    assert_eq!(formless, Err(ContainerError::MissingForm(Shape::Outline)));

    let ball = problem(Shape::Cylinder, "12", "1", TOUCHING);
    assert!(layout(&ball, "2", "1 -3 4").is_ok());
    assert_eq!(layout(&ball, "2", "1 -3 4.00000000000000000001"), Err(Fault::Outside(0)));
    assert_eq!(layout(&ball, "2", "1.00000000000000000001 0 0"), Err(Fault::Outside(0)));
}

#[test]
fn a_container_survives_being_stored() {
    let outline = Outline::new(square(), vec![circle("5", "5", "0.25")]).unwrap();
    let tube = Container::new(Shape::Cylinder, Some(2.into()), None).unwrap();
    for container in [outline.into(), Container::rectangle(16.into(), 9.into()).unwrap(), tube] {
        let bytes = postcard::to_stdvec(&container).unwrap();
        assert_eq!(postcard::from_bytes::<Container>(&bytes).unwrap(), container);
    }
}

#[test]
fn a_used_sheet_has_holes_where_its_parts_were() {
    let cut = layout(&problem(Shape::Strip, "2", "2x1", TOUCHING), "6", "1 1  3 1").unwrap();
    let left = Outline::left_by(&cut).unwrap();
    assert_eq!(left.holes(), [circle("1", "1", "1"), circle("3", "1", "1")]);
    let next = within(left, "1", TOUCHING);
    assert!(layout(&next, "1", "5 1").is_ok() && layout(&next, "1", "3 1").is_err());
    for &shape in Shape::ALL {
        let sides = ["", "9", "9 9"][shape.fixed_sides().len()];
        let tight = solve(&problem(shape, sides, "5x1 2", TOUCHING), &Settings::default(), 5, 0.0);
        assert_eq!(Outline::left_by(&tight).is_ok(), shape.dimensions() == 2, "{shape}");
    }
}

#[test]
fn known_optima_are_reached() {
    let outline = |boundary, holes| Outline::new(boundary, holes).unwrap();
    let ell = polygon("5e8 0  500000002 0  500000002 1  500000001 1  500000001 2  5e8 2");
    assert_reaches(&within(outline(ell, vec![]), "3x1", TOUCHING), 2.0);
    let plate = outline(circle("0", "0", "3"), vec![circle("0", "0", "1")]);
    assert_reaches(&within(plate, "6x0.9", ("0.2", "0.1")), 1.0);
    assert_reaches(&within(outline(square(), vec![]), "5x1", ("0", "1")), 0.4 + 0.2 * 2_f64.sqrt());
    // Two rooms, and between them a neck that nothing passes.
    let rooms = polygon("0 0  4 0  4 1.9  6 1.9  6 0  10 0  10 4  6 4  6 2.1  4 2.1  4 4  0 4");
    assert_reaches(&within(outline(rooms, vec![]), "8x1", TOUCHING), 1.0);

    let rectangle =
        |length: u32, width: u32| Container::rectangle(length.into(), width.into()).unwrap();
    assert_reaches(&within(rectangle(3, 2), "6x1", TOUCHING), 6.0);
    assert_reaches(&within(rectangle(1, 3), "2x1", ("1", "2")), 6.0);
    assert_reaches(&problem(Shape::Cylinder, "2", "4x1", TOUCHING), 8.0);
    assert_reaches(&problem(Shape::Cylinder, "4", "6x1", TOUCHING), 2.0 + 2.0 * 2_f64.sqrt());
}

/// Project Euler, problem 222.
#[test]
fn the_shortest_pipe_for_balls_of_radii_30_to_50_is_found() {
    let radii: String = (30..=50).map(|radius| format!("{radius} ")).collect();
    assert_reaches(&problem(Shape::Cylinder, "100", &radii, TOUCHING), 1_590.933_116);
}

#[test]
fn random_outlines_get_valid_layouts_from_both_strategies() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    for round in 0..12 {
        let (count, unit) = (random.random_range(5..40), 10_f64.powi(random.random_range(-4..5)));
        let corner = |index: u32| {
            let (sine, cosine) =
                (std::f64::consts::TAU * f64::from(index) / f64::from(count)).sin_cos();
            let radius = unit * random.random_range(2.0..10.0);
            format!("{:.9} {:.9} ", radius * cosine, radius * sine)
        };
        let star = polygon(&(0..count).map(corner).collect::<String>());
        let outline = Outline::new(star, vec![circle("0", "0", &unit.to_string())]).unwrap();
        let spacing = [TOUCHING, ("0.5", "0"), ("0", "3")][round % 3];
        let problem =
            within(outline, ["1", "12x1", "5 4x2 9x1 20x0.1", "140x1"][round % 4], spacing);
        let mut settings = Settings::default();
        settings.strategy =
            if matches!(round, 1 | 6) { Strategy::Paper } else { Strategy::Default };
        let first = Task::new(problem.clone(), settings.clone(), None).unwrap().first_layout();
        let best = solve(&problem, &settings, 25, 0.0);
        assert!(best.size() < first.size(), "round {round}");
        assert!(lower_bound(&problem) <= best.size().to_f64(), "round {round}");
    }
}
