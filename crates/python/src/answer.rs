//! A layout or a plan, as plain values.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use roundel_job::{Batch, Decimal, Layout, Pattern};

use crate::failure::detached;
use crate::request::Request;

/// An exactly valid answer.
#[pyclass(frozen, module = "roundel._native")]
pub struct Answer(pub roundel_job::Answer);

/// Pieces that are cut alike.
#[derive(IntoPyObject)]
struct Sheet {
    layout: Answer,
    count: usize,
    stock: Option<String>,
    group: BTreeMap<String, String>,
    offcut: Option<f64>,
}

/// The parts of a layout. Numbers come as the bytes of their floats.
#[derive(Default, IntoPyObject)]
struct Parts {
    dimensions: usize,
    centres: Vec<u8>,
    radii: Vec<u8>,
    inner_radii: Vec<u8>,
    labels: Vec<Option<String>>,
}

fn floats<'a>(numbers: impl Iterator<Item = Option<&'a Decimal>>) -> Vec<u8> {
    numbers.flat_map(|number| number.map_or(0.0, Decimal::to_f64).to_ne_bytes()).collect()
}

#[pymethods]
impl Answer {
    #[staticmethod]
    fn load(python: Python<'_>, path: PathBuf) -> PyResult<Self> {
        detached(python, || roundel_job::Answer::load(path).map(Self))
    }

    #[staticmethod]
    fn read(python: Python<'_>, content: &[u8]) -> PyResult<Self> {
        detached(python, || roundel_job::Answer::read(content, "the pickle").map(Self))
    }

    fn to_json(&self, python: Python<'_>) -> PyResult<Vec<u8>> {
        detached(python, || self.0.to_json())
    }

    /// The bytes of the picture of this name.
    fn render(&self, python: Python<'_>, name: &str, request: &Request) -> PyResult<Vec<u8>> {
        let files = detached(python, || self.0.render(name, &request.0))?;
        Ok(files.into_iter().next().map(|file| file.bytes).unwrap_or_default())
    }

    fn save(&self, python: Python<'_>, path: PathBuf, request: &Request) -> PyResult<Vec<PathBuf>> {
        detached(python, || self.0.save(path, &request.0))
    }

    fn summary(&self) -> String {
        self.0.summary().to_string()
    }

    fn density(&self) -> f64 {
        self.0.density()
    }

    fn unit(&self) -> Option<&str> {
        self.0.solution().unit()
    }

    /// `None` unless it is a single layout.
    fn size(&self) -> Option<f64> {
        self.0.layout().map(|layout| layout.size().to_f64())
    }

    fn shape(&self) -> Option<String> {
        self.0.layout().map(|layout| layout.problem().container().shape().to_string())
    }

    fn cost(&self) -> f64 {
        self.0.solution().cost().map_or(0.0, Decimal::to_f64)
    }

    fn parts(&self) -> Parts {
        let parts = |layout: &Layout| {
            let items = || layout.problem().items().iter();
            Parts {
                dimensions: layout.problem().container().shape().dimensions(),
                centres: floats(layout.centres().flatten().map(Some)),
                radii: floats(items().map(|item| Some(item.radius()))),
                inner_radii: floats(items().map(|item| item.inner_radius())),
                labels: items().map(|item| item.label().map(String::from)).collect(),
            }
        };
        self.0.layout().map_or(Parts { dimensions: 2, ..Parts::default() }, parts)
    }

    /// For each pattern of a run's plan, the row of the order that each of its parts is from.
    fn rows(&self) -> Vec<Vec<usize>> {
        let sheets = self.0.plan().into_iter().flat_map(|plan| plan.sheets());
        sheets.map(|sheet| sheet.parts().to_vec()).collect()
    }

    fn sheets(&self) -> Vec<Sheet> {
        let sheet = |pattern: &Pattern| Sheet {
            layout: Self(pattern.layout().clone().into()),
            count: pattern.count(),
            stock: pattern.stock().map(String::from),
            group: pattern.group().entries().iter().cloned().collect(),
            offcut: pattern.offcut().map(|length| length.to_f64()),
        };
        self.0.solution().patterns().iter().map(sheet).collect()
    }

    /// The label, the radius and the count of each part that is left over.
    fn unplaced(&self) -> Vec<(Option<&str>, f64, usize)> {
        fn plain(batch: &Batch) -> (Option<&str>, f64, usize) {
            (batch.item().label(), batch.item().radius().to_f64(), batch.count())
        }
        self.0.solution().unplaced().iter().map(plain).collect()
    }
}
