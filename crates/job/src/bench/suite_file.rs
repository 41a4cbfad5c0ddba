//! A suite as it is written in TOML.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use roundel_core::Decimal;
use roundel_formats::printable;
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::measure::Measure;
use crate::text::name;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SuiteFile {
    pub command: Option<String>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub credit: Option<String>,
    #[serde(default, deserialize_with = "text")]
    pub time: Option<String>,
    pub steps: Option<u64>,
    pub seeds: Option<Vec<u64>>,
    pub threads: Option<usize>,
    pub out: Option<PathBuf>,
    pub instances: Vec<InstanceEntry>,
    #[serde(default)]
    pub configs: Vec<ConfigEntry>,
}

#[derive(Deserialize)]
pub struct InstanceEntry {
    pub name: Option<String>,
    pub file: Option<PathBuf>,
    /// A list or, with `count`, a rule.
    pub radii: Option<String>,
    pub count: Option<u32>,
    pub measure: Option<Measure>,
    #[serde(default, deserialize_with = "number")]
    pub reference: Option<Decimal>,
    #[serde(default, deserialize_with = "number")]
    pub target: Option<Decimal>,
    pub source: Option<String>,
    /// The command's own options.
    #[serde(flatten)]
    pub options: toml::Table,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ConfigEntry {
    pub name: Option<String>,
    pub file: Option<PathBuf>,
    pub use_targets: Option<bool>,
}

impl SuiteFile {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = roundel_formats::read_file(path)?;
        // A byte-order mark, if there is one, picks the encoding.
        let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
        toml::from_str(&text)
            .map_err(|error| {
                let line = error.span().map_or(0, |span| {
                    text.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
                });
                anyhow::anyhow!("line {}: {}", line + 1, error.message())
            })
            .with_context(|| name(path))
    }
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A name goes into file names, CSV cells and Markdown as it is, so it has to be a plain one.
pub fn plain_name(name: String) -> Result<String> {
    ensure!(
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|letter| letter.is_alphanumeric() || "-_. ".contains(letter)),
        "the name `{}` must start with a letter or digit and hold only those, spaces and - _ .",
        printable(&name)
    );
    Ok(name)
}

/// A number or a string, as text. A float keeps up to 15 digits as written, and a string all.
fn text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Some(match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        toml::Value::Integer(number) => number.to_string(),
        toml::Value::Float(number) => number.to_string(),
        other => return Err(Error::custom(format!("expected a number, not {}", other.type_str()))),
    }))
}

fn number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Decimal>, D::Error> {
    text(deserializer)?.map(|text| text.parse().map_err(Error::custom)).transpose()
}
