//! What a picture shows, and where: a caption, the views at one scale, and a legend.

use super::caption::Caption;
use super::figure::{Figure, Mark, TITLE};
use super::legend::Legend;
use super::panel::Panel;
use crate::schema::Solution;
use crate::write::edges::Point;

// Lengths are in pixels.
const BORDER: f64 = 32.0;
const SECTION_GAP: f64 = 28.0;
const PANEL_GAPS: Point = [48.0, 36.0];
/// A lone container is drawn with about this area. Several views or rows share this area times
/// the root of their number.
const DRAWN_AREA: f64 = 900.0 * 900.0;
/// No view or row is larger than this.
const LARGEST_ROW: Point = [2400.0, 1000.0];
/// The views together are about this many times as wide as they are tall.
const PAGE_ASPECT: f64 = 2.5;
/// A rim takes this share of the mean radius, or one pixel if that is less.
const RIM_SHARE: f64 = 0.08;

pub(super) struct Scene {
    pub size: Point,
    /// Pixels for each unit of the layouts.
    pub scale: f64,
    pub title: String,
    /// The width of the items' rims.
    pub rim_width: f64,
    /// From back to front.
    pub marks: Vec<Mark>,
}

impl Scene {
    pub(super) fn of(solution: &Solution) -> Self {
        let (panels, legend) = (Panel::all_of(solution), Legend::of(solution));
        let scale = scale(&panels.iter().flat_map(Panel::extents).collect::<Vec<_>>());
        let views: Vec<_> = panels.into_iter().map(|panel| panel.figure(scale, &legend)).collect();
        let area: f64 = views.iter().map(|view| view.size()[0] * view.size()[1]).sum();

        let caption = Caption::of(solution);
        let title = format!("{}; {}", caption.heading, caption.remarks.join("; "));
        let mut figure = caption.figure(TITLE);
        figure.add_below(Figure::flow(views, (PAGE_ASPECT * area).sqrt(), PANEL_GAPS), SECTION_GAP);
        figure.add_below(legend.figure(figure.size()[0]), SECTION_GAP);

        let size = figure.size().map(|side| (side + 2.0 * BORDER).ceil());
        let mut page = Figure::default();
        page.add_at(figure, [BORDER; 2]);
        let radii = || solution.placed().map(|(item, _)| item.radius().to_f64() * scale);
        let rim_width = (RIM_SHARE * radii().sum::<f64>() / radii().count() as f64).min(1.0);
        Self { size, scale, title, rim_width, marks: page.into_marks() }
    }
}

/// The scale for rows of these sizes.
fn scale(extents: &[Point]) -> f64 {
    let area: f64 = extents.iter().map(|[across, down]| across * down).sum();
    let by_area = (DRAWN_AREA * (extents.len() as f64).sqrt() / area).sqrt();
    let limits = extents.iter().flat_map(|size| [0, 1].map(|axis| LARGEST_ROW[axis] / size[axis]));
    limits.fold(by_area, f64::min)
}
