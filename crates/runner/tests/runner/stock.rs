//! Fills and nests, through the same runs and checkpoints.

use std::collections::BTreeMap;
use std::fs;
use std::time::Duration;

use roundel_runner::{
    Answer, Budget, CheckpointError, CheckpointFile, Container, Group, Item, Objective, Order,
    Part, Plan, Quantity, Question, Report, Run, RunError, Settings, Shape, Stock, StockProblem,
    StockTask, StopReason,
};

use crate::{LONG, OFTEN, place, task, wait_until};

fn sheet(length: u32, width: u32) -> Stock {
    Stock::piece(Container::new(Shape::Strip, Some(width.into()), None).unwrap(), length.into())
}

fn steel() -> Group {
    Group::new(vec![("Material".into(), "S235".into())])
}

/// Three each of the radii 3 to 10, with every detail that a part can have.
fn order() -> Order {
    let part = |radius: u32| {
        let part =
            Part::new(Item::new(radius.into(), Some(format!("Ø {radius}"))), Quantity::Limited(3));
        part.with_value(Some((radius * radius + 1).into())).with_group(steel())
    };
    let (gap, margin) = ("0.1".parse().unwrap(), "0.25".parse().unwrap());
    Order::new((3..=10).map(part).collect(), gap, margin).unwrap().with_unit(Some("mm".into()))
}

fn fill() -> StockProblem {
    StockProblem::fill(order(), sheet(50, 40), Objective::Value).unwrap()
}

fn nest() -> StockProblem {
    let offcut =
        sheet(30, 25).with_label(Some("offcut".into())).with_quantity(Quantity::Limited(1));
    let full = sheet(50, 40).with_cost(Some(7.into())).with_group(steel());
    StockProblem::nest(order(), vec![offcut.with_cost(Some(1.into())), full]).unwrap()
}

fn run(problem: StockProblem, budget: Budget) -> Run<Answer> {
    Run::ask(StockTask::new(problem.into(), Settings::default()).unwrap(), budget).threads(1)
}

fn plan(report: &Report<Answer>) -> &Plan {
    let Answer::Plan(plan) = &report.layout else { panic!("stock is answered by a plan") };
    plan
}

#[test]
fn a_fill_stops_at_its_bound() {
    let discs = Part::new(Item::new(1.into(), None), Quantity::Limited(3));
    let order = Order::new(vec![discs], 0.into(), 0.into()).unwrap();
    let problem = StockProblem::fill(order, sheet(4, 4), Objective::Count).unwrap();
    let report = run(problem, Budget::Time(LONG)).solve().unwrap();
    assert_eq!((report.stopped_by, plan(&report).placed()), (StopReason::Optimal, &[3][..]));
    let last = report.improvements.last().unwrap();
    assert_eq!((last.size.to_string().as_str(), last.placed, last.pieces), ("3", 3, 1));
}

#[test]
fn a_stopped_and_resumed_run_ends_in_the_same_plan() {
    for problem in [fill(), nest()] {
        let whole = run(problem.clone(), Budget::Steps(60)).solve().unwrap();
        let (_directory, path, _) = place();
        let mut run =
            run(problem, Budget::Steps(60)).checkpoint(CheckpointFile::create(&path).unwrap());
        for steps in [0, 1, 15, 40] {
            let running = run.checkpoint_every(OFTEN).start().unwrap();
            wait_until(&running, |status| status.steps >= steps);
            drop(running);
            run = Run::resume_any(&path).unwrap();
        }
        let resumed = run.solve().unwrap();
        assert_eq!((resumed.stopped_by, resumed.warnings.len()), (whole.stopped_by, 0));
        assert_eq!(resumed.layout, whole.layout);
    }
}

#[test]
fn resumes_on_other_threads_and_keeps_the_callers_options() {
    let options = BTreeMap::from([("layers".to_owned(), "parts".to_owned())]);
    for problem in [fill(), nest()] {
        let (_directory, path, _) = place();
        let first = run(problem, Budget::Steps(5)).threads(2).remember_options(options.clone());
        let first = first.checkpoint(CheckpointFile::create(&path).unwrap()).solve().unwrap();
        assert!(matches!(Run::resume(&path), Err(CheckpointError::OtherQuestion { .. })));

        let resumed = Run::resume_any(&path).unwrap();
        assert_eq!(resumed.options(), &options);
        let report = resumed.threads(3).further_time(Duration::from_millis(100)).solve().unwrap();
        assert!(!first.layout.is_better_than(&report.layout));
        assert_eq!((report.threads, report.panicked), (3, false));
    }
}

#[test]
fn a_layout_is_no_start_for_a_plan() {
    let start = task(2, Settings::default(), None).first_layout();
    let outcome = run(nest(), Budget::Steps(1)).start_from(start).solve();
    assert!(matches!(outcome, Err(RunError::ForeignStart)));
}

#[test]
fn a_file_of_version_2_resumes() {
    let (_directory, path, _) = place();
    fs::write(&path, include_bytes!("samples/version-2-nest.bin")).unwrap();
    let run = Run::resume_any(&path).unwrap();
    assert!(matches!(run.question(), Question::Stock(task) if **task.problem() == nest()));
    assert_eq!((run.budget(), run.options()["layers"].as_str()), (Budget::Steps(20), "parts"));
    let saved = run.solve().unwrap();
    assert_eq!((plan(&saved).cost().to_string().as_str(), saved.seed), ("22", 11));
    assert!(plan(&saved).is_complete());
}
