//! A container as it is drawn, with its dimensions.

use std::f64::consts::TAU;

use roundel_core::{Contour, Decimal, Layout, Shape};

use super::caption::Words;
use super::colour::{INK, PAPER, STOCK};
use super::figure::{BODY, Curve, EDGE, Figure, Mark, THIN};
use super::view::{Camera, Position, Row, position};
use crate::write::edges::{Edges, Point};
use crate::write::font;

/// The pixels from an edge to the line of its dimension.
const DIMENSION_DISTANCE: f64 = 16.0;
/// How far a tick reaches from that line, and the text stands off it.
const TICK: f64 = 6.0;
/// How much darker than the back wall the floor and the end wall are.
const FLOOR_SHADE: f32 = 0.1;
const END_SHADE: f32 = 0.05;
/// The end of a cylinder is drawn with this many sides.
const RIM_SIDES: u32 = 120;

#[derive(Default)]
pub(super) struct Silhouette {
    /// What lies behind the items.
    pub behind: Figure,
    pub in_front: Vec<Mark>,
}

impl Silhouette {
    pub(super) fn of(layout: &Layout, row: Row, camera: Camera) -> Self {
        let mut draughtsman = Draughtsman {
            layout,
            row,
            camera,
            words: Words::of(layout.problem().unit()),
            drawn: Self::default(),
        };
        match layout.problem().container().shape() {
            Shape::Strip | Shape::Square | Shape::Rectangle => draughtsman.sheet(),
            Shape::Box | Shape::Cube => draughtsman.cuboid(),
            Shape::Cylinder => draughtsman.cylinder(),
            _ => draughtsman.outline(),
        }
        draughtsman.drawn
    }
}

struct Draughtsman<'a> {
    layout: &'a Layout,
    row: Row,
    camera: Camera,
    words: Words,
    drawn: Silhouette,
}

