//! Draws a scene as SVG.

use std::fmt::{self, Display, Write};

use super::colour::{Colour, HIGHLIGHT, PAPER, SHADING_REACH, STOCK, TONES};
use super::figure::{Anchor, Curve, Mark, Pen, Type};
use super::scene::Scene;
use super::view::is_solid;
use crate::schema::Solution;
use crate::unit::Unit;
use crate::write::edges::Point;
use crate::write::xml::{escaped, open_svg, physical};

/// A length in pixels, to four decimals.
struct Pixels(f64);

impl Display for Pixels {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const STEPS: f64 = 1e4;
        ((self.0 * STEPS).round() / STEPS).fmt(formatter)
    }
}

pub(in crate::write) fn write_svg(out: &mut String, solution: &Solution) -> fmt::Result {
    let scene = Scene::of(solution);
    let flat = solution.layout().filter(|layout| !is_solid(layout));
    let unit = flat.and(solution.unit()).and_then(|name| name.parse::<Unit>().ok());
    let on_paper = |pixels: f64| match unit {
        Some(unit) => physical(pixels / scene.scale, unit),
        None => pixels.to_string(),
    };
    open_svg(out, scene.size.map(on_paper), scene.size)?;
    writeln!(out, "<title>{}</title>", escaped(&scene.title))?;
    if scene.marks.iter().any(|mark| matches!(mark, Mark::Sphere { .. })) {
        (0..TONES).try_for_each(|tone| define_shading(out, tone))?;
    }
    let [width, height] = scene.size;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="{PAPER}"/>"#)?;
    writeln!(out, r#"<g stroke-width="{}" stroke-linejoin="round">"#, Pixels(scene.rim_width))?;
    scene.marks.iter().try_for_each(|mark| draw(out, mark))?;
    writeln!(out, "</g>\n</svg>")
}

fn define_shading(out: &mut String, tone: usize) -> fmt::Result {
    // In shares of the sphere's bounding box.
    let ([x, y], reach) = (HIGHLIGHT.map(|at| Pixels(at.midpoint(1.0))), SHADING_REACH / 2.0);
    write!(out, r#"<radialGradient id="tone{tone}" cx="{x}" cy="{y}" r="{reach}">"#)?;
    let stops = Colour::of_tone(tone).shading();
    for (index, stop) in stops.iter().enumerate() {
        let offset = Pixels(index as f64 / (stops.len() - 1) as f64);
        write!(out, r#"<stop offset="{offset}" stop-color="{stop}"/>"#)?;
    }
    writeln!(out, "</radialGradient>")
}

fn draw(out: &mut String, mark: &Mark) -> fmt::Result {
    match *mark {
        Mark::Disc { centre, radius, bore, tone } => {
            let colour = Colour::of_tone(tone);
            let mut circles = [(radius, colour)].into_iter().chain(bore.map(|bore| (bore, STOCK)));
            circles.try_for_each(|(radius, fill)| {
                open_circle(out, centre, radius)?;
                writeln!(out, r#" fill="{fill}" stroke="{}"/>"#, colour.rim())
            })
        }
        Mark::Sphere { centre, radius, tone } => {
            open_circle(out, centre, radius)?;
            writeln!(out, r#" fill="url(#tone{tone})" stroke="{}"/>"#, Colour::of_tone(tone).rim())
        }
        Mark::Shape { ref curve, fill, pen } => {
            match curve {
                Curve::Circle { centre, radius } => open_circle(out, *centre, *radius),
                Curve::Line(points) => open_points(out, "polyline", points),
                Curve::Polygon(corners) => open_points(out, "polygon", corners),
            }?;
            if let Some(Pen { colour, width }) = pen {
                write!(out, r#" stroke="{colour}" stroke-width="{width}""#)?;
            }
            writeln!(
                out,
                r#" fill="{}"/>"#,
                fill.map_or("none".to_owned(), |fill| fill.to_string())
            )
        }
        Mark::Text { at, anchor, style: style @ Type { colour, size }, ref text } => {
            let [x, y] = [at[0], style.baseline(at[1])].map(Pixels);
            let anchor = if anchor == Anchor::Middle { "middle" } else { "start" };
            write!(out, r#"<text x="{x}" y="{y}" font-size="{size:.1}" text-anchor="{anchor}""#)?;
            writeln!(out, r#" fill="{colour}">{}</text>"#, escaped(text))
        }
    }
}

fn open_circle(out: &mut String, centre: Point, radius: f64) -> fmt::Result {
    let ([x, y], radius) = (centre.map(Pixels), Pixels(radius));
    write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}""#)
}

fn open_points(out: &mut String, element: &str, points: &[Point]) -> fmt::Result {
    let pairs = points.iter().map(|&[x, y]| format!("{},{}", Pixels(x), Pixels(y)));
    write!(out, r#"<{element} points="{}""#, pairs.collect::<Vec<_>>().join(" "))
}
