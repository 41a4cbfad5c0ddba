//! The runner around stand-ins for the search, which panic, stall or find what a test needs.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use rand::RngExt;
use roundel_core::{Container, Context, Decimal, Item, Layout, Problem, Settings, Shape, Task};

use crate::budget::Budget;
use crate::checkpoint::CheckpointFile;
use crate::exchange::Exchange;
use crate::launch::{self, Role, streams};
use crate::message::Find;
use crate::question::{Answer, Elite, Searcher, Stepped};
use crate::run::Run;
use crate::running::Running;
use crate::setup::RunError;
use crate::state::{Best, STATE_REFUSED, SavedWorker, Tally};
use crate::status::StopReason;
use crate::worker::Step;

/// A time that no test reaches.
pub(crate) const LONG: Duration = Duration::from_secs(600);

/// Three discs of radius 2, in a strip 5 wide.
fn three_discs() -> Arc<Task> {
    let strip = Container::new(Shape::Strip, Some(5.into()), None).unwrap();
    let problem = Problem::new(strip, vec![Item::new(2.into(), None); 3], 0.into(), 0.into());
    Task::new(problem.unwrap().into(), Settings::default(), None).unwrap().into()
}

pub(crate) fn row(task: &Task, length: &str) -> Answer {
    let coordinates = [2, 2, 6, 2, 10, 2].map(Decimal::from).into();
    Answer::Layout(
        Layout::new(task.problem().clone(), length.parse().unwrap(), coordinates).unwrap(),
    )
}

/// A run whose best layout so far is 20 long.
pub(crate) fn loose_run(budget: Budget) -> Run {
    let task = three_discs();
    let mut run = Run::new(task.clone(), budget);
    run.setup.best =
        Some(Best { answer: row(&task, "20"), found_at: Duration::ZERO, is_first: false });
    run
}

fn finding(length: &str) -> Stepped {
    Stepped { answer: Some(row(&three_discs(), length)), elite: None, minimisations: 1 }
}

fn launch(run: Run, step: Step) -> Result<Running, RunError> {
    Ok(Running { threads: launch::launch(run.setup, step)?, narrow: run.narrow })
}

#[test]
fn a_panic_is_reported_and_the_best_layout_saved() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run");
    let run = loose_run(Budget::Steps(9)).checkpoint(CheckpointFile::create(&path).unwrap());
    let step = |_: &mut dyn Searcher, context: &Context<'_>| {
        assert!(context.used < 1.0, "out of cheese");
        finding("13")
    };
    let report = launch(run.threads(1), step).unwrap().finish();
    assert!(report.panicked);
    assert!(matches!(&report.warnings[..], [warning] if warning.contains("out of cheese")));
    assert_eq!(report.stopped_by, StopReason::Interrupt);
    assert_eq!(report.layout.size().to_string(), "13");

    let resumed = Run::resume(&path).unwrap().setup;
    assert_eq!(resumed.best.unwrap().answer, Answer::Layout(report.layout));
    assert!(resumed.saved.is_empty());
}

#[test]
fn the_other_workers_outlive_a_panic() {
    let step = |_: &mut dyn Searcher, context: &Context<'_>| {
        assert_ne!(rayon::current_thread_index(), Some(0));
        finding(if context.used < 4.0 { "14" } else { "13" })
    };
    let report = launch(loose_run(Budget::Steps(5)).threads(3), step).unwrap().finish();
    assert!(report.panicked);
    assert_eq!((report.stopped_by, report.minimisations), (StopReason::Steps, 10));
    let sizes: Vec<String> = report.improvements.iter().map(|one| one.size.to_string()).collect();
    assert_eq!(sizes, ["14", "13"]);
}

#[test]
fn a_stop_does_not_wait_for_a_stalled_worker() {
    static IS_STALLED: AtomicBool = AtomicBool::new(false);
    let stall = |_: &mut dyn Searcher, _: &Context<'_>| {
        IS_STALLED.store(true, Relaxed);
        std::thread::sleep(LONG);
        finding("13")
    };
    let flag = Arc::new(AtomicBool::new(false));
    let run = loose_run(Budget::Time(LONG)).threads(1).stop_flag(flag.clone());
    let running = launch(run, stall).unwrap();
    while !IS_STALLED.load(Relaxed) {
        assert!(!running.wait(Duration::from_millis(1)));
    }
    flag.store(true, Relaxed);
    let report = running.finish();
    assert_eq!(report.stopped_by, StopReason::Interrupt);
    assert_eq!(report.layout.size().to_string(), "20");
}

#[test]
fn workers_hear_the_best_size_unless_independent() {
    let step = |_: &mut dyn Searcher, context: &Context<'_>| match rayon::current_thread_index() {
        Some(0) => finding("14"),
        _ if context.best_size == 14.0 => finding("13"),
        _ => Stepped::default(),
    };
    let run = |independent, budget| {
        let mut settings = Settings::default();
        settings.independent = independent;
        let mut run = loose_run(budget).threads(2);
        let problem = run.task().problem().clone();
        run.setup.terms.question = Task::new(problem, settings, Some(13.into())).unwrap().into();
        launch(run, step).unwrap().finish().stopped_by
    };
    assert_eq!(run(false, Budget::Time(LONG)), StopReason::Target);
    assert_eq!(run(true, Budget::Steps(500)), StopReason::Steps);
}

