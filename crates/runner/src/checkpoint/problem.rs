//! The lasting form of a problem.

use std::error::Error;

use roundel_core::{Container, Decimal, Item, Problem, Shape};
use serde::{Deserialize, Serialize};

use super::frame::Version;

/// The shapes that version 1 knows.
const FIRST_SHAPES: [Shape; 7] = [
    Shape::Strip,
    Shape::Circle,
    Shape::Square,
    Shape::Triangle,
    Shape::Box,
    Shape::Cube,
    Shape::Sphere,
];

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
    /// From version 2: the whole container, if version 1 lacks its shape.
    #[serde(default)]
    container: Option<Container>,
    /// From version 2: the index and the inner radius of each ring.
    #[serde(default)]
    rings: Vec<(usize, Decimal)>,
    /// From version 2.
    #[serde(default)]
    uses_bores: bool,
}

impl StoredProblem {
    pub(super) fn new(problem: &Problem) -> Self {
        let (container, items) = (problem.container(), problem.items());
        let item = |item: &Item| (item.radius().clone(), item.label().map(str::to_owned));
        let ring = |(index, item): (usize, &Item)| Some((index, item.inner_radius()?.clone()));
        Self {
            shape: container.shape().name().into(),
            width: container.width().cloned(),
            height: container.height().cloned(),
            gap: problem.gap().clone(),
            margin: problem.margin().clone(),
            unit: problem.unit().map(str::to_owned),
            items: items.iter().map(item).collect(),
            container: (!FIRST_SHAPES.contains(&container.shape())).then(|| container.clone()),
            rings: items.iter().enumerate().filter_map(ring).collect(),
            uses_bores: problem.uses_bores(),
        }
    }

    /// The earliest version that can say it.
    pub(super) fn version(&self) -> Version {
        let is_plain = self.container.is_none() && self.rings.is_empty();
        if is_plain { Version::First } else { Version::Second }
    }

    pub(super) fn into_problem(self) -> Result<Problem, Box<dyn Error>> {
        let container = match self.container {
            Some(container) => container,
            None => Container::new(self.shape.parse()?, self.width, self.height)?,
        };
        let items = self.items.into_iter().map(|(radius, label)| Item::new(radius, label));
        let mut items: Vec<Item> = items.collect();
        for (index, inner_radius) in self.rings {
            let item = items.get_mut(index).ok_or("a ring is not among the items")?;
            *item = item.clone().with_inner_radius(Some(inner_radius));
        }
        let problem = Problem::new(container, items, self.gap, self.margin)?;
        Ok(problem.with_unit(self.unit).with_bores_used(self.uses_bores))
    }
}
