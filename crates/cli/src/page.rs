//! `roundel serve`, and `--serve` on a search.

use std::process::{Command, Stdio};
use std::sync::atomic::Ordering;
use std::time::Duration;
use std::{env, thread};

use anyhow::Result;
use roundel_job::text::name;
use roundel_serve::{DEFAULT_PORT, Role, Server};

use crate::exit::Exit;
use crate::{signals, terminal};

/// The time between two looks for a signal.
const POLL: Duration = Duration::from_millis(50);

// Where the page is served.
#[derive(clap::Args)]
#[command(next_help_heading = "Page")]
pub struct Options {
    /// The page's port on 127.0.0.1; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = DEFAULT_PORT)]
    port: u16,
    /// Print the page's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Options {
    /// Takes the port.
    pub fn listen(&self, role: Role) -> Result<Server> {
        Ok(Server::open(self.port, role)?)
    }

    /// Prints the address and opens it. Returns whether a browser is on its way.
    pub fn announce(&self, server: &Server) -> Result<bool> {
        terminal::print(format!("{}\n", server.address()))?;
        // With no desktop, a browser for the terminal would take the terminal over.
        let has_desktop = cfg!(any(windows, target_os = "macos"))
            || ["DISPLAY", "WAYLAND_DISPLAY"].iter().any(|name| env::var_os(name).is_some());
        let launch = |mut opener: Command| {
            opener.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().is_ok()
        };
        Ok(!self.no_open && has_desktop && open::commands(server.address()).into_iter().any(launch))
    }
}

/// Serves the form until a signal ends it.
pub fn serve(options: &Options) -> Result<Exit> {
    let (stop, server) = (signals::stop_flag(), options.listen(Role::Ask)?);
    options.announce(&server)?;
    terminal::tell("The page is at this address. Ctrl-C ends it.");
    while !stop.load(Ordering::Relaxed) {
        thread::sleep(POLL);
    }
    if let Some(answer) = server.unsaved_answer() {
        let path = name(&answer.rescue()?);
        terminal::tell(format_args!("note: the last answer was not downloaded; it is in {path}"));
    }
    Ok(Exit::Done)
}
