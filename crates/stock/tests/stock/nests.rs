//! Nests with known answers, and what holds for every nest.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::{Container, Context, Item, Shape};
use roundel_stock::Quantity::{Limited, Unlimited};
use roundel_stock::{
    Group, MOST_NEST_SIZES, Part, Plan, Stock, StockError, StockProblem, StockSearch, StockTask,
};

use crate::{number, order, part, stock, task};

fn parts(counts: &[(usize, u32)]) -> Vec<Part> {
    counts.iter().map(|&(count, diameter)| part(diameter, Limited(count))).collect()
}

fn nest(parts: Vec<Part>, stocks: Vec<Stock>) -> Arc<StockTask> {
    task(StockProblem::nest(order(parts, 0, 0), stocks).unwrap())
}

fn priced(text: &str, cost: u32) -> Stock {
    stock(text).with_cost(Some(number(cost)))
}

fn coil(width: u32) -> Stock {
    Stock::coil(Container::new(Shape::Strip, Some(number(width)), None).unwrap())
}

fn material(name: impl ToString) -> Group {
    Group::new(vec![("Material".into(), name.to_string())])
}

/// The first plan that is wanted. It has to come within so many steps.
fn reach(task: &Arc<StockTask>, steps: usize, is_wanted: impl Fn(&Plan) -> bool) -> Plan {
    let (mut search, mut best) = (StockSearch::new(task.clone(), [7; 32]), task.first_plan());
    for step in 0..steps {
        if is_wanted(&best) {
            return best;
        }
        best = search.step(&Context::new(step as f64, steps as f64)).plan.unwrap_or(best);
    }
    panic!("cost {}, {} patterns, yield {}", best.cost(), best.sheets().len(), best.density());
}

#[test]
fn a_free_offcut_and_one_full_pallet_are_cheapest() {
    let offcut = priced("900x900", 0).with_quantity(Limited(1));
    let task =
        nest(parts(&[(10, 450)]), vec![priced("1350x900", 10), priced("900x450", 4), offcut]);
    let plan = reach(&task, 2000, |plan| plan.cost() == number(10));
    assert_eq!((plan.pieces(), plan.is_complete()), (2, true));
    assert!(task.bound() <= 10.0);
}

#[test]
fn groups_share_no_sheet_and_the_run_ends_once_each_is_tidy() {
    let groups = parts(&[(4, 30), (4, 30), (6, 12)]).into_iter().zip(["steel", "brass", "rubber"]);
    let grouped = groups.map(|(part, name)| part.with_group(material(name))).collect();
    let task = nest(grouped, vec![priced("120x60", 1)]);
    assert!(task.first_plan().cost() == number(3) && !task.is_optimal(&task.first_plan()));
    let plan = reach(&task, 3000, |plan| task.is_optimal(plan));
    assert_eq!((plan.pieces(), task.bound()), (3, 3.0));
    // Five of 12 span the width and the sixth lies in a hollow, unless a zigzag is shorter still.
    for (sheet, longest) in plan.sheets().iter().zip([60.0, 20.1, 60.0]) {
        let placed = sheet.layout().centres().zip(sheet.layout().problem().items());
        let ends = placed.map(|(centre, item)| centre[0].to_f64() + item.radius().to_f64());
        assert!(ends.fold(0.0, f64::max) <= longest);
    }
}

#[test]
fn parts_move_across_bins_until_one_is_saved() {
    // Radii 1 to 10 fit a circle of radius 22.0002.
    let counts: Vec<_> = (1..=10).map(|radius| (3, 2 * radius)).collect();
    reach(&nest(parts(&counts), vec![stock("d44.4")]), 4000, |plan| plan.pieces() == 3);
}

#[test]
fn large_quantities_take_few_patterns() {
    // Two of 4 leave room for the six of 1 in their corners and waists, but for no third.
    let task = nest(parts(&[(2_000_000, 400), (6_000_000, 68)]), vec![stock("800x400")]);
    assert!(task.first_plan().sheets().len() <= 10);
    reach(&task, 3000, |plan| plan.pieces() == 1_000_000 && plan.sheets().len() == 1);
}

#[test]
fn when_stock_runs_out_the_least_is_left_over() {
    let task = nest(parts(&[(5, 400), (12, 68)]), vec![stock("800x400").with_quantity(Limited(2))]);
    let plan = reach(&task, 2000, |plan| plan.placed() == [4, 12]);
    assert!(!plan.is_complete() && !task.is_optimal(&plan));
}

#[test]
fn a_group_gives_up_the_only_sheet_that_another_fits() {
    let brass = part(5, Limited(1)).with_group(material("brass"));
    let steel = part(9, Limited(2)).with_group(material("steel"));
    let own = priced("10x10", 9).with_group(material("steel")).with_quantity(Limited(1));
    let for_brass = priced("5x5", 5).with_group(material("brass"));
    let stocks = vec![priced("10x10", 1).with_quantity(Limited(1)), own, for_brass];
    assert_eq!(reach(&nest(vec![brass, steel], stocks), 500, Plan::is_complete).cost(), number(15));
}

