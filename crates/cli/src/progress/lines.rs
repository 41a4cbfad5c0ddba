//! Progress for a file or a pipe: a plain line for each improvement, and not too many.

use std::time::Duration;

use roundel_job::{Status, span};

use crate::terminal::tell;

/// The least time between two lines. Of the improvements within it, the last is shown.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Lines {
    shown: String,
    /// On the run's clock.
    silent_until: Duration,
}

impl Lines {
    pub fn update(&mut self, status: &Status) {
        if status.elapsed >= self.silent_until {
            self.show(status);
        }
    }

    /// Shows the best answer at once, unless its figures have been shown.
    pub fn show(&mut self, status: &Status) {
        let figures = status.answer.headline().join("  ");
        if figures != self.shown {
            tell(format_args!("{:>7}  {figures}", span::show(status.improved_at)));
            *self = Self { shown: figures, silent_until: status.elapsed + PAUSE };
        }
    }
}
