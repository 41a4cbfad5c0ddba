//! The search, and the files that it leaves.

use super::row::{RUNS, add, put, turn, under};
use crate::options::setting::Command::{self, Resume, Solve};
use crate::options::setting::Form::{Argument, Repeated, Switch};
use crate::options::setting::Setting;

pub const SEARCH: &[Setting] = &[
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
        help: "Stop as soon as the parts fit in this length, side, radius or scale; exit 1 if they do \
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
        help: "Go on from this layout, with its container, gap and margin, or from another \
               program's table of centres; the result is never worse",
        commands: &[Solve],
        apply: |options, text| put(&mut options.start, text.path()),
        ..under("Search")
    },
];

pub const RESUMING: &[Setting] = &[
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

pub const OUTPUT: &[Setting] = &[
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
        name: "dxf-version",
        placeholder: "VERSION",
        help: "r12 for cutters that take only old files, or 2007 [default: 2007]",
        commands: Command::ALL,
        apply: |options, text| text.parsed().map(|version| options.writing.dxf_version = version),
        ..under("Output")
    },
    Setting {
        name: "layers",
        placeholder: "LIST",
        help: "Write only these of parts,bores,outline,labels to a DXF; an SVG then holds them as \
               hairlines, and nothing else",
        commands: Command::ALL,
        apply: |options, text| put(&mut options.writing.layers, text.parsed()),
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

pub const CHECKPOINTS: &[Setting] = &[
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
