//! Writes layout files.

use std::fmt::{self, Write};

use roundel_core::Layout;
use serde_json::Value;

use crate::schema::{AXES, FORMAT_NAME, RunRecord, VERSION};

pub(crate) fn write(out: &mut String, layout: &Layout, run: Option<&RunRecord>) -> fmt::Result {
    let (problem, container) = (layout.problem(), layout.problem().container());
    writeln!(out, "{{\n  \"format\": \"{FORMAT_NAME}\",\n  \"version\": {VERSION},")?;
    write!(out, "  \"container\": {{\"shape\": \"{}\"", container.shape())?;
    let sides = [container.width(), container.height()].into_iter().flatten();
    for (name, side) in container.shape().fixed_sides().iter().zip(sides) {
        write!(out, ", \"{name}\": {side}")?;
    }
    writeln!(out, ", \"{}\": {}}},", container.shape().size_name(), layout.size())?;
    if let Some(unit) = problem.unit() {
        writeln!(out, "  \"unit\": {},", Value::from(unit))?;
    }
    writeln!(out, "  \"gap\": {},\n  \"margin\": {},", problem.gap(), problem.margin())?;
    out.push_str("  \"items\": [");
    for (index, (item, centre)) in problem.items().iter().zip(layout.centres()).enumerate() {
        out.push_str(if index == 0 { "\n    {" } else { ",\n    {" });
        if let Some(label) = item.label() {
            write!(out, "\"label\": {}, ", Value::from(label))?;
        }
        write!(out, "\"radius\": {}", item.radius())?;
        for (axis, at) in AXES.iter().zip(centre) {
            write!(out, ", \"{axis}\": {at}")?;
        }
        out.push('}');
    }
    out.push_str("\n  ]");
    if let Some(run) = run {
        write!(out, ",\n  \"run\": {}", run.json())?;
    }
    writeln!(out, "\n}}")
}
