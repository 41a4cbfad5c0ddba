//! The coordinator's cost per message: `cargo bench -p roundel-runner`.
//!
//! One thread fills a channel with finds, and another handles them as the coordinator does. The
//! channel is never empty, as near the coordinator's limit, so waking it is not counted.
//! The modules are included by path so that they can stay private.

#![allow(dead_code, unused_imports)]

#[path = "../src/budget.rs"]
mod budget;
#[path = "../src/exchange.rs"]
mod exchange;
#[path = "../src/message.rs"]
mod message;
#[path = "../src/question/mod.rs"]
mod question;
#[path = "../src/shared.rs"]
mod shared;
#[path = "../src/state.rs"]
mod state;
#[path = "../src/status.rs"]
mod status;

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::{Container, Context, Item, Layout, Problem, Search, Settings, Shape, Task};

use budget::{Budget, Clock, Spent};
use exchange::Exchange;
use message::Find;
use question::{Answer, Elite};
use shared::{Flags, Shared, Sitting};
use state::Best;

const ITEMS: u32 = 100;
const MESSAGES: u32 = 4000;
const REPEATS: usize = 9;
/// The steps of the search that shows how often a worker sends.
const STEPS: u32 = 5000;

/// The median time that the handling thread takes for a message, in microseconds.
fn cost(task: &Arc<Task>, best: &Answer, workers: usize, find: impl Fn(u32) -> Find + Sync) -> f64 {
    let measure = |_| {
        let (began, zero) = (Instant::now(), Duration::ZERO);
        let sitting = Sitting {
            question: task.clone().into(),
            clock: Clock { budget: Budget::Steps(0), began, earlier: zero, reserve: zero },
            earlier: Spent::default(),
            seed: 0,
            first_score: f64::INFINITY,
            threads: workers,
            flags: Flags::default(),
        };
        let best = Best { answer: best.clone(), found_at: zero, is_first: false };
        let (mut exchange, inboxes) =
            Exchange::new(Shared::new(sitting, best, workers).into(), workers);
        let (sender, messages) = crossbeam_channel::bounded(MESSAGES as usize);
        std::thread::scope(|scope| {
            scope.spawn(|| (0..MESSAGES).try_for_each(|index| sender.send(find(index)).ok()));
        });
        let mut spent = Duration::ZERO;
        // Between rounds, and off the clock, the workers empty their inboxes.
        while !messages.is_empty() {
            let began = Instant::now();
            (0..workers)
                .zip(messages.try_iter())
                .for_each(|(from, find)| exchange.handle(from, find));
            spent += began.elapsed();
            inboxes.iter().for_each(|inbox| inbox.try_iter().for_each(drop));
        }
        spent
    };
    let mut times: Vec<Duration> = (0..REPEATS).map(measure).collect();
    times.sort();
    times[REPEATS / 2].as_secs_f64() * 1e6 / f64::from(MESSAGES)
}

fn main() -> Result<(), Box<dyn Error>> {
    let strip = Container::new(Shape::Strip, Some(1000.into()), None)?;
    let items = (0..ITEMS).map(|index| Item::new((30 + index).into(), None)).collect();
    let problem = Arc::new(Problem::new(strip, items, 0.into(), 0.into())?);
    let task = Arc::new(Task::new(problem.clone(), Settings::default(), None)?);

    let mut search = Search::new(task.clone(), Xoshiro256PlusPlus::seed_from_u64(1).state());
    let (began, mut elites, mut layouts) = (Instant::now(), 0, 0);
    for step in 0..STEPS {
        let outcome = search.step(&Context::new(step.into(), STEPS.into()));
        elites += u32::from(outcome.elite.is_some());
        layouts += u32::from(outcome.layout.is_some());
    }
    let seconds = began.elapsed().as_secs_f64();
    let (elite_rate, layout_rate) = (f64::from(elites) / seconds, f64::from(layouts) / seconds);
    println!(
        "{ITEMS} circles: a worker sends {elite_rate:.1} elites and {layout_rate:.1} layouts a second\n"
    );
    // The coordinator passes on a pointer, so an empty elite costs as much as any.
    let elite = Arc::new(Elite::default());

    let first = task.first_layout();
    let with_slack = |slack: u32| {
        let coordinates = first.centres().flatten().cloned().collect();
        let layout = Layout::new(problem.clone(), first.size() + &slack.into(), coordinates);
        Answer::Layout(layout.expect("it only grew"))
    };
    println!(
        "| workers | µs per elite | µs per new best | share of a core at those rates, at most |"
    );
    println!("| ---: | ---: | ---: | ---: |");
    for workers in [2, 16, 128, 1024, 4096] {
        let loosest = with_slack(MESSAGES + 1);
        let per_elite = cost(&task, &loosest, workers, |_| Find::Elite(elite.clone()));
        let per_best =
            cost(&task, &loosest, workers, |index| Find::Answer(with_slack(MESSAGES - index)));
        // As if every layout of every worker were a new best.
        let load = workers as f64 * (elite_rate * per_elite + layout_rate * per_best) / 1e4;
        println!("| {workers} | {per_elite:.2} | {per_best:.2} | {load:.3}% |");
    }
    Ok(())
}