impl Draughtsman<'_> {
    fn width(&self) -> Option<Decimal> {
        self.layout.problem().container().width_at(self.layout.size())
    }

    /// The width and the height, which are the size if they are not fixed.
    fn sides(&self) -> [f64; 2] {
        let container = self.layout.problem().container();
        [self.width().as_ref(), container.height()]
            .map(|side| side.unwrap_or(self.layout.size()).to_f64())
    }

    fn sheet(&mut self) {
        let (Row { from, to, .. }, [width, _]) = (self.row, self.sides());
        let corners = [[from, 0.0], [to, 0.0], [to, width], [from, width]];
        let [first, second, third, fourth] = corners.map(|[x, y]| self.camera.point([x, y, 0.0]));
        self.drawn.behind.push(Mark::face(vec![first, second, third, fourth], STOCK));
        // The ends at which a row is cut stay open.
        let edges = [
            ([first, second], true),
            ([third, fourth], true),
            ([fourth, first], self.row.is_first),
            ([second, third], self.row.is_last),
        ];
        let edges = edges.into_iter().filter(|(_, is_drawn)| *is_drawn);
        self.drawn.behind.extend(edges.map(|(ends, _)| Mark::line(ends.to_vec(), EDGE)));
        self.length([first, second]);
        self.side([fourth, first], "width", self.width().as_ref());
    }

    fn cuboid(&mut self) {
        let (row, camera, [width, height]) = (self.row, self.camera, self.sides());
        // A corner's number has a bit for each axis along which it is at the far end.
        let corner = |bits: usize| {
            let ends = [[row.from, row.to], [0.0, width], [0.0, height]];
            camera.point(std::array::from_fn(|axis| ends[axis][bits >> axis & 1]))
        };
        let (floor, back, end, nearest) = ([0, 1, 3, 2], [2, 3, 7, 6], [0, 2, 6, 4], 0b101);
        let faces = [(floor, FLOOR_SHADE), (back, 0.0), (end, END_SHADE)];
        for (face, shade) in &faces[..if row.is_first { 3 } else { 2 }] {
            let curve = Curve::Polygon(face.map(corner).to_vec());
            self.drawn.behind.push(Mark::edged(curve, STOCK.towards(INK, *shade)));
        }
        let edge =
            |axis: usize| Mark::line(vec![corner(nearest), corner(nearest ^ 1 << axis)], THIN);
        self.drawn.in_front.extend((0..3).map(edge));
        let container = self.layout.problem().container();
        self.length([0, 1].map(corner));
        self.side([6, 4].map(corner), "width", container.width());
        self.side([4, 0].map(corner), "height", container.height());
    }

    fn cylinder(&mut self) {
        let (row, camera, radius) = (self.row, self.camera, self.sides()[0] / 2.0);
        let rim = |x: f64| -> Vec<Point> {
            let angles =
                (0..RIM_SIDES).map(|side| (TAU * f64::from(side) / f64::from(RIM_SIDES)).sin_cos());
            angles.map(|(sine, cosine)| camera.point([x, radius * cosine, radius * sine])).collect()
        };
        let (far, near) = (rim(row.from), rim(row.to));
        // The wall is seen edge on where a rim lies furthest to either side of the axis.
        let axis = [0, 1].map(|axis| near[0][axis] - far[0][axis]);
        let aside = |index: &usize| axis[0] * far[*index][1] - axis[1] * far[*index][0];
        let lower = (0..far.len())
            .max_by(|first, second| aside(first).total_cmp(&aside(second)))
            .unwrap_or(0);
        let upper = (lower + far.len() / 2) % far.len();
        let wall = vec![far[lower], near[lower], near[upper], far[upper]];
        self.drawn.behind.extend([Mark::face(wall, STOCK), Mark::face(near.clone(), STOCK)]);
        self.drawn
            .behind
            .push(Mark::edged(Curve::Polygon(far.clone()), STOCK.towards(INK, END_SHADE)));
        self.drawn
            .behind
            .extend([lower, upper].map(|side| Mark::line(vec![far[side], near[side]], EDGE)));
        self.length([far[lower], near[lower]]);
        let left = far.iter().map(|point| point[0]).fold(f64::INFINITY, f64::min);
        self.side(
            [upper, lower].map(|side| [left, far[side][1]]),
            "diameter",
            self.width().as_ref(),
        );
        self.drawn.in_front.push(Mark::Shape {
            curve: Curve::Polygon(near),
            fill: None,
            pen: Some(THIN),
        });
    }

    fn outline(&mut self) {
        let (edges, camera) = (Edges::of(self.layout), self.camera);
        let curve = |contour: &Contour| match contour {
            Contour::Polygon(corners) => {
                Curve::Polygon(corners.iter().map(|at| camera.point(position(at))).collect())
            }
            Contour::Circle { centre, radius } => Curve::Circle {
                centre: camera.point(position(centre)),
                radius: radius.to_f64() * camera.scale,
            },
        };
        self.drawn.behind.push(Mark::edged(curve(&edges.boundary), STOCK));
        self.drawn.behind.extend(edges.holes.iter().map(|hole| Mark::edged(curve(hole), PAPER)));
        let ([[left, top], [right, bottom]], [low, high]) =
            (self.drawn.behind.bounds(), edges.bounds());
        let (base, extent) =
            ([[left, bottom], [right, bottom]], |axis: usize| &high[axis] - &low[axis]);
        if matches!(edges.boundary, Contour::Circle { .. }) {
            self.dimension(base, self.words.named("diameter", &extent(0)));
        } else if self.layout.problem().container().outline().is_some() {
            self.dimension(base, self.words.named("length", &extent(0)));
            self.side([[left, top], [left, bottom]], "width", Some(&extent(1)));
        } else {
            self.length(base);
        }
    }

    /// The size or, for one row of several, where it starts and ends.
    fn length(&mut self, ends: [Point; 2]) {
        let (size, Row { from, to, .. }) = (self.layout.size(), self.row);
        let text = if self.row.is_whole() {
            self.words.named(self.layout.problem().container().shape().size_name(), size)
        } else if self.row.is_last {
            self.words.span(from as f32, size)
        } else {
            self.words.span(from as f32, to as f32)
        };
        self.dimension(ends, text);
    }

    fn side(&mut self, ends: [Point; 2], name: &str, side: Option<&Decimal>) {
        if let Some(side) = side.filter(|_| self.row.is_first) {
            self.dimension(ends, self.words.named(name, side));
        }
    }

    /// A dimension of an edge that runs anticlockwise round the container.
    fn dimension(&mut self, ends @ [from, to]: [Point; 2], text: String) {
        let (across, down) = (to[0] - from[0], to[1] - from[1]);
        let length = across.hypot(down);
        if length == 0.0 {
            return;
        }
        let outward = [-down / length, across / length];
        let away = |at: Point, beyond: f64| {
            [0, 1].map(|axis| at[axis] + (DIMENSION_DISTANCE + beyond) * outward[axis])
        };
        let marks = &mut self.drawn.in_front;
        marks.push(Mark::line(ends.map(|end| away(end, 0.0)).to_vec(), THIN));
        marks.extend(ends.map(|end| Mark::line(vec![away(end, -TICK), away(end, TICK)], THIN)));
        let text_reach =
            BODY.size * (font::width(&text) * outward[0].abs() + outward[1].abs()) / 2.0;
        let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        marks.push(Mark::centred(away(middle, TICK + text_reach), BODY, text));
    }
}

/// Where a position of a solid container is when the container is turned round.
pub(super) fn turned_round(layout: &Layout) -> impl Fn(Position) -> Position + use<> {
    let [low, high] = Edges::of(layout).bounds().map(|corner| position(&corner));
    move |[x, y, z]| [low[0] + high[0] - x, low[1] + high[1] - y, z]
}
