//! The first SIGINT or SIGTERM asks for an ordinary stop, and a second ends the process at once.
//! The signals that batch systems send as warnings ask for a checkpoint.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{self, SIGINT, SIGTERM};
use signal_hook::flag;

use crate::terminal;

/// Signals this close together count as one: `timeout` and job launchers send theirs both to the
/// process and to its group.
const ECHO: Duration = Duration::from_millis(50);
/// Shells report death by a signal as this plus the signal's number.
const SIGNAL_STATUS: i32 = 128;
/// What batch systems send as a limit nears.
const WARNINGS: &[i32] = cfg_select! {
    unix => { &[consts::SIGUSR1, consts::SIGUSR2, consts::SIGXCPU] }
    _ => { &[] }
};

/// The flag that the first SIGINT or SIGTERM raises. The first call installs the handlers.
pub fn stop_flag() -> Arc<AtomicBool> {
    static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| raised_by(handle_stops));
    STOP.clone()
}

/// The flag that SIGUSR1, SIGUSR2 and SIGXCPU raise. The first call installs the handlers.
pub fn save_flag() -> Arc<AtomicBool> {
    static SAVE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| raised_by(handle_warnings));
    SAVE.clone()
}

fn raised_by(install: fn(&Arc<AtomicBool>) -> io::Result<()>) -> Arc<AtomicBool> {
    let flag = Arc::default();
    if let Err(error) = install(&flag) {
        terminal::tell(format_args!("warning: cannot handle signals: {error}"));
    }
    flag
}

fn handle_warnings(save: &Arc<AtomicBool>) -> io::Result<()> {
    WARNINGS.iter().try_for_each(|&signal| flag::register(signal, save.clone()).map(drop))
}

fn handle_stops(stop: &Arc<AtomicBool>) -> io::Result<()> {
    let is_stopping = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, SIGNAL_STATUS + signal, is_stopping.clone())?;
        flag::register(signal, stop.clone())?;
    }
    // The run outlives its terminal, and a limit on file size is just a failed write.
    #[cfg(unix)]
    for signal in [consts::SIGHUP, consts::SIGXFSZ] {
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