#[test]
fn searches_are_numbered_across_threads_and_ranks() {
    for (independent, expected) in [(false, 2 * 900 + 3 + 4), (true, 2 * 100)] {
        let mut settings = Settings::default();
        settings.independent = independent;
        let task = Task::new(three_discs().problem().clone(), settings, None).unwrap();
        let Run { mut setup, narrow } = Run::new(task, Budget::Steps(1));
        let role = Role { rank: 1, threads: vec![3, 2, 4], ..Role::alone(&setup) };
        let step = |_: &mut dyn Searcher, context: &Context<'_>| Stepped {
            minimisations: (100 * context.searches + context.index) as u64,
            ..Stepped::default()
        };
        let best = setup.prepare().unwrap();
        let (threads, _) = launch::launch_as(role, setup, best, step).unwrap();
        assert_eq!(Running { threads, narrow }.finish().minimisations, expected);
    }
}

#[test]
fn the_reserve_comes_off_the_time() {
    let step = |_: &mut dyn Searcher, context: &Context<'_>| {
        assert!(context.used <= context.total && context.total <= 0.2);
        Stepped::default()
    };
    let run = loose_run(Budget::Time(LONG + Duration::from_millis(200))).reserve(LONG);
    let report = launch(run.threads(1), step).unwrap().finish();
    assert_eq!((report.stopped_by, report.panicked), (StopReason::Time, false));
}

#[test]
fn a_large_problem_gets_one_search_and_a_crew() {
    let strip = Container::new(Shape::Strip, Some(99.into()), None).unwrap();
    let discs = vec![Item::new(1.into(), None); 20_000];
    let problem = Problem::new(strip, discs, 0.into(), 0.into()).unwrap();
    let task = Task::new(problem.into(), Settings::default(), None).unwrap();
    let step = |_: &mut dyn Searcher, context: &Context<'_>| {
        let (crew, mut done) = (context.crew.unwrap(), [0; 2]);
        let [first, second] = &mut done;
        crew.run(&mut [&mut || *first += 1, &mut || *second += 2]);
        assert_eq!((crew.threads(), done), (3, [1, 2]));
        Stepped::default()
    };
    let running = launch(Run::new(task, Budget::Steps(2)).threads(3), step).unwrap();
    assert_eq!(running.status().workers.len(), 1);
    let report = running.finish();
    assert_eq!((report.stopped_by, report.panicked, report.threads), (StopReason::Steps, false, 3));
}

#[test]
fn elites_reach_three_others_and_inboxes_are_bounded() {
    let elite = Arc::new(Elite::default());
    for (workers, once, often) in
        [(2, vec![1, 0], vec![8, 0]), (6, vec![0, 0, 1, 1, 1, 0], vec![8, 0, 8, 8, 8, 8])]
    {
        let running = loose_run(Budget::Steps(0)).threads(workers).start().unwrap();
        let (mut exchange, inboxes) = Exchange::new(running.threads.shared.clone(), workers);
        let waiting = || inboxes.iter().map(|inbox| inbox.len()).collect::<Vec<_>>();
        exchange.handle(1, Find::Elite(elite.clone()));
        assert_eq!(waiting(), once);
        (0..100).for_each(|_| exchange.handle(1, Find::Elite(elite.clone())));
        assert_eq!(waiting(), often);
    }
}

#[test]
fn each_sitting_and_thread_has_a_stream_of_its_own() {
    let all = (0..4).flat_map(|block| streams(7, block).take(64));
    assert_eq!(all.map(|mut stream| stream.random::<u64>()).collect::<HashSet<_>>().len(), 256);

    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run");
    let file = CheckpointFile::create(&path).unwrap();
    loose_run(Budget::Steps(1)).threads(2).checkpoint(file).solve().unwrap();
    Run::resume(&path).unwrap().threads(3).solve().unwrap();
    let resumed = Run::resume(&path).unwrap().setup;
    assert_eq!((resumed.spent.stream_blocks, resumed.saved.len()), (2, 3));
}

#[test]
fn a_refused_state_gives_a_new_search_from_the_best_layout() {
    let mut run = loose_run(Budget::Steps(300)).threads(1);
    let tally = Tally { steps: 0, origin: 0.0, made: 20.0, known: 20.0 };
    run.setup.saved.push(SavedWorker { tally, search: b"other".into() }.into());
    let report = run.solve().unwrap();
    assert_eq!(report.warnings, [STATE_REFUSED]);
    // The middle disc moves across by 1, so each pitch is the root of 15.
    assert!((report.layout.size().to_f64() - 4.0 - 2.0 * 15_f64.sqrt()).abs() < 1e-3);
}
