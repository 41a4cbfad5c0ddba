//! Times the kernels, the annealer and whole runs on one thread, at each vector level.
//!
//! `cargo bench -p roundel-core -- [kernels|anneal|scale|runs]... [INSTANCE.txt]`
//!
//! The circles are random, unless an instance file gives a strip for `anneal`.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::workloads::{self, Copies, Part};
use roundel_core::{
    Container, Context, Decimal, Item, Layout, Problem, Search, Settings, Shape, Task, VectorLevel,
};

const LEVELS: [VectorLevel; 4] =
    [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon, VectorLevel::Scalar];
/// The longer benchmarks run at only so many levels.
const FASTEST: usize = 2;
const LANES: f64 = 16.0;
const SEED: u64 = 1;
const RADII: std::ops::Range<f64> = 0.5..2.2;
/// A strip's length over its width.
const ASPECT: f64 = 3.5;
/// Each figure is the best of so many timings, since other work on the machine only adds time.
const KERNEL_TIMINGS: usize = 200;
const ANNEAL_TIMINGS: usize = 15;
const KERNEL_REPEATS: usize = 100;
/// The rounds of a timed anneal. In a longer one the items move less, and the lists last longer.
const ROUNDS: u64 = 1000;
/// An anneal of more circles than this is timed once.
const LARGE: usize = 1000;
/// The steps that make a layout to time the parts on, and those of a whole run.
const PACKING_STEPS: u32 = 30;
const RUN_STEPS: u32 = 1500;

fn strip(width: &str, radii: impl Iterator<Item = String>) -> Arc<Problem> {
    let number = |text: &str| text.parse::<Decimal>().expect("a number");
    let container = Container::new(Shape::Strip, Some(number(width)), None).expect("a width");
    let items = radii.map(|radius| Item::new(number(&radius), None)).collect();
    Arc::new(Problem::new(container, items, 0.into(), 0.into()).expect("circles that fit"))
}

fn random_strip(count: usize) -> Arc<Problem> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(SEED);
    let radii: Vec<f64> = (0..count).map(|_| random.random_range(RADII)).collect();
    let area: f64 = radii.iter().map(|radius| std::f64::consts::PI * radius * radius).sum();
    let width = format!("{:.1}", (area / ASPECT).sqrt());
    strip(&width, radii.iter().map(|radius| format!("{radius:.4}")))
}

fn read_strip(path: &str) -> Arc<Problem> {
    let text = std::fs::read_to_string(path).expect("a readable instance file");
    let mut words = text.split_whitespace().skip(1);
    strip(words.next().expect("a width"), words.map(String::from))
}

/// A task at this level, if the processor has it.
fn task(problem: &Arc<Problem>, level: VectorLevel) -> Option<Arc<Task>> {
    let mut settings = Settings::default();
    settings.vector_level = level;
    Task::new(Arc::clone(problem), settings, None).ok().map(Arc::new)
}

fn tasks(problem: &Arc<Problem>) -> impl Iterator<Item = (VectorLevel, Arc<Task>)> {
    LEVELS.into_iter().filter_map(|level| Some((level, task(problem, level)?)))
}

fn search(task: Arc<Task>) -> Search {
    Search::new(task, Xoshiro256PlusPlus::seed_from_u64(SEED).state())
}

/// A task at the best level, and the first layout that its search finds.
fn packed(problem: &Arc<Problem>) -> (Arc<Task>, Layout) {
    let task = task(problem, VectorLevel::Auto).expect("every machine has a level");
    let mut search = search(task.clone());
    let mut steps = (0..).map(|step| Context::new(f64::from(step), f64::from(PACKING_STEPS)));
    let layout = steps.find_map(|context| search.step(&context).layout).expect("endless steps");
    (task, layout)
}

fn least_seconds(timings: usize, mut work: impl FnMut()) -> f64 {
    let timing = |_| {
        let began = Instant::now();
        work();
        began.elapsed().as_secs_f64()
    };
    (0..timings).map(timing).fold(f64::INFINITY, f64::min)
}

/// The clock rate, from a chain of operations that take one cycle each.
fn cycles_per_second() -> f64 {
    const LINKS: u64 = 100_000;
    let chain = || {
        let link = |value: u64, term| value.rotate_left(1).wrapping_add(term);
        black_box((0..black_box(LINKS)).fold(1, |value, _| link(value, LINKS)));
    };
    2.0 * LINKS as f64 / least_seconds(KERNEL_TIMINGS, chain)
}

