//! What a picture shows, and where.

use roundel_core::{Decimal, Layout};

use super::colour::{Colour, FAINT_INK, INK, STOCK, TONES};
use super::font;
use super::point::Point;
use super::view::{Position, Silhouette, position, slanted};
use crate::text::{shortened, single_line};
use crate::write::outline::Outline;

// Lengths are in pixels.
const BORDER: f64 = 32.0;
/// The container is drawn with about this area, within the two limits below.
const DRAWN_AREA: f64 = 900.0 * 900.0;
const WIDEST: f64 = 3200.0;
const TALLEST: f64 = 1000.0;
/// With more items than this the picture grows, up to the factor below.
const CROWDED: f64 = 4000.0;
const MOST_GROWTH: f64 = 2.0;
const TITLE_SIZE: f64 = 24.0;
const SUBTITLE_SIZE: f64 = 17.0;
/// The distance between baselines, in font sizes.
const LINE_SPACING: f64 = 1.7;
const SMALLEST_LABEL: f64 = 8.0;
const LARGEST_LABEL: f64 = 26.0;
/// How far the baseline lies below the middle of a text, in font sizes.
const BASELINE_DROP: f64 = 0.35;
pub(super) const EDGE_WIDTH: f64 = 1.5;
/// The caption shows this many characters of a unit.
const LONGEST_UNIT: usize = 20;

pub(super) enum Mark {
    /// A convex polygon with an edge in ink.
    Face { corners: Vec<Point>, fill: Colour },
    /// A round container, with an edge in ink.
    Round { centre: Point, radius: f64, fill: Colour },
    /// An edge in faint ink.
    Edge([Point; 2]),
    /// An item, shaded if the scene is solid.
    Item { centre: Point, radius: f64, tone: usize },
    /// `at` is on the baseline, at the start or the middle.
    Text { at: Point, is_centred: bool, size: f64, colour: Colour, text: String },
}

pub(super) struct Scene {
    pub width: f64,
    pub height: f64,
    /// Pixels for each unit of the layout.
    pub scale: f64,
    pub is_solid: bool,
    pub title: String,
    /// The width of the items' rims.
    pub rim_width: f64,
    /// From back to front.
    pub marks: Vec<Mark>,
}

impl Scene {
    pub(super) fn of(layout: &Layout) -> Self {
        let silhouette = Silhouette::of(&Outline::of(layout));
        let [low, high] = silhouette.bounds();
        let (across, up) = (high[0] - low[0], high[1] - low[1]);
        let growth = (layout.centres().len() as f64 / CROWDED).sqrt().clamp(1.0, MOST_GROWTH);
        let scale =
            growth * (DRAWN_AREA / across / up).sqrt().min(WIDEST / across).min(TALLEST / up);

        let (title, subtitle) = caption(layout);
        let caption_width =
            (TITLE_SIZE * font::width(&title)).max(SUBTITLE_SIZE * font::width(&subtitle));
        let width = ((across * scale).max(caption_width * growth) + 2.0 * BORDER).ceil();
        let left = (width - across * scale) / 2.0;
        let place =
            |at: Position| [left + (at[0] - low[0]) * scale, BORDER + (high[1] - at[1]) * scale];

        let mut scene = Self {
            width,
            height: BORDER + up * scale,
            scale,
            is_solid: layout.problem().container().shape().dimensions() > 2,
            title: format!("{title}; {subtitle}"),
            rim_width: 0.0,
            marks: Vec::with_capacity(layout.centres().len()),
        };
        match silhouette {
            Silhouette::Round(radius) => {
                scene.marks.push(Mark::Round {
                    centre: place([0.0; 3]),
                    radius: radius * scale,
                    fill: STOCK,
                });
                scene.add_items(layout, place);
            }
            Silhouette::Faces { behind, in_front } => {
                scene.marks.extend(behind.into_iter().map(|(corners, shade)| Mark::Face {
                    corners: corners.into_iter().map(place).collect(),
                    fill: STOCK.towards(INK, shade),
                }));
                scene.add_items(layout, place);
                scene.marks.extend(in_front.into_iter().map(|ends| Mark::Edge(ends.map(place))));
            }
        }
        for (text, size, colour) in [(title, TITLE_SIZE, INK), (subtitle, SUBTITLE_SIZE, FAINT_INK)]
        {
            let size = size * growth;
            scene.height += LINE_SPACING * size;
            scene.marks.push(Mark::Text {
                at: [BORDER, scene.height],
                is_centred: false,
                size,
                colour,
                text,
            });
        }
        scene.height = (scene.height + BORDER).ceil();
        scene
    }

