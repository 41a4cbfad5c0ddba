//! The wall term of an outline, at each vector level, against its plain twin.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};

use super::instructions::Instructions;
use super::level::Kernel;
use super::walls::WideWalls;
use super::wide::Wide;
use super::{LANES, Lanes, Level};
use crate::geometry::{Point, Walls, narrowed, widened};
use crate::method::finish::plain_penalty;
use crate::model::{Model, Random};
use crate::{Contour, Decimal, Item, Outline, Problem};

/// How deeply the items press on their nearest wall, and how near the kernel has to come.
const DEPTH: f64 = 0.01;
const TOLERANCE: f64 = 2e-4;

fn point(x: f64, y: f64) -> [Decimal; 2] {
    [x, y].map(|at| Decimal::nearest(at, -9))
}

fn polygon(corners: &[(f64, f64)]) -> Contour {
    Contour::Polygon(corners.iter().map(|&(x, y)| point(x, y)).collect())
}

fn model(boundary: Contour, holes: Vec<Contour>, margin: &str) -> Model {
    let (outline, items) =
        (Outline::new(boundary, holes).unwrap(), vec![Item::new(1.into(), None); 60]);
    Model::new(&Problem::new(outline.into(), items, 0.into(), margin.parse().unwrap()).unwrap())
}

/// An L with a sharp notch, a round hole and a three-cornered one; and a round plate with both.
fn models() -> [Model; 2] {
    let circle = |x, y, radius: u32| Contour::Circle { centre: point(x, y), radius: radius.into() };
    let holes = vec![circle(3.0, 3.0, 1), polygon(&[(2.0, 6.0), (4.0, 7.0), (2.0, 8.0)])];
    let corners = [(0., 0.), (12., 0.), (12., 5.), (7., 2.), (6., 5.), (6., 10.), (0., 10.)];
    [model(polygon(&corners), holes.clone(), "0"), model(circle(4.0, 5.0, 6), holes, "0.2")]
}

/// The energy, and its derivatives by x, y and the size.
struct Touch<'a> {
    walls: &'a Walls,
    size: f64,
    items: [(Point, f64); LANES],
}

impl Kernel for &Touch<'_> {
    type Output = [[f64; 4]; LANES];

    fn run<S: Instructions, const D: usize>(self, simd: S) -> Self::Output {
        let wide = |field: &dyn Fn(&(Point, f64)) -> f64| {
            Wide::load(simd, &Lanes(self.items.each_ref().map(|item| field(item) as f32)))
        };
        let walls = WideWalls::<S, D>::new(self.walls, wide(&|_| self.size));
        let contact = walls
            .contact(std::array::from_fn(|axis| wide(&|item| item.0[axis])), wide(&|item| item.1));
        let terms = [
            (contact.energy, 1.0),
            (contact.by_centre[0], 2.0),
            (contact.by_centre[1], 2.0),
            (contact.push, -2.0),
        ];
        std::array::from_fn(|lane| {
            terms.map(|(term, factor)| factor * f64::from(term.lanes().0[lane]))
        })
    }
}

impl Touch<'_> {
    fn plain(&self, lane: usize, size: f64) -> [f64; 4] {
        let ((centre, radius), mut gradient) = (self.items[lane], [Point::default()]);
        let (energy, by_size) =
            plain_penalty((self.walls, size), (&[centre], &[radius]), &[], (0, &mut gradient));
        [energy, gradient[0][0], gradient[0][1], by_size]
    }
}

/// Items at random places whose clearance is in this range, each pressing on its nearest wall.
fn touches<'a>(
    model: &'a Model,
    clearances: std::ops::Range<f64>,
) -> impl Iterator<Item = Touch<'a>> {
    let (size, mut random) = (f64::from(model.typical_size() as f32), Random::seed_from_u64(3));
    let half = model.walls.half_extent(2, size);
    let mut item = move |_| loop {
        let centre = widened(narrowed(half.map(|half| half * random.random_range(-1.1..1.1))));
        let clearance = model.walls.clearance(centre, size);
        if clearances.contains(&clearance) {
            return (centre, f64::from((clearance.max(0.0) + DEPTH) as f32));
        }
    };
    (0..60).map(move |_| Touch { walls: &model.walls, size, items: std::array::from_fn(&mut item) })
}

#[test]
fn the_wall_term_matches_its_twin_and_finite_differences() {
    for model in models() {
        for touch in touches(&model, 0.0..1.4) {
            for level in Level::available() {
                for (lane, found) in level.run(2, &touch).into_iter().enumerate() {
                    let expected = touch.plain(lane, touch.size);
                    let is_near =
                        (0..4).all(|term| (found[term] - expected[term]).abs() < TOLERANCE);
                    assert!(
                        is_near && expected[0] > 0.0,
                        "{found:?} is not {expected:?}: {level:?}"
                    );
                    let slope = (touch.plain(lane, touch.size + 1e-7)[0] - expected[0]) / 1e-7;
                    assert!((slope - expected[3]).abs() < 1e-5, "{slope} is not {}", expected[3]);
                }
            }
        }
    }
}

#[test]
fn an_item_outside_the_material_is_drawn_back() {
    for model in models() {
        for touch in touches(&model, -2.0..-0.25).chain(touches(&model, -0.1..-0.001)) {
            for level in Level::available() {
                for (lane, [energy, x, y, _]) in level.run(2, &touch).into_iter().enumerate() {
                    // A cell outside lists only the edge that is nearest to its middle.
                    let expected = touch.plain(lane, touch.size)[0].sqrt();
                    assert!(
                        (-0.01..0.3).contains(&(energy.sqrt() - expected)),
                        "{energy}, {expected}"
                    );
                    assert!(x.hypot(y) > 0.0);
                }
            }
        }
    }
}

#[test]
fn five_thousand_edges_are_felt_where_they_are() {
    let corner = |index: u32| {
        let angle = TAU * f64::from(index) / 5000.0;
        let radius = 10.0 + 2.0 * (5.0 * angle).sin();
        (radius * angle.cos(), radius * angle.sin())
    };
    let model = model(polygon(&(0..5000).map(corner).collect::<Vec<_>>()), Vec::new(), "0");
    for mut touch in touches(&model, 0.5..1.4) {
        for level in Level::available() {
            assert!(level.run(2, &touch).iter().all(|terms| terms[0] > (0.8 * DEPTH).powi(2)));
        }
        touch.items.iter_mut().for_each(|item| item.1 -= 1.2 * DEPTH);
        for level in Level::available() {
            assert!(level.run(2, &touch).iter().all(|terms| terms[0] == 0.0));
        }
    }
}
