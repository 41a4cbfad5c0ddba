//! What all the workers of a run share.

use std::sync::{Arc, OnceLock};

use roundel_core::{SettingError, Settings};

use crate::fill::{self, Offer};
use crate::rows::Field;
use crate::{Plan, Question, Rows, StockProblem, nest};

/// A figure within this share of its bound meets it.
const OPTIMAL_WITHIN: f64 = 1e-11;

/// A problem and its settings, prepared once for any number of searches.
#[derive(Debug)]
pub struct StockTask {
    problem: Arc<StockProblem>,
    settings: Settings,
    /// What a fill may place; nothing in a nest.
    pub(crate) offers: Vec<Offer>,
    bound: f64,
    first: OnceLock<Plan>,
}

impl StockTask {
    /// Prepares a task.
    pub fn new(problem: Arc<StockProblem>, settings: Settings) -> Result<Self, SettingError> {
        settings.validate()?;
        let (offers, bound) = match problem.question() {
            Question::Fill(_) => {
                let offers = fill::offers_of(&problem);
                let bound = fill::most_value(&problem, 0, &offers);
                (offers, bound)
            }
            Question::Nest => (Vec::new(), nest::least_cost(&problem)),
        };
        Ok(Self { problem, settings, offers, bound, first: OnceLock::new() })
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
        let make = || self.constructed(|part| self.problem.radius_of(part));
        self.first.get_or_init(make).clone()
    }

    /// The plan that takes the parts in falling order of `priority`.
    pub(crate) fn constructed(&self, priority: impl Fn(usize) -> f64) -> Plan {
        let problem = &self.problem;
        let order = |first: usize, second: usize| priority(second).total_cmp(&priority(first));
        let sheets = if problem.question() == Question::Nest {
            let mut sequence: Vec<usize> = (0..problem.order().parts().len()).collect();
            sequence.sort_by(|&first, &second| order(first, second));
            nest::first_sheets(problem, &sequence)
        } else {
            let mut offers = self.offers.clone();
            offers.sort_by(|first, second| {
                order(first.part, second.part).then(second.value.total_cmp(&first.value))
            });
            fill::first_sheet(problem, 0, &offers).into_iter().collect()
        };
        Plan::new(problem.clone(), sheets).expect("constructed sheets are of their problem")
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

    /// Whether a plan meets the bound, so that no search can improve its value or its cost.
    pub fn is_optimal(&self, plan: &Plan) -> bool {
        if self.problem.question() == Question::Nest {
            plan.is_complete() && plan.cost().to_f64() <= self.bound * (1.0 + OPTIMAL_WITHIN)
        } else {
            plan.value() >= self.bound * (1.0 - OPTIMAL_WITHIN)
        }
    }
}
