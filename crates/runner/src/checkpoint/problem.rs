//! The lasting form of a problem.

use std::error::Error;

use roundel_core::{Container, Decimal, Item, Problem};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredProblem {
    shape: String,
    width: Option<Decimal>,
    height: Option<Decimal>,
    gap: Decimal,
    margin: Decimal,
    unit: Option<String>,
    /// Each item's radius and label.
    items: Vec<(Decimal, Option<String>)>,
}

impl StoredProblem {
    pub(super) fn new(problem: &Problem) -> Self {
        let item = |item: &Item| (item.radius().clone(), item.label().map(str::to_owned));
        Self {
            shape: problem.container().shape().name().into(),
            width: problem.container().width().cloned(),
            height: problem.container().height().cloned(),
            gap: problem.gap().clone(),
            margin: problem.margin().clone(),
            unit: problem.unit().map(str::to_owned),
            items: problem.items().iter().map(item).collect(),
        }
    }

    pub(super) fn into_problem(self) -> Result<Problem, Box<dyn Error>> {
        let container = Container::new(self.shape.parse()?, self.width, self.height)?;
        let items = self.items.into_iter().map(|(radius, label)| Item::new(radius, label));
        Ok(Problem::new(container, items.collect(), self.gap, self.margin)?.with_unit(self.unit))
    }
}
