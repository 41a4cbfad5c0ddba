//! The solver through its public interface.

mod bores;
mod exact;
mod large;
mod repairs;
mod searches;
mod shapes;

use std::sync::Arc;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::{
    Container, Context, Decimal, Item, Layout, Problem, Search, Settings, Shape, Task,
};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// `radii` holds sizes such as `2.5`, or `7x1` for seven of radius 1.
fn problem(shape: Shape, sides: &str, radii: &str, (gap, margin): (&str, &str)) -> Arc<Problem> {
    let mut sides = sides.split_whitespace().map(number);
    let container = Container::new(shape, sides.next(), sides.next()).unwrap();
    let items = radii.split_whitespace().flat_map(|text| {
        let (count, radius) = text.split_once('x').unwrap_or(("1", text));
        vec![Item::new(number(radius), None); count.parse().unwrap()]
    });
    Arc::new(Problem::new(container, items.collect(), number(gap), number(margin)).unwrap())
}

const TOUCHING: (&str, &str) = ("0", "0");

fn lower_bound(problem: &Arc<Problem>) -> f64 {
    Task::new(problem.clone(), Settings::default(), None).unwrap().lower_bound()
}

fn search(task: &Arc<Task>, seed: u64) -> Search {
    Search::new(task.clone(), Xoshiro256PlusPlus::seed_from_u64(seed).state())
}

/// The best layout after `steps`, or the first that is at most `enough`.
fn solve(problem: &Arc<Problem>, settings: &Settings, steps: u32, enough: f64) -> Layout {
    let task = Arc::new(Task::new(problem.clone(), settings.clone(), None).unwrap());
    solve_from(&task, 1, steps, enough)
}

fn solve_from(task: &Arc<Task>, seed: u64, steps: u32, enough: f64) -> Layout {
    let (mut search, mut best) = (search(task, seed), task.first_layout());
    for step in 0..steps {
        if best.size().to_f64() <= enough {
            break;
        }
        let found = search.step(&Context::new(step.into(), steps.into())).layout;
        best = found.filter(|found| found.size() < best.size()).unwrap_or(best);
    }
    best
}
