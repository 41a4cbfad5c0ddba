//! What all the workers of a run share.

use std::sync::{Arc, OnceLock};

use roundel_core::{SettingError, Settings};

use crate::fill::{self, Offer};
use crate::hosting::Hosting;
use crate::measure::is_within;
use crate::nest::{self, Catalogue};
use crate::rows::Field;
use crate::{Plan, Question, Rows, StockProblem};

/// A problem and its settings, prepared once for any number of searches.
#[derive(Debug)]
pub struct StockTask {
    problem: Arc<StockProblem>,
    /// The same, unless parts go into bores: then the searches place kits.
    pub(crate) searched: Arc<StockProblem>,
    hosting: Option<Hosting>,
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
        let hosting = Hosting::of(&problem);
        let searched = hosting.as_ref().map_or(&problem, |hosting| &hosting.outer).clone();
        let catalogue_of = |problem| Catalogue::new(problem, settings.clone()).bounded();
        let (offers, catalogue) = match problem.question() {
            Question::Fill(_) => (fill::offers_of(&searched), None),
            Question::Nest => (Vec::new(), Some(Arc::new(catalogue_of(searched.clone())))),
        };
        let bound = match (&catalogue, &hosting) {
            (None, None) => fill::most_value(&problem, 0, &offers),
            (None, Some(_)) => fill::most_by_material(&problem, |part| problem.value_of(part)),
            (Some(catalogue), None) => catalogue.least_cost(),
            (Some(_), Some(hosting)) => hosting
                .always_outside()
                .map_or(0.0, |large| catalogue_of(large.into()).least_cost()),
        };
        let first = OnceLock::new();
        Ok(Self { problem, searched, hosting, settings, offers, catalogue, bound, first })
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
        self.completed(self.first_searched())
    }

    /// A plan of the searched problem as one of the whole.
    pub(crate) fn completed(&self, plan: Plan) -> Plan {
        self.hosting.as_ref().map(|hosting| hosting.completed(&plan)).unwrap_or(plan)
    }

    /// The reverse, if there is one.
    pub(crate) fn reduced(&self, plan: &Plan) -> Option<Plan> {
        (plan.problem() == &self.problem).then_some(())?;
        self.hosting.as_ref().map_or_else(|| Some(plan.clone()), |hosting| hosting.reduced(plan))
    }

    pub(crate) fn first_searched(&self) -> Plan {
        let make = || self.catalogue.as_deref().map_or_else(|| self.first_fill(), nest::first_plan);
        self.first.get_or_init(make).clone()
    }

    /// The largest parts first, and of equals the most valuable.
    fn first_fill(&self) -> Plan {
        let (problem, mut offers) = (&self.searched, self.offers.clone());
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
        (self.problem.question() != Question::Nest).then(|| match self.hosting {
            Some(_) => fill::most_by_material(&self.problem, |_| 1.0) as usize,
            None => self.problem.most_parts(0),
        })
    }

    /// For a fill of one size on a sheet or in a box, what plain rows would hold.
    pub fn rows(&self) -> Option<Rows> {
        let order = self.hosting.is_none().then(|| self.problem.order())?;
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
