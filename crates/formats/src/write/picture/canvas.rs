//! Pixels, painted from front to back so that hidden ones cost next to nothing.
//!
//! A general path renderer would flatten and scan each of up to 200,000 circles; the distance to
//! a centre gives the same smooth edge directly.

use std::ops::Range;

use super::colour::Colour;
use super::point::Point;

#[derive(Clone, Copy)]
struct Pixel {
    colour: [u8; 3],
    /// How much of what lies behind still shows, out of 255.
    clear: u8,
}

pub(super) struct Canvas {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Pixel>,
}

/// The pixels that an interval touches, of `count` in all.
fn span(from: f64, to: f64, count: usize) -> Range<usize> {
    (from as usize).min(count)..((to + 1.0) as usize).min(count)
}

/// How much of a pixel is covered if its middle lies this far inside a shape.
pub(super) fn cover(depth: f64) -> f32 {
    (depth + 0.5).clamp(0.0, 1.0) as f32
}

impl Canvas {
    pub(super) fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            pixels: vec![Pixel { colour: [0; 3], clear: u8::MAX }; width * height],
        }
    }

    /// Paints behind what is there, in the box between two points and a pixel around it. `paint`
    /// gives the colour at a pixel's middle and how much of the pixel it covers.
    pub(super) fn paint(
        &mut self,
        [low, high]: [Point; 2],
        paint: impl Fn(Point) -> (Colour, f32),
    ) {
        let columns = span(low[0] - 1.0, high[0] + 1.0, self.width);
        for y in span(low[1] - 1.0, high[1] + 1.0, self.height) {
            let row = &mut self.pixels[y * self.width..][columns.clone()];
            for (x, pixel) in columns.clone().zip(row) {
                if pixel.clear > 0 {
                    let (colour, cover) = paint([x as f64 + 0.5, y as f64 + 0.5]);
                    pixel.paint(colour, cover);
                }
            }
        }
    }

    pub(super) fn paint_pixel(&mut self, x: usize, y: usize, colour: Colour, cover: f32) {
        if x < self.width && y < self.height {
            self.pixels[y * self.width + x].paint(colour, cover.min(1.0));
        }
    }

    /// Red, green and blue for each pixel, over a background.
    pub(super) fn finish(self, background: Colour) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(3 * self.pixels.len());
        for mut pixel in self.pixels {
            pixel.paint(background, 1.0);
            bytes.extend_from_slice(&pixel.colour);
        }
        bytes
    }
}

impl Pixel {
    fn paint(&mut self, Colour([red, green, blue]): Colour, cover: f32) {
        let taken = (f32::from(self.clear) * cover + 0.5) as u8;
        if taken > 0 {
            let share = f32::from(taken) / f32::from(u8::MAX);
            let add = |old: u8, new: f32| (f32::from(old) + new * share + 0.5) as u8;
            self.colour =
                [add(self.colour[0], red), add(self.colour[1], green), add(self.colour[2], blue)];
            self.clear -= taken;
        }
    }
}
