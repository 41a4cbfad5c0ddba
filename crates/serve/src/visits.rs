//! Whether anyone is looking, so that a command that ends can let its pages see the end.

use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};

/// The longest that the end of a command waits for a browser.
const PATIENCE: Duration = Duration::from_secs(5);
/// A page that has asked nothing for this long has all that it wants.
const QUIET: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Visits {
    tally: Mutex<Tally>,
    ended: Condvar,
}

#[derive(Default)]
struct Tally {
    under_way: usize,
    last_end: Option<Instant>,
}

/// A request that is being answered.
pub(crate) struct Visit<'a>(&'a Visits);

impl Visits {
    pub fn begin(&self) -> Visit<'_> {
        self.tally.lock().under_way += 1;
        Visit(self)
    }

    pub fn await_first(&self) {
        let is_unvisited = |tally: &mut Tally| tally.last_end.is_none();
        self.ended.wait_while_for(&mut self.tally.lock(), is_unvisited, PATIENCE);
    }

    pub fn await_quiet(&self) {
        let (deadline, mut tally) = (Instant::now() + PATIENCE, self.tally.lock());
        loop {
            let until = match (tally.under_way, tally.last_end) {
                (0, None) => return,
                (0, Some(end)) => deadline.min(end + QUIET),
                _ => deadline,
            };
            if Instant::now() >= until {
                return;
            }
            self.ended.wait_until(&mut tally, until);
        }
    }
}

impl Drop for Visit<'_> {
    fn drop(&mut self) {
        let mut tally = self.0.tally.lock();
        tally.under_way -= 1;
        tally.last_end = Some(Instant::now());
        self.0.ended.notify_all();
    }
}
