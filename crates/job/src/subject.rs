//! A problem of any of the three questions, before and after it has its settings.

use std::sync::Arc;

use roundel_core::{Decimal, Layout, Problem, Settings, Shape, Task};
use roundel_runner::Question;
use roundel_stock::{StockProblem, StockTask};

use crate::error::Result;

/// What is to be packed, and into what.
#[derive(Clone)]
pub(crate) enum Subject {
    Solve(Arc<Problem>),
    Stock(Arc<StockProblem>),
}

/// A problem, and what only `solve` has beside it.
pub(crate) struct Posed {
    pub subject: Subject,
    pub target: Option<Decimal>,
    /// The layout to go on from.
    pub start: Option<Layout>,
}

/// A [`Question`], among the kinds that this crate knows.
#[derive(Clone, Copy)]
pub(crate) enum Asked<'a> {
    Solve(&'a Task),
    Stock(&'a StockTask),
}

impl Subject {
    /// Only `solve` has a target.
    pub fn question(&self, settings: Settings, target: Option<Decimal>) -> Result<Question> {
        Ok(match self {
            Self::Solve(problem) => Task::new(problem.clone(), settings, target)?.into(),
            Self::Stock(problem) => StockTask::new(problem.clone(), settings)?.into(),
        })
    }
}

impl<'a> Asked<'a> {
    pub fn of(question: &'a Question) -> Self {
        match question {
            Question::Solve(task) => Self::Solve(task),
            Question::Stock(task) => Self::Stock(task),
            _ => unreachable!("the runner has no other question"),
        }
    }

    /// The shape of the container, or of the first kind of stock.
    pub fn shape(self) -> Shape {
        match self {
            Self::Solve(task) => task.problem().container().shape(),
            Self::Stock(task) => task.problem().stocks()[0].container().shape(),
        }
    }

    /// About how many items a step of the search works on.
    pub fn items(self) -> usize {
        match self {
            Self::Solve(task) => task.problem().items().len(),
            Self::Stock(task) => {
                task.first_plan().sheets().iter().map(|sheet| sheet.parts().len()).sum()
            }
        }
    }
}
