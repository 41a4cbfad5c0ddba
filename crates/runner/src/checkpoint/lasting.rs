//! The part of a checkpoint that every later release reads. Keys may be added, with a default,
//! and never change their meaning. Sizes are decimal strings, so they stay exact.

use std::collections::BTreeMap;
use std::error::Error;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use roundel_core::Decimal;
use serde::{Deserialize, Serialize};

use super::frame::Version;
use super::question::{StoredAnswer, StoredQuestion};
use super::settings;
use crate::budget::{Budget, Spent};
use crate::state::{Best, Restored, Snapshot, Terms};

/// Reaching a block of random streams takes a jump for each block before it, so a file may not
/// ask for more. It allows a thousand ranks sixteen thousand resumes.
const MOST_STREAM_BLOCKS: u32 = 1 << 24;

#[derive(Serialize, Deserialize)]
pub(super) struct Lasting {
    #[serde(flatten)]
    question: StoredQuestion,
    settings: serde_json::Value,
    target: Option<Decimal>,
    seed: u64,
    threads: Option<usize>,
    budget: StoredBudget,
    interval: Duration,
    outputs: Vec<StoredPath>,
    #[serde(default)]
    options: BTreeMap<String, String>,
    elapsed: Duration,
    steps: u64,
    minimisations: u64,
    stream_blocks: u32,
    best: StoredBest,
}

#[derive(Serialize, Deserialize)]
struct StoredBest {
    #[serde(flatten)]
    answer: StoredAnswer,
    found_at: Duration,
    is_first: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredBudget {
    Time(Duration),
    Steps(u64),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredPath {
    Text(String),
    NotUnicode(OsString),
}

impl Lasting {
    pub(super) fn new(terms: &Terms, snapshot: &Snapshot) -> serde_json::Result<Self> {
        let Snapshot { spent, best, .. } = snapshot;
        let path = |path: &PathBuf| {
            let text = path.clone().into_os_string().into_string();
            text.map_or_else(StoredPath::NotUnicode, StoredPath::Text)
        };
        Ok(Self {
            question: StoredQuestion::new(&terms.question),
            settings: serde_json::to_value(terms.question.settings())?,
            target: terms.question.target().cloned(),
            seed: terms.seed,
            threads: terms.threads,
            budget: match terms.budget {
                Budget::Time(time) => StoredBudget::Time(time),
                Budget::Steps(steps) => StoredBudget::Steps(steps),
            },
            interval: terms.interval,
            outputs: terms.outputs.iter().map(path).collect(),
            options: terms.options.clone(),
            elapsed: spent.elapsed,
            steps: spent.steps,
            minimisations: spent.minimisations,
            stream_blocks: spent.stream_blocks,
            best: StoredBest {
                answer: StoredAnswer::new(&best.answer),
                found_at: best.found_at,
                is_first: best.is_first,
            },
        })
    }

    pub(super) fn version(&self) -> Version {
        self.question.version()
    }

    /// Checks everything as if it were input, the best answer included.
    pub(super) fn restore(self) -> Result<Restored, Box<dyn Error>> {
        let (settings, warnings) = settings::recover(&self.settings);
        let question = self.question.into_question(settings, self.target)?;
        let StoredBest { answer, found_at, is_first } = self.best;
        let answer = answer.into_answer(&question)?;
        let path = |path| match path {
            StoredPath::Text(text) => PathBuf::from(text),
            StoredPath::NotUnicode(raw) => PathBuf::from(raw),
        };
        let terms = Terms {
            question,
            budget: match self.budget {
                StoredBudget::Time(time) => Budget::Time(time),
                StoredBudget::Steps(steps) => Budget::Steps(steps),
            },
            seed: self.seed,
            threads: self.threads,
            interval: self.interval,
            outputs: self.outputs.into_iter().map(path).collect(),
            options: self.options,
        };
        let spent = Spent {
            elapsed: self.elapsed,
            steps: self.steps,
            minimisations: self.minimisations,
            stream_blocks: self.stream_blocks % MOST_STREAM_BLOCKS,
        };
        let best = Best { answer, found_at, is_first };
        Ok(Restored { terms, snapshot: Snapshot { spent, best, workers: Vec::new() }, warnings })
    }
}
