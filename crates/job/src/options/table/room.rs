//! What the parts go into, and the distances that they keep.

use super::row::{LISTS, add, put, turn, under};
use crate::options::setting::Command::{Fill, Nest, Solve};
use crate::options::setting::Form::{Repeated, Switch};
use crate::options::setting::Setting;

pub const CONTAINER: &[Setting] = &[
    Setting {
        name: "container",
        placeholder: "SHAPE",
        help: "strip, circle, square, triangle, rectangle, or a drawn outline.dxf; for spheres box, \
               cylinder, cube or sphere [default: strip]",
        commands: &[Solve],
        apply: |options, text| put(&mut options.container, text.room()),
        ..under("Container")
    },
    Setting {
        name: "aspect",
        placeholder: "A:B",
        help: "The proportions of a rectangle, length to width: 16:9",
        commands: &[Solve],
        excludes: &["width", "height"],
        apply: |options, text| put(&mut options.aspect, text.aspect()),
        ..under("Container")
    },
    Setting {
        name: "width",
        placeholder: "W",
        help: "The fixed width of a strip or box, or the diameter of a cylinder",
        commands: &[Solve],
        apply: |options, text| put(&mut options.width, text.size()),
        ..under("Container")
    },
    Setting {
        name: "height",
        placeholder: "H",
        help: "The fixed height of a box",
        commands: &[Solve],
        apply: |options, text| put(&mut options.height, text.size()),
        ..under("Container")
    },
];

pub const STOCK: &[Setting] = &[
    Setting {
        name: "stock",
        placeholder: "STOCK",
        help: "A sheet 2440x1220, a round plate d300, a box 600x400x300, a drum d300x500, a drawn \
               outline.dxf, or the layout.json of a used sheet",
        commands: &[Fill],
        apply: |options, text| text.path().map(|stock| options.stock = vec![stock]),
        ..under("Stock")
    },
    Setting {
        name: "stock",
        form: Repeated,
        placeholder: "STOCK",
        help: "A sheet 2440x1220, a round plate d300, a box 600x400x300, a drum d300x500, a drawn \
               outline.dxf, the layout.json of a used sheet, or a table of kinds with their \
               quantities and costs; repeatable",
        commands: &[Nest],
        apply: |options, text| add(&mut options.stock, text.path()),
        ..under("Stock")
    },
    Setting {
        name: "unlimited",
        form: Switch,
        help: "Place any number of each part; one size with no count implies it",
        commands: &[Fill],
        apply: |options, text| turn(&mut options.unlimited, text.switch()),
        ..under("Stock")
    },
    Setting {
        name: "maximise",
        placeholder: "WHAT",
        help: "area, count, or value from a column named value, price or profit [default: area]",
        commands: &[Fill],
        apply: |options, text| put(&mut options.maximise, text.objective()),
        ..under("Stock")
    },
    Setting {
        name: "group-by",
        form: Repeated,
        placeholder: "COLUMN",
        help: "Parts that differ in this column never share a piece; repeatable",
        commands: &[Nest],
        excludes: LISTS,
        apply: |options, text| add(&mut options.reading.group_by, text.string()),
        ..under("Stock")
    },
];

pub const DISTANCES: &[Setting] = &[
    Setting {
        name: "gap",
        placeholder: "G",
        help: "The least distance between two parts: 2.5, 3/8 or 5mm [default: 0]",
        apply: |options, text| put(&mut options.gap, text.distance()),
        ..under("Distances")
    },
    Setting {
        name: "margin",
        placeholder: "M",
        help: "The least distance from a part to the edge [default: 0]",
        apply: |options, text| put(&mut options.margin, text.distance()),
        ..under("Distances")
    },
    Setting {
        name: "into-bores",
        form: Switch,
        help: "Let smaller parts lie in the bores of rings",
        apply: |options, text| turn(&mut options.into_bores, text.switch()),
        ..under("Distances")
    },
    Setting {
        name: "unit",
        placeholder: "UNIT",
        help: "The unit of the sizes, for true scale in DXF and SVG: mm, cm, m, in, ft and others",
        apply: |options, text| put(&mut options.unit, text.parsed()),
        ..under("Distances")
    },
];
