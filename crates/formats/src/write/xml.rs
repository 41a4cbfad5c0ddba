//! What the two kinds of SVG share.

use std::fmt::{self, Display, Write};

use crate::unit::Unit;

const MILLIMETRES_PER_INCH: f64 = 25.4;

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn millimetres(unit: Unit) -> f64 {
    const MICROMETRES_PER_MILLIMETRE: f64 = 1000.0;
    unit.micrometres() / MICROMETRES_PER_MILLIMETRE
}

/// A length on paper, in a unit that SVG knows.
pub(super) fn physical(length: f64, unit: Unit) -> String {
    if unit.is_metric() {
        format!("{}mm", length * millimetres(unit))
    } else {
        format!("{}in", length * (millimetres(unit) / MILLIMETRES_PER_INCH))
    }
}

/// Opens a document of this size on paper, in which coordinates run from 0 to `extent`.
pub(super) fn open_svg(
    out: &mut String,
    [width, height]: [String; 2],
    [across, down]: [impl Display; 2],
) -> fmt::Result {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}""#)?;
    writeln!(
        out,
        r#" viewBox="0 0 {across} {down}" font-family="DejaVu Sans, Verdana, sans-serif">"#
    )
}
