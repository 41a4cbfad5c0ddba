//! What every question reads: the parts, the distances and the search's settings.

use std::path::Path;

use roundel_core::{Decimal, Item, Settings};
use roundel_formats::{
    Input, Length, Overrides, ReadOptions, SizeKind, Unit, parse_sizes, read_config, read_input,
};
use roundel_stock::Objective;

use crate::error::{Blame, Error, Result};
use crate::files::{self, Claims, Content};
use crate::options::{Command, Options};
use crate::request::Request;

/// Reads what a request names. Each file that it reads is protected from the job's outputs.
pub struct Intake<'a> {
    pub request: &'a Request,
    pub claims: &'a mut Claims,
    /// What has been assumed or skipped.
    pub notes: &'a mut Vec<String>,
}

impl<'a> Intake<'a> {
    pub fn options(&self) -> &'a Options {
        &self.request.options
    }

    /// A file that nothing may replace. `role` completes "it is ...".
    pub fn read(&mut self, path: &Path, role: &'static str) -> Result<Content> {
        let file = self.request.sources.read(path)?;
        file.path.iter().for_each(|path| self.claims.protect(path, role));
        Ok(file)
    }

    /// The settings of `--config`, or the built-in ones.
    pub fn settings(&mut self) -> Result<Settings> {
        let Some(path) = &self.options().config else { return Ok(Settings::default()) };
        let file = self.read(path, "the config").blame("config")?;
        let config = read_config(&file.bytes, &file.name).blame("config")?;
        self.notes.extend(config.notes);
        Ok(config.settings)
    }

    /// How tables are read.
    pub fn reading(&self) -> ReadOptions {
        let mut reading = self.options().reading.clone();
        reading.values = self.options().maximise == Some(Objective::Value);
        reading
    }

    /// The parts, if an option other than `--start` gives them.
    pub fn parts(&mut self) -> Result<Option<Input>> {
        let options = self.options();
        let input = if let Some(listed) = &options.listed {
            Input::clone(listed)
        } else if !options.radii.is_empty() {
            parse_sizes(&options.radii.join(" "), SizeKind::Radius).blame("radii")?
        } else if !options.diameters.is_empty() {
            parse_sizes(&options.diameters.join(" "), SizeKind::Diameter).blame("diameters")?
        } else if let Some(path) = options.input.as_ref().filter(|path| !self.is_start(path)) {
            let file = self.read_input_file(path).blame("input")?;
            read_input(&file.bytes, &file.name, &self.reading()).blame("input")?
        } else {
            return Ok(None);
        };
        self.notes.extend_from_slice(input.notes());
        Ok(Some(input))
    }

    fn is_start(&self, path: &Path) -> bool {
        let is_on_disk = !self.request.sources.is_sealed();
        let is_it =
            |start| start == path || (is_on_disk && files::resolve(start) == files::resolve(path));
        self.options().start.as_deref().is_some_and(is_it)
    }

    fn read_input_file(&mut self, path: &Path) -> Result<Content> {
        let is_layout = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json"));
        if is_layout && self.request.command() == Command::Solve {
            self.read(path, "the input; to improve a layout in place, pass it to --start")
        } else {
            self.read(path, "the input")
        }
    }

    /// Says so if `--into-bores` has no rings to work on.
    pub fn note_on_bores<'i>(&mut self, mut items: impl Iterator<Item = &'i Item>) {
        if self.options().into_bores && items.all(|item| item.inner_radius().is_none()) {
            let advice =
                "give them a column such as `inner diameter`, or name it with --column inner=NAME";
            self.notes.push(format!("--into-bores has no effect, as no part has a bore; {advice}"));
        }
    }

    /// The options' sides and distances, in the job's unit and rounded to the safe side.
    pub fn overrides(&self, unit: Option<Unit>) -> Result<Overrides> {
        let (options, mut overrides) = (self.options(), Overrides::default());
        overrides.unit = unit;
        overrides.width = converted("width", &options.width, |width| width.at_most(unit))?;
        overrides.height = converted("height", &options.height, |height| height.at_most(unit))?;
        overrides.gap = converted("gap", &options.gap, |gap| gap.at_least(unit))?;
        overrides.margin = converted("margin", &options.margin, |margin| margin.at_least(unit))?;
        Ok(overrides)
    }
}

/// An option's length as a number, if it is given.
pub fn converted(
    option: &'static str,
    length: &Option<Length>,
    convert: impl Fn(&Length) -> Result<Decimal, roundel_formats::Error>,
) -> Result<Option<Decimal>> {
    let converted = length.as_ref().map(convert).transpose();
    converted.map_err(|error| Error::from(error).within(format_args!("--{option}")).of(option))
}

/// The error of a request with no parts.
pub fn nothing_to_pack() -> Error {
    let advice = "give an INPUT file, --radii or --diameters; --help has examples";
    Error::input(format_args!("nothing to pack: {advice}")).of("input")
}
