//! The Markdown page of a suite.

use std::collections::{BTreeMap, BTreeSet};

use super::instance::Instance;
use super::measure::Measure;
use super::runs::Row;
use super::statistics::{Score, Tally};
use super::suite::{Config, MATCH_WITHIN, Suite};
use crate::options::Command;
use crate::text::{counted, decimal, rounded_up};

const SIZE_DIGITS: usize = 9;
/// With more different counts than this, instances are grouped in ranges.
const MOST_GROUPS: usize = 8;
const RANGE_ENDS: [usize; 10] = [1, 5, 10, 20, 35, 50, 75, 100, 200, 1000];
const MISSING: &str = "–";

/// A suite and its runs so far.
pub struct Table<'a> {
    pub suite: &'a Suite,
    pub rows: &'a [Row],
}

fn markdown(header: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let mut text = line(header) + "| ---" + &" | ---:".repeat(header.len() - 1) + " |\n";
    text.extend(rows.into_iter().map(|row| line(&row)));
    text
}

/// Text that Markdown shows as it is, within one cell.
fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '|' | '*' | '_' | '<' | '[' | '`' | '&' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    text.chars().map(escape).collect()
}

fn gap_text(gap: Option<f64>) -> String {
    gap.map_or(MISSING.into(), |gap| format!("{:+.4}%", 100.0 * gap).replace("-0.0000", "+0.0000"))
}

fn listed<T: Ord + ToString>(values: impl Iterator<Item = T>, separator: &str) -> String {
    let distinct: BTreeSet<T> = values.collect();
    distinct.iter().map(T::to_string).collect::<Vec<_>>().join(separator)
}

/// The range of [`RANGE_ENDS`] that holds a count.
fn range_of(count: usize) -> (usize, usize) {
    let first = RANGE_ENDS.iter().rfind(|&&end| end < count).map_or(1, |end| end + 1);
    (first, RANGE_ENDS.into_iter().find(|&end| end >= count).unwrap_or(roundel_core::MOST_ITEMS))
}

