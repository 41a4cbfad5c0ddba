//! Reads the container of a layout.

use roundel_core::{Container, Contour, Decimal, Outline, Shape};

use super::document::Document;
use super::fields::{ContainerFields, ContourFields, string};
use crate::error::Error;
use crate::text::quoted;

pub(super) fn shape(document: &Document, fields: &ContainerFields) -> Result<Shape, Error> {
    let name = string(fields.shape);
    name.parse().map_err(|error| {
        document.error_at(fields.shape, format_args!("{}: {error}", quoted(&name)))
    })
}

/// The container, and its size.
pub(super) fn container(
    document: &Document,
    fields: &ContainerFields,
) -> Result<(Container, Decimal), Error> {
    let shape = shape(document, fields)?;
    let missing =
        |name: &str| document.error_at(fields.shape, format_args!("the {shape} needs a `{name}`"));
    let required =
        |name: &str| document.number(name, fields.get(name).ok_or_else(|| missing(name))?);
    let side = |name| shape.fixed_sides().contains(&name).then(|| required(name)).transpose();
    let (width, height, size) = (side("width")?, side("height")?, required(shape.size_name())?);
    let container = match shape {
        Shape::Outline => {
            let contour = |contour| self::contour(document, fields, contour);
            let boundary = contour(fields.boundary.as_ref().ok_or_else(|| missing("boundary"))?)?;
            let holes = fields
                .holes
                .as_deref()
                .into_iter()
                .flatten()
                .map(contour)
                .collect::<Result<_, _>>()?;
            let outline = Outline::at_scale(boundary, holes, &size);
            Ok(outline.map_err(|error| document.error_at(fields.shape, error))?.into())
        }
        Shape::Rectangle => Container::rectangle(size.clone(), required("width")?),
        _ => Container::new(shape, width, height),
    };
    Ok((container.map_err(|error| document.error_at(fields.shape, error).into_fault())?, size))
}

fn contour(
    document: &Document,
    container: &ContainerFields,
    fields: &ContourFields,
) -> Result<Contour, Error> {
    let point = |[x, y]: [_; 2]| Ok([document.number("x", x)?, document.number("y", y)?]);
    match *fields {
        ContourFields { points: Some(ref points), .. } => {
            points.iter().copied().map(point).collect::<Result<_, _>>().map(Contour::Polygon)
        }
        ContourFields { x: Some(x), y: Some(y), radius: Some(radius), .. } => Ok(Contour::Circle {
            centre: point([x, y])?,
            radius: document.number("radius", radius)?,
        }),
        _ => Err(document
            .error_at(container.shape, "a contour needs `points`, or `x`, `y` and `radius`")),
    }
}
