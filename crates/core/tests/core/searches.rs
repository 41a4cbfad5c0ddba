use rand::RngExt;
use roundel_core::{Crew, Strategy, VectorLevel};

use super::*;

fn paper() -> Settings {
    toml::from_str("strategy = 'paper'").unwrap()
}

fn one_to(count: u32) -> String {
    (1..=count).map(|radius| format!("{radius} ")).collect()
}

#[track_caller]
fn assert_reaches(problem: &Arc<Problem>, settings: &Settings, optimum: f64, tolerance: f64) {
    let size = solve(problem, settings, 3000, optimum * (1.0 + tolerance)).size().to_f64();
    let shape = problem.container().shape();
    assert!((size / optimum - 1.0).abs() <= tolerance, "{shape}: {size} is not {optimum}");
}

#[test]
fn both_strategies_reach_known_optima_in_every_container() {
    let root = f64::sqrt;
    for (shape, sides, radii, optimum) in [
        (Shape::Circle, "", "7x1", 3.0),
        (Shape::Square, "", "5x1", 2.0 + 2.0 * root(2.0)),
        (Shape::Triangle, "", "10x1", 6.0 + 2.0 * root(3.0)),
        (Shape::Strip, "3", "9x1", 2.0 + 8.0 * root(3.0)),
        (Shape::Cube, "", "9x1", 2.0 + 4.0 / root(3.0)),
        (Shape::Sphere, "", "6x1", 1.0 + root(2.0)),
        (Shape::Box, "3 3", "5x1", 2.0 + 4.0 * root(2.0)),
    ] {
        let problem = problem(shape, sides, radii, TOUCHING);
        assert_reaches(&problem, &Settings::default(), optimum, 1e-6);
        assert_reaches(&problem, &paper(), optimum, 1e-4);
    }
}

#[test]
fn every_vector_level_finds_the_best_known_packing_of_radii_1_to_10() {
    let problem = problem(Shape::Circle, "", &one_to(10), TOUCHING);
    for level in [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon, VectorLevel::Scalar] {
        let mut settings = Settings::default();
        settings.vector_level = level;
        match settings.validate() {
            Ok(()) => assert_reaches(&problem, &settings, 22.000_193, 1e-6),
            Err(error) => assert_eq!(error.key, "vector_level"),
        }
    }
}

#[test]
fn rows_that_span_the_width_exactly_are_found() {
    let problem = problem(Shape::Strip, "70", "32x7", TOUCHING);
    assert_reaches(&problem, &Settings::default(), 14.0 + 42.0 * 3_f64.sqrt(), 1e-9);
}

#[test]
fn the_papers_strategy_rounds_up_to_four_decimals() {
    let layout = solve(&problem(Shape::Square, "", "2x1", TOUCHING), &paper(), 100, 0.0);
    assert_eq!(layout.size(), &number("3.4143"));
}

#[test]
fn tiny_circles_cost_nothing() {
    let problem = problem(Shape::Circle, "", "3x1000 40x30 500x1", TOUCHING);
    assert_reaches(&problem, &Settings::default(), 1000.0 + 2000.0 / 3_f64.sqrt(), 1e-6);
}

#[test]
fn the_unit_only_scales_the_answer() {
    let size = |exponent: &str| {
        let radii: String = (3..15).map(|radius| format!("{radius}{exponent} ")).collect();
        solve(
            &problem(Shape::Strip, &format!("50{exponent}"), &radii, TOUCHING),
            &Settings::default(),
            150,
            0.0,
        )
        .size()
        .to_f64()
    };
    assert!((size("e10") / 1e10 / size("") - 1.0).abs() < 1e-9);
    assert!((size("e-10") * 1e10 / size("") - 1.0).abs() < 1e-9);
}

#[test]
fn a_search_that_is_saved_at_every_step_takes_the_same_steps() {
    for (settings, count) in [(Settings::default(), 12), (Settings::default(), 70), (paper(), 14)] {
        let task = Arc::new(
            Task::new(problem(Shape::Strip, "300", &one_to(count), TOUCHING), settings, None)
                .unwrap(),
        );
        let (mut unbroken, mut broken, mut layouts) = (search(&task, 5), search(&task, 5), 0);
        for step in 0..300 {
            broken = Search::restore(task.clone(), &broken.save()).unwrap();
            let context = Context::new(step.into(), 300.0);
            let (expected, found) = (unbroken.step(&context), broken.step(&context));
            layouts += usize::from(found.layout.is_some());
            assert_eq!(
                (found.layout, found.minimisations),
                (expected.layout, expected.minimisations)
            );
        }
        assert!(layouts > 0);
        assert_eq!(broken.save(), unbroken.save());
    }
}

