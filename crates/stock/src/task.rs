//! What all the workers of a run share.

use std::sync::{Arc, OnceLock};

use roundel_core::{SettingError, Settings};

use crate::fill::{self, Offer};
use crate::measure::is_within;
use crate::nest::{self, Catalogue};
use crate::rows::Field;
use crate::{Plan, Question, Rows, StockProblem};

/// A problem and its settings, prepared once for any number of searches.
#[derive(Debug)]
pub struct StockTask {
    problem: Arc<StockProblem>,
    settings: Settings,
    /// What a fill may place; nothing in a nest.
    pub(crate) offers: Vec<Offer>,
    /// What the searches of a nest share; `None` in a fill.
    pub(crate) catalogue: Option<Arc<Catalogue>>,
    bound: f64,
    first: OnceLock<Plan>,
}

impl StockTask {
    /// Prepares a task.
    pub fn new(problem: Arc<StockProblem>, settings: Settings) -> Result<Self, SettingError> {
        settings.validate()?;
        let (offers, catalogue, bound) = match problem.question() {
            Question::Fill(_) => {
                let offers = fill::offers_of(&problem);
                let bound = fill::most_value(&problem, 0, &offers);
                (offers, None, bound)
            }
            Question::Nest => {
                let catalogue = Catalogue::new(problem.clone(), settings.clone());
                let bound = catalogue.least_cost();
                (Vec::new(), Some(catalogue.into()), bound)
            }
        };
        Ok(Self { problem, settings, offers, catalogue, bound, first: OnceLock::new() })
    }

    /// The problem.
    pub fn problem(&self) -> &Arc<StockProblem> {
        &self.problem
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// A quick plan, so that a run has an answer from its first moment.
    pub fn first_plan(&self) -> Plan {
        let make = || self.catalogue.as_deref().map_or_else(|| self.first_fill(), nest::first_plan);
        self.first.get_or_init(make).clone()
    }

    /// The largest parts first, and of equals the most valuable.
    fn first_fill(&self) -> Plan {
        let (problem, mut offers) = (&self.problem, self.offers.clone());
        offers.sort_by(|first, second| {
            let by_radius =
                problem.radius_of(second.part).total_cmp(&problem.radius_of(first.part));
            by_radius.then(second.value.total_cmp(&first.value))
        });
        let sheets = fill::first_sheet(problem, 0, &offers).into_iter().collect();
        Plan::new(problem.clone(), sheets).expect("a first sheet is of its problem")
    }

    /// A proven bound, to the precision of an `f64`. No fill has a higher [value](Plan::value), and
    /// no complete nest a lower [cost](Plan::cost).
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// For a fill, a proven limit on the number of parts.
    pub fn most_parts(&self) -> Option<usize> {
        (self.problem.question() != Question::Nest).then(|| self.problem.most_parts(0))
    }

    /// For a fill of one size on a sheet or in a box, what plain rows would hold.
    pub fn rows(&self) -> Option<Rows> {
        let order = self.problem.order();
        let mut radii = self.offers.iter().map(|offer| order.parts()[offer.part].item().radius());
        let radius = radii.next().filter(|&first| radii.all(|other| other == first))?;
        Some(Field::new(order, &self.problem.stocks()[0], radius)?.rows())
    }

    /// Whether a plan meets the bound, so that no search can improve its value or its cost. A nest
    /// must also have been tidied by a search: fewer patterns, and a longer offcut.
    pub fn is_optimal(&self, plan: &Plan) -> bool {
        if self.problem.question() == Question::Nest {
            plan.meets(self.bound) && plan.is_tidied()
        } else {
            is_within(self.bound, plan.value())
        }
    }
}