fn header(names: &[&str]) {
    println!("\n| {} |\n|{}", names.join(" | "), " --- |".repeat(names.len()));
}

fn kernels() {
    let clock = cycles_per_second();
    println!("\nCycles for one layout of the sixteen in a batch, at {:.2} GHz.", clock / 1e9);
    header(&[
        "circles",
        "pairs",
        "level",
        "penalty per pair",
        "L-BFGS per variable",
        "list per circle",
    ]);
    for count in [50, 200] {
        let problem = random_strip(count);
        let layout = packed(&problem).1;
        for (level, task) in tasks(&problem) {
            let mut batch = workloads::batch(&task, &layout);
            let pairs = batch(Part::List, 1);
            let units = [(Part::Penalty, pairs), (Part::Lbfgs, 2 * count + 1), (Part::List, count)];
            let [penalty, lbfgs, list] = units.map(|(part, units)| {
                let seconds = least_seconds(KERNEL_TIMINGS, || _ = batch(part, KERNEL_REPEATS));
                seconds * clock / (KERNEL_REPEATS * units) as f64 / LANES
            });
            println!("| {count} | {pairs} | {level:?} | {penalty:.2} | {lbfgs:.2} | {list:.2} |");
        }
    }
}

/// Force evaluations per second, and the seconds of a round.
fn anneal_speed(task: &Task, layout: &Layout, copies: Copies) -> (f64, f64) {
    let timings = if layout.problem().items().len() > LARGE { 1 } else { ANNEAL_TIMINGS };
    let mut evaluations = 0;
    let seconds = least_seconds(timings, || {
        evaluations = workloads::anneal(task, layout, ROUNDS, copies, SEED);
    });
    (evaluations as f64 / seconds, seconds / ROUNDS as f64)
}

fn anneal(problem: &Arc<Problem>) {
    let layout = packed(problem).1;
    println!("\nAnnealing {} circles, lists and ranks included.", problem.items().len());
    header(&["level", "copies", "force evaluations/s", "a round, µs"]);
    for (level, task) in tasks(problem).take(FASTEST) {
        for copies in [Copies::One, Copies::Population] {
            let (rate, round) = anneal_speed(&task, &layout, copies);
            println!("| {level:?} | {copies:?} | {rate:.0} | {:.1} |", round * 1e6);
        }
    }
}

fn scale() {
    header(&["circles", "a time step of one circle, ns"]);
    for count in [100, 1_000, 10_000, 100_000] {
        let (task, layout) = packed(&random_strip(count));
        let rate = anneal_speed(&task, &layout, Copies::One).0;
        println!("| {count} | {:.1} |", 1e9 / rate / count as f64);
    }
}

fn runs() {
    println!("\nWhole runs of {RUN_STEPS} steps.");
    header(&["circles", "level", "seconds", "length", "where the time goes"]);
    for count in [50, 200, 1000] {
        let problem = random_strip(count);
        for (level, task) in tasks(&problem).take(FASTEST) {
            let mut search = search(task);
            let (mut spent, mut length) = (BTreeMap::<&str, f64>::new(), f64::INFINITY);
            for step in 0..RUN_STEPS {
                let (activity, began) = (search.activity(), Instant::now());
                let outcome = search.step(&Context::new(step.into(), RUN_STEPS.into()));
                // A step that opens an episode goes on to do its first work.
                let activity = if activity == "starting" { search.activity() } else { activity };
                *spent.entry(activity).or_default() += began.elapsed().as_secs_f64();
                length = outcome.layout.map_or(length, |layout| layout.size().to_f64());
            }
            let total: f64 = spent.values().sum();
            let share = |(activity, seconds)| format!("{activity} {:.0}%", 100.0 * seconds / total);
            let shares = spent.into_iter().map(share).collect::<Vec<_>>().join(", ");
            println!("| {count} | {level:?} | {total:.2} | {length:.4} | {shares} |");
        }
    }
}

fn main() {
    let words = std::env::args().skip(1).filter(|word| !word.starts_with("--"));
    let (files, names): (Vec<String>, Vec<String>) = words.partition(|word| word.ends_with(".txt"));
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    if is_wanted("kernels") {
        kernels();
    }
    if is_wanted("anneal") {
        anneal(&files.first().map_or_else(|| random_strip(200), |path| read_strip(path)));
    }
    if is_wanted("scale") {
        scale();
    }
    if is_wanted("runs") {
        runs();
    }
}
