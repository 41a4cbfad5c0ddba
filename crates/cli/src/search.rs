//! The commands that search: start the job, show it to its end, and report.

use std::time::{Duration, Instant};

use anyhow::Result;
use roundel_job::text::name;
use roundel_job::{Job, Request, span};

use crate::exit::{self, Exit};
use crate::progress::{Detail, Progress};
use crate::{cluster, signals, terminal};

/// The time between two looks at a run.
const POLL: Duration = Duration::from_millis(200);

/// Does the job that the request asks for.
pub fn search(mut request: Request, detail: Detail, began: Instant) -> Result<Exit> {
    terminal::attach_standard_input(&mut request)?;
    // Only now: while the input is awaited, Ctrl-C has nothing to save.
    let stop = signals::stop_flag();
    let job = Job::prepare(&request)?.began_at(began).stop_flag(stop);
    terminal::tell_notes(job.notes());
    // Even a quiet run tells of a file that the user did not name.
    if let Some(path) = job.checkpoint()
        && (detail != Detail::Quiet || request.get("checkpoint").is_none())
    {
        let (path, every) = (name(path), span::show(job.checkpoint_interval()));
        terminal::tell(format_args!("checkpoint: saving to {path} every {every}"));
    }

    let running = job.start_with(cluster::start)?;
    let watch = running.watch();
    let mut progress = Progress::new(watch.budget(), detail);
    loop {
        watch.take_warnings().iter().for_each(|warning| progress.warn(warning));
        progress.update(watch);
        if watch.wait(POLL) {
            break;
        }
    }
    progress.finish(watch);
    exit::report(&running.finish())
}
