//! An instance of a suite, read as the command would read it.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use roundel_core::{Decimal, MOST_ITEMS};
use roundel_formats::printable;

use super::measure::Measure;
use super::rule::Rule;
use super::suite_file::{InstanceEntry, plain_name, stem};
use crate::files::Claims;
use crate::options::Command;
use crate::prepare::{Intake, pose};
use crate::request::Request;
use crate::subject::Subject;

/// The options under these headings are the suite's to give, and no instance's.
const OF_THE_RUN: [&str; 3] = ["Search", "Output", "Checkpoints"];

pub struct Instance {
    pub name: String,
    pub subject: Subject,
    pub measure: Measure,
    /// The figure to compare with. The search never sees it.
    pub reference: Option<Decimal>,
    pub target: Option<Decimal>,
    /// Where the reference comes from.
    pub source: Option<String>,
}

impl Instance {
    pub fn new(
        entry: &InstanceEntry,
        command: Command,
        folder: &Path,
        claims: &mut Claims,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let mut request = request(entry, command)?;
        request.sources.start_at(folder);
        let subject = pose(&mut Intake { request: &request, claims, notes })?.subject;
        for (key, size) in [("reference", &entry.reference), ("target", &entry.target)] {
            ensure!(size.as_ref().is_none_or(Decimal::is_positive), "`{key}` must be above zero");
        }
        let measures = Measure::all_for(command);
        let measure = entry.measure.unwrap_or(measures[0]);
        let names: Vec<_> = measures.iter().map(|measure| measure.name()).collect();
        ensure!(measures.contains(&measure), "`measure` must be one of {}", names.join(", "));
        ensure!(entry.target.is_none() || measure == Measure::Size, "only a size has a `target`");
        let name = entry.name.clone().or(entry.file.as_deref().map(stem));
        Ok(Self {
            name: plain_name(name.context("an instance with no `file` needs a `name`")?)?,
            subject,
            measure,
            reference: entry.reference.clone(),
            target: entry.target.clone(),
            source: entry.source.clone(),
        })
    }

    /// How many parts are given; one of which there is any number counts once.
    pub fn circles(&self) -> usize {
        match &self.subject {
            Subject::Solve(problem) => problem.items().len(),
            Subject::Stock(problem) => problem
                .order()
                .parts()
                .iter()
                .map(|part| part.quantity().limit().unwrap_or(1))
                .sum(),
        }
    }

    /// How many different radii there are.
    pub fn sizes(&self) -> usize {
        let radii: BTreeSet<_> = match &self.subject {
            Subject::Solve(problem) => problem.items().iter().map(|item| item.radius()).collect(),
            Subject::Stock(problem) => {
                problem.order().parts().iter().map(|part| part.item().radius()).collect()
            }
        };
        radii.len()
    }
}

fn request(entry: &InstanceEntry, command: Command) -> Result<Request> {
    let mut request = Request::new(command);
    match (&entry.file, &entry.radii, entry.count) {
        (Some(file), None, None) => request.set("input", file)?,
        (None, Some(rule), Some(count)) => {
            ensure!(count as usize <= MOST_ITEMS, "`count` is past the limit of {MOST_ITEMS}");
            let rule: Rule = toml::Value::from(rule.as_str()).try_into().context("`radii`")?;
            let radii = (1..=count).map(|index| format!("1x{}", rule.radius(index)));
            request.set("radii", radii.collect::<Vec<_>>().join(" "))?
        }
        (None, Some(list), None) => request.set("radii", list)?,
        (None, None, None) if entry.options.contains_key("diameters") => &mut request,
        _ => bail!("give one of `file`, `diameters`, `radii`, or `radii` and `count`"),
    };
    for (key, value) in &entry.options {
        let is_known = command.setting(key).is_some_and(|one| !OF_THE_RUN.contains(&one.heading));
        ensure!(is_known, "an instance of {} has no key `{}`", command.name(), printable(key));
        for value in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            request.set(key, value.as_str().map_or(value.to_string(), str::to_owned))?;
        }
    }
    request.check_together()?;
    Ok(request)
}
