//! The options. A row here is all that it takes for every front door to offer one.

use super::setting::Command::{Export, Resume, Solve};
use super::setting::Form::{Argument, List, Repeated, Single, Switch};
use super::setting::{Command, Setting};

pub(super) const SETTINGS: &[&[Setting]] =
    &[PARTS, CONTAINER, SEARCH, RESUMING, OUTPUT, CHECKPOINTS, TABLES];

const QUESTIONS: &[Command] = &[Solve];
const RUNS: &[Command] = &[Solve, Resume];
const LISTS: &[&str] = &["radii", "diameters"];

/// What a row is, where it does not say otherwise.
const fn under(heading: &'static str) -> Setting {
    Setting {
        name: "",
        form: Single,
        placeholder: "",
        help: "",
        heading,
        commands: QUESTIONS,
        excludes: &[],
        apply: |_, _| Ok(()),
    }
}

fn put<T>(field: &mut Option<T>, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| *field = Some(value))
}

fn add<T>(field: &mut Vec<T>, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| field.push(value))
}

fn turn(field: &mut bool, value: Result<bool, String>) -> Result<(), String> {
    value.map(|value| *field = value)
}

const PARTS: &[Setting] = &[
    Setting {
        name: "input",
        form: Argument,
        placeholder: "INPUT",
        help: "An instance file, a table of parts, a layout file, or - for standard input",
        excludes: LISTS,
        apply: |options, text| put(&mut options.input, text.path()),
        ..under("")
    },
    Setting {
        name: "input",
        form: Argument,
        placeholder: "LAYOUT",
        help: "A layout file, or - for standard input",
        commands: &[Export],
        apply: |options, text| put(&mut options.input, text.path()),
        ..under("")
    },
    Setting {
        name: "radii",
        form: List,
        placeholder: "LIST",
        help: "Radii in place of a file, each with a count if need be: 4x12.5,30",
        excludes: &["diameters"],
        apply: |options, text| add(&mut options.radii, text.string()),
        ..under("")
    },
    Setting {
        name: "diameters",
        form: List,
        placeholder: "LIST",
        help: "Diameters in place of a file: 4x25,60",
        apply: |options, text| add(&mut options.diameters, text.string()),
        ..under("")
    },
];

const CONTAINER: &[Setting] = &[
    Setting {
        name: "container",
        placeholder: "SHAPE",
        help: "strip, circle, square or triangle; for spheres box, cube or sphere [default: \
               strip]",
        commands: &[Solve],
        apply: |options, text| put(&mut options.overrides.shape, text.shape()),
        ..under("Container")
    },
    Setting {
        name: "width",
        placeholder: "W",
        help: "The fixed width of a strip or box",
        commands: &[Solve],
        apply: |options, text| put(&mut options.overrides.width, text.size()),
        ..under("Container")
    },
    Setting {
        name: "height",
        placeholder: "H",
        help: "The fixed height of a box",
        commands: &[Solve],
        apply: |options, text| put(&mut options.overrides.height, text.size()),
        ..under("Container")
    },
    Setting {
        name: "gap",
        placeholder: "G",
        help: "The least distance between two parts [default: 0]",
        apply: |options, text| put(&mut options.overrides.gap, text.distance()),
        ..under("Container")
    },
    Setting {
        name: "margin",
        placeholder: "M",
        help: "The least distance from a part to the edge [default: 0]",
        apply: |options, text| put(&mut options.overrides.margin, text.distance()),
        ..under("Container")
    },
    Setting {
        name: "unit",
        placeholder: "UNIT",
        help: "The unit of the sizes, for true scale in DXF and SVG: um, mm, cm, m, in or ft",
        apply: |options, text| put(&mut options.overrides.unit, text.parsed()),
        ..under("Container")
    },
];

const SEARCH: &[Setting] = &[
    Setting {
        name: "time",
        placeholder: "T",
        help: "Wall time for the whole command: 90, 90s, 5m, 30h [default: 10s]",
        apply: |options, text| put(&mut options.time, text.span()),
        ..under("Search")
    },
    Setting {
        name: "steps",
        placeholder: "K",
        help: "Search steps in place of time; one thread and one seed then repeat their answer",
        excludes: &["time"],
        apply: |options, text| put(&mut options.steps, text.whole_number()),
        ..under("Search")
    },
    Setting {
        name: "target",
        placeholder: "SIZE",
        help: "Stop as soon as the parts fit in this length, side or radius; exit 1 if they do \
               not",
        commands: &[Solve],
        apply: |options, text| put(&mut options.target, text.size()),
        ..under("Search")
    },
    Setting {
        name: "threads",
        placeholder: "N",
        help: "How many threads search [default: all usable cores]",
        apply: |options, text| put(&mut options.threads, text.thread_count()),
        ..under("Search")
    },
    Setting {
        name: "seed",
        placeholder: "S",
        help: "The seed of the random numbers [default: a new one, which is reported]",
        apply: |options, text| put(&mut options.seed, text.whole_number()),
        ..under("Search")
    },
    Setting {
        name: "config",
        placeholder: "FILE",
        help: "Search settings in TOML",
        apply: |options, text| put(&mut options.config, text.path()),
        ..under("Search")
    },
    Setting {
        name: "start",
        placeholder: "FILE",
        help: "Go on from this layout, with its container, gap and margin; the result is never \
               worse",
        commands: &[Solve],
        apply: |options, text| put(&mut options.start, text.path()),
        ..under("Search")
    },
];

