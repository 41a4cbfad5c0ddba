//! `roundel._native`: the types of `roundel-job`, as Python sees them. The package in `package/`
//! turns Python's values into their text, and their results into arrays.

#![cfg(feature = "extension")]

mod answer;
mod failure;
mod request;
mod run;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::answer::Answer;
    #[pymodule_export]
    use super::failure::Failure;
    #[pymodule_export]
    use super::request::Request;
    #[pymodule_export]
    use super::run::Run;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MOST_ITEMS: usize = roundel_job::MOST_ITEMS;

    /// Carries out a command line, and returns its exit status.
    #[pyfunction]
    fn main(python: Python<'_>, arguments: Vec<OsString>) -> u8 {
        python.detach(|| roundel::run(arguments))
    }
}
