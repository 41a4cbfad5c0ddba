//! The commands that search: start the job, show it to its end, and report.

use std::time::{Duration, Instant};

use anyhow::Result;
use roundel_job::text::name;
use roundel_job::{Job, Request, span};
use roundel_serve::Role;

use crate::exit::{self, Exit};
use crate::progress::{Detail, Progress};
use crate::{cluster, page, signals, terminal};

/// The time between two looks at a run.
const POLL: Duration = Duration::from_millis(200);

/// Does the job that the request asks for.
pub fn search(
    mut request: Request,
    detail: Detail,
    page: Option<page::Options>,
    began: Instant,
) -> Result<Exit> {
    terminal::attach_standard_input(&mut request)?;
    // Only now: while the input is awaited, Ctrl-C has nothing to save.
    let stop = signals::stop_flag();
    // Before the job makes any file, since the port may be taken.
    let server = page.as_ref().map(|page| page.listen(Role::Watch)).transpose()?;
    let job = Job::prepare(&request)?.began_at(began).stop_flag(stop);
    terminal::tell_notes(job.notes());
    // Even a quiet run tells of a file that the user did not name.
    if let Some(path) = job.checkpoint()
        && (detail != Detail::Quiet || request.get("checkpoint").is_none())
    {
        let (path, every) = (name(path), span::show(job.checkpoint_interval()));
        terminal::tell(format_args!("checkpoint: saving to {path} every {every}"));
    }

    let notes = job.notes().to_vec();
    let running = job.start_with(cluster::start)?;
    let (watch, mut is_opening) = (running.watch(), false);
    if let Some((page, server)) = page.iter().zip(&server).next() {
        server.show(&request, &notes, watch);
        is_opening = page.announce(server)?;
    }
    let mut progress = Progress::new(watch.budget(), detail);
    loop {
        for warning in &watch.take_warnings() {
            progress.warn(warning);
            server.iter().for_each(|server| server.warn(warning));
        }
        progress.update(watch);
        if watch.wait(POLL) {
            break;
        }
    }
    progress.finish(watch);
    let outcome = running.finish();
    let exit = exit::report(&outcome);
    if let Some(server) = server {
        server.conclude(&outcome);
        if is_opening {
            server.await_first_visit();
        }
        server.await_quiet();
    }
    exit
}
