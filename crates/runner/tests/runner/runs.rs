//! Budgets, goals and stops, with the real search.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use roundel_runner::{Budget, MOST_THREADS, Run, RunError, Settings, StopReason};

use crate::{LONG, task, wait_until};

fn run(count: u32, budget: Budget) -> Run {
    Run::new(task(count, Settings::default(), None), budget).threads(1)
}

#[test]
fn one_seed_gives_one_layout() {
    let solve = |seed| run(14, Budget::Steps(200)).seed(seed).solve().unwrap();
    let (first, again, other) = (solve(1), solve(1), solve(2));
    assert_eq!(first.stopped_by, StopReason::Steps);
    assert_eq!((&first.layout, first.minimisations), (&again.layout, again.minimisations));
    assert_ne!(first.layout, other.layout);
    assert!(first.improvements.is_sorted_by(|earlier, later| earlier.size > later.size));
    assert_eq!(&first.improvements.last().unwrap().size, first.layout.size());
}

#[test]
fn no_time_still_gives_a_layout() {
    let report = run(14, Budget::Time(Duration::ZERO)).solve().unwrap();
    assert_eq!((report.stopped_by, report.layout.centres().len()), (StopReason::Time, 14));
}

#[test]
fn stops_at_the_target_and_at_the_bound() {
    let easy = Run::new(task(14, Settings::default(), Some("84")), Budget::Time(LONG));
    let report = easy.threads(2).solve().unwrap();
    assert_eq!(report.stopped_by, StopReason::Target);
    assert!(report.layout.size().to_f64() <= 84.0);

    let report = run(1, Budget::Time(LONG)).solve().unwrap();
    assert_eq!(report.stopped_by, StopReason::Optimal);
    assert_eq!(report.layout.size().to_string(), "2.5");
}

#[test]
fn a_start_layout_is_never_worsened() {
    let start = run(14, Budget::Steps(200)).solve().unwrap().layout;
    for steps in [0, 1, 30] {
        let report = run(14, Budget::Steps(steps)).seed(9).start_from(start.clone()).solve();
        assert!(report.unwrap().layout.size() <= start.size());
    }
    let foreign = run(13, Budget::Steps(1)).start_from(start).solve();
    assert!(matches!(foreign, Err(RunError::ForeignStart)));
}

#[test]
fn the_flag_stops_128_threads() {
    let flag = Arc::new(AtomicBool::new(false));
    let running = run(14, Budget::Time(LONG)).threads(128).stop_flag(flag.clone()).start().unwrap();
    wait_until(&running, |status| status.steps > 1);
    assert_eq!(running.status().workers.len(), 128);
    flag.store(true, Ordering::Relaxed);
    let report = running.finish();
    assert_eq!((report.stopped_by, report.threads), (StopReason::Interrupt, 128));
    assert!(report.warnings.is_empty());
}

#[test]
fn refuses_a_thread_count_out_of_range() {
    for threads in [0, MOST_THREADS + 1] {
        let outcome = run(2, Budget::Steps(1)).threads(threads).solve();
        assert!(matches!(outcome, Err(RunError::ThreadCount)));
    }
}
