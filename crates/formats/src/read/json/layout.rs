//! Reads a layout: whole, or only for its items and container.

use std::sync::Arc;

use roundel_core::{Decimal, Fault, Layout, Problem, ProblemError, Shape};

use super::container::{container, shape};
use super::document::Document;
use super::fields::LayoutFields;
use crate::error::{Error, Place, Source};
use crate::read::input::{Bore, BoreKind, Input, Overrides, Part, about};
use crate::read::options::SizeKind;
use crate::schema::{AXES, PLAN};
use crate::text::quoted;

/// The fields of a file that has to be a layout.
pub(super) fn only_layout<'a>(document: &Document<'a>) -> Result<LayoutFields<'a>, Error> {
    if document.schema()? == PLAN {
        return Err(document.source.error("a plan of several sheets, where one layout is needed"));
    }
    document.fields()
}

/// The layout, checked exactly.
pub(super) fn layout(document: &Document, fields: &LayoutFields) -> Result<Layout, Error> {
    let (container, size) = container(document, &fields.container)?;
    let (shape, given) = (container.shape(), given(document, fields)?);
    let (mut items, mut coordinates) = (Vec::with_capacity(fields.items.len()), Vec::new());
    for item in fields.items.iter() {
        items.push(document.item(item)?);
        for (axis, at) in AXES.iter().zip([item.x, item.y, item.z]).take(shape.dimensions()) {
            let missing = || {
                document.error_at(item.radius, format_args!("an item in a {shape} needs `{axis}`"))
            };
            coordinates.push(document.number(axis, at.ok_or_else(missing)?)?);
        }
    }
    let problem = Problem::new(
        container,
        items,
        given.gap.unwrap_or_default(),
        given.margin.unwrap_or_default(),
    )
    .map_err(|error| explain_problem(&error, document, fields))?;
    let problem = Arc::new(problem.with_unit(fields.unit.clone()));
    Layout::new(problem, size, coordinates)
        .map_err(|fault| explain_fault(&fault, document, fields).into_fault())
}

/// The items, container, gap and margin of a layout file, as something to solve.
pub(crate) fn read_parts(text: &str, source: Source) -> Result<Input, Error> {
    let document = Document { text, source: &source };
    let fields = only_layout(&document)?;
    let mut input = Input::new(source.clone(), SizeKind::Radius);
    input.given = given(&document, &fields)?;
    if let Some(unit) = fields.unit.as_ref().filter(|_| input.given.unit.is_none()) {
        input.source.note(format_args!("the unit {} is not known, and is ignored", quoted(unit)));
    }
    if fields.unplaced.as_ref().is_some_and(|unplaced| !unplaced.is_empty()) {
        input.source.note("only the placed parts are read, and not those under `unplaced`");
    }
    let (mut line, mut counted) = (1, 0);
    for item in fields.items.iter() {
        let offset = document.offset(item.radius);
        line += text[counted..offset].matches('\n').count();
        counted = offset;
        let radius = document.number("radius", item.radius)?;
        let bore = document.optional_number("inner radius", item.inner_radius)?;
        let bore =
            bore.map(|size| Bore { size, kind: BoreKind::Size(SizeKind::Radius), unit: None });
        input.push(Part {
            label: item.label(),
            bore,
            ..Part::single(radius, Place::Line(line))
        })?;
    }
    Ok(input)
}

fn given(document: &Document, fields: &LayoutFields) -> Result<Overrides, Error> {
    let shape = shape(document, &fields.container)?;
    let number = |name, field| document.optional_number(name, field);
    let side = |name| {
        number(name, fields.container.get(name).filter(|_| shape.fixed_sides().contains(&name)))
    };
    // The form of these takes more than fixed sides to say.
    let is_whole = matches!(shape, Shape::Outline | Shape::Rectangle);
    let whole = is_whole.then(|| container(document, &fields.container)).transpose()?;
    Ok(Overrides {
        shape: Some(shape),
        container: whole.map(|(container, _)| container),
        width: side("width")?,
        height: side("height")?,
        gap: number("gap", fields.gap)?,
        margin: number("margin", fields.margin)?,
        unit: fields.unit.as_deref().and_then(|unit| unit.parse().ok()),
    })
}

/// A size past a limit leaves the file unchecked; any other error shows that it is not a packing.
fn explain_problem(error: &ProblemError, document: &Document, fields: &LayoutFields) -> Error {
    let item = error.item().map(|item| &fields.items[item]);
    let field = match error {
        ProblemError::Measure { name: "gap", .. } => fields.gap,
        ProblemError::Measure { name: "margin", .. } => fields.margin,
        ProblemError::Measure { name, .. } => fields.container.get(name),
        _ => item.map(|item| item.radius),
    };
    let Some(field) = field else { return document.source.error(error).into_fault() };
    let label = item.and_then(|item| item.label());
    let explained = document.error_at(field, about(label.as_deref(), &error.to_string()));
    let is_positive = field.get().parse().is_ok_and(|size: Decimal| size.is_positive());
    let is_past_limit =
        is_positive && !matches!(error, ProblemError::TooWide { .. } | ProblemError::Bore { .. });
    if is_past_limit { explained } else { explained.into_fault() }
}

fn explain_fault(fault: &Fault, document: &Document, fields: &LayoutFields) -> Error {
    let culprits = match *fault {
        Fault::Outside(item) => vec![item],
        Fault::Overlap(first, second) => vec![first, second],
        _ => return document.source.error(fault),
    };
    let describe = |index: usize| {
        let item = &fields.items[index];
        let place = Place::of_offset(document.text, document.offset(item.radius));
        item.label()
            .map_or_else(|| place.to_string(), |label| format!("{} in {place}", quoted(&label)))
    };
    let places: Vec<_> = culprits.into_iter().map(describe).collect();
    document.source.error(format_args!("{fault} ({})", places.join(" and ")))
}
