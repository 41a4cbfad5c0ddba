//! The parts, and how their tables are read.

use super::row::{LISTS, add, put, turn, under};
use crate::options::setting::Command::Export;
use crate::options::setting::Form::{Argument, List, Repeated, Switch};
use crate::options::setting::Setting;

pub const PARTS: &[Setting] = &[
    Setting {
        name: "input",
        form: Argument,
        placeholder: "INPUT",
        help: "A table or drawing of parts, an instance file, a layout file, or - for standard input",
        excludes: LISTS,
        apply: |options, text| put(&mut options.input, text.path()),
        ..under("")
    },
    Setting {
        name: "input",
        form: Argument,
        placeholder: "ANSWER",
        help: "A layout or a plan in JSON, or - for standard input",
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

pub const TABLES: &[Setting] = &[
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
        help: "The column of sizes, by name or number; or ROLE=COLUMN for quantity, label, \
               value, inner or wall; repeatable",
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
    Setting {
        name: "where",
        form: Repeated,
        placeholder: "COLUMN=VALUE",
        help: "Read only the rows with this value; repeatable",
        excludes: LISTS,
        apply: |options, text| add(&mut options.reading.conditions, text.parsed()),
        ..under("Tables")
    },
    Setting {
        name: "skip-blank",
        form: Switch,
        help: "Pass over rows with no size",
        apply: |options, text| turn(&mut options.reading.skip_blank, text.switch()),
        ..under("Tables")
    },
    Setting {
        name: "visible-rows",
        form: Switch,
        help: "Read only the rows that a workbook shows",
        apply: |options, text| turn(&mut options.reading.visible_rows, text.switch()),
        ..under("Tables")
    },
];
