//! The lasting form of a question and of its answer.

use std::error::Error;

use roundel_core::{Decimal, Settings, Task};
use roundel_stock::{StockProblem, StockTask, StoredPlan};
use serde::{Deserialize, Serialize};

use super::frame::Version;
use super::problem::StoredProblem;
use crate::question::{Answer, Question, Unchecked};

/// The key says which question it is.
#[derive(Serialize, Deserialize)]
pub(super) enum StoredQuestion {
    #[serde(rename = "problem")]
    Solve(Box<StoredProblem>),
    #[serde(rename = "order_and_stock")]
    Stock(Box<StockProblem>),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum StoredAnswer {
    Layout { size: Decimal, coordinates: Vec<Decimal> },
    Plan(StoredPlan),
}

impl StoredQuestion {
    pub(super) fn new(question: &Question) -> Self {
        match question {
            Question::Solve(task) => Self::Solve(StoredProblem::new(task.problem()).into()),
            Question::Stock(task) => Self::Stock(StockProblem::clone(task.problem()).into()),
        }
    }

    /// The earliest version that can say it.
    pub(super) fn version(&self) -> Version {
        match self {
            Self::Solve(problem) => problem.version(),
            Self::Stock(_) => Version::Second,
        }
    }

    pub(super) fn into_question(
        self,
        settings: Settings,
        target: Option<Decimal>,
    ) -> Result<Question, Box<dyn Error>> {
        Ok(match self {
            Self::Solve(stored) => {
                Task::new(stored.into_problem()?.into(), settings, target)?.into()
            }
            Self::Stock(problem) => StockTask::new(problem.into(), settings)?.into(),
        })
    }
}

impl StoredAnswer {
    pub(super) fn new(answer: &Answer) -> Self {
        match answer.unchecked() {
            Unchecked::Layout { size, coordinates } => Self::Layout { size, coordinates },
            Unchecked::Plan(plan) => Self::Plan(plan),
        }
    }

    /// The answer, if it passes the exact check.
    pub(super) fn into_answer(self, question: &Question) -> Result<Answer, Box<dyn Error>> {
        question.check(match self {
            Self::Layout { size, coordinates } => Unchecked::Layout { size, coordinates },
            Self::Plan(plan) => Unchecked::Plan(plan),
        })
    }
}
