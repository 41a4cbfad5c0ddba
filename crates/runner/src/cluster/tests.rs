//! Rank 0's link, with the test in the place of rank 1.

use std::sync::Arc;
use std::time::Duration;

use roundel_core::{Context, Outcome, Search};

use super::link::Link;
use super::note::{self, Note};
use crate::launch::{Part, launch_part, prepare};
use crate::tests::{LONG, loose_run, row};
use crate::worker::Step;
use crate::{Budget, Running, Settings, StopReason, Task};

/// A run with a target of 12, and its link.
fn leader(step: Step) -> (Arc<Task>, Running, Link) {
    let mut run = loose_run(Budget::Time(LONG));
    let problem = run.task().problem().clone();
    let task = Arc::new(Task::new(problem, Settings::default(), Some(12.into())).unwrap());
    run.plan.task = task.clone();
    let (best, elsewhere) = (prepare(&mut run).unwrap(), Vec::new());
    let part =
        Part { rank: 0, ranks: 2, threads: 1, threads_on_all_ranks: 2, saves: false, elsewhere };
    let (running, seat) = launch_part(run, best, part, step).unwrap();
    (task, running, Link::new(seat.unwrap(), 0, 2))
}

#[test]
fn believes_only_what_it_has_checked() {
    let (task, running, mut link) = leader(|_, _| Outcome::default());
    let overlapping = Note::Layout { size: 7.into(), coordinates: vec![2.into(); 6] };
    let bare_size = Note::Layout { size: 7.into(), coordinates: Vec::new() };
    for bytes in [note::encode(&overlapping), note::encode(&bare_size), vec![255; 9]] {
        link.receive(1, &bytes);
    }
    assert_eq!(running.take_warnings().len(), 3);
    assert_eq!(running.stopped_by(), None);

    let work = Note::Work { minimisations: 5, panicked: false, warnings: Vec::new() };
    for note in [Note::of_layout(&row(&task, "12")), work, Note::Done] {
        link.receive(1, &note::encode(&note));
    }
    let report = running.finish();
    assert_eq!(report.layout.size().to_string(), "12");
    assert_eq!((report.stopped_by, report.minimisations), (StopReason::Target, 5));
}

#[test]
fn a_workers_elite_goes_to_another_rank() {
    let (_, running, mut link) = leader(|_: &mut Search, _: &Context<'_>| {
        let mut outcome = Outcome::default();
        outcome.elite = note::decode(&[0; 64]);
        outcome
    });
    let letter = loop {
        assert!(!running.wait(Duration::from_millis(1)));
        if let Some(letter) = link.letters().pop() {
            break letter;
        }
    };
    assert_eq!(letter.to, 1);
    assert!(matches!(note::decode(&letter.bytes), Some(Note::Elite(_))));
    link.receive(1, &letter.bytes);
    assert!(running.take_warnings().is_empty());
}
