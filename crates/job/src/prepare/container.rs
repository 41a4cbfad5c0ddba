//! `--container` and `--aspect`.

use std::path::Path;

use roundel_core::{Container, Shape};
use roundel_formats::{Input, Overrides, StockList};

use super::intake::Intake;
use crate::error::{Blame, Error, Result};
use crate::options::{Options, Room};
use crate::text::name;

/// Of the container that the options name.
pub fn dimensions(options: &Options) -> usize {
    match options.container {
        Some(Room::Shape(shape)) => shape.dimensions(),
        _ => 2,
    }
}

/// What the options say of the container, the distances and the unit.
pub fn overrides(intake: &mut Intake, input: &Input) -> Result<Overrides> {
    let options = intake.options();
    let shape = match &options.container {
        Some(Room::Drawing(path)) => return drawn(path, intake, input).blame("container"),
        Some(Room::Shape(shape)) => Some(*shape),
        None => None,
    };
    let mut overrides = intake.overrides(input.unit(options.unit).blame("input")?)?;
    overrides.shape = shape;
    match (shape, &options.aspect) {
        (Some(Shape::Rectangle) | None, Some(rectangle)) => {
            overrides.container = Some(rectangle.clone());
        }
        (Some(Shape::Rectangle), None) => {
            return Err(Error::input(
                "a rectangle needs its proportions, such as --aspect 16:9; if one side is fixed, \
                 use a strip, with that side as --width and the other as --target",
            )
            .of("aspect"));
        }
        (Some(shape), Some(_)) => return Err(no_aspect(shape)),
        (_, None) => {}
    }
    Ok(overrides)
}

fn no_aspect(shape: Shape) -> Error {
    let message = format!("--aspect is for a rectangle; leave it out, or the {shape}");
    Error::input(message).of("aspect")
}

/// An outline is read as stock is, and then scaled.
fn drawn(path: &Path, intake: &mut Intake, input: &Input) -> Result<Overrides> {
    let options = intake.options();
    if options.aspect.is_some() {
        return Err(no_aspect(Shape::Outline));
    } else if options.width.is_some() || options.height.is_some() {
        return Err(Error::input("an outline has no fixed sides; leave out --width and --height"));
    }
    let (file, mut list) = (intake.read(path, "the container")?, StockList::default());
    let no_drawing = || format!("{} is not the drawing of an outline", name(path));
    let mut open = |_: &str| Err(roundel_formats::Error::new(no_drawing()));
    list.add_file(&file.bytes, &file.name, &options.reading, &mut open)?;
    let unit = list.settle_unit(input, options.unit)?;
    let stocks = list.stocks(input, unit)?;
    intake.notes.extend_from_slice(list.notes());
    let outline =
        stocks.first().map(|stock| stock.container()).filter(|one| one.outline().is_some());
    let outline: &Container = outline.ok_or_else(|| Error::input(no_drawing()))?;
    let mut overrides = intake.overrides(unit)?;
    overrides.container = Some(outline.clone());
    Ok(overrides)
}
