//! Pictures. A solution becomes a [`scene::Scene`] of simple marks, which SVG and PNG both draw.

mod caption;
mod colour;
mod cover;
mod figure;
mod items;
mod legend;
mod panel;
mod png;
mod scene;
mod silhouette;
mod svg;
mod view;

pub(super) use png::write_png;
pub(super) use svg::write_svg;
