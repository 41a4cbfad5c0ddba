//! Progress for a file or a pipe: a plain line for each improvement, and not too many.

use std::time::Duration;

use roundel_core::{Decimal, Layout};
use roundel_runner::Status;

use super::named_size;
use crate::span;
use crate::terminal::{percent, tell};

/// The least time between two lines. Of the improvements within it, the last is shown.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Lines {
    shown: Option<Decimal>,
    /// On the run's clock.
    silent_until: Duration,
}

impl Lines {
    pub fn update(&mut self, status: &Status) {
        if status.elapsed >= self.silent_until && self.is_news(&status.layout) {
            self.show(&status.layout, status.improved_at);
            self.silent_until = status.elapsed + PAUSE;
        }
    }

    /// Shows a layout at once, unless it has been shown.
    pub fn show(&mut self, layout: &Layout, found_at: Duration) {
        if self.is_news(layout) {
            let (time, density) = (span::show(found_at), percent(layout.density()));
            tell(format_args!("{time:>7}  {}  density {density}", named_size(layout)));
            self.shown = Some(layout.size().clone());
        }
    }

    fn is_news(&self, layout: &Layout) -> bool {
        self.shown.as_ref() != Some(layout.size())
    }
}
