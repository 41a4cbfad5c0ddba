//! Writes layout and plan files.

use std::fmt::{self, Write};

use roundel_core::{Contour, Item, Layout, Shape};
use serde_json::Value;

use super::edges::Edges;
use crate::schema::{AXES, Batch, LAYOUT, PLAN, Pattern, Solution};

/// What starts each line of an object's fields, in a file and in a plan's layouts.
const OUTER: &str = "\n  ";
const INNER: &str = "\n      ";

pub(super) fn write(out: &mut String, solution: &Solution) -> fmt::Result {
    out.push('{');
    match solution.layout() {
        Some(layout) => write_layout(out, layout, OUTER)?,
        None => write_plan(out, solution)?,
    }
    if solution.layout().is_none() || !solution.unplaced().is_empty() {
        write_list(out, "unplaced", solution.unplaced(), OUTER, write_batch)?;
    }
    if let Some(run) = solution.run() {
        write!(out, ",{OUTER}\"run\": {}", run.json())?;
    }
    writeln!(out, "\n}}")
}

fn write_plan(out: &mut String, plan: &Solution) -> fmt::Result {
    let (format, version) = (PLAN.format, PLAN.newest_version);
    write!(out, "{OUTER}\"format\": \"{format}\",{OUTER}\"version\": {version}")?;
    if let Some(unit) = plan.unit() {
        write!(out, ",{OUTER}\"unit\": {}", Value::from(unit))?;
    }
    if let Some(cost) = plan.cost() {
        write!(out, ",{OUTER}\"cost\": {cost}")?;
    }
    write_list(out, "order", &plan.order(), OUTER, write_batch)?;
    write_list(out, "sheets", plan.patterns(), OUTER, write_pattern)
}

fn write_pattern(out: &mut String, pattern: &Pattern) -> fmt::Result {
    if let Some(stock) = pattern.stock() {
        write!(out, "\"stock\": {}, ", Value::from(stock))?;
    }
    if !pattern.group().is_empty() {
        let entries = pattern.group().entries().iter().map(|(column, value)| {
            format!("{}: {}", Value::from(column.as_str()), Value::from(value.as_str()))
        });
        write!(out, "\"group\": {{{}}}, ", entries.collect::<Vec<_>>().join(", "))?;
    }
    if let Some(cost) = &pattern.cost {
        write!(out, "\"cost\": {cost}, ")?;
    }
    write!(out, "\"count\": {}, \"layout\": {{", pattern.count())?;
    write_layout(out, pattern.layout(), INNER)?;
    write!(out, "{OUTER}  }}")
}

fn write_layout(out: &mut String, layout: &Layout, line: &str) -> fmt::Result {
    let problem = layout.problem();
    let (format, version) = (LAYOUT.format, version(layout));
    write!(out, "{line}\"format\": \"{format}\",{line}\"version\": {version},{line}")?;
    write_container(out, layout, line)?;
    if let Some(unit) = problem.unit() {
        write!(out, ",{line}\"unit\": {}", Value::from(unit))?;
    }
    write!(out, ",{line}\"gap\": {},{line}\"margin\": {}", problem.gap(), problem.margin())?;
    let placed = problem.items().iter().zip(layout.centres());
    write_list(out, "items", placed, line, |out, (item, centre)| {
        write_item(out, item)?;
        AXES.iter().zip(centre).try_for_each(|(axis, at)| write!(out, ", \"{axis}\": {at}"))
    })
}

/// The oldest version whose readers judge the layout rightly.
fn version(layout: &Layout) -> u32 {
    let shape = layout.problem().container().shape();
    let is_new_shape = matches!(shape, Shape::Rectangle | Shape::Cylinder | Shape::Outline);
    if is_new_shape || layout.holders().iter().any(Option::is_some) { 2 } else { 1 }
}

fn write_container(out: &mut String, layout: &Layout, line: &str) -> fmt::Result {
    let (container, size) = (layout.problem().container(), layout.size());
    write!(out, "\"container\": {{\"shape\": \"{}\"", container.shape())?;
    if let Some(width) = container.width_at(size) {
        write!(out, ", \"width\": {width}")?;
    }
    if let Some(height) = container.height() {
        write!(out, ", \"height\": {height}")?;
    }
    write!(out, ", \"{}\": {size}", container.shape().size_name())?;
    if container.outline().is_some() {
        let (Edges { boundary, holes }, line) = (Edges::of(layout), format!("{line}  "));
        write!(out, ",{line}\"boundary\": {{")?;
        write_contour(out, &boundary)?;
        out.push('}');
        write_list(out, "holes", &holes, &line, write_contour)?;
    }
    write!(out, "}}")
}

fn write_contour(out: &mut String, contour: &Contour) -> fmt::Result {
    match contour {
        Contour::Circle { centre: [x, y], radius } => {
            write!(out, "\"x\": {x}, \"y\": {y}, \"radius\": {radius}")
        }
        Contour::Polygon(corners) => {
            let points: Vec<_> = corners.iter().map(|[x, y]| format!("[{x}, {y}]")).collect();
            write!(out, "\"points\": [{}]", points.join(", "))
        }
    }
}

fn write_item(out: &mut String, item: &Item) -> fmt::Result {
    if let Some(label) = item.label() {
        write!(out, "\"label\": {}, ", Value::from(label))?;
    }
    write!(out, "\"radius\": {}", item.radius())?;
    item.inner_radius().map_or(Ok(()), |bore| write!(out, ", \"inner_radius\": {bore}"))
}

fn write_batch(out: &mut String, batch: &Batch) -> fmt::Result {
    write_item(out, batch.item())?;
    write!(out, ", \"count\": {}", batch.count())
}

/// Adds a field that is a list of objects, each on a line of its own.
fn write_list<Entry>(
    out: &mut String,
    name: &str,
    entries: impl IntoIterator<Item = Entry>,
    line: &str,
    write_fields: impl Fn(&mut String, Entry) -> fmt::Result,
) -> fmt::Result {
    write!(out, ",{line}\"{name}\": [")?;
    let (mut separator, mut ending) = ("", "");
    for entry in entries {
        write!(out, "{separator}{line}  {{")?;
        write_fields(out, entry)?;
        out.push('}');
        (separator, ending) = (",", line);
    }
    write!(out, "{ending}]")
}
