//! Progress and warnings on standard error.

mod bar;
mod lines;
mod rate;

use indicatif::ProgressDrawTarget;
use roundel_core::Layout;
use roundel_runner::{Budget, Report, Running};

use crate::terminal::{harmless, rounded, tell};
use bar::Bar;
use lines::Lines;

const SIZE_DIGITS: usize = 8;

/// One way of showing a run.
pub enum Progress {
    Quiet,
    Lines(Lines),
    Bar(Bar),
}

impl Progress {
    /// A bar on a terminal, and plain lines elsewhere.
    pub fn new(budget: Budget, is_quiet: bool) -> Self {
        if is_quiet {
            Self::Quiet
        } else if ProgressDrawTarget::stderr().is_hidden() {
            Self::Lines(Lines::default())
        } else {
            Self::Bar(Bar::new(budget))
        }
    }

    /// Shows the run as it is now.
    pub fn update(&mut self, running: &Running) {
        match self {
            Self::Quiet => {}
            Self::Lines(lines) => lines.update(&running.status()),
            Self::Bar(bar) => bar.update(&running.status()),
        }
    }

    /// Shows a warning, however quiet the run is.
    pub fn warn(&self, warning: &str) {
        let show = || tell(format_args!("warning: {}", harmless(warning)));
        match self {
            Self::Bar(bar) => bar.make_way_for(show),
            _ => show(),
        }
    }

    /// Ends the display.
    pub fn finish(self, report: &Report) {
        match self {
            Self::Quiet => {}
            Self::Lines(mut lines) => lines.show(&report.layout, report.improved_at),
            Self::Bar(bar) => bar.clear(),
        }
    }
}

/// The minimised size with its name: `length 29.5835`.
fn named_size(layout: &Layout) -> String {
    let name = layout.problem().container().shape().size_name();
    format!("{name} {}", rounded(layout.size().to_f64(), SIZE_DIGITS))
}
