//! The first SIGINT or SIGTERM asks for an ordinary stop, and a second ends the process at once.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::terminal;

/// Signals this close together count as one: `timeout` and job launchers send theirs both to the
/// process and to its group.
const ECHO: Duration = Duration::from_millis(50);
/// Shells report death by a signal as this plus the signal's number.
const SIGNAL_STATUS: i32 = 128;

/// The flag that the first signal raises. The first call installs the handlers.
pub fn stop_flag() -> Arc<AtomicBool> {
    static STOP: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    let stop = STOP.get_or_init(|| {
        let stop = Arc::default();
        if let Err(error) = install(&stop) {
            terminal::tell(format_args!("warning: cannot handle signals: {error}"));
        }
        stop
    });
    stop.clone()
}

fn install(stop: &Arc<AtomicBool>) -> io::Result<()> {
    let is_stopping = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, SIGNAL_STATUS + signal, is_stopping.clone())?;
        flag::register(signal, stop.clone())?;
    }
    // The run outlives its terminal, and a limit on file size is just a failed write.
    #[cfg(unix)]
    for signal in [signal_hook::consts::SIGHUP, signal_hook::consts::SIGXFSZ] {
        flag::register(signal, Arc::default())?;
    }
    let stop = stop.clone();
    let watch = move || {
        while !stop.load(Ordering::Relaxed) {
            thread::sleep(ECHO);
        }
        thread::sleep(ECHO);
        is_stopping.store(true, Ordering::SeqCst);
    };
    thread::Builder::new().name("signals".into()).spawn(watch).map(drop)
}
