//! Looking at a run, from any thread.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use parking_lot::{Mutex, RwLock};
use roundel_runner::{self as runner, Budget, Improvement, Question, WorkerStatus};

use crate::answer::Answer;
use crate::found::Effort;
use crate::log::Log;

type Running = runner::Running<runner::Answer>;
pub(crate) type Report = runner::Report<runner::Answer>;

/// The most improvements in the history, and the most improvements or warnings that wait to be
/// taken.
const MOST_KEPT: usize = 1000;

/// A run at one moment. Times and counts include the sittings before a resume.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status {
    /// The best answer so far.
    pub answer: Answer,
    /// The wall time used.
    pub elapsed: Duration,
    /// The wall time used when the best answer was found.
    pub improved_at: Duration,
    /// The steps that the slowest search has taken.
    pub steps: u64,
    /// The share of the budget that is spent, from 0 to 1.
    pub progress: f64,
    /// The minimisations started, on all threads and ranks.
    pub minimisations: u64,
    /// The searches of this process.
    pub workers: Vec<WorkerStatus>,
}

/// A view of a run, for any thread. The search never waits for it, and it goes on showing the last
/// state after the run has finished. Clones are cheap.
#[derive(Clone)]
pub struct Watch(Arc<Shared>);

struct Shared {
    phase: RwLock<Phase>,
    news: Mutex<News>,
    log: Mutex<Option<Log>>,
    question: Question,
    budget: Budget,
    stop: Arc<AtomicBool>,
}

enum Phase {
    Searching(Running),
    Finished(Box<Status>),
}

#[derive(Default)]
struct News {
    improvements: VecDeque<Improvement>,
    warnings: VecDeque<String>,
    history: Vec<Improvement>,
}

fn keep_latest<T>(queue: &mut VecDeque<T>, new: impl IntoIterator<Item = T>) {
    queue.extend(new);
    queue.drain(..queue.len().saturating_sub(MOST_KEPT));
}

impl News {
    fn add(&mut self, improvements: Vec<Improvement>, warnings: Vec<String>) {
        for improvement in &improvements {
            if self.history.len() == MOST_KEPT {
                self.history = self.history.drain(..).step_by(2).collect();
            }
            self.history.push(improvement.clone());
        }
        keep_latest(&mut self.improvements, improvements);
        keep_latest(&mut self.warnings, warnings);
    }
}

impl Watch {
    pub(crate) fn new(
        search: Running,
        question: Question,
        budget: Budget,
        stop: Arc<AtomicBool>,
        log: Option<Log>,
    ) -> Self {
        let (phase, log) = (RwLock::new(Phase::Searching(search)), Mutex::new(log));
        Self(Arc::new(Shared { phase, news: Mutex::default(), log, question, budget, stop }))
    }

    /// Waits until the search has ended, but no longer than `timeout`, and says whether it has.
    /// From then on the best answer is final.
    pub fn wait(&self, timeout: Duration) -> bool {
        match &*self.0.phase.read() {
            Phase::Searching(search) => search.wait(timeout),
            Phase::Finished(_) => true,
        }
    }

    /// Asks for an ordinary stop, which keeps the best answer and saves the checkpoint.
    pub fn stop(&self) {
        self.0.stop.store(true, Ordering::Relaxed);
    }

    /// The whole budget.
    pub fn budget(&self) -> Budget {
        self.0.budget
    }

    /// The run as it is now.
    pub fn status(&self) -> Status {
        match &*self.0.phase.read() {
            Phase::Searching(search) => self.status_of(search),
            Phase::Finished(status) => Status::clone(status),
        }
    }

    /// The improvements since the last call, oldest first. A new run's first answer counts as one.
    pub fn take_improvements(&self) -> Vec<Improvement> {
        self.gather();
        self.0.news.lock().improvements.drain(..).collect()
    }

    /// The warnings since the last call, one sentence each.
    pub fn take_warnings(&self) -> Vec<String> {
        self.gather();
        self.0.news.lock().warnings.drain(..).collect()
    }

    /// The improvements of this sitting, from the first to the last. Older ones are thinned out, so
    /// that there are at most a thousand.
    pub fn history(&self) -> Vec<Improvement> {
        self.gather();
        self.0.news.lock().history.clone()
    }

    pub(crate) fn warn(&self, warning: String) {
        self.0.news.lock().add(Vec::new(), vec![warning]);
    }

    /// Takes the search's news in, and logs it.
    pub(crate) fn gather(&self) {
        if let Phase::Searching(search) = &*self.0.phase.read()
            // Whoever holds the log is doing the same, perhaps on a slow disk.
            && let Some(mut log) = self.0.log.try_lock()
        {
            self.pass_on(&mut log, search.take_improvements(), search.take_warnings());
        }
    }

    fn pass_on(&self, log: &mut Option<Log>, found: Vec<Improvement>, mut warnings: Vec<String>) {
        warnings.extend(log.as_mut().and_then(|log| log.append(&found)));
        self.0.news.lock().add(found, warnings);
    }

    /// Waits for the end of the search and for its last checkpoint. Only the first call gets the
    /// report.
    pub(crate) fn finish(&self) -> Option<Report> {
        while !self.wait(Duration::MAX) {}
        let last = Phase::Finished(Box::new(self.status()));
        let Phase::Searching(search) = std::mem::replace(&mut *self.0.phase.write(), last) else {
            return None;
        };
        let mut report = search.finish();
        let found = std::mem::take(&mut report.improvements);
        let mut log = self.0.log.lock().take();
        self.pass_on(&mut log, found, std::mem::take(&mut report.warnings));
        if let Phase::Finished(status) = &mut *self.0.phase.write() {
            let effort = Effort::of(&report);
            status.answer = Answer::found(&self.0.question, report.layout.clone(), effort);
        }
        Some(report)
    }

    fn status_of(&self, search: &Running) -> Status {
        let now = search.status();
        let effort = Effort::so_far(&now);
        Status {
            answer: Answer::found(&self.0.question, now.layout, effort),
            elapsed: now.elapsed,
            improved_at: now.improved_at,
            steps: now.steps,
            progress: now.progress,
            minimisations: now.minimisations,
            workers: now.workers,
        }
    }
}
