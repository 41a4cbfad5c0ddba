//! What the runs of one config on one instance come to.

use super::instance::Instance;
use super::runs::Row;
use super::suite::{Config, MATCH_WITHIN};

pub struct Score {
    pub best: f64,
    pub median: f64,
    /// By what share the median is worse than the reference.
    pub gap: Option<f64>,
    /// The median time to the target, if the median run got there.
    pub seconds_to_target: Option<f64>,
    /// How many runs got there.
    pub arrivals: usize,
    pub runs: usize,
}

impl Score {
    /// `None` until there is a run.
    pub fn new(rows: &[Row], instance: &Instance, config: &Config) -> Option<Self> {
        let rows: Vec<&Row> = rows.iter().filter(|row| row.is_of(instance, config)).collect();
        let sizes = || rows.iter().map(|row| row.size.to_f64());
        let size = median(sizes())?;
        let times = rows.iter().map(|row| row.seconds_to_target.unwrap_or(f64::INFINITY));
        Some(Self {
            best: sizes()
                .fold(size, if instance.measure.is_more_better() { f64::max } else { f64::min }),
            median: size,
            gap: instance.reference.as_ref().map(|reference| instance.measure.gap(size, reference)),
            seconds_to_target: median(times).filter(|seconds| seconds.is_finite()),
            arrivals: rows.iter().filter(|row| row.seconds_to_target.is_some()).count(),
            runs: rows.len(),
        })
    }
}

/// How the gaps of several instances stand.
#[derive(Debug, PartialEq)]
pub struct Tally {
    pub beaten: usize,
    pub matched: usize,
    pub above: usize,
    pub mean: Option<f64>,
    pub worst: Option<f64>,
}

impl Tally {
    pub fn new(gaps: &[f64]) -> Self {
        let beaten = gaps.iter().filter(|&&gap| gap < -MATCH_WITHIN).count();
        let above = gaps.iter().filter(|&&gap| gap > MATCH_WITHIN).count();
        Self {
            beaten,
            matched: gaps.len() - beaten - above,
            above,
            mean: (!gaps.is_empty()).then(|| gaps.iter().sum::<f64>() / gaps.len() as f64),
            worst: gaps.iter().copied().reduce(f64::max),
        }
    }
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let upper = *values.get(values.len() / 2)?;
    Some(upper.midpoint(values[(values.len() - 1) / 2]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tiny_gain_or_loss_is_a_match() {
        let tally = Tally::new(&[-2e-5, -9e-6, 0.0, 9e-6, 2e-5]);
        assert_eq!((tally.beaten, tally.matched, tally.above), (1, 3, 1));
        assert_eq!(tally.worst, Some(2e-5));
    }

    #[test]
    fn the_median_is_the_middle() {
        assert_eq!(median([3.0, f64::INFINITY, 1.0].into_iter()), Some(3.0));
        assert_eq!(median([4.0, 1.0, 2.0, 9.0].into_iter()), Some(3.0));
        assert_eq!(median([].into_iter()), None);
    }
}