impl Table<'_> {
    /// The whole page. `command` is the one that reruns it.
    pub fn page(&self, command: &str) -> String {
        let suite = self.suite;
        let mut parts = vec![format!("# {}", escaped(&suite.title))];
        parts.extend(suite.description.clone());
        parts.extend([self.conditions(command), self.totals()]);
        parts.push(format!(
            "A gap is that of the median over the seeds to the reference; below zero is better. \
             A figure within\n{MATCH_WITHIN:e} of the reference matches it. The time to target is \
             the median time to the instance's target or,\nif it has none, to a match; in \
             brackets, how many runs got there. Every layout passed the exact check."
        ));
        parts.extend(["## Instances".into(), self.instances()]);
        if suite.command == Command::Solve {
            parts.extend(self.groups("circles", Instance::circles));
            parts.extend(self.groups("sizes", Instance::sizes));
        }
        if let Some(credit) = &suite.credit {
            parts.extend(["## Credit".into(), credit.clone()]);
        }
        parts.iter().map(|part| format!("{}\n", part.trim())).collect::<Vec<_>>().join("\n")
    }

    /// A row for each config, over all instances.
    pub fn totals(&self) -> String {
        let header = [
            "config",
            "instances",
            "beaten",
            "matched",
            "above",
            "mean gap",
            "worst gap",
            "reached the target",
        ];
        let row = |config: &Config| {
            let scores: Vec<Score> =
                self.measured().filter_map(|instance| self.score(instance, config)).collect();
            let tally = self.tally(self.measured(), config);
            let arrivals = scores.iter().filter(|score| score.seconds_to_target.is_some()).count();
            let mut cells = vec![config.name.clone()];
            let counts = [scores.len(), tally.beaten, tally.matched, tally.above];
            cells.extend(counts.map(|count| count.to_string()));
            cells.extend([gap_text(tally.mean), gap_text(tally.worst), arrivals.to_string()]);
            cells
        };
        let table = markdown(&header.map(String::from), self.suite.configs.iter().map(row));
        table + &self.suite.configs.iter().filter_map(|one| self.pieces(one)).collect::<String>()
    }

    /// The pieces of stock over all the instances that count them against a reference.
    fn pieces(&self, config: &Config) -> Option<String> {
        let counted = self.measured().filter(|instance| instance.measure == Measure::Pieces);
        let pairs = counted.filter_map(|instance| {
            Some([self.score(instance, config)?.median, instance.reference.as_ref()?.to_f64()])
        });
        let [used, known] = pairs.reduce(|sum, pair| [sum[0] + pair[0], sum[1] + pair[1]])?;
        Some(format!("\n{}: {used} pieces of stock in all, against {known}.\n", config.name))
    }

    fn conditions(&self, command: &str) -> String {
        let (suite, rows) = (self.suite, self.rows);
        let seeds = rows.iter().map(|row| row.seed).chain(suite.seeds.iter().copied());
        let seeds: BTreeSet<u64> = seeds.collect();
        let planned = suite.instances.len() * suite.configs.len() * seeds.len();
        [
            format!("- Command: `{command}`"),
            format!("- Each run: {} on {}", suite.budget_text(), counted(suite.threads, "thread")),
            format!("- Seeds: {}", listed(seeds.iter(), ", ")),
            format!("- Runs: {} of {planned}", rows.len()),
            format!("- Hardware: {}", listed(rows.iter().map(|row| escaped(&row.machine)), "; ")),
            format!("- Version: {}", listed(rows.iter().map(|row| escaped(&row.version)), ", ")),
        ]
        .join("\n")
    }

    fn instances(&self) -> String {
        let has_sources = self.measured().any(|instance| instance.source.is_some());
        let has_measures = self.measured().any(|instance| instance.measure != Measure::Size);
        let mut header = ["instance", "circles", "sizes"].map(String::from).to_vec();
        header.extend(has_measures.then(|| "measure".into()));
        header.push("reference".into());
        header.extend(has_sources.then(|| "source".into()));
        header.extend(self.for_each_config(&["best", "median", "gap", "time to target, s"]));
        let row = |instance: &Instance| {
            let mut cells = vec![instance.name.clone()];
            cells.extend([instance.circles(), instance.sizes()].map(|count| count.to_string()));
            cells.extend(has_measures.then(|| instance.measure.name()));
            cells.push(instance.reference.as_ref().map_or(MISSING.into(), ToString::to_string));
            cells.extend(has_sources.then(|| escaped(instance.source.as_deref().unwrap_or(""))));
            for config in &self.suite.configs {
                cells.extend(match self.score(instance, config) {
                    Some(score) => score_cells(&score),
                    None => [MISSING; 4].map(String::from),
                });
            }
            cells
        };
        markdown(&header, self.measured().map(row))
    }

    fn groups(&self, what: &str, count: fn(&Instance) -> usize) -> [String; 2] {
        let is_ranged = self.measured().map(count).collect::<BTreeSet<_>>().len() > MOST_GROUPS;
        let mut groups: BTreeMap<_, Vec<&Instance>> = BTreeMap::new();
        for instance in self.measured() {
            let count = count(instance);
            let range = if is_ranged { range_of(count) } else { (count, count) };
            groups.entry(range).or_default().push(instance);
        }
        let mut header = vec![what.into(), "instances".into()];
        header.extend(self.for_each_config(&["mean gap", "matched or beaten"]));
        let row = |((first, last), members): ((usize, usize), Vec<&Instance>)| {
            let mut cells =
                vec![listed([first, last].into_iter(), " to "), members.len().to_string()];
            for config in &self.suite.configs {
                let tally = self.tally(members.iter().copied(), config);
                cells.extend([gap_text(tally.mean), (tally.matched + tally.beaten).to_string()]);
            }
            cells
        };
        [format!("## Gap by number of {what}"), markdown(&header, groups.into_iter().map(row))]
    }

    /// The columns' names, once for each config.
    fn for_each_config(&self, columns: &[&str]) -> Vec<String> {
        let name = |config: &Config, column: &str| match self.suite.configs.len() {
            1 => column.to_owned(),
            _ => format!("{}: {column}", config.name),
        };
        let configs = self.suite.configs.iter();
        configs.flat_map(|config| columns.iter().map(move |column| name(config, column))).collect()
    }

    /// The instances that have a run.
    fn measured(&self) -> impl Iterator<Item = &Instance> {
        let has_run = |one: &&Instance| self.rows.iter().any(|row| row.instance == one.name);
        self.suite.instances.iter().filter(has_run)
    }

    fn score(&self, instance: &Instance, config: &Config) -> Option<Score> {
        Score::new(self.rows, instance, config)
    }

    fn tally<'a>(&self, instances: impl Iterator<Item = &'a Instance>, config: &Config) -> Tally {
        Tally::new(&instances.filter_map(|one| self.score(one, config)?.gap).collect::<Vec<_>>())
    }
}

fn score_cells(score: &Score) -> [String; 4] {
    let time = score.seconds_to_target.map_or(MISSING.into(), |seconds| format!("{seconds:.2}"));
    [
        rounded_up(&decimal(score.best), SIZE_DIGITS),
        rounded_up(&decimal(score.median), SIZE_DIGITS),
        gap_text(score.gap),
        format!("{time} ({}/{})", score.arrivals, score.runs),
    ]
}
