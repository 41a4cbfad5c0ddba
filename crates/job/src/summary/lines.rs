//! Named lines of text, and those that every question has.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use crate::found::Effort;
use crate::span;
use crate::text::{compact, counted, name};

const NAME_WIDTH: usize = 12;
/// A list has at most this many lines; the files hold the rest.
const LONGEST_LIST: usize = 20;
/// More numbered files than this are given as a range.
const MOST_NUMBERED: usize = 3;

/// Named lines of text. The wording is for people, and may change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary(Vec<(String, String)>);

impl Summary {
    /// Each line's name and value. The lines of a list share their name.
    pub fn lines(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The value of the first line of this name.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.lines().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    pub(super) fn add(&mut self, name: &str, value: impl Display) {
        self.0.push((name.into(), value.to_string()));
    }

    /// Adds a line for each value, or for the first of many.
    pub(super) fn add_list(&mut self, name: &str, values: impl ExactSizeIterator<Item = String>) {
        let length = values.len();
        let shown = if length > LONGEST_LIST { LONGEST_LIST - 1 } else { length };
        values.take(shown).for_each(|value| self.add(name, value));
        if shown < length {
            self.add(name, format_args!("and {} more, which a JSON file lists", length - shown));
        }
    }

    /// Adds how the run went. `remark` explains its reason for stopping.
    pub(super) fn add_effort(&mut self, effort: &Effort, remark: Option<&str>) {
        let (elapsed, improved) = (span::show(effort.elapsed), span::show(effort.improved_at));
        if let Some(reason) = effort.stopped_by {
            let remark = remark.map_or(String::new(), |remark| format!(" ({remark})"));
            let reason = reason.name();
            let text = format!("{reason}{remark} after {elapsed}; last improved at {improved}");
            self.add("stopped by", text);
        }
        let threads = counted(effort.threads, "thread");
        // A large input is only annealed, which starts no minimisation.
        let work = match effort.minimisations {
            0 => threads,
            count => format!("{} minimisations on {threads}", compact(count as f64)),
        };
        self.add("work", work);
        self.add("seed", effort.seed);
    }

    /// Adds the files that were written.
    pub(crate) fn add_files(&mut self, paths: &[PathBuf]) {
        let names: Vec<String> = paths.iter().map(|path| name(path)).collect();
        let without_digits = |name: &String| name.replace(|one: char| one.is_ascii_digit(), "");
        let series = names.chunk_by(|one, next| without_digits(one) == without_digits(next));
        let series: Vec<String> = series
            .map(|names| match names {
                [first, .., last] if names.len() > MOST_NUMBERED => format!("{first} to {last}"),
                _ => names.join(", "),
            })
            .collect();
        let none = "nothing (--out FILE saves the answer)";
        self.add("wrote", if series.is_empty() { none.into() } else { series.join(", ") });
    }

    /// Adds the checkpoint.
    pub(crate) fn add_checkpoint(&mut self, path: &Path) {
        self.add("checkpoint", format_args!("{} (for `roundel resume`)", name(path)));
    }
}

impl Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines().try_for_each(|(name, value)| {
            writeln!(formatter, "{:NAME_WIDTH$} {value}", format!("{name}:"))
        })
    }
}
