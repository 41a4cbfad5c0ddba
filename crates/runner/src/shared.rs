//! What the threads of a run share. A worker's loop touches only the atomics.

use std::any::Any;
use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crossbeam_utils::CachePadded;
use crossbeam_utils::atomic::AtomicCell;
use parking_lot::Mutex;

use crate::budget::{Clock, Spent};
use crate::question::{Answer, Figures, Goal, Question};
use crate::state::Best;
use crate::status::{Improvement, Status, StopReason, WorkerStatus};

/// The most improvements, and warnings, that wait for the caller. Older ones are dropped.
const LONGEST_QUEUE: usize = 4096;

/// One worker's figures. Only that worker writes them.
pub(crate) struct Gauge {
    pub(crate) steps: AtomicU64,
    pub(crate) minimisations: AtomicU64,
    pub(crate) best_size: AtomicCell<f64>,
    /// The worker only ever tries this lock, and only when the word changes.
    pub(crate) activity: Mutex<&'static str>,
}

/// What the caller raises, perhaps from a signal handler.
#[derive(Clone, Default)]
pub(crate) struct Flags {
    pub(crate) stop: Arc<AtomicBool>,
    /// Whoever sees to the checkpoint lowers it.
    pub(crate) save: Arc<AtomicBool>,
}

/// What is fixed for a sitting.
pub(crate) struct Sitting {
    pub(crate) question: Question,
    pub(crate) clock: Clock,
    pub(crate) earlier: Spent,
    pub(crate) seed: u64,
    /// The best score at its start.
    pub(crate) first_score: f64,
    /// On all ranks.
    pub(crate) threads: usize,
    pub(crate) flags: Flags,
}

pub(crate) struct Shared {
    pub(crate) sitting: Sitting,
    pub(crate) gauges: Vec<CachePadded<Gauge>>,
    pub(crate) best_score: AtomicCell<f64>,
    /// Goes up when the coordinator wants every worker's state.
    pub(crate) save_round: AtomicU64,
    /// Asks the coordinator for a checkpoint now.
    pub(crate) save_wanted: AtomicBool,
    /// Those of the ranks that report to this one.
    pub(crate) remote_minimisations: AtomicU64,
    pub(crate) panicked: AtomicBool,
    pub(crate) checkpoint_failed: AtomicBool,
    stopping: AtomicBool,
    stopped_by: Mutex<Option<StopReason>>,
    ended_at: OnceLock<Duration>,
    best: Mutex<Best>,
    improvements: Mutex<VecDeque<Improvement>>,
    warnings: Mutex<VecDeque<String>>,
}

fn enqueue<T>(queue: &Mutex<VecDeque<T>>, entry: T) {
    let mut queue = queue.lock();
    if queue.len() == LONGEST_QUEUE {
        queue.pop_front();
    }
    queue.push_back(entry);
}

impl Shared {
    pub(crate) fn new(sitting: Sitting, best: Best, searches: usize) -> Self {
        let gauge = |_| Gauge {
            steps: sitting.earlier.steps.into(),
            minimisations: 0.into(),
            best_size: f64::INFINITY.into(),
            activity: Mutex::new("starting"),
        };
        Self {
            gauges: (0..searches).map(gauge).map(CachePadded::new).collect(),
            best_score: best.answer.score().into(),
            save_round: 0.into(),
            save_wanted: false.into(),
            remote_minimisations: 0.into(),
            panicked: false.into(),
            checkpoint_failed: false.into(),
            stopping: false.into(),
            stopped_by: Mutex::default(),
            ended_at: OnceLock::new(),
            best: Mutex::new(best),
            improvements: Mutex::default(),
            warnings: Mutex::default(),
            sitting,
        }
    }

    pub(crate) fn best(&self) -> Best {
        self.best.lock().clone()
    }

    /// Makes `answer` the best if it is better, and stops the run if it is good enough.
    pub(crate) fn offer(&self, answer: Answer, worker: Option<usize>) {
        let mut best = self.best.lock();
        if !answer.is_better_than(&best.answer) {
            return;
        }
        self.best_score.store(answer.score());
        let found = Best { answer, found_at: self.elapsed(), is_first: false };
        let _freed_after_unlocking = std::mem::replace(&mut *best, found.clone());
        drop(best);
        self.announce(&found, worker);
        self.stop_if_goal_met(&found.answer);
    }

