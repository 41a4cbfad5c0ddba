//! What is asked for.

use std::ffi::OsString;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use roundel_job::{Command, Form, Listing, SizeKind};

use crate::failure::failure;

/// A column of a list of parts: an entry's text, or `None` where it has none.
type Column = Vec<Option<String>>;

/// A command with its options.
#[pyclass(module = "roundel._native")]
pub struct Request(pub roundel_job::Request);

#[pymethods]
impl Request {
    #[new]
    fn new(command: &str) -> PyResult<Self> {
        let command = Command::named(command).ok_or(PyValueError::new_err("no such command"))?;
        Ok(Self(roundel_job::Request::new(command)))
    }

    /// Whether an option takes several values; `None` if the command has no such option.
    fn is_repeated(&self, name: &str) -> Option<bool> {
        Some(self.0.command().setting(name)?.form == Form::Repeated)
    }

    fn set(&mut self, name: &str, text: OsString) -> PyResult<()> {
        self.0.set(name, text).map(drop).map_err(|error| failure(&error))
    }

    fn attach(&mut self, name: &str, content: &[u8]) {
        self.0.attach(name, content);
    }

    /// `name` is `radii`, `diameters` or `areas`. Each other column is empty, or as long.
    fn list_parts(&mut self, name: &str, columns: [Column; 5]) -> PyResult<()> {
        let kind = match name {
            "radii" => SizeKind::Radius,
            "diameters" => SizeKind::Diameter,
            _ => SizeKind::Area,
        };
        let [sizes, quantities, labels, values, bores] = columns;
        let listing = Listing { name: name.into(), kind, sizes, quantities, labels, values, bores };
        self.0.list_parts(listing).map(drop).map_err(|error| failure(&error))
    }
}
