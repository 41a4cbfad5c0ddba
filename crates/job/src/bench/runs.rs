//! The CSV of finished runs. It is rewritten after each, so a stopped suite goes on from it.

use std::path::Path;

use anyhow::{Context, Result, bail};
use roundel_core::{Decimal, Shape};
use roundel_runner::Improvement;
use serde::{Deserialize, Serialize};

use super::instance::Instance;
use super::machine;
use super::measure::Measure;
use super::suite::{Config, MATCH_WITHIN, Suite};
use crate::answer::Answer;
use crate::files;
use crate::options::Command;
use crate::subject::Subject;
use crate::text::name;
use crate::watch::Report;

/// One run. The fields are the CSV's columns.
#[derive(Serialize, Deserialize)]
pub struct Row {
    pub instance: String,
    pub config: String,
    pub seed: u64,
    circles: usize,
    sizes: usize,
    /// The figure of the instance's measure.
    pub size: Decimal,
    density: f64,
    reference: Option<Decimal>,
    pub gap_percent: Option<f64>,
    target: Option<Decimal>,
    /// When the instance's target was met or, if it has none, its reference matched.
    pub seconds_to_target: Option<f64>,
    seconds_to_best: f64,
    pub seconds: f64,
    minimisations: u64,
    stopped_by: String,
    budget: String,
    threads: usize,
    pub machine: String,
    pub version: String,
    /// A checksum of all that was asked of the run but its seed.
    setup: String,
}

fn to_decimals(number: f64, decimals: i32) -> f64 {
    (number * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals) + 0.0
}

fn setup(suite: &Suite, instance: &Instance, config: &Config) -> String {
    let asked = (&instance.target, config.uses_targets, &config.settings);
    let (budget, threads) = (suite.budget_text(), suite.threads);
    let mut bytes = match &instance.subject {
        Subject::Solve(problem) => {
            let container = problem.container();
            let sides = [
                container.width(),
                container.height(),
                Some(problem.gap()),
                Some(problem.margin()),
            ];
            let radii: Vec<_> = problem.items().iter().map(|item| item.radius()).collect();
            let plain = (container.shape().name(), sides, radii, asked, budget, threads);
            if Shape::SCALED.contains(&container.shape()) || problem.uses_bores() {
                let bores: Vec<_> =
                    problem.items().iter().map(|item| item.inner_radius()).collect();
                serde_json::to_vec(&(plain, container, bores))
            } else {
                serde_json::to_vec(&plain)
            }
        }
        Subject::Stock(problem) => serde_json::to_vec(&(&**problem, asked, budget, threads)),
    }
    .unwrap_or_default();
    if instance.measure != Measure::Size {
        bytes.extend(instance.measure.name().bytes());
    }
    // The letter keeps a spreadsheet from reading the checksum as a number.
    format!("x{:08x}", crc32fast::hash(&bytes))
}

/// Whether an answer meets the instance's target or, if it has none, matches its reference.
fn has_arrived(suite: &Suite, instance: &Instance, improvement: &Improvement) -> bool {
    let (measure, figure) = (instance.measure, instance.measure.at(improvement));
    match (&instance.target, &instance.reference) {
        _ if suite.command == Command::Nest && improvement.placed < instance.circles() => false,
        (Some(target), _) => figure <= *target,
        (None, Some(reference)) => measure.gap(figure.to_f64(), reference) <= MATCH_WITHIN,
        (None, None) => false,
    }
}

impl Row {
    pub fn new(
        suite: &Suite,
        instance: &Instance,
        config: &Config,
        answer: &Answer,
        report: &Report,
    ) -> Self {
        let arrival = report.improvements.iter().find(|one| has_arrived(suite, instance, one));
        let seconds = |span: std::time::Duration| to_decimals(span.as_secs_f64(), 3);
        let mut row = Self {
            instance: instance.name.clone(),
            config: config.name.clone(),
            seed: report.seed,
            circles: instance.circles(),
            sizes: instance.sizes(),
            size: instance.measure.of(answer),
            density: to_decimals(answer.density(), 6),
            reference: None,
            gap_percent: None,
            target: config.target(instance),
            seconds_to_target: arrival.map(|improvement| seconds(improvement.elapsed)),
            seconds_to_best: seconds(report.improved_at),
            seconds: seconds(report.elapsed),
            minimisations: report.minimisations,
            stopped_by: report.stopped_by.name().into(),
            budget: suite.budget_text(),
            threads: report.threads,
            machine: machine::describe(),
            version: env!("CARGO_PKG_VERSION").into(),
            setup: setup(suite, instance, config),
        };
        row.compare_with(instance);
        row
    }

    fn compare_with(&mut self, instance: &Instance) {
        self.reference = instance.reference.clone();
        self.gap_percent = self.reference.as_ref().map(|reference| {
            to_decimals(100.0 * instance.measure.gap(self.size.to_f64(), reference), 5)
        });
    }

    pub fn is_of(&self, instance: &Instance, config: &Config) -> bool {
        self.instance == instance.name && self.config == config.name
    }
}

/// The earlier runs in a file, if there is one. They must all be runs of this very suite.
pub fn read(path: &Path, suite: &Suite) -> Result<Vec<Row>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let bytes = roundel_formats::read_file(path)?;
    let read = || {
        let rows = csv::Reader::from_reader(&*bytes).into_deserialize();
        let mut rows = rows.collect::<Result<Vec<Row>, _>>()?;
        for row in &mut rows {
            let instance = suite.instances.iter().find(|instance| instance.name == row.instance);
            let config = suite.configs.iter().find(|config| config.name == row.config);
            match instance.zip(config) {
                Some((instance, config)) if row.setup == setup(suite, instance, config) => {
                    row.compare_with(instance);
                }
                _ => bail!(
                    "its run of {} ({}, threads: {}) had another budget, problem or settings",
                    row.instance,
                    row.budget,
                    row.threads
                ),
            }
        }
        Ok(rows)
    };
    read().with_context(|| {
        let advice = "replace it with --fresh, or choose another folder with --out";
        format!("cannot go on from {} ({advice})", name(path))
    })
}

pub fn write(path: &Path, rows: &[Row]) -> Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.serialize(row))?;
    Ok(files::replace(path, &writer.into_inner()?)?)
}