#[test]
fn the_state_of_another_task_is_refused() {
    let task = |radii| {
        Arc::new(
            Task::new(problem(Shape::Circle, "", radii, TOUCHING), Settings::default(), None)
                .unwrap(),
        )
    };
    let saved = search(&task("5x1"), 1).save();
    assert!(Search::restore(task("6x1"), &saved).is_none());
    assert!(Search::restore(task("5x1"), &saved[..saved.len() - 1]).is_none());
}

#[test]
fn an_elite_enters_the_pool_of_its_own_task_only() {
    let task = |count| {
        Arc::new(
            Task::new(
                problem(Shape::Circle, "", &one_to(count), TOUCHING),
                Settings::default(),
                None,
            )
            .unwrap(),
        )
    };
    let mut sender = search(&task(12), 1);
    let elite =
        (0..100).find_map(|step| sender.step(&Context::new(step.into(), 100.0)).elite).unwrap();
    for (count, is_taken) in [(12, true), (14, false)] {
        let mut receiver = search(&task(count), 2);
        let before = receiver.save();
        receiver.receive(&elite);
        assert_eq!(receiver.save() != before, is_taken);
    }
}

#[test]
fn a_crew_shares_one_anneal() {
    struct InTurn(std::cell::Cell<usize>);
    impl Crew for InTurn {
        fn threads(&self) -> usize {
            3
        }

        fn run(&self, jobs: &mut [&mut (dyn FnMut() + Send)]) {
            self.0.set(self.0.get().max(jobs.len()));
            jobs.iter_mut().rev().for_each(|job| job());
        }
    }
    let radii: String = (0..1700).map(|item| format!("{} ", 50 + item % 170)).collect();
    let task = Arc::new(
        Task::new(problem(Shape::Strip, "6000", &radii, TOUCHING), Settings::default(), None)
            .unwrap(),
    );
    let (mut search, crew) = (search(&task, 1), InTurn(0.into()));
    let step = |step: u32| {
        let mut context = Context::new(step.into(), 1000.0);
        context.crew = Some(&crew);
        search.step(&context).layout
    };
    assert!((0..1000).find_map(step).unwrap().density() > 0.84);
    assert_eq!(crew.0.get(), 3);
}

/// Every `Layout` is valid by construction, so the property is that one arrives, above the bound.
#[test]
fn random_problems_get_a_layout_near_their_lower_bound() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for round in 0..140 {
        let shape = Shape::ALL[round % Shape::ALL.len()];
        let ratio = [1.0, 3.0, 1e3, 1e6_f64][random.random_range(0..4)];
        let radii: Vec<u64> =
            (0..random.random_range(1..25)).map(|_| ratio.powf(random.random()) as u64).collect();
        let [gap, margin] = [(); 2].map(|()| random.random_range(0..3_u64));
        let least = 2 * (radii.iter().max().unwrap() + margin);
        let sides: String = shape
            .fixed_sides()
            .iter()
            .map(|_| format!("{} ", least * random.random_range(2..6) / 2))
            .collect();
        let radii: String = radii.iter().map(|radius| format!("{radius} ")).collect();
        let problem = problem(shape, &sides, &radii, (&gap.to_string(), &margin.to_string()));
        let mut settings = Settings::default();
        settings.strategy = [Strategy::Default, Strategy::Paper][usize::from(round % 3 == 0)];
        let layout = solve(&problem, &settings, 60, 0.0);
        let share = layout.size().to_f64() / lower_bound(&problem);
        assert!((1.0 - 1e-12..3.0).contains(&share), "{shape} {sides}: {radii}: {share}");
    }
}

#[test]
fn settings_out_of_range_are_named() {
    let settings: Settings = toml::from_str("[paper]\nsmall_radius = nan").unwrap();
    assert_eq!(
        settings.validate().unwrap_err().to_string(),
        "`paper.small_radius` must lie between 0.0 and 0.99, not NaN"
    );
}

#[test]
fn the_seeds_of_a_team_race() {
    let radii: String = (0..160).map(|item| format!("{} ", 50 + item)).collect();
    let problem = problem(Shape::Strip, "2000", &radii, TOUCHING);
    let task = Arc::new(Task::new(problem, Settings::default(), None).unwrap());
    let rivals = |searches: usize| {
        let mut team = [1, 2].map(|seed| search(&task, seed));
        let mut heard = 0;
        for (step, index) in (0..30).flat_map(|step| [(step, 0), (step, 1)]) {
            let mut context = Context::new(step.into(), 60.0);
            (context.searches, context.index) = (searches, index);
            let elite = team[index].step(&context).elite;
            if let Some(elite) = elite.filter(|_| team[index].activity() == "annealing") {
                let before = team[1 - index].save();
                team[1 - index].receive(&elite);
                heard += usize::from(team[1 - index].save() != before);
            }
        }
        heard
    };
    assert_eq!(rivals(2), 0);
    assert!(rivals(8) > 5);
}
