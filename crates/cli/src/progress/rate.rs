//! The recent rate of a growing count.

use std::time::Duration;

/// The rate is taken over this long, so that it can be read.
const WINDOW: Duration = Duration::from_secs(1);

#[derive(Clone, Default)]
pub struct Rate {
    since: Option<(Duration, u64)>,
    per_second: Option<f64>,
}

impl Rate {
    /// Takes in the count at a moment, and returns its growth a second.
    pub fn update(&mut self, now: Duration, count: u64) -> f64 {
        let (then, before) = *self.since.get_or_insert((now, count));
        let passed = now.saturating_sub(then);
        let growth = count.saturating_sub(before) as f64;
        let rate = if passed.is_zero() { 0.0 } else { growth / passed.as_secs_f64() };
        if passed >= WINDOW {
            *self = Self { since: Some((now, count)), per_second: Some(rate) };
        }
        self.per_second.unwrap_or(rate)
    }
}
