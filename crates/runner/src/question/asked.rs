//! What a run is asked.

use std::error::Error;
use std::sync::Arc;

use roundel_core::{Decimal, Layout, Search, Settings, Task};
use roundel_stock::{StockSearch, StockTask};

use super::answer::{Answer, Unchecked};
use super::searcher::Searcher;

/// A task of any kind. Clones are cheap.
#[derive(Clone)]
#[non_exhaustive]
pub enum Question {
    /// The smallest container for all the parts. The answer is an [`Answer::Layout`].
    Solve(Arc<Task>),
    /// The most that one piece holds, or an order on the cheapest stock. The answer is an
    /// [`Answer::Plan`].
    Stock(Arc<StockTask>),
}

/// What makes an answer so good that the run ends.
pub(crate) enum Goal {
    Target,
    Bound,
}

/// How the threads of a process work together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Teamwork {
    /// Each has a search, and hears nothing of the others.
    Independent,
    /// Each has a search, and they exchange their finds.
    Exchange,
    /// They are the crew of one search.
    Crew,
}

impl Question {
    /// The settings of its search.
    pub fn settings(&self) -> &Settings {
        match self {
            Self::Solve(task) => task.settings(),
            Self::Stock(task) => task.settings(),
        }
    }

    /// The size that is good enough, if the user gave one.
    pub(crate) fn target(&self) -> Option<&Decimal> {
        match self {
            Self::Solve(task) => task.target(),
            Self::Stock(_) => None,
        }
    }

    pub(crate) fn teamwork(&self) -> Teamwork {
        match self {
            Self::Solve(task) if task.shares_layout() => Teamwork::Crew,
            _ if self.settings().independent => Teamwork::Independent,
            _ => Teamwork::Exchange,
        }
    }

    /// How many searches run on this many threads of one process.
    pub(crate) fn searches(&self, threads: usize) -> usize {
        if self.teamwork() == Teamwork::Crew { 1 } else { threads }
    }

    /// A quick, loose answer, so that a run has one from its first moment.
    pub(crate) fn first_answer(&self) -> Answer {
        match self {
            Self::Solve(task) => Answer::Layout(task.first_layout()),
            Self::Stock(task) => Answer::Plan(task.first_plan()),
        }
    }

    /// The size of an answer with this score, where the score tells.
    pub(crate) fn size_at(&self, score: f64) -> Option<f64> {
        matches!(self, Self::Solve(_)).then_some(score)
    }

    pub(crate) fn goal_met_by(&self, answer: &Answer) -> Option<Goal> {
        match (self, answer) {
            (Self::Solve(task), Answer::Layout(layout)) => {
                if task.target().is_some_and(|target| layout.size() <= target) {
                    return Some(Goal::Target);
                }
                task.is_optimal(layout).then_some(Goal::Bound)
            }
            (Self::Stock(task), Answer::Plan(plan)) => task.is_optimal(plan).then_some(Goal::Bound),
            _ => None,
        }
    }

    /// The answer, if it passes the exact check.
    pub(crate) fn check(&self, answer: Unchecked) -> Result<Answer, Box<dyn Error>> {
        match (self, answer) {
            (Self::Solve(task), Unchecked::Layout { size, coordinates }) => {
                Ok(Answer::Layout(Layout::new(task.problem().clone(), size, coordinates)?))
            }
            (Self::Stock(task), Unchecked::Plan(plan)) => {
                Ok(Answer::Plan(plan.into_plan(task.problem().clone())?))
            }
            _ => Err("it answers another kind of question".into()),
        }
    }

    /// A layout as an answer to this question, whose labels and unit may differ.
    pub(crate) fn adopt(&self, layout: Layout) -> Option<Answer> {
        let is_own = matches!(self, Self::Solve(task) if task.problem() == layout.problem());
        let answer = Answer::Layout(layout);
        if is_own { Some(answer) } else { self.check(answer.unchecked()).ok() }
    }

    /// A search whose random numbers start from `seed`.
    pub(crate) fn new_search(&self, seed: [u8; 32]) -> Box<dyn Searcher> {
        match self {
            Self::Solve(task) => Box::new(Search::new(task.clone(), seed)),
            Self::Stock(task) => Box::new(StockSearch::new(task.clone(), seed)),
        }
    }

    /// The search that saved `state`, unless that was another release's.
    pub(crate) fn restore_search(&self, state: &[u8]) -> Option<Box<dyn Searcher>> {
        Some(match self {
            Self::Solve(task) => Box::new(Search::restore(task.clone(), state)?),
            Self::Stock(task) => Box::new(StockSearch::restore(task.clone(), state)?),
        })
    }
}

impl From<Arc<Task>> for Question {
    fn from(task: Arc<Task>) -> Self {
        Self::Solve(task)
    }
}

impl From<Task> for Question {
    fn from(task: Task) -> Self {
        Self::Solve(task.into())
    }
}

impl From<Arc<StockTask>> for Question {
    fn from(task: Arc<StockTask>) -> Self {
        Self::Stock(task)
    }
}

impl From<StockTask> for Question {
    fn from(task: StockTask) -> Self {
        Self::Stock(task.into())
    }
}
