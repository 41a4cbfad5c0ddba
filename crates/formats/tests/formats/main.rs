//! Tests of every reader and writer, through the public interface.

mod appearance;
mod configs;
mod drawings;
mod instances;
mod layouts;
mod outputs;
mod plans;
mod properties;
mod shapes;
mod spellings;
mod tables;
mod workbooks;

use roundel_core::{Problem, Shape};
use roundel_formats::{Error, Input, Overrides, ReadOptions, read_input};

/// Options spelled as on the command line, without the dashes: `sizes=radius width=10`.
fn options(flags: &str) -> (ReadOptions, Overrides) {
    let (mut read, mut overrides) = (ReadOptions::default(), Overrides::default());
    for (name, value) in flags.split_whitespace().map(|flag| flag.split_once('=').unwrap()) {
        match name {
            "sizes" => read.sizes = Some(value.parse().unwrap()),
            "decimal" => read.decimal = Some(value.parse().unwrap()),
            "encoding" => read.encoding = Some(value.parse().unwrap()),
            "sheet" => read.sheet = Some(value.into()),
            "column" => read.columns.push(value.parse().unwrap()),
            "where" => read.conditions.push(value.parse().unwrap()),
            "skip-blank" => read.skip_blank = value.parse().unwrap(),
            "visible-rows" => read.visible_rows = value.parse().unwrap(),
            "container" => overrides.shape = Some(value.parse().unwrap()),
            "width" => overrides.width = Some(value.parse().unwrap()),
            "height" => overrides.height = Some(value.parse().unwrap()),
            "gap" => overrides.gap = Some(value.parse().unwrap()),
            "margin" => overrides.margin = Some(value.parse().unwrap()),
            "unit" => overrides.unit = Some(value.parse().unwrap()),
            _ => panic!("no option {name}"),
        }
    }
    (read, overrides)
}

fn input(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Input, Error> {
    read_input(bytes.as_ref(), "job", &options(flags).0)
}

fn problem(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Problem, Error> {
    input(bytes, flags)?.problem(&options(flags).1)
}

/// The items of a problem as `label=radius` or `radius`, and then its unit.
fn describe(problem: &Problem) -> String {
    let items = problem.items().iter().map(|item| match item.label() {
        Some(label) => format!("{label}={}", item.radius()),
        None => item.radius().to_string(),
    });
    items.chain(problem.unit().map(str::to_owned)).collect::<Vec<_>>().join(" ")
}

/// What an input holds, or the error.
fn parts(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let mut overrides = options(flags).1;
    overrides.shape.get_or_insert(Shape::Circle);
    let problem = input(bytes, flags).and_then(|input| input.problem(&overrides));
    problem.map_or_else(|error| format!("error: {error}"), |problem| describe(&problem))
}

fn notes(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    input(bytes, flags).unwrap().notes().join("\n")
}

#[track_caller]
fn assert_mentions(message: impl ToString, phrases: &[&str]) {
    let message = message.to_string();
    for phrase in phrases {
        assert!(message.contains(phrase), "`{phrase}` is not in: {message}");
    }
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
