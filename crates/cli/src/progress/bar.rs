//! Progress on a terminal: a bar for the budget, the best so far, and the workers.

use std::collections::BTreeMap;

use console::{Term, truncate_str};
use indicatif::{ProgressBar, ProgressStyle};
use roundel_job::text::{compact, counted, decimal, rounded_up};
use roundel_job::{Budget, Status, WorkerStatus, span};

use super::rate::Rate;

const TEMPLATE: &str = "{prefix} {wide_bar:.cyan/blue}\n{msg}";
const SIZE_DIGITS: usize = 8;
const BAR_STEPS: u64 = 1000;
/// The bar's own row, and one for the cursor.
const OTHER_ROWS: usize = 2;
const SEPARATOR: &str = "  ";

pub struct Bar {
    bar: ProgressBar,
    budget: Budget,
    rate: Rate,
    worker_rates: Vec<Rate>,
}

impl Bar {
    pub fn new(budget: Budget) -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is well formed");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style.progress_chars("━╸─"));
        Self { bar, budget, rate: Rate::default(), worker_rates: Vec::new() }
    }

    pub fn update(&mut self, status: &Status) {
        let (rows, columns) = Term::stderr().size();
        let (rows, columns) = (usize::from(rows).saturating_sub(OTHER_ROWS), usize::from(columns));
        let rate = self.rate.update(status.elapsed, status.minimisations);
        let mut figures = status.answer.headline();
        figures.extend([
            format!(
                "improved {} ago",
                span::show(status.elapsed.saturating_sub(status.improved_at))
            ),
            format!("{} minimisations/s", compact(rate)),
        ]);
        let mut lines = flow(figures, columns);
        if lines.len() + status.workers.len() <= rows {
            lines.extend(self.worker_lines(status));
        } else {
            lines.push(folded(&status.workers));
        }
        let fitted = lines.iter().take(rows.max(1)).map(|line| truncate_str(line, columns, "…"));
        self.bar.set_message(fitted.collect::<Vec<_>>().join("\n"));

        let elapsed = span::show(status.elapsed);
        self.bar.set_prefix(match self.budget {
            Budget::Time(time) => format!("{elapsed:>5} of {}", span::show(time)),
            Budget::Steps(steps) => format!("step {} of {steps}", status.steps),
            _ => elapsed,
        });
        self.bar.set_position((status.progress * BAR_STEPS as f64) as u64);
    }

    /// Lets `write` put lines above the display.
    pub fn make_way_for(&self, write: impl FnOnce()) {
        self.bar.suspend(write);
    }

    pub fn clear(self) {
        self.bar.finish_and_clear();
    }

    fn worker_lines(&mut self, status: &Status) -> Vec<String> {
        self.worker_rates.resize(status.workers.len(), Rate::default());
        let digits = status.workers.len().to_string().len();
        let workers = (1..).zip(&status.workers).zip(&mut self.worker_rates);
        let line = |((number, worker), rate): ((usize, &WorkerStatus), &mut Rate)| {
            let rate = compact(rate.update(status.elapsed, worker.minimisations));
            let best =
                worker.best_size.map_or("-".into(), |size| rounded_up(&decimal(size), SIZE_DIGITS));
            format!("worker {number:>digits$}  best {best:<9}  {rate:>5}/s  {}", worker.activity)
        };
        workers.map(line).collect()
    }
}

/// Puts as many figures on each line as fit.
fn flow(figures: impl IntoIterator<Item = String>, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for figure in figures {
        match lines.last_mut() {
            Some(line) if line.len() + SEPARATOR.len() + figure.len() <= columns => {
                line.extend([SEPARATOR, &figure]);
            }
            _ => lines.push(figure),
        }
    }
    lines
}

/// All the workers on one line: `128 workers: 100 annealing, 28 tabu`.
fn folded(workers: &[WorkerStatus]) -> String {
    let mut counts = BTreeMap::new();
    for worker in workers {
        *counts.entry(worker.activity).or_insert(0_usize) += 1;
    }
    let counts: Vec<_> = counts.iter().map(|(doing, count)| format!("{count} {doing}")).collect();
    format!("{}: {}", counted(workers.len(), "worker"), counts.join(", "))
}
