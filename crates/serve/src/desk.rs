//! The one run that the page shows, and the starting of the next.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use hyper::StatusCode;
use parking_lot::{Condvar, Mutex};
use roundel_job::{Job, Outcome};
use serde_json::{Value, json};

use crate::form::Form;
use crate::reply::Refusal;
use crate::run::Run;

/// What a page may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It has the form, and starts jobs.
    Ask,
    /// It shows the run of [`Server::show`](crate::Server::show), and starts none.
    Watch,
}

/// Clones share one desk.
#[derive(Clone)]
pub(crate) struct Desk(Arc<Shared>);

struct Shared {
    role: Role,
    current: Mutex<Current>,
    changed: Condvar,
    /// Held while a job is read and checked.
    starting: Mutex<()>,
}

#[derive(Clone, Default)]
struct Current {
    run: Option<Arc<Run>>,
    /// How many runs there have been.
    number: u64,
    /// How many starts and ends there have been.
    phase: u64,
}

impl Desk {
    pub fn new(role: Role) -> Self {
        let (current, changed, starting) = Default::default();
        Self(Arc::new(Shared { role, current, changed, starting }))
    }

    pub fn role(&self) -> Role {
        self.0.role
    }

    pub fn run(&self) -> Option<Arc<Run>> {
        self.0.current.lock().run.clone()
    }

    /// Refuses a form before it is read, if this page has none.
    pub fn check_asks(&self) -> Result<(), Refusal> {
        let message = "this page only watches a run; `roundel serve` opens one that takes jobs";
        (self.role() == Role::Ask).then_some(()).ok_or(Refusal::new(StatusCode::CONFLICT, message))
    }

    /// Starts the form's job, which then goes on whatever the browser does.
    pub fn start(&self, form: Form) -> Result<(), Refusal> {
        let turn = self.0.starting.try_lock();
        if turn.is_none() || self.run().is_some_and(|run| !run.has_ended()) {
            let message = "one job runs at a time; stop the one that is running, or wait for it";
            return Err(Refusal::new(StatusCode::CONFLICT, message));
        }
        let job = Job::prepare(&form.request)?;
        let notes = job.notes().to_vec();
        let running = job.start()?;
        let run = Run::new(form.request, notes, running.watch().clone()).with_files(form.files);
        let earlier = self.run();
        self.show(run);
        let desk = self.clone();
        let finish = move || desk.conclude(running.finish());
        thread::Builder::new().name("job".into()).spawn(finish).map(drop).map_err(|cause| {
            self.change(|current| current.run = earlier);
            Refusal::new(StatusCode::SERVICE_UNAVAILABLE, format_args!("cannot start: {cause}"))
        })
    }

    pub fn show(&self, run: Run) {
        self.change(|current| {
            current.run = Some(Arc::new(run));
            current.number += 1;
        });
    }

    pub fn conclude(&self, outcome: Outcome) {
        self.change(|current| {
            current.run.as_ref().inspect(|run| run.conclude(outcome));
        });
    }

    /// Stops a job of the page's own, and lets go of all that wait.
    pub fn close(&self) {
        self.change(|current| {
            current.run.take().filter(|_| self.role() == Role::Ask).inspect(|run| run.stop());
        });
    }

    /// Waits for a run to start or end, unless that has happened since `phase`.
    pub fn await_change(&self, phase: u64, timeout: Duration) {
        let is_unchanged = |current: &mut Current| current.phase == phase;
        self.0.changed.wait_while_for(&mut self.0.current.lock(), is_unchanged, timeout);
    }

    pub fn state(&self) -> Result<Value, Refusal> {
        let Current { run, number, phase } = self.0.current.lock().clone();
        let run = run.map(|run| run.state()).transpose()?;
        Ok(json!({"phase": phase, "number": number, "run": run}))
    }

    fn change(&self, change: impl FnOnce(&mut Current)) {
        let mut current = self.0.current.lock();
        change(&mut current);
        current.phase += 1;
        self.0.changed.notify_all();
    }
}
