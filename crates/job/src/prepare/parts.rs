//! What every question reads: the parts and the search's settings.

use std::path::Path;

use roundel_core::Settings;
use roundel_formats::{Input, SizeKind, parse_sizes, read_input, read_settings};

use crate::error::{Blame, Error, Result};
use crate::files::{self, Claims, Sources};
use crate::request::Request;

/// The settings in a file, or the built-in ones.
pub fn read_config(sources: &Sources, path: Option<&Path>) -> Result<Settings> {
    let Some(path) = path else { return Ok(Settings::default()) };
    let file = sources.read(path).blame("config")?;
    read_settings(&file.bytes, &file.name).blame("config")
}

/// The parts, from whichever option gives them.
pub fn read_parts(request: &Request) -> Result<Input> {
    let options = &request.options;
    if !options.radii.is_empty() {
        return parse_sizes(&options.radii.join(" "), SizeKind::Radius).blame("radii");
    } else if !options.diameters.is_empty() {
        return parse_sizes(&options.diameters.join(" "), SizeKind::Diameter).blame("diameters");
    }
    let Some(path) = options.input.as_ref().or(options.start.as_ref()) else {
        let advice = "give an INPUT file, --radii or --diameters; --help has examples";
        return Err(Error::input(format_args!("nothing to pack: {advice}")).of("input"));
    };
    let file = request.sources.read(path).blame("input")?;
    read_input(&file.bytes, &file.name, &options.reading).blame("input")
}

/// The files that no output may replace. The start layout may be replaced, by one no worse.
pub fn inputs(request: &Request) -> Claims {
    let (mut claims, options) = (Claims::default(), &request.options);
    if request.sources.is_sealed() {
        return claims;
    }
    if let Some(input) = &options.input
        && options.start.as_deref().map(files::resolve) != Some(files::resolve(input))
    {
        let is_layout = input.extension().is_some_and(|end| end.eq_ignore_ascii_case("json"));
        let advice = "the input; to improve a layout in place, pass it to --start";
        claims.protect(input, if is_layout { advice } else { "the input" });
    }
    if let Some(config) = &options.config {
        claims.protect(config, "the config");
    }
    claims
}