const RESUMING: &[Setting] = &[
    Setting {
        name: "checkpoint",
        form: Argument,
        placeholder: "CHECKPOINT",
        help: "The checkpoint of the run; it goes on saving there",
        commands: &[Resume],
        apply: |options, text| put(&mut options.checkpoint, text.path()),
        ..under("Search")
    },
    Setting {
        name: "time",
        placeholder: "T",
        help: "Further time [default: what is left of the original budget]",
        commands: &[Resume],
        apply: |options, text| put(&mut options.time, text.span()),
        ..under("Search")
    },
    Setting {
        name: "threads",
        placeholder: "N",
        help: "How many threads search [default: as before]",
        commands: &[Resume],
        apply: |options, text| put(&mut options.threads, text.thread_count()),
        ..under("Search")
    },
    Setting {
        name: "checkpoint-every",
        placeholder: "T",
        help: "The time between checkpoints [default: as before]",
        commands: &[Resume],
        apply: |options, text| put(&mut options.checkpoint_every, text.positive_span()),
        ..under("Search")
    },
];

const OUTPUT: &[Setting] = &[
    Setting {
        name: "out",
        form: Repeated,
        placeholder: "FILE",
        help: "A file to write: .json, .svg, .csv, .dxf or .png; repeatable",
        commands: Command::ALL,
        apply: |options, text| add(&mut options.out, text.path()),
        ..under("Output")
    },
    Setting {
        name: "log",
        placeholder: "FILE",
        help: "Append each improvement to this file, as JSON Lines",
        commands: RUNS,
        apply: |options, text| put(&mut options.log, text.path()),
        ..under("Output")
    },
];

const CHECKPOINTS: &[Setting] = &[
    Setting {
        name: "checkpoint",
        placeholder: "FILE",
        help: "Save the run here for `roundel resume` [default: a new file, for runs over a \
               minute]",
        apply: |options, text| put(&mut options.checkpoint, text.path()),
        ..under("Checkpoints")
    },
    Setting {
        name: "checkpoint-every",
        placeholder: "T",
        help: "The time between checkpoints [default: 1m]",
        apply: |options, text| put(&mut options.checkpoint_every, text.positive_span()),
        ..under("Checkpoints")
    },
    Setting {
        name: "overwrite-checkpoint",
        form: Switch,
        help: "Replace the file of --checkpoint if it exists",
        apply: |options, text| turn(&mut options.overwrite_checkpoint, text.switch()),
        ..under("Checkpoints")
    },
];

const TABLES: &[Setting] = &[
    Setting {
        name: "sizes",
        placeholder: "KIND",
        help: "What the sizes are: radius, diameter or area",
        excludes: LISTS,
        apply: |options, text| put(&mut options.reading.sizes, text.parsed()),
        ..under("Tables")
    },
    Setting {
        name: "column",
        form: Repeated,
        placeholder: "COLUMN",
        help: "The column of sizes, by name or number; or quantity=COLUMN, or label=COLUMN; \
               repeatable",
        apply: |options, text| add(&mut options.reading.columns, text.parsed()),
        ..under("Tables")
    },
    Setting {
        name: "decimal",
        placeholder: "MARK",
        help: "The decimal mark: point or comma",
        excludes: LISTS,
        apply: |options, text| put(&mut options.reading.decimal, text.parsed()),
        ..under("Tables")
    },
    Setting {
        name: "encoding",
        placeholder: "NAME",
        help: "The text's encoding, such as windows-1250",
        apply: |options, text| put(&mut options.reading.encoding, text.parsed()),
        ..under("Tables")
    },
    Setting {
        name: "sheet",
        placeholder: "NAME",
        help: "The sheet of a workbook",
        apply: |options, text| put(&mut options.reading.sheet, text.string()),
        ..under("Tables")
    },
];
