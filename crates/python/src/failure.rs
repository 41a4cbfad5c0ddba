//! A job's errors, and panics, as one exception that the package sorts out.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::{PyException, PyRuntimeError};
use pyo3::prelude::*;
use roundel_job::{Error, ErrorKind};

pyo3::create_exception!(
    roundel._native,
    Failure,
    PyException,
    "Its arguments are a kind, a message, an option, a row and notes."
);

pub fn failure(error: &Error) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input | ErrorKind::NotValid => "input",
        ErrorKind::UnknownOption => "option",
        ErrorKind::Io(io::ErrorKind::NotFound) => "missing",
        ErrorKind::Io(kind) => return io::Error::new(kind, error.to_string()).into(),
        _ => return PyRuntimeError::new_err(error.to_string()),
    };
    Failure::new_err((kind, error.to_string(), error.option(), error.row(), error.notes().to_vec()))
}

/// Works without the interpreter's lock. A panic becomes an ordinary exception.
pub fn detached<T: Send>(
    python: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    match python.detach(|| catch_unwind(AssertUnwindSafe(work))) {
        Ok(result) => result.map_err(|error| failure(&error)),
        Err(_) => Err(PyRuntimeError::new_err("roundel failed, which is a bug")),
    }
}
