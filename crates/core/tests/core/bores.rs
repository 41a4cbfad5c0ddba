//! Rings, and items in their bores.

use rand::RngExt;
use roundel_core::{Fault, ProblemError};

use super::*;

/// `radii` holds sizes such as `6x150/100`, for six rings with an inner radius of 100.
fn rings(width: &str, radii: &str, gap: &str) -> Result<Arc<Problem>, ProblemError> {
    let items = radii.split_whitespace().flat_map(|text| {
        let (count, sizes) = text.split_once('x').unwrap_or(("1", text));
        let (radius, inner) = sizes.split_once('/').unwrap_or((sizes, "0"));
        let item =
            Item::new(number(radius), Some(text.into())).with_inner_radius(Some(number(inner)));
        vec![item; count.parse().unwrap()]
    });
    let strip = Container::new(Shape::Strip, Some(number(width)), None).unwrap();
    Ok(Problem::new(strip, items.collect(), number(gap), 0.into())?.with_bores_used(true).into())
}

fn outside_bores(radii: &str, gap: &str) -> usize {
    let task = Task::new(rings("1000", radii, gap).unwrap(), Settings::default(), None).unwrap();
    task.first_layout().holders().iter().filter(|holder| holder.is_none()).count()
}

#[test]
fn an_item_may_lie_a_gap_inside_a_bore() {
    let problem = rings("20", "1 10/8 6/4", "1").unwrap();
    let layout =
        |text: &str| Layout::new(problem.clone(), 20.into(), text.split(' ').map(number).collect());
    let nested = layout("13 10 10 10 11 10").unwrap();
    assert_eq!(nested.holders(), [Some(2), None, Some(1)]);
    assert!((nested.density() - 57.0 * std::f64::consts::PI / 400.0).abs() < 1e-12);
    assert_eq!(layout("13.00000000000000000001 10 10 10 11 10"), Err(Fault::Overlap(0, 2)));
    assert_eq!(layout("11 10 10 10 11.00000000000000000001 10"), Err(Fault::Overlap(1, 2)));
}

#[test]
fn a_bore_as_wide_as_its_ring_is_refused() {
    let error = rings("20", "1 5/5", "0").unwrap_err();
    assert_eq!(error.item(), Some(1));
    assert_eq!(
        error.to_string(),
        "the bore must be narrower than its ring, but the diameters are 10 and 10"
    );
    assert!(matches!(rings("20", "5/-1", "0"), Err(ProblemError::Bore { .. })));
}

#[test]
fn bores_hold_what_is_known_to_fit() {
    // Exact fits of one and two; then seven, and 19, which need a radius of 4.8637.
    assert_eq!(outside_bores("5/4 4", "0"), 1);
    assert_eq!(outside_bores("5/4 4", "0.001"), 2);
    assert_eq!(outside_bores("5/3.5 2x1", "1"), 1);
    assert_eq!(outside_bores("2x4/3.001 14x1", "0"), 2);
    assert_eq!(outside_bores("6/4.87 20x1", "0"), 2);
    // Radii 1 to 7 need 13.4621.
    assert_eq!(outside_bores("15/13.5 1 2 3 4 5 6 7", "0"), 1);
    assert_eq!(outside_bores("40/35 900x1", "0"), 1);
    assert_eq!(outside_bores("50x100/90 50x82/74 50x70/63 50x56/50", "4"), 50);
}

#[test]
fn a_narrow_bore_takes_the_item_that_leaves_the_wide_one_free() {
    assert_eq!(outside_bores("20/10 20/5 10 5", "0"), 2);
}

#[test]
fn the_search_packs_what_is_left_and_goes_on_from_its_own_layout() {
    let problem = rings("40", "6x10/6.5 42x2.1", "0").unwrap();
    let best = solve(&problem, &Settings::default(), 300, 60.0);
    assert_eq!((best.size(), best.problem()), (&60.into(), &problem));
    assert!(lower_bound(&problem) <= 60.0);
    let task = Arc::new(Task::new(problem.clone(), Settings::default(), None).unwrap());
    let mut resumed = search(&task, 2);
    resumed.start_from(&best);
    let mut resumed = Search::restore(task, &resumed.save()).unwrap();
    assert!((0..20).all(|step| resumed.step(&Context::new(step.into(), 20.0)).layout.is_none()));

    let as_discs = Arc::new(Problem::clone(&problem).with_bores_used(false));
    assert!(solve(&as_discs, &Settings::default(), 5, 0.0).holders().iter().all(Option::is_none));
}

#[test]
fn random_rings_give_valid_layouts() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(9);
    for round in 0..8 {
        let ring = |_| {
            let radius = 30_f64.powf(random.random());
            format!(
                "{}x{radius:.2}/{:.2} ",
                random.random_range(1..6),
                radius * random.random_range(0.0..0.95)
            )
        };
        let radii = (0..8).map(ring).collect::<String>() + "40/35";
        let problem = rings("200", &radii, ["0", "0.3"][round % 2]).unwrap();
        let best = solve(&problem, &Settings::default(), 3, 0.0);
        assert!(best.holders().iter().any(Option::is_some));
        assert!(lower_bound(&problem) <= best.size().to_f64());
    }
}
