//! Progress and warnings on standard error.

mod bar;
mod lines;
mod rate;

use indicatif::ProgressDrawTarget;
use roundel_job::{Budget, Watch};

use crate::terminal;
use bar::Bar;
use lines::Lines;

/// How much the user wants to see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Quiet,
    Full,
}

/// One way of showing a run.
pub enum Progress {
    Quiet,
    Lines(Lines),
    Bar(Bar),
}

impl Progress {
    /// A bar on a terminal, and plain lines elsewhere.
    pub fn new(budget: Budget, detail: Detail) -> Self {
        if detail == Detail::Quiet {
            Self::Quiet
        } else if ProgressDrawTarget::stderr().is_hidden() {
            Self::Lines(Lines::default())
        } else {
            Self::Bar(Bar::new(budget))
        }
    }

    /// Shows the run as it is now.
    pub fn update(&mut self, watch: &Watch) {
        match self {
            Self::Quiet => {}
            Self::Lines(lines) => lines.update(&watch.status()),
            Self::Bar(bar) => bar.update(&watch.status()),
        }
    }

    /// Shows a warning, however quiet the run is.
    pub fn warn(&self, warning: &str) {
        let show = || terminal::warn(warning);
        match self {
            Self::Bar(bar) => bar.make_way_for(show),
            _ => show(),
        }
    }

    /// Ends the display.
    pub fn finish(self, watch: &Watch) {
        match self {
            Self::Quiet => {}
            Self::Lines(mut lines) => lines.show(&watch.status()),
            Self::Bar(bar) => bar.clear(),
        }
    }
}
