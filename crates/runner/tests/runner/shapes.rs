//! Checkpoints of rings, and of the containers that version 1 lacks.

use std::fs;

use roundel_runner::{
    Budget, CheckpointFile, Container, Contour, Item, Objective, Order, Outline, Part, Problem,
    Quantity, Question, Run, Settings, Shape, Stock, StockProblem, StockTask, Task,
};

use crate::place;

fn strip() -> Container {
    Container::new(Shape::Strip, Some(20.into()), None).unwrap()
}

/// An L with a round hole.
fn outline() -> Container {
    let corners = [[0_u32, 0], [60, 0], [60, 30], [30, 30], [30, 60], [0, 60]];
    let boundary = Contour::Polygon(corners.map(|corner| corner.map(Into::into)).into());
    let hole = Contour::Circle { centre: [15.into(), 15.into()], radius: 2.into() };
    Outline::new(boundary, vec![hole]).unwrap().into()
}

fn ring() -> Item {
    Item::new(5.into(), Some("flange".into())).with_inner_radius(Some(3.into()))
}

fn discs_in(container: Container) -> Problem {
    Problem::new(container, vec![Item::new(2.into(), None); 3], 0.into(), 0.into()).unwrap()
}

fn rings_in(container: Container) -> Problem {
    let items = vec![Item::new(2.into(), None), ring()];
    Problem::new(container, items, 0.into(), 0.into()).unwrap().with_bores_used(true)
}

/// Version 1 wherever it will do, so that the first release still reads the file.
#[test]
fn every_problem_comes_back_whole_from_the_earliest_version_that_can_say_it() {
    for (problem, version) in [
        (discs_in(strip()), 1),
        (discs_in(Container::new(Shape::Cylinder, Some(9.into()), None).unwrap()), 2),
        (discs_in(Container::rectangle(16.into(), 9.into()).unwrap()), 2),
        (discs_in(outline()), 2),
        (rings_in(strip()), 2),
    ] {
        let (_directory, path, _) = place();
        let task = Task::new(problem.into(), Settings::default(), None).unwrap();
        let run = Run::new(task, Budget::Steps(3)).threads(1);
        let first = run.checkpoint(CheckpointFile::create(&path).unwrap()).solve().unwrap();
        assert_eq!(fs::read(&path).unwrap()["roundel-checkpoint\n".len()], version);
        let again = Run::resume(&path).unwrap().solve().unwrap();
        assert_eq!((again.layout, again.warnings), (first.layout, Vec::new()));
    }
}

#[test]
fn rings_and_drawn_stock_come_back_whole() {
    let (_directory, path, _) = place();
    let order = Order::new(vec![Part::new(ring(), Quantity::Unlimited)], 0.into(), 0.into());
    let stock = Stock::piece(outline(), 1.into());
    let problem = StockProblem::fill(order.unwrap(), stock, Objective::Count).unwrap();
    let task = StockTask::new(problem.clone().into(), Settings::default()).unwrap();
    let run = Run::ask(task, Budget::Steps(3)).threads(1);
    let first = run.checkpoint(CheckpointFile::create(&path).unwrap()).solve().unwrap();

    let run = Run::resume_any(&path).unwrap();
    assert!(matches!(run.question(), Question::Stock(task) if **task.problem() == problem));
    assert_eq!(run.solve().unwrap().layout, first.layout);
}

#[test]
fn a_file_of_version_2_resumes() {
    let (_directory, path, _) = place();
    fs::write(&path, include_bytes!("samples/version-2-rings.bin")).unwrap();
    let layout = Run::resume(&path).unwrap().solve().unwrap().layout;
    assert_eq!(**layout.problem(), rings_in(outline()));
    assert_eq!(layout.size().to_string(), "0.366074350413993");
}
