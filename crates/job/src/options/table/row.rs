//! What the rows are written with.

use crate::options::setting::Command::{self, Fill, Nest, Resume, Solve};
use crate::options::setting::Form::Single;
use crate::options::setting::Setting;

pub const RUNS: &[Command] = &[Solve, Fill, Nest, Resume];
/// The options that give sizes in place of a file.
pub const LISTS: &[&str] = &["radii", "diameters"];

/// What a row is, where it does not say otherwise.
pub const fn under(heading: &'static str) -> Setting {
    Setting {
        name: "",
        form: Single,
        placeholder: "",
        help: "",
        heading,
        commands: Command::QUESTIONS,
        excludes: &[],
        apply: |_, _| Ok(()),
    }
}

pub fn put<T>(field: &mut Option<T>, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| *field = Some(value))
}

pub fn add<T>(field: &mut Vec<T>, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| field.push(value))
}

pub fn turn(field: &mut bool, value: Result<bool, String>) -> Result<(), String> {
    value.map(|value| *field = value)
}
