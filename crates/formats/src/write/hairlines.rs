//! Writes a cutting file as SVG: hairlines at true scale, on a page that is the container.

use std::fmt::{self, Write};

use roundel_core::{Decimal, Layout};

use super::cuts::{Cut, SIGNATURE, cuts};
use super::edges::{Edges, point};
use super::font::BASELINE_DROP;
use super::options::{Layer, Layers};
use super::xml::{escaped, millimetres, open_svg, physical};
use crate::unit::Unit;

/// Under a thousandth of an inch, so that a laser's driver cuts the line and does not engrave it.
const HAIRLINE_MILLIMETRES: f64 = 0.025;
/// With no unit, a line takes this share of the shorter side.
const HAIRLINE_SHARE: f64 = 1e-3;

/// Cutters tell layers apart by colour.
fn colour(layer: Layer) -> &'static str {
    match layer {
        Layer::Parts => "#000000",
        Layer::Bores => "#ff0000",
        Layer::Outline => "#0000ff",
        Layer::Labels => "#00a000",
    }
}

pub(super) fn write(out: &mut String, layout: &Layout, layers: Layers) -> fmt::Result {
    let edges = Edges::of(layout);
    let [low, high] = edges.bounds();
    let extent = [0, 1].map(|axis| &high[axis] - &low[axis]);
    let sides = point(&extent);
    let (page, line) = match layout.problem().unit().and_then(|name| name.parse::<Unit>().ok()) {
        Some(unit) => {
            (sides.map(|side| physical(side, unit)), HAIRLINE_MILLIMETRES / millimetres(unit))
        }
        None => (sides.map(|side| side.to_string()), HAIRLINE_SHARE * sides[0].min(sides[1])),
    };
    open_svg(out, page, extent)?;
    writeln!(out, "<!-- {SIGNATURE} -->")?;
    writeln!(out, r#"<g fill="none" stroke-width="{}">"#, line as f32)?;
    // In SVG, y runs downward.
    let on_page = |at: &[Decimal]| [&at[0] - &low[0], &high[1] - &at[1]];
    let (left, top) = (low[0].to_f64(), high[1].to_f64());
    for cut in cuts(layout, &edges, layers) {
        let (class, colour) = (cut.layer().name(), colour(cut.layer()));
        match cut {
            Cut::Circle { centre, radius, .. } => {
                let [x, y] = on_page(centre);
                write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}""#)?;
                writeln!(out, r#" class="{class}" stroke="{colour}"/>"#)?;
            }
            Cut::Polygon(corners) => {
                let corners = corners.iter().map(|corner| on_page(corner));
                let points: Vec<_> = corners.map(|[x, y]| format!("{x},{y}")).collect();
                write!(out, r#"<polygon points="{}""#, points.join(" "))?;
                writeln!(out, r#" class="{class}" stroke="{colour}"/>"#)?;
            }
            Cut::Label { middle, size, text } => {
                let [x, y, size] = [middle[0] - left, top - middle[1] + BASELINE_DROP * size, size]
                    .map(|at| at as f32);
                write!(out, r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="middle""#)?;
                writeln!(out, r#" class="{class}" fill="{colour}">{}</text>"#, escaped(&text))?;
            }
        }
    }
    writeln!(out, "</g>\n</svg>")
}
