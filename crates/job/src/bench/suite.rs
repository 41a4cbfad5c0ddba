//! A suite with its files read, its values checked and the command line's overrides applied.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use roundel_core::{Decimal, Settings};
use roundel_formats::{read_config, read_file};
use roundel_runner::{Budget, MOST_THREADS};

use super::instance::Instance;
use super::options::Bench;
use super::suite_file::{ConfigEntry, SuiteFile, plain_name, stem};
use crate::files::{self, Claims};
use crate::options::{Command, DEFAULT_TIME};
use crate::span;
use crate::text::name;

/// A size within this share of its reference matches it: some references are rounded.
pub const MATCH_WITHIN: f64 = 1e-5;
const DEFAULT_SEED: u64 = 1;
const DEFAULT_FOLDER: &str = "results";
const DEFAULT_CONFIG: &str = "default";

pub struct Suite {
    /// The file's name without its extension, which the CSV and the table take.
    pub name: String,
    pub command: Command,
    pub title: String,
    pub description: Option<String>,
    pub credit: Option<String>,
    pub budget: Budget,
    pub seeds: Vec<u64>,
    pub threads: usize,
    pub out: PathBuf,
    pub instances: Vec<Instance>,
    pub configs: Vec<Config>,
    /// What the readers assumed or skipped.
    pub notes: Vec<String>,
}

pub struct Config {
    pub name: String,
    pub settings: Settings,
    pub uses_targets: bool,
}

impl Suite {
    /// Reads the suite and all that it names, and protects those files in `claims`.
    pub fn load(options: &Bench, claims: &mut Claims) -> Result<Self> {
        let file = SuiteFile::read(&options.suite)?;
        claims.protect(&options.suite, "the suite");
        Self::new(file, options, claims).with_context(|| name(&options.suite))
    }

    fn new(mut file: SuiteFile, options: &Bench, claims: &mut Claims) -> Result<Self> {
        let folder = options.suite.parent().unwrap_or(Path::new(""));
        ensure!(!file.instances.is_empty(), "`instances` is empty");
        let command = file.command.as_deref().map_or(Some(Command::Solve), Command::named);
        let command = command.filter(|command| Command::QUESTIONS.contains(command));
        let command = command.context("`command` must be solve, fill or nest")?;
        let (mut instances, mut notes) = (Vec::new(), Vec::new());
        for (number, entry) in (1..).zip(&file.instances) {
            let instance = Instance::new(entry, command, folder, claims, &mut notes);
            instances.push(instance.with_context(|| format!("instance {number}"))?);
        }
        if file.configs.is_empty() {
            file.configs.push(ConfigEntry::default());
        }
        let configs = (1..).zip(&file.configs).map(|(number, entry)| {
            Config::new(entry, folder, &mut notes).with_context(|| format!("config {number}"))
        });
        let configs = configs.collect::<Result<Vec<_>>>()?;

        let seeds = Some(options.seeds.clone()).filter(|seeds| !seeds.is_empty());
        let seeds = seeds.or(file.seeds.take()).unwrap_or(vec![DEFAULT_SEED]);
        ensure!(!seeds.is_empty(), "`seeds` is empty");
        check_distinct("instance", instances.iter().map(|instance| instance.name.clone()))?;
        check_distinct("config", configs.iter().map(|config| config.name.clone()))?;
        check_distinct("seed", seeds.iter().map(u64::to_string))?;
        let threads = options.threads.or(file.threads).unwrap_or_else(super::machine::cores);
        ensure!((1..=MOST_THREADS).contains(&threads), "`threads` must be 1 to {MOST_THREADS}");

        let name = stem(&options.suite);
        let out = folder.join(file.out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER)));
        Ok(Self {
            budget: budget(&file, options)?,
            title: file.title.unwrap_or_else(|| name.clone()),
            name,
            command,
            description: file.description,
            credit: file.credit,
            seeds,
            threads,
            out: options.out.clone().unwrap_or_else(|| files::shortest(&out)),
            instances,
            configs,
            notes,
        })
    }

    /// The budget of a run in words: `60 s` or `500 steps`.
    pub fn budget_text(&self) -> String {
        match self.budget {
            Budget::Time(time) => format!("{} s", time.as_secs_f64()),
            Budget::Steps(1) => "1 step".into(),
            Budget::Steps(steps) => format!("{steps} steps"),
            other => format!("{other:?}"),
        }
    }
}

impl Config {
    fn new(entry: &ConfigEntry, folder: &Path, notes: &mut Vec<String>) -> Result<Self> {
        let mut settings = Settings::default();
        if let Some(path) = entry.file.as_ref().map(|file| folder.join(file)) {
            let config = read_config(&read_file(&path)?, &name(&path))?;
            settings = config.settings;
            notes.extend(config.notes);
        }
        let name = entry.name.clone().or(entry.file.as_deref().map(stem));
        Ok(Self {
            name: plain_name(name.unwrap_or(DEFAULT_CONFIG.into()))?,
            settings,
            uses_targets: entry.use_targets.unwrap_or(true),
        })
    }

    /// The target that this config's search is given.
    pub fn target(&self, instance: &Instance) -> Option<Decimal> {
        instance.target.clone().filter(|_| self.uses_targets)
    }
}

fn budget(file: &SuiteFile, options: &Bench) -> Result<Budget> {
    let time = file.time.as_deref().map(span::parse_positive).transpose();
    let time = time.map_err(|reason| anyhow!("`time`: {reason}"))?;
    ensure!(time.is_none() || file.steps.is_none(), "give `time` or `steps`, not both");
    let given = options.time.map(Budget::Time).or(options.steps.map(Budget::Steps));
    let own = file.steps.map_or(Budget::Time(time.unwrap_or(DEFAULT_TIME)), Budget::Steps);
    Ok(given.unwrap_or(own))
}

/// Letter case does not count, since some file systems ignore it.
fn check_distinct(kind: &str, mut names: impl Iterator<Item = String>) -> Result<()> {
    let mut seen = HashSet::new();
    match names.find(|name| !seen.insert(name.to_lowercase())) {
        Some(name) => bail!("the {kind} `{name}` is given twice"),
        None => Ok(()),
    }
}