#[test]
fn the_cheapest_coil_is_chosen_and_every_width_is_listed() {
    // Two fit across 20 with no slack, and 9 is too narrow.
    let task = nest(parts(&[(8, 10)]), vec![coil(9), coil(14), coil(20), coil(23)]);
    let plan = reach(&task, 2000, |plan| plan.coils().len() == 3 && plan.cost() <= number(800));
    assert_eq!((plan.pieces(), plan.sheets()[0].stock()), (1, 2));
    let trials: Vec<_> = plan.coils().iter().map(|trial| (trial.stock, trial.waste)).collect();
    assert!((trials[1].1 - (1.0 - std::f64::consts::FRAC_PI_4)).abs() < 1e-9, "{trials:?}");
    assert!(trials[0].1 > trials[1].1 && trials[2].1 > trials[1].1, "{trials:?}");
}

#[test]
fn too_many_sizes_are_refused() {
    let order = order(vec![part(1, Limited(1)); MOST_NEST_SIZES + 1], 0, 0);
    assert_eq!(StockProblem::nest(order, vec![stock("9x9")]), Err(StockError::TooManyToNest));
}

/// Labels that share a size, groups, limited, free and round stock, boxes and coils.
fn random_task(random: &mut Xoshiro256PlusPlus) -> Arc<StockTask> {
    let (most, groups) = ([3, 12, 500][random.random_range(0..3)], random.random_range(1..=2));
    let mut part = |row: usize| {
        let item = Item::new(number(random.random_range(5..=12)), Some(format!("part {row}")));
        let quantity = Limited(random.random_range(0..=most));
        Part::new(item, quantity).with_group(material(random.random_range(0..groups)))
    };
    let parts = (0..7).map(&mut part).collect();
    let kinds = match random.random_range(0..5) {
        0 => vec![stock("50x30x30"), stock("30x20x20")],
        1 => vec![coil(35), stock("60x40"), coil(20)],
        _ => vec![stock("70x40"), stock("d55"), stock("40x21")],
    };
    let limit = |kind: Stock| {
        let quantity = if random.random() { Limited(random.random_range(0..4)) } else { Unlimited };
        kind.with_quantity(quantity).with_cost(random.random_bool(0.2).then(|| number(0)))
    };
    let stocks = kinds.into_iter().map(limit).collect();
    task(StockProblem::nest(order(parts, random.random_range(0..2), 1), stocks).unwrap())
}

fn check_counts(task: &StockTask, plan: &Plan) {
    let problem = task.problem();
    for part in problem.order().parts() {
        let count = |sheet: &roundel_stock::Sheet| {
            let items = sheet.layout().problem().items().iter();
            sheet.count() * items.filter(|&item| item == part.item()).count()
        };
        let left: usize =
            plan.unplaced().filter(|(left, _)| *left == part).map(|(_, count)| count).sum();
        assert_eq!(Limited(plan.sheets().iter().map(count).sum::<usize>() + left), part.quantity());
    }
    let is_ample = problem.stocks()[0].quantity() == Unlimited;
    assert!(plan.is_complete() || !is_ample, "parts are left over with stock to spare");
    assert!(!plan.is_complete() || plan.cost().to_f64() >= task.bound() * (1.0 - 1e-9));
    assert_eq!(&plan.stored().into_plan(problem.clone()).unwrap(), plan);
}

#[test]
fn no_part_is_lost_or_doubled() {
    const STEPS: usize = 80;
    for seed in 0..16 {
        let task = random_task(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        check_counts(&task, &task.first_plan());
        let mut workers = [1, 2].map(|worker| StockSearch::new(task.clone(), [worker; 32]));
        for step in 0..2 * STEPS {
            let outcome = workers[step % 2].step(&Context::new((step / 2) as f64, STEPS as f64));
            outcome.plan.inspect(|plan| check_counts(&task, plan));
            if let Some(elite) = outcome.elite {
                let sent = postcard::to_stdvec(&elite).unwrap();
                workers[1 - step % 2].receive(&postcard::from_bytes(&sent).unwrap());
            }
        }
    }
}

#[test]
fn a_restored_search_takes_the_same_steps() {
    const STEPS: usize = 150;
    let order = || parts(&[(9, 30), (14, 22), (25, 13)]);
    for stocks in [vec![stock("90x60"), stock("d70")], vec![coil(70), coil(50)]] {
        let task = nest(order(), stocks);
        let [mut whole, mut broken] = [(); 2].map(|()| StockSearch::new(task.clone(), [3; 32]));
        for step in 0..STEPS {
            let context = Context::new(step as f64, STEPS as f64);
            broken = StockSearch::restore(task.clone(), &broken.save()).unwrap();
            assert_eq!(whole.step(&context).plan, broken.step(&context).plan, "step {step}");
        }
        assert_eq!(whole.save(), broken.save());
        let other = nest(parts(&[(3, 5)]), vec![stock("9x9")]);
        assert!(StockSearch::restore(other, &whole.save()).is_none());
    }
}
