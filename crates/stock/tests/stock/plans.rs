//! What a problem and a plan refuse, and how they are stored.

use roundel_stock::Quantity::{Limited, Unlimited};
use roundel_stock::{Group, Objective, Order, Plan, PlanFault, StockProblem, StoredPlan};

use crate::{number, order, part, stock, task};

fn material(name: &str) -> Group {
    Group::new(vec![("Material".into(), name.into())])
}

#[test]
fn errors_name_the_part_or_the_stock() {
    let parts = || vec![part(1, Limited(2)), part(9, Limited(1))];
    let fill = |parts, piece, margin: u32, objective| {
        StockProblem::fill(order(parts, 0, margin), stock(piece), objective).unwrap_err()
    };
    let nest = |parts, stocks| StockProblem::nest(order(parts, 0, 0), stocks).unwrap_err();
    let negative = vec![part(1, Unlimited).with_value(Some(number(-1)))];
    let steel = vec![stock("20x20").with_group(material("steel"))];
    let brass = vec![part(1, Limited(1)).with_group(material("brass"))];
    for (error, part, stock, words) in [
        (Order::new(negative, number(0), number(0)).unwrap_err(), Some(0), None, "negative"),
        (fill(parts(), "20x10", 5, Objective::Area), None, Some(0), "no room inside a margin of 5"),
        (
            fill(parts(), "1e40x9", 0, Objective::Area),
            None,
            Some(0),
            "length out of range: it must",
        ),
        (fill(parts(), "20x10", 0, Objective::Value), Some(0), None, "no value"),
        (fill(vec![part(1, Unlimited)], "999x999", 0, Objective::Area), None, None, "200000"),
        (nest(parts(), vec![stock("20x8"), stock("d8")]), Some(1), None, "diameter 9 fits no"),
        (nest(parts(), vec![stock("20x20"), stock("9x9x9")]), None, Some(1), "cannot be mixed"),
        (nest(brass, steel), Some(0), None, "no stock is for Material brass"),
    ] {
        assert_eq!((error.part(), error.stock()), (part, stock), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_part_too_large_for_a_fill_is_left_over() {
    let order = order(vec![part(9, Limited(1)), part(2, Limited(3))], 0, 0);
    let task = task(StockProblem::fill(order, stock("8x8"), Objective::Area).unwrap());
    let plan = task.first_plan();
    assert_eq!(task.problem().too_large().collect::<Vec<_>>(), [0]);
    assert_eq!(plan.placed(), [0, 3]);
    assert_eq!(plan.unplaced().map(|(_, left)| left).collect::<Vec<_>>(), [1]);
    assert!(task.is_optimal(&plan));
}

#[test]
fn a_plan_doubles_no_part_and_survives_storing() {
    let parts = vec![part(4, Limited(12)).with_group(material("steel"))];
    let sheets = stock("12x8").with_cost(Some(number("2.5"))).with_quantity(Limited(3));
    let task = task(StockProblem::nest(order(parts, 0, 0), vec![sheets]).unwrap());
    let (problem, plan) = (task.problem(), task.first_plan());
    assert_eq!((plan.pieces(), plan.cost(), plan.is_complete()), (2, number(5), true));

    let cut = |count| Plan::new(problem.clone(), vec![plan.sheets()[0].clone().with_count(count)]);
    assert_eq!(cut(0), Err(PlanFault::Count(0)));
    assert_eq!(cut(3), Err(PlanFault::Doubled(0)));
    assert_eq!(cut(4), Err(PlanFault::OutOfStock(0)));
    let half = cut(1).unwrap();
    assert_eq!(half.unplaced().next().unwrap().1, 6);
    assert!(plan.is_better_than(&half) && plan.score() < half.score());

    let bytes = postcard::to_stdvec(&(&**problem, plan.stored())).unwrap();
    let (read, stored): (StockProblem, StoredPlan) = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(stored.into_plan(read.into()).unwrap(), plan);
}
