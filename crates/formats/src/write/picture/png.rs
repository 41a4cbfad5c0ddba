//! Draws a scene as PNG.

use ab_glyph::{Font, point};
use roundel_core::Layout;

use super::canvas::{Canvas, cover};
use super::colour::{Colour, FAINT_INK, HIGHLIGHT, INK, PAPER, SHADING_REACH};
use super::font::{self, FONT};
use super::point::Point;
use super::scene::{EDGE_WIDTH, Mark, Scene};

pub(crate) fn write_png(layout: &Layout) -> Result<Vec<u8>, png::EncodingError> {
    let scene = Scene::of(layout);
    let mut canvas = Canvas::new(scene.width as usize, scene.height as usize);
    for mark in scene.marks.iter().rev() {
        draw(&mut canvas, mark, &scene);
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, canvas.width as u32, canvas.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&canvas.finish(PAPER))?;
    writer.finish()?;
    Ok(bytes)
}

fn distance(from: Point, to: Point) -> f64 {
    let (across, down) = (to[0] - from[0], to[1] - from[1]);
    (across * across + down * down).sqrt()
}

/// The box around some points, and `room` beyond them.
fn bounds(points: &[Point], room: f64) -> [Point; 2] {
    [(f64::min as fn(f64, f64) -> f64, -room), (f64::max, room)].map(|(further, room)| {
        [0, 1].map(|axis| points.iter().map(|at| at[axis]).fold(points[0][axis], further) + room)
    })
}

/// The distance of a point from the line through two others, with a sign for its side.
fn side(from: Point, to: Point) -> impl Fn(Point) -> f64 {
    let length = distance(from, to).max(f64::MIN_POSITIVE);
    let (across, down) = ((to[0] - from[0]) / length, (to[1] - from[1]) / length);
    move |at| across * (at[1] - from[1]) - down * (at[0] - from[0])
}

/// A pixel that lies `depth` inside a filled shape with an edge.
fn edged(depth: f64, fill: impl FnOnce() -> Colour, edge: Colour, width: f64) -> (Colour, f32) {
    let (outer, inner) = (cover(depth + width / 2.0), cover(depth - width / 2.0));
    if inner > 0.0 { (edge.towards(fill(), inner / outer), outer) } else { (edge, outer) }
}

fn draw(canvas: &mut Canvas, mark: &Mark, scene: &Scene) {
    match *mark {
        Mark::Item { centre, radius, tone } => {
            let colour = Colour::of_tone(tone);
            let (rim, shading) = (colour.rim(), colour.shading());
            let light = [0, 1].map(|axis| centre[axis] + HIGHLIGHT[axis] * radius);
            let shaded = |at| {
                Colour::along(&shading, (distance(at, light) / (SHADING_REACH * radius)) as f32)
            };
            canvas.paint(bounds(&[centre], radius), |at| {
                let fill = || if scene.is_solid { shaded(at) } else { colour };
                edged(radius - distance(at, centre), fill, rim, scene.rim_width)
            });
        }
        Mark::Round { centre, radius, fill } => canvas
            .paint(bounds(&[centre], radius + EDGE_WIDTH), |at| {
                edged(radius - distance(at, centre), || fill, INK, EDGE_WIDTH)
            }),
        Mark::Face { ref corners, fill } => {
            let next = corners.iter().cycle().skip(1);
            let sides: Vec<_> =
                corners.iter().zip(next).map(|(from, to)| side(*from, *to)).collect();
            let inward = sides[0](corners[2]).signum();
            canvas.paint(bounds(corners, EDGE_WIDTH), |at| {
                let depth =
                    sides.iter().map(|side| inward * side(at)).fold(f64::INFINITY, f64::min);
                edged(depth, || fill, INK, EDGE_WIDTH)
            });
        }
        Mark::Edge(ends) => {
            let side = side(ends[0], ends[1]);
            canvas.paint(bounds(&ends, 0.0), |at| {
                (FAINT_INK, cover(EDGE_WIDTH / 2.0 - side(at).abs()))
            });
        }
        Mark::Text { at, is_centred, size, colour, ref text } => {
            let start = at[0] - if is_centred { size * font::width(text) / 2.0 } else { 0.0 };
            draw_text(canvas, [start, at[1]], size, colour, text);
        }
    }
}

fn draw_text(
    canvas: &mut Canvas,
    [mut pen, baseline]: Point,
    size: f64,
    colour: Colour,
    text: &str,
) {
    // The font is scaled by its line height, and sizes are of the em.
    let scale = size as f32 * FONT.height_unscaled() / FONT.units_per_em().unwrap_or(1.0);
    for letter in text.chars() {
        let origin = point(pen as f32, baseline.round() as f32);
        if let Some(glyph) =
            FONT.outline_glyph(FONT.glyph_id(letter).with_scale_and_position(scale, origin))
        {
            let corner = glyph.px_bounds().min;
            glyph.draw(|x, y, cover| {
                canvas.paint_pixel(
                    corner.x as usize + x as usize,
                    corner.y as usize + y as usize,
                    colour,
                    cover,
                );
            });
        }
        pen += size * font::advance(letter);
    }
}
