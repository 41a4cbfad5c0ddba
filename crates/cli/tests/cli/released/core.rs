use std::collections::HashSet;
use std::sync::Arc;

use roundel_core::{
    Container, ContainerError, Context, Crew, Decimal, DecimalError, Elite, Fault, Item, Layout,
    MOST_ITEMS, Outcome, PaperSettings, Problem, ProblemError, Search, SettingError, Settings,
    Shape, Strategy, Task, VectorLevel,
};

use super::{is_error, is_name, is_value};

fn strip(radii: &[u32], gap: Decimal) -> Result<Problem, ProblemError> {
    let container = Container::new(Shape::Strip, Some(2.into()), None).unwrap();
    let items = radii.iter().map(|&radius| Item::new(radius.into(), Some("lid".into()))).collect();
    Problem::new(container, items, gap, Decimal::default())
}

/// Two discs of radius 1 in a strip of width 2.
pub fn two_discs() -> Arc<Problem> {
    strip(&[1, 1], 0.into()).unwrap().with_unit(Some("mm".into())).into()
}

pub fn layout(second_x: u32, length: u32) -> Result<Layout, Fault> {
    Layout::new(two_discs(), length.into(), [1, 1, second_x, 1].map(Decimal::from).to_vec())
}

#[test]
fn types_keep_their_traits() {
    fn is_exact<T: Eq + Clone + std::fmt::Debug + Send + Sync>() {}
    fn is_shared<T: Send + Sync>() {}
    let _ = [is_exact::<Container>, is_exact::<Decimal>, is_exact::<Item>, is_exact::<Layout>];
    let _ = [is_exact::<Problem>, is_value::<Settings>, is_value::<PaperSettings>];
    let _ = [is_name::<Shape>, is_name::<Strategy>, is_name::<VectorLevel>, is_shared::<Task>];
    let _ = [is_error::<ContainerError>, is_error::<DecimalError>, is_error::<Fault>];
    let _ = [is_error::<ProblemError>, is_error::<SettingError>, is_exact::<SettingError>];
    let _ = [is_exact::<ContainerError>, is_exact::<DecimalError>, is_exact::<ProblemError>];
    assert_eq!(Shape::ALL.iter().collect::<HashSet<_>>().len(), Shape::ALL.len());
}

#[test]
fn decimals() {
    let (half, two): (Decimal, Decimal) = ("0.5".parse().unwrap(), 2.into());
    let results = [&two + &half, &half - &two, &two * &half, half.half()];
    assert_eq!(results.each_ref().map(Decimal::to_string), ["2.5", "-1.5", "1", "0.25"]);
    assert!(half.is_positive() && results[1].is_negative() && half.cmp(&two).is_lt());
    assert_eq!(half.to_f64(), 0.5);
    assert_eq!(serde_json::to_string(&half).unwrap(), "\"0.5\"");
    assert_eq!(serde_json::from_str::<Decimal>("\"2\"").unwrap(), two);
    assert_eq!("x".parse::<Decimal>(), Err(DecimalError::NotANumber));
    assert_eq!("1e9999".parse::<Decimal>(), Err(DecimalError::OutOfRange));
    assert_eq!("1".repeat(9999).parse::<Decimal>(), Err(DecimalError::TooManyDigits));
}

#[test]
fn containers() {
    use Shape::{Box, Circle, Cube, Sphere, Square, Strip, Triangle};
    assert!(Shape::ALL.starts_with(&[Strip, Circle, Square, Triangle, Box, Cube, Sphere]));
    assert_eq!((Box.name(), Box.size_name(), Box.dimensions()), ("box", "length", 3));
    assert_eq!(Box.fixed_sides(), ["width", "height"]);
    assert_eq!(Cube.to_string().parse(), Ok(Cube));
    assert_eq!("blob".parse::<Shape>(), Err(ContainerError::UnknownShape));

    let (two, three) = (Decimal::from(2), Decimal::from(3));
    let carton = Container::new(Box, Some(two.clone()), Some(three.clone())).unwrap();
    assert_eq!((carton.shape(), carton.width(), carton.height()), (Box, Some(&two), Some(&three)));
    assert_eq!(carton.volume(4.0), 24.0);
    let refusal = |shape, width| Container::new(shape, width, None).unwrap_err();
    assert_eq!(refusal(Strip, None), ContainerError::MissingSide(Strip, "width"));
    assert_eq!(refusal(Cube, Some(two)), ContainerError::UnusedSide(Cube, "width"));
    assert_eq!(refusal(Strip, Some(0.into())), ContainerError::SideNotPositive("width"));
}

