//! What every method works with.

use std::sync::Arc;

use super::scan::Scanner;
use crate::Layout;
use crate::model::Random;
use crate::setup::Setup;

pub(crate) struct Worker {
    pub(crate) setup: Arc<Setup>,
    pub(crate) random: Random,
    pub(crate) scanner: Scanner,
    /// The best size that it knows of, in the user's unit.
    pub(crate) best_size: f64,
}

impl Worker {
    pub(crate) fn new(setup: Arc<Setup>, random: Random, best_size: f64) -> Self {
        Self { scanner: Scanner::new(&setup), setup, random, best_size }
    }

    /// The layout, if it is smaller than any that this worker knows of. It then knows of it.
    pub(crate) fn if_best(&mut self, layout: Option<Layout>) -> Option<Layout> {
        let layout = layout.filter(|layout| layout.size().to_f64() < self.best_size)?;
        self.best_size = layout.size().to_f64();
        Some(layout)
    }
}
