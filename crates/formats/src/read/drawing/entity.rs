//! The shape of each kind of entity.

use std::f64::consts::TAU;

use dxf::Vector;
use dxf::entities::{EntityType, Insert};

use super::curve::Curve;
use super::path::Form;
use super::plane::{Frame, Point};
use super::spline;

const DEGREES_PER_TURN: f64 = 360.0;
/// An arc that ends this share of a turn past its start was meant to be whole.
const OVERSHOOT: f64 = 1e-5;
/// An entity is flat if its normal leans by less than this, in radians.
const LEAN: f64 = 1e-6;

/// What an entity in this frame draws, or what is wrong with it.
pub(super) fn form(entity: &EntityType, frame: Frame) -> Result<Form, String> {
    let round = |normal, centre: &dxf::Point, radius: f64| -> Result<Frame, String> {
        if radius < 0.0 {
            return Err("a radius is below zero".to_owned());
        }
        let x_axis = Point { x: radius, y: 0.0 };
        let own = Frame { origin: centre.into(), x_axis, y_axis: x_axis.left() };
        Ok(frame.around(facing(normal)?).around(own))
    };
    let placed =
        |curves: Vec<Curve>, frame| curves.into_iter().map(|curve| curve.placed(frame)).collect();
    Ok(Form::Curves(match entity {
        EntityType::Line(line) => {
            vec![Curve::plain(&[(&line.p1).into(), (&line.p2).into()]).placed(frame)]
        }
        EntityType::Circle(circle) => {
            let frame = round(&circle.normal, &circle.center, circle.radius)?;
            match frame.even_scale() {
                Some(radius) => return Ok(Form::Circle { centre: frame.origin, radius }),
                None => Curve::arc(frame, 0.0, 1.0),
            }
        }
        EntityType::Arc(circular) => {
            let angles =
                [circular.start_angle, circular.end_angle].map(|angle| angle / DEGREES_PER_TURN);
            arc(round(&circular.normal, &circular.center, circular.radius)?, angles)
        }
        EntityType::Ellipse(ellipse) => {
            let x_axis = Point { x: ellipse.major_axis.x, y: ellipse.major_axis.y };
            let y_axis =
                x_axis.left() * (ellipse.minor_axis_ratio * facing(&ellipse.normal)?.x_axis.x);
            let own = Frame { origin: (&ellipse.center).into(), x_axis, y_axis };
            arc(
                frame.around(own),
                [ellipse.start_parameter, ellipse.end_parameter].map(|angle| angle / TAU),
            )
        }
        EntityType::LwPolyline(line) => {
            let vertices = line
                .vertices
                .iter()
                .map(|at| Vertex { at: Point { x: at.x, y: at.y }, bulge: at.bulge });
            placed(
                polyline(vertices, line.is_closed()),
                frame.around(facing(&line.extrusion_direction)?),
            )
        }
        EntityType::Polyline(line) => {
            let drawn = line.vertices().filter(|vertex| !vertex.is_spline_frame_control_point());
            let vertices =
                drawn.map(|vertex| Vertex { at: (&vertex.location).into(), bulge: vertex.bulge });
            let own = if line.is_3d_polyline() { Frame::PLAIN } else { facing(&line.normal)? };
            placed(polyline(vertices, line.is_closed()), frame.around(own))
        }
        EntityType::Spline(spline) => placed(spline::curves(spline)?, frame),
        _ => Vec::new(),
    }))
}

/// The frame of each copy that an insert makes of a block with this base point.
pub(super) fn copies(insert: &Insert, base: Point) -> Result<impl Iterator<Item = Frame>, String> {
    let x_axis = Point::direction(insert.rotation / DEGREES_PER_TURN);
    let turned = Frame { origin: (&insert.location).into(), x_axis, y_axis: x_axis.left() };
    let turned = facing(&insert.extrusion_direction)?.around(turned);
    let copy = move |row: i16, column: i16| {
        let x_axis = turned.x_axis * insert.x_scale_factor;
        let y_axis = turned.y_axis * insert.y_scale_factor;
        let cell = Point {
            x: f64::from(column) * insert.column_spacing,
            y: f64::from(row) * insert.row_spacing,
        };
        Frame { origin: turned.place(cell) - x_axis * base.x - y_axis * base.y, x_axis, y_axis }
    };
    let row = move |row| (0..insert.column_count.max(1)).map(move |column| copy(row, column));
    Ok((0..insert.row_count.max(1)).flat_map(row))
}

/// The frame of an entity's own coordinates. One that was mirrored faces down, and by DXF's
/// "arbitrary axis algorithm" its x then runs the other way.
fn facing(normal: &Vector) -> Result<Frame, String> {
    if normal.x.hypot(normal.y) > LEAN * normal.z.abs() {
        return Err("an entity does not lie flat; draw in the XY plane".to_owned());
    }
    let x = if normal.z < 0.0 { -1.0 } else { 1.0 };
    Ok(Frame { x_axis: Point { x, y: 0.0 }, ..Frame::PLAIN })
}

fn arc(frame: Frame, [start, end]: [f64; 2]) -> Vec<Curve> {
    let sweep = (end - start).rem_euclid(1.0);
    let is_whole = sweep < OVERSHOOT && (end - start).abs() > OVERSHOOT;
    Curve::arc(frame, start, if is_whole { 1.0 } else { sweep })
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    /// Of the segment that starts here.
    bulge: f64,
}

fn polyline(vertices: impl Iterator<Item = Vertex>, is_closed: bool) -> Vec<Curve> {
    let mut vertices: Vec<_> = vertices.collect();
    vertices.extend(vertices.first().copied().filter(|_| is_closed));
    let segments = vertices.windows(2).filter(|pair| pair[0].at != pair[1].at);
    segments.flat_map(|pair| Curve::bulged(pair[0].at, pair[1].at, pair[0].bulge)).collect()
}
