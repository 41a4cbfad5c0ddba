//! The stock crate, through its public interface.

mod nests;
mod plans;
mod rows;

use std::sync::Arc;

use roundel_core::{Container, Decimal, Item, Settings, Shape};
use roundel_stock::{Objective, Order, Part, Quantity, Stock, StockProblem, StockTask};

fn number(text: impl ToString) -> Decimal {
    text.to_string().parse().unwrap()
}

fn part(diameter: impl ToString, quantity: Quantity) -> Part {
    Part::new(Item::new(number(diameter).half(), None), quantity)
}

/// As on the command line: `4x2`, `4x2x1` or `d3`.
fn stock(text: &str) -> Stock {
    if let Some(diameter) = text.strip_prefix('d') {
        let circle = Container::new(Shape::Circle, None, None).unwrap();
        return Stock::piece(circle, number(diameter).half());
    }
    let sides: Vec<Decimal> = text.split('x').map(number).collect();
    let shape = if sides.len() == 2 { Shape::Strip } else { Shape::Box };
    let container = Container::new(shape, sides.get(1).cloned(), sides.get(2).cloned());
    Stock::piece(container.unwrap(), sides[0].clone())
}

fn order(parts: Vec<Part>, gap: impl ToString, margin: impl ToString) -> Order {
    Order::new(parts, number(gap), number(margin)).unwrap()
}

fn task(problem: StockProblem) -> Arc<StockTask> {
    Arc::new(StockTask::new(Arc::new(problem), Settings::default()).unwrap())
}

/// Any number of one size.
fn one_size(diameter: impl ToString, piece: &str, gap: f64, margin: f64) -> Arc<StockTask> {
    let order = order(vec![part(diameter, Quantity::Unlimited)], gap, margin);
    task(StockProblem::fill(order, stock(piece), Objective::Count).unwrap())
}
