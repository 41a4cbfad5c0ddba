//! The threads that share one search's layout.
//!
//! They meet thousands of times a second. An idle rayon thread soon sleeps, and on a busy virtual
//! machine it can take longer to wake than its job takes to run. So they wait awake for a while.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use rayon::Yield;
use roundel_core::Crew;

/// How long a thread stays awake with nothing to do.
const LINGER: Duration = Duration::from_millis(5);

/// The threads of the rayon pool that the caller is on.
#[derive(Default)]
pub(crate) struct RayonCrew {
    /// A clone of it lives as long as any thread lingers.
    lingering: Arc<()>,
}

/// Runs the pool's jobs while `is_needed`, until none has come for [`LINGER`].
fn help_while(is_needed: impl Fn() -> bool) {
    let mut last_job = Instant::now();
    while is_needed() && last_job.elapsed() < LINGER {
        if rayon::yield_now() == Some(Yield::Executed) {
            last_job = Instant::now();
        } else {
            thread::yield_now();
        }
    }
}

impl RayonCrew {
    /// Keeps the first `threads` of the pool awake while jobs keep coming, unless some still are.
    fn keep_awake(&self, threads: usize) {
        if Arc::strong_count(&self.lingering) > 1 {
            return;
        }
        let (token, caller) = (self.lingering.clone(), rayon::current_thread_index());
        rayon::spawn_broadcast(move |thread| {
            let _token = &token;
            help_while(|| thread.index() < threads && Some(thread.index()) != caller);
        });
    }
}

impl Crew for RayonCrew {
    fn threads(&self) -> usize {
        rayon::current_num_threads()
    }

    fn run(&self, jobs: &mut [&mut (dyn FnMut() + Send)]) {
        self.keep_awake(jobs.len());
        let left = AtomicUsize::new(jobs.len());
        rayon::in_place_scope(|scope| {
            for job in jobs.iter_mut().rev() {
                scope.spawn(|_| {
                    job();
                    left.fetch_sub(1, Relaxed);
                });
            }
            // The end of the scope waits for whatever is left, a job that panicked included.
            help_while(|| left.load(Relaxed) > 0);
        });
    }
}
