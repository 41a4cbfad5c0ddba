//! Rank 0's link, with the test in the place of rank 1.

use std::sync::Arc;
use std::time::Duration;

use roundel_core::{Settings, Task};

use super::bulletin::{self, Bulletin};
use super::link::Link;
use crate::budget::Budget;
use crate::launch::{Role, launch_as};
use crate::question::{Elite, Stepped, Unchecked};
use crate::run::Run;
use crate::running::Running;
use crate::status::StopReason;
use crate::tests::{LONG, loose_run, row};
use crate::worker::Step;

/// A run with a target of 12, and its link.
fn leader(step: Step) -> (Arc<Task>, Running, Link) {
    let run = loose_run(Budget::Time(LONG));
    let problem = run.task().problem().clone();
    let task = Arc::new(Task::new(problem, Settings::default(), Some(12.into())).unwrap());
    let Run { mut setup, narrow } = run;
    setup.terms.question = task.clone().into();
    let best = setup.prepare().unwrap();
    let role = Role { threads: vec![1, 1], ..Role::alone(&setup) };
    let (threads, seat) = launch_as(role, setup, best, step).unwrap();
    (task, Running { threads, narrow }, Link::new(seat.unwrap(), 0, 2))
}

#[test]
fn believes_only_what_it_has_checked() {
    let (task, running, mut link) = leader(|_, _| Stepped::default());
    let claim = |coordinates| Bulletin::Answer {
        score: 7.0,
        answer: Unchecked::Layout { size: 7.into(), coordinates },
    };
    let (overlapping, bare_size) = (claim(vec![2.into(); 6]), claim(Vec::new()));
    for bytes in [bulletin::encode(&overlapping), bulletin::encode(&bare_size), vec![255; 9]] {
        link.receive(1, &bytes);
    }
    assert_eq!(running.take_warnings().len(), 3);
    assert_eq!(running.stopped_by(), None);

    let work = Bulletin::Work { minimisations: 5, panicked: false, warnings: Vec::new() };
    for bulletin in [Bulletin::of_answer(&row(&task, "12")), work, Bulletin::Done] {
        link.receive(1, &bulletin::encode(&bulletin));
    }
    let report = running.finish();
    assert_eq!(report.layout.size().to_string(), "12");
    assert_eq!((report.stopped_by, report.minimisations), (StopReason::Target, 5));
}

#[test]
fn a_workers_elite_goes_to_another_rank() {
    let (_, running, mut link) =
        leader(|_, _| Stepped { elite: Some(Elite::default()), ..Stepped::default() });
    let letter = loop {
        assert!(!running.wait(Duration::from_millis(1)));
        if let Some(letter) = link.letters().pop() {
            break letter;
        }
    };
    assert_eq!(letter.to, 1);
    assert!(matches!(bulletin::decode(&letter.bytes), Some(Bulletin::Elite(_))));
    link.receive(1, &letter.bytes);
    assert!(running.take_warnings().is_empty());
}
