//! The server, as its owner sees it.

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use roundel_job::{Answer, Outcome, Request, Watch};

use crate::connections::Connections;
use crate::desk::{Desk, Role};
use crate::guard::Guard;
use crate::routes::Site;
use crate::run::Run;
use crate::visits::Visits;

/// The port of a user who names none.
pub const DEFAULT_PORT: u16 = 8360;

/// Why there is no server.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The port is taken or reserved.
    #[error(
        "cannot listen on port {port}: {cause}; choose another with --port, or any free one with \
         --port 0"
    )]
    Port {
        /// The port that was asked for.
        port: u16,
        /// What the system said.
        cause: io::Error,
    },
    /// The system refused a thread or random numbers.
    #[error("cannot start the page's server: {0}")]
    System(io::Error),
}

/// Serves the page on loopback, from threads of its own. Dropping it closes the port, and stops
/// a job that the page started.
pub struct Server {
    address: String,
    site: Arc<Site>,
    _connections: Connections,
}

impl Server {
    /// Listens on a port of 127.0.0.1; 0 stands for any free one.
    pub fn open(port: u16, role: Role) -> Result<Self, Error> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .map_err(|cause| Error::Port { port, cause })?;
        let place = listener.local_addr().map_err(Error::System)?;
        let guard = Guard::new().map_err(Error::System)?;
        let address = format!("http://{place}/{}/", guard.secret());
        let site = Arc::new(Site { guard, desk: Desk::new(role), visits: Visits::default() });
        let connections = Connections::accept(listener, site.clone()).map_err(Error::System)?;
        Ok(Self { address, site, _connections: connections })
    }

    /// The page's whole address. Whoever has it can see and stop the run.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// Shows a run that the caller has started, with its job's notes.
    pub fn show(&self, request: &Request, notes: &[String], watch: &Watch) {
        self.site.desk.show(Run::new(request.clone(), notes.to_vec(), watch.clone()));
    }

    /// Adds a warning to the run that is shown.
    pub fn warn(&self, warning: &str) {
        self.site.desk.run().inspect(|run| run.warn(warning));
    }

    /// Shows how the caller's run ended.
    pub fn conclude(&self, outcome: &Outcome) {
        self.site.desk.conclude(outcome.clone());
    }

    /// Waits a few seconds at most for the first request of a browser that has just been opened.
    pub fn await_first_visit(&self) {
        self.site.visits.await_first();
    }

    /// Waits a few seconds at most for open pages to fetch the last answer and its files.
    pub fn await_quiet(&self) {
        self.site.visits.await_quiet();
    }

    /// The best answer of the page's job, unless it has been downloaded since the job ended.
    pub fn unsaved_answer(&self) -> Option<Answer> {
        self.site.desk.run().filter(|run| !run.is_saved()).map(|run| run.answer())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.site.desk.close();
    }
}
