//! One search on one thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crossbeam_channel::Receiver;
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::{Context, Crew};

use crate::crew::RayonCrew;
use crate::message::{Find, Message, Outbox};
use crate::question::{Answer, Elite, Searcher, Stepped, Teamwork};
use crate::shared::Shared;
use crate::state::{STATE_REFUSED, SavedWorker, Tally};

/// [`take_step`], or a test's stand-in.
pub(crate) type Step = fn(&mut dyn Searcher, &Context<'_>) -> Stepped;

pub(crate) fn take_step(search: &mut dyn Searcher, context: &Context<'_>) -> Stepped {
    search.step(context)
}

/// The searches that hear of each other's finds, on all threads and ranks.
#[derive(Clone, Copy)]
pub(crate) struct Team {
    pub(crate) searches: usize,
    /// Which of them this one is.
    pub(crate) index: usize,
}

impl Team {
    /// Nothing that such a search sees depends on timing.
    pub(crate) const ALONE: Self = Self { searches: 1, index: 0 };

    fn has_others(self) -> bool {
        self.searches > 1
    }
}

pub(crate) struct Worker {
    pub(crate) index: usize,
    pub(crate) shared: Arc<Shared>,
    pub(crate) outbox: Outbox,
    pub(crate) inbox: Receiver<Arc<Elite>>,
    pub(crate) saved: Option<Arc<SavedWorker>>,
    /// For a new search, if there is no saved one.
    pub(crate) random: Xoshiro256PlusPlus,
    pub(crate) start: Option<Answer>,
    pub(crate) team: Team,
    /// Whether anyone wants its state.
    pub(crate) saves: bool,
    pub(crate) step: Step,
}

impl Worker {
    /// Searches until the run stops or the steps are used up.
    pub(crate) fn work(mut self) {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.search()));
        let gauge = &self.shared.gauges[self.index];
        *gauge.activity.lock() = if outcome.is_ok() { "done" } else { "panicked" };
        // The state that led to a panic is dropped, or a resume would meet the same panic.
        let state = outcome.unwrap_or_else(|payload| {
            self.shared.report_panic(&format!("worker {}", self.index + 1), &*payload);
            gauge.steps.store(u64::MAX, Relaxed);
            self.shared.save_wanted.store(true, Relaxed);
            Vec::new()
        });
        self.outbox.send(Message::Finished(state));
    }

    fn restore_or_begin(&mut self) -> (Box<dyn Searcher>, Tally) {
        let sitting = &self.shared.sitting;
        if let Some(saved) = self.saved.take() {
            match sitting.question.restore_search(&saved.search) {
                Some(search) => return (search, saved.tally),
                None if self.index == 0 => self.shared.warn(STATE_REFUSED.into()),
                None => {}
            }
        }
        let mut search = sitting.question.new_search(self.random.state());
        if let Some(start) = self.start.take() {
            search.start_from(&start);
        }
        let steps = sitting.earlier.steps;
        let origin = sitting.clock.usage(steps).used;
        (search, Tally { steps, origin, made: f64::INFINITY, known: sitting.first_score })
    }

    fn save(&self, search: &dyn Searcher, tally: Tally) -> Vec<Arc<SavedWorker>> {
        let save = || Arc::new(SavedWorker { tally, search: search.save() });
        self.saves.then(save).into_iter().collect()
    }

    fn search(&mut self) -> Vec<Arc<SavedWorker>> {
        let (mut search, mut tally) = self.restore_or_begin();
        let (shared, gauge) = (&self.shared, &self.shared.gauges[self.index]);
        let (question, threads) = (&shared.sitting.question, RayonCrew::default());
        let crew = (question.teamwork() == Teamwork::Crew).then_some(&threads as &dyn Crew);
        gauge.best_size.store(question.size_at(tally.made).unwrap_or(f64::INFINITY));
        let (mut save_round, mut minimisations, mut activity) = (0, 0, "");
        loop {
            gauge.steps.store(tally.steps, Relaxed);
            gauge.minimisations.store(minimisations, Relaxed);
            if search.activity() != activity
                && let Some(mut shown) = gauge.activity.try_lock()
            {
                activity = search.activity();
                *shown = activity;
            }

            let usage = shared.sitting.clock.usage(tally.steps);
            if shared.should_stop() || usage.is_complete() {
                return self.save(&*search, tally);
            }
            let wanted_round = shared.save_round.load(Relaxed);
            if wanted_round != save_round {
                save_round = wanted_round;
                self.outbox.send(Message::Saved(self.save(&*search, tally)));
            }
            if self.team.has_others() {
                tally.known = tally.known.min(shared.best_score.load());
                if let Ok(elite) = self.inbox.try_recv() {
                    search.receive(&elite);
                }
            }

            let used = (usage.used - tally.origin).max(0.0);
            let mut context = Context::new(used, usage.total - tally.origin);
            (context.best_size, context.crew) = (tally.known, crew);
            (context.searches, context.index) = (self.team.searches, self.team.index);
            let stepped = (self.step)(&mut *search, &context);
            tally.steps += 1;
            minimisations += stepped.minimisations;
            self.pass_on(stepped, &mut tally);
        }
    }

    fn pass_on(&self, stepped: Stepped, tally: &mut Tally) {
        if let Some(answer) = stepped.answer {
            let score = answer.score();
            (tally.made, tally.known) = (tally.made.min(score), tally.known.min(score));
            self.shared.gauges[self.index].best_size.store(answer.size().to_f64());
            self.outbox.send(Message::Found(Find::Answer(answer.clone())));
            // At once, not when the coordinator gets to it: no further step may follow.
            self.shared.stop_if_goal_met(&answer);
        }
        if let Some(elite) = stepped.elite.filter(|_| self.team.has_others()) {
            self.outbox.send_if_room(Message::Found(Find::Elite(elite.into())));
        }
    }
}
