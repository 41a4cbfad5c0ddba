//! Draws a scene as PNG.

use ab_glyph::{Font, OutlineCurve};
use tiny_skia::{
    Color, FillRule, GradientStop, LineJoin, Paint, Path, PathBuilder, Pixmap, RadialGradient,
    Shader, SpreadMode, Stroke, Transform,
};

use super::colour::{Colour, HIGHLIGHT, PAPER, SHADING_REACH, STOCK};
use super::figure::{Anchor, Curve, Mark, Pen};
use super::scene::Scene;
use crate::error::Error;
use crate::schema::Solution;
use crate::write::edges::Point;
use crate::write::font::{self, FONT};

/// With more marks than this the picture grows, up to the factor below.
const CROWDED: f64 = 4000.0;
const MOST_ZOOM: f64 = 2.0;
/// A larger picture is shrunk.
const MOST_PIXELS: f64 = 40e6;

pub(in crate::write) fn write_png(solution: &Solution) -> Result<Vec<u8>, Error> {
    let scene = Scene::of(solution);
    let zoom = (scene.marks.len() as f64 / CROWDED).sqrt().clamp(1.0, MOST_ZOOM);
    let zoom = zoom.min((MOST_PIXELS / scene.size[0] / scene.size[1]).sqrt());
    let [width, height] = scene.size.map(|side| (side * zoom).ceil() as u32);
    let mut pixmap =
        Pixmap::new(width, height).ok_or_else(|| Error::new("the picture is too large"))?;
    pixmap.fill(opaque(PAPER));
    let transform = Transform::from_scale(zoom as f32, zoom as f32);
    let mut canvas = Canvas { pixmap, transform, rim_width: scene.rim_width };
    for mark in &scene.marks {
        canvas.draw(mark);
    }
    encode(&canvas.pixmap).map_err(Error::new)
}

fn encode(pixmap: &Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let mut channels = Vec::with_capacity(pixmap.data().len());
    for pixel in pixmap.data().as_chunks::<4>().0 {
        channels.extend_from_slice(&pixel[..3]);
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&channels)?;
    writer.finish()?;
    Ok(bytes)
}

struct Canvas {
    pixmap: Pixmap,
    transform: Transform,
    rim_width: f64,
}

impl Canvas {
    /// Stops with `None` where there is nothing more to draw.
    fn draw(&mut self, mark: &Mark) -> Option<()> {
        match *mark {
            Mark::Disc { centre, radius, bore, tone } => {
                self.item(centre, radius, tone, solid(Colour::of_tone(tone)))?;
                self.item(centre, bore?, tone, solid(STOCK))?;
            }
            Mark::Sphere { centre, radius, tone } => {
                self.item(centre, radius, tone, shading(centre, radius, tone)?)?;
            }
            Mark::Shape { ref curve, fill, pen } => {
                let path = path(curve)?;
                if let Some(fill) = fill {
                    self.fill(&path, solid(fill));
                }
                if let Some(pen) = pen {
                    self.stroke(&path, pen);
                }
            }
            Mark::Text { at, anchor, style, ref text } => {
                let before = if anchor == Anchor::Middle { font::width(text) / 2.0 } else { 0.0 };
                let start = [at[0] - before * style.size, style.baseline(at[1]).round()];
                self.fill(&lettering(start, style.size, text)?, solid(style.colour));
            }
        }
        Some(())
    }

    /// The rim is a larger disc behind the item, which is cheaper than a stroke.
    fn item(&mut self, centre: Point, radius: f64, tone: usize, shader: Shader) -> Option<()> {
        let reach = self.rim_width / 2.0;
        self.fill(&circle(centre, radius + reach)?, solid(Colour::of_tone(tone).rim()));
        self.fill(&circle(centre, radius - reach)?, shader);
        Some(())
    }

    fn fill(&mut self, path: &Path, shader: Shader) {
        let paint = Paint { shader, ..Paint::default() };
        self.pixmap.fill_path(path, &paint, FillRule::Winding, self.transform, None);
    }

    fn stroke(&mut self, path: &Path, pen: Pen) {
        let paint = Paint { shader: solid(pen.colour), ..Paint::default() };
        let stroke =
            Stroke { width: pen.width as f32, line_join: LineJoin::Round, ..Stroke::default() };
        self.pixmap.stroke_path(path, &paint, &stroke, self.transform, None);
    }
}

fn opaque(colour: Colour) -> Color {
    let [red, green, blue] = colour.bytes();
    Color::from_rgba8(red, green, blue, u8::MAX)
}

fn solid(colour: Colour) -> Shader<'static> {
    Shader::SolidColor(opaque(colour))
}

fn shading(centre: Point, radius: f64, tone: usize) -> Option<Shader<'static>> {
    let [x, y] = [0, 1].map(|axis| (centre[axis] + HIGHLIGHT[axis] * radius) as f32);
    let (light, colours) = (tiny_skia::Point { x, y }, Colour::of_tone(tone).shading());
    let stop = |(index, colour): (usize, &Colour)| {
        GradientStop::new(index as f32 / (colours.len() - 1) as f32, opaque(*colour))
    };
    let (stops, reach) = (colours.iter().enumerate().map(stop).collect(), SHADING_REACH * radius);
    RadialGradient::new(
        light,
        0.0,
        light,
        reach as f32,
        stops,
        SpreadMode::Pad,
        Transform::identity(),
    )
}

fn circle([x, y]: Point, radius: f64) -> Option<Path> {
    PathBuilder::from_circle(x as f32, y as f32, radius as f32)
}

fn path(curve: &Curve) -> Option<Path> {
    let points = match curve {
        Curve::Circle { centre, radius } => return circle(*centre, *radius),
        Curve::Line(points) | Curve::Polygon(points) => points,
    };
    let (mut path, [x, y]) = (PathBuilder::new(), *points.first()?);
    path.move_to(x as f32, y as f32);
    points[1..].iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
    if matches!(curve, Curve::Polygon(_)) {
        path.close();
    }
    path.finish()
}

/// The outlines of a text's letters, from a point on its baseline.
fn lettering([mut pen, baseline]: Point, size: f64, text: &str) -> Option<Path> {
    let (mut path, scale) = (PathBuilder::new(), size as f32 / FONT.units_per_em()?);
    for letter in text.chars() {
        let place =
            |at: ab_glyph::Point| [pen as f32 + at.x * scale, baseline as f32 - at.y * scale];
        for curve in FONT.outline(FONT.glyph_id(letter)).into_iter().flat_map(|glyph| glyph.curves)
        {
            let (OutlineCurve::Line(start, _)
            | OutlineCurve::Quad(start, ..)
            | OutlineCurve::Cubic(start, ..)) = curve;
            let [x, y] = place(start);
            if path.last_point() != Some(tiny_skia::Point { x, y }) {
                path.move_to(x, y);
            }
            match curve {
                OutlineCurve::Line(_, end) => {
                    let [x, y] = place(end);
                    path.line_to(x, y);
                }
                OutlineCurve::Quad(_, control, end) => {
                    let [control, end] = [control, end].map(place);
                    path.quad_to(control[0], control[1], end[0], end[1]);
                }
                OutlineCurve::Cubic(_, first, second, end) => {
                    let [first, second, end] = [first, second, end].map(place);
                    path.cubic_to(first[0], first[1], second[0], second[1], end[0], end[1]);
                }
            }
        }
        pen += size * font::advance(letter);
    }
    path.finish()
}
