//! Draws a scene as SVG.

use std::fmt::{self, Display, Write};

use roundel_core::Layout;

use super::colour::{Colour, FAINT_INK, HIGHLIGHT, INK, PAPER, SHADING_REACH, TONES};
use super::scene::{EDGE_WIDTH, Mark, Scene};
use crate::unit::Unit;

const MICROMETRES_PER_MILLIMETRE: f64 = 1000.0;

/// A length in pixels, to four decimals.
struct Pixels(f64);

impl Display for Pixels {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const STEPS: f64 = 1e4;
        ((self.0 * STEPS).round() / STEPS).fmt(formatter)
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(crate) fn write_svg(out: &mut String, layout: &Layout) -> fmt::Result {
    let scene = Scene::of(layout);
    let unit = layout.problem().unit().and_then(|name| name.parse::<Unit>().ok());
    let physical = |pixels: f64| match unit.filter(|_| !scene.is_solid) {
        Some(unit) if unit.is_metric() => {
            let millimetres = f64::from(unit.micrometres()) / MICROMETRES_PER_MILLIMETRE;
            format!("{}mm", pixels / scene.scale * millimetres)
        }
        Some(unit) => {
            const MICROMETRES_PER_INCH: f64 = 25_400.0;
            format!(
                "{}in",
                pixels / scene.scale * f64::from(unit.micrometres()) / MICROMETRES_PER_INCH
            )
        }
        None => pixels.to_string(),
    };
    let (width, height) = (scene.width, scene.height);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}""#,
        physical(width),
        physical(height)
    )?;
    writeln!(
        out,
        r#" viewBox="0 0 {width} {height}" font-family="DejaVu Sans, Verdana, sans-serif">"#
    )?;
    writeln!(out, "<title>{}</title>", escaped(&scene.title))?;
    let paints = define_paints(out, &scene)?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="{PAPER}"/>"#)?;
    writeln!(out, r#"<g stroke-width="{}" stroke-linejoin="round">"#, Pixels(scene.rim_width))?;
    for mark in &scene.marks {
        draw(out, mark, &paints)?;
    }
    writeln!(out, "</g>\n</svg>")
}

/// The attributes that paint an item of each tone. Writes the gradients that they refer to.
fn define_paints(out: &mut String, scene: &Scene) -> Result<Vec<String>, fmt::Error> {
    let mut paints = Vec::new();
    for tone in 0..TONES {
        let colour = Colour::of_tone(tone);
        let fill = if scene.is_solid { format!("url(#tone{tone})") } else { colour.to_string() };
        paints.push(format!(r#"fill="{fill}" stroke="{}""#, colour.rim()));
        if scene.is_solid {
            // In shares of the ball's bounding box.
            let ([x, y], reach) =
                (HIGHLIGHT.map(|at| Pixels(at.midpoint(1.0))), SHADING_REACH / 2.0);
            write!(out, r#"<radialGradient id="tone{tone}" cx="{x}" cy="{y}" r="{reach}">"#)?;
            let stops = colour.shading();
            for (index, stop) in stops.iter().enumerate() {
                let offset = Pixels(index as f64 / (stops.len() - 1) as f64);
                write!(out, r#"<stop offset="{offset}" stop-color="{stop}"/>"#)?;
            }
            writeln!(out, "</radialGradient>")?;
        }
    }
    Ok(paints)
}

fn draw(out: &mut String, mark: &Mark, paints: &[String]) -> fmt::Result {
    let edge = |colour| format!(r#"stroke="{colour}" stroke-width="{EDGE_WIDTH}""#);
    let mut circle = |centre: &[f64; 2], radius: &f64, paint: &str| {
        let ([x, y], radius) = (centre.map(Pixels), Pixels(*radius));
        writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}" {paint}/>"#)
    };
    match mark {
        Mark::Item { centre, radius, tone } => circle(centre, radius, &paints[*tone]),
        Mark::Round { centre, radius, fill } => {
            circle(centre, radius, &format!(r#"fill="{fill}" {}"#, edge(INK)))
        }
        Mark::Face { corners, fill } => {
            let points: Vec<_> =
                corners.iter().map(|&[x, y]| format!("{},{}", Pixels(x), Pixels(y))).collect();
            writeln!(out, r#"<polygon points="{}" fill="{fill}" {}/>"#, points.join(" "), edge(INK))
        }
        Mark::Edge(ends) => {
            let [[x1, y1], [x2, y2]] = ends.map(|end| end.map(Pixels));
            writeln!(out, r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {}/>"#, edge(FAINT_INK))
        }
        Mark::Text { at, is_centred, size, colour, text } => {
            let ([x, y], anchor) = (at.map(Pixels), if *is_centred { "middle" } else { "start" });
            write!(out, r#"<text x="{x}" y="{y}" font-size="{size:.1}" text-anchor="{anchor}""#)?;
            writeln!(out, r#" fill="{colour}">{}</text>"#, escaped(text))
        }
    }
}