    /// Adds the items with their labels or, if none has a label, their numbers.
    fn add_items(&mut self, layout: &Layout, place: impl Fn(Position) -> Point) {
        /// A rim takes at most this share of the mean radius.
        const RIM_SHARE: f64 = 0.08;
        let items = layout.problem().items();
        let radii: Vec<f64> =
            items.iter().map(|item| item.radius().to_f64() * self.scale).collect();
        let smallest = radii.iter().copied().fold(f64::INFINITY, f64::min);
        let spread = radii.iter().copied().fold(0.0, f64::max) - smallest;
        self.rim_width = (RIM_SHARE * radii.iter().sum::<f64>() / radii.len() as f64).min(1.0);

        let mut seen: Vec<_> = layout.centres().map(position).enumerate().collect();
        if self.is_solid {
            // Balls do not overlap, so the one with the nearer centre is the one in front.
            seen.iter_mut().for_each(|(_, at)| *at = slanted(*at));
            seen.sort_by(|(_, first), (_, second)| first[2].total_cmp(&second[2]));
        }
        let is_labelled = items.iter().any(|item| item.label().is_some());
        for (index, at) in seen {
            let (centre, radius) = (place(at), radii[index]);
            let share = if spread > 0.0 { (radius - smallest) / spread } else { 0.0 };
            self.marks.push(Mark::Item {
                centre,
                radius,
                tone: (share * (TONES - 1) as f64).round() as usize,
            });
            if radius < SMALLEST_LABEL {
                continue;
            }
            let label = items[index].label().map(single_line);
            let Some(text) = label.or_else(|| (!is_labelled).then(|| (index + 1).to_string()))
            else {
                continue;
            };
            let size = font::label_size(&text, radius).min(LARGEST_LABEL);
            if size >= SMALLEST_LABEL {
                let at = [centre[0], centre[1] + BASELINE_DROP * size];
                self.marks.push(Mark::Text { at, is_centred: true, size, colour: INK, text });
            }
        }
    }
}

/// The size and density; then the items, the container and the distances.
fn caption(layout: &Layout) -> (String, String) {
    let (problem, container) = (layout.problem(), layout.problem().container());
    let shape = container.shape();
    let unit = problem
        .unit()
        .map_or(String::new(), |unit| format!(" {}", shortened(&single_line(unit), LONGEST_UNIT)));
    let measure = |name: &str, size: &Decimal| format!("{name} {}{unit}", rounded(size));
    let title = format!(
        "{}, density {:.2}%",
        measure(shape.size_name(), layout.size()),
        100.0 * layout.density()
    );

    let count = problem.items().len();
    let noun = if shape.dimensions() > 2 { "sphere" } else { "circle" };
    let mut details =
        vec![format!("{count} {noun}{} in a {shape}", if count == 1 { "" } else { "s" })];
    let diameter = (shape.size_name() == "radius").then(|| layout.size() + layout.size());
    let sizes = [
        ("diameter", diameter.as_ref()),
        ("width", container.width()),
        ("height", container.height()),
        ("gap", Some(problem.gap())),
        ("margin", Some(problem.margin())),
    ];
    details.extend(
        sizes.into_iter().filter_map(|(name, size)| {
            Some(measure(name, size.filter(|size| size.is_positive())?))
        }),
    );
    (title, details.join(", "))
}

/// A size as it is written, if that is short; else about that.
fn rounded(size: &Decimal) -> String {
    const LONGEST_EXACT: usize = 14;
    const PLAIN: std::ops::Range<f64> = 1e-4..1e12;
    let exact = size.to_string();
    if exact.len() <= LONGEST_EXACT {
        return exact;
    }
    let near: f64 = format!("{:.9e}", size.to_f64()).parse().unwrap_or_default();
    let text = if PLAIN.contains(&near) { near.to_string() } else { format!("{near:e}") };
    if text.parse().as_ref() == Ok(size) { text } else { format!("≈ {text}") }
}
