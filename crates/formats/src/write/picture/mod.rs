//! Pictures. A layout becomes a [`scene::Scene`] of simple marks, which SVG and PNG both draw.

mod canvas;
mod colour;
mod font;
mod png;
mod point;
mod scene;
mod svg;
mod view;

pub(crate) use font::label_size;
pub(crate) use png::write_png;
pub(crate) use svg::write_svg;