#[test]
fn problems_and_layouts() {
    let problem = two_discs();
    let item: &Item = &problem.items()[0];
    assert_eq!((item.radius(), item.label(), problem.unit()), (&1.into(), Some("lid"), Some("mm")));
    assert_eq!((problem.gap(), problem.margin()), (&0.into(), &0.into()));
    assert_eq!(problem.container().shape(), Shape::Strip);
    assert_eq!(problem.volume(), std::f64::consts::TAU);

    let refusal = |radii: &[u32]| strip(radii, 0.into()).unwrap_err();
    assert_eq!(refusal(&[]), ProblemError::Empty);
    assert_eq!(refusal(&vec![1; MOST_ITEMS + 1]), ProblemError::TooManyItems);
    assert_eq!(refusal(&[1, 0]).item(), Some(1));
    assert!(matches!(refusal(&[0]), ProblemError::Radius { item: 0, reason: _, .. }));
    let negative = strip(&[1], "-1".parse().unwrap());
    assert!(matches!(negative, Err(ProblemError::Measure { name: "gap", reason: _, .. })));
    let ProblemError::TooWide { item, diameter, side, available, margin, .. } = refusal(&[2])
    else {
        panic!("it is too wide");
    };
    assert_eq!((item, side), (0, "width"));
    assert_eq!([*diameter, *available, *margin], [4, 2, 0].map(Decimal::from));

    let valid = layout(3, 4).unwrap();
    assert_eq!((valid.problem(), valid.size(), valid.centres().len()), (&problem, &4.into(), 2));
    assert_eq!(valid.density(), std::f64::consts::FRAC_PI_4);
    assert_eq!(layout(2, 4), Err(Fault::Overlap(0, 1)));
    assert_eq!(layout(3, 3), Err(Fault::Outside(1)));
    assert_eq!(Layout::new(problem, 4.into(), Vec::new()), Err(Fault::WrongCount));
}

#[test]
fn settings() {
    use VectorLevel::{Auto, Avx2, Avx512, Neon, Scalar};
    let mut settings = Settings::default();
    let Settings { strategy, vector_level, independent, .. } = settings;
    assert_eq!((strategy, vector_level, independent), (Strategy::Default, Auto, false));
    let levels = serde_json::to_string(&[Avx512, Avx2, Neon, Scalar]).unwrap();
    assert_eq!(levels, r#"["avx512","avx2","neon","scalar"]"#);
    let paper = PaperSettings::default();
    let counts = [paper.similar_ranks, paper.tabu_tenure, paper.tabu_patience, paper.perturbations];
    assert_eq!((counts, paper.decimals), ([2, 2, 20, 10], 4_u32));
    let shares = [paper.tenure_spread, paper.small_radius, paper.swap_share, paper.placement_share];
    assert_eq!((shares, paper.post_processing_share), ([0.125, 0.5, 1.0 / 3.0, 1.0], 0.1));
    let sizes =
        [paper.feasible_energy, paper.bracket, paper.bisection_tolerance, paper.length_step];
    assert_eq!(sizes, [1e-8, 1.0, 1e-4, 1e-5]);

    settings.strategy = Strategy::Paper;
    assert_eq!(serde_json::from_str::<Settings>(r#"{"strategy": "paper"}"#).unwrap(), settings);
    settings.paper.tabu_patience = 0;
    let SettingError { key, reason, .. } = settings.validate().unwrap_err();
    assert_eq!((key, reason.ends_with("not 0")), ("paper.tabu_patience", true));
}

#[test]
fn tasks_and_searches() {
    let task = Arc::new(Task::new(two_discs(), Settings::default(), Some(3.into())).unwrap());
    assert_eq!((task.problem(), task.settings()), (&two_discs(), &Settings::default()));
    assert_eq!((task.target(), task.is_target_impossible()), (Some(&3.into()), true));
    assert!((task.lower_bound() - 4.0).abs() < 1e-9 && !task.shares_layout());
    assert!(task.is_optimal(&layout(3, 4).unwrap()) && task.first_layout().size() >= &4.into());

    let mut search = Search::new(task.clone(), [1; 32]);
    search.start_from(&layout(4, 5).unwrap());
    let context = Context::new(0.0, 1.0);
    let crew: Option<&dyn Crew> = context.crew;
    assert!(context.used < context.total && context.best_size > 5.0 && crew.is_none());
    let Outcome { layout: _, elite, minimisations: _, .. } = search.step(&context);
    elite.iter().for_each(|elite: &Elite| search.receive(elite));
    let restored = Search::restore(task, &search.save()).unwrap();
    assert_eq!(restored.activity(), search.activity());
}
