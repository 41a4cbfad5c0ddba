//! Writes a cutting file in DXF R12 or 2007.

mod frame;
mod text;

use std::fmt;

use roundel_core::{Decimal, Layout};

use self::frame::{File, Frame, Kind, MODEL_SPACE, layer_name, tags};
use super::cuts::{Cut, cuts};
use super::edges::{Edges, point};
use super::options::{DxfVersion, Layer, Layers};

const CIRCLE: Kind = Kind { name: "CIRCLE", class: "AcDbCircle" };
const TEXT: Kind = Kind { name: "TEXT", class: "AcDbText" };
const LIGHT_POLYLINE: Kind = Kind { name: "LWPOLYLINE", class: "AcDbPolyline" };
/// A polyline's flag.
const CLOSED: u8 = 1;
/// The height of capitals, by which DXF sizes text, over the font's size.
const CAPITAL_HEIGHT: f64 = 0.7;

pub(super) fn write(
    out: &mut String,
    layout: &Layout,
    version: DxfVersion,
    layers: Layers,
) -> fmt::Result {
    let edges = Edges::of(layout);
    let cuts = cuts(layout, &edges, layers);
    let is_used = |layer: &Layer| cuts.iter().any(|cut| cut.layer() == *layer);
    let frame = Frame {
        unit: layout.problem().unit().and_then(|name| name.parse().ok()),
        bounds: edges.bounds().map(|corner| point(&corner)),
        layers: Layer::ALL.into_iter().filter(is_used).collect(),
        entities: cuts.len(),
    };
    frame.write(out, version, |file| cuts.iter().try_for_each(|cut| write_cut(file, cut)))
}

fn write_cut(file: &mut File, cut: &Cut) -> fmt::Result {
    let layer = layer_name(cut.layer());
    match cut {
        Cut::Circle { centre, radius, .. } => {
            file.entity(CIRCLE, MODEL_SPACE, layer)?;
            tags!(file, 10 => centre[0], 20 => centre[1], 30 => 0, 40 => radius);
        }
        Cut::Polygon(corners) => write_polygon(file, corners, layer)?,
        Cut::Label { middle: [x, y], size, text } => {
            let (height, text) = (CAPITAL_HEIGHT * size, text::literal(text, file.version));
            file.entity(TEXT, MODEL_SPACE, layer)?;
            tags!(file, 10 => x, 20 => y, 30 => 0, 40 => height as f32, 1 => text);
            // Centred both ways on the second point.
            tags!(file, 72 => 1, 11 => x, 21 => y, 31 => 0);
            file.class(TEXT.class)?;
            tags!(file, 73 => 2);
        }
    }
    Ok(())
}

fn write_polygon(file: &mut File, corners: &[[Decimal; 2]], layer: &str) -> fmt::Result {
    if file.version == DxfVersion::R12 {
        tags!(file, 0 => "POLYLINE", 8 => layer, 66 => 1, 10 => 0, 20 => 0, 30 => 0, 70 => CLOSED);
        for [x, y] in corners {
            tags!(file, 0 => "VERTEX", 8 => layer, 10 => x, 20 => y, 30 => 0);
        }
        tags!(file, 0 => "SEQEND", 8 => layer);
    } else {
        file.entity(LIGHT_POLYLINE, MODEL_SPACE, layer)?;
        tags!(file, 90 => corners.len(), 70 => CLOSED);
        for [x, y] in corners {
            tags!(file, 10 => x, 20 => y);
        }
    }
    Ok(())
}