    pub(crate) fn announce(&self, best: &Best, worker: Option<usize>) {
        let Figures { size, density, placed, pieces } = best.answer.figures();
        let (elapsed, minimisations) = (best.found_at, self.minimisations());
        let improvement =
            Improvement { elapsed, size, density, placed, pieces, worker, minimisations };
        enqueue(&self.improvements, improvement);
    }

    /// A goal that is met overrides any other reason to stop.
    pub(crate) fn stop_if_goal_met(&self, answer: &Answer) {
        let reason = match self.sitting.question.goal_met_by(answer) {
            Some(Goal::Target) => StopReason::Target,
            Some(Goal::Bound) => StopReason::Optimal,
            None => return,
        };
        *self.stopped_by.lock() = Some(reason);
        self.stopping.store(true, Relaxed);
    }

    /// Stops the run. The first reason holds.
    pub(crate) fn stop(&self, reason: StopReason) {
        self.stopped_by.lock().get_or_insert(reason);
        self.stopping.store(true, Relaxed);
    }

    /// Whether the run is stopping, after a look at the caller's flag and at the clock.
    pub(crate) fn should_stop(&self) -> bool {
        if self.stopping.load(Relaxed) {
            return true;
        }
        if self.sitting.flags.stop.load(Relaxed) {
            self.stop(StopReason::Interrupt);
        } else if self.sitting.clock.is_out_of_time() {
            self.stop(StopReason::Time);
        }
        self.stopping.load(Relaxed)
    }

    pub(crate) fn stopped_by(&self) -> Option<StopReason> {
        *self.stopped_by.lock()
    }

    pub(crate) fn stop_the_clock(&self) {
        self.ended_at.get_or_init(|| self.sitting.clock.elapsed());
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.ended_at.get().copied().unwrap_or_else(|| self.sitting.clock.elapsed())
    }

    pub(crate) fn minimisations(&self) -> u64 {
        let local = self.gauges.iter().map(|gauge| gauge.minimisations.load(Relaxed));
        let others = [self.sitting.earlier.minimisations, self.remote_minimisations.load(Relaxed)];
        local.chain(others).fold(0, u64::saturating_add)
    }

    /// The steps of the slowest search. One that has panicked shows `u64::MAX`, and is left out.
    pub(crate) fn steps(&self) -> u64 {
        let steps = self.gauges.iter().map(|gauge| gauge.steps.load(Relaxed));
        steps.filter(|&steps| steps != u64::MAX).min().unwrap_or(self.sitting.earlier.steps)
    }

    pub(crate) fn warn(&self, warning: String) {
        if !self.warnings.lock().contains(&warning) {
            enqueue(&self.warnings, warning);
        }
    }

    pub(crate) fn report_panic(&self, who: &str, payload: &(dyn Any + Send)) {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        self.warn(format!("{who} panicked, which is a bug; the best answer is kept: {text}"));
        self.panicked.store(true, Relaxed);
    }

    pub(crate) fn take_improvements(&self) -> Vec<Improvement> {
        std::mem::take(&mut *self.improvements.lock()).into()
    }

    pub(crate) fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut *self.warnings.lock()).into()
    }

    /// `narrow` gives the answer the type that the caller expects.
    pub(crate) fn status<A>(&self, narrow: fn(Answer) -> A) -> Status<A> {
        let (best, steps) = (self.best(), self.steps());
        let usage = self.sitting.clock.usage(steps);
        let worker = |gauge: &CachePadded<Gauge>| WorkerStatus {
            activity: *gauge.activity.lock(),
            best_size: Some(gauge.best_size.load()).filter(|size| size.is_finite()),
            minimisations: gauge.minimisations.load(Relaxed),
        };
        Status {
            layout: narrow(best.answer),
            elapsed: self.elapsed(),
            improved_at: best.found_at,
            steps,
            progress: if usage.is_complete() { 1.0 } else { usage.used / usage.total },
            seed: self.sitting.seed,
            threads: self.sitting.threads,
            minimisations: self.minimisations(),
            workers: self.gauges.iter().map(worker).collect(),
        }
    }
}
