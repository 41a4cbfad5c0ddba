//! The figure by which an instance's runs are judged.

use roundel_core::Decimal;
use roundel_runner::Improvement;
use serde::Deserialize;

use crate::answer::Answer;
use crate::options::Command;
use crate::text::rounded_down;

const DENSITY_DIGITS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    /// The container's length, side, radius or scale.
    Size,
    Parts,
    /// What a fill maximises.
    Value,
    Pieces,
    Cost,
    Density,
}

fn count(count: usize) -> Decimal {
    u32::try_from(count).unwrap_or(u32::MAX).into()
}

fn density(share: f64) -> Decimal {
    rounded_down(&crate::text::decimal(share), DENSITY_DIGITS).parse().unwrap_or_default()
}

impl Measure {
    /// Those that suit a command, with its default first.
    pub fn all_for(command: Command) -> &'static [Self] {
        match command {
            Command::Fill => &[Self::Parts, Self::Value, Self::Density],
            Command::Nest => &[Self::Pieces, Self::Cost, Self::Density],
            _ => &[Self::Size, Self::Density],
        }
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn is_more_better(self) -> bool {
        matches!(self, Self::Parts | Self::Value | Self::Density)
    }

    /// By what share a figure is worse than a reference.
    pub fn gap(self, figure: f64, reference: &Decimal) -> f64 {
        let excess = figure / reference.to_f64() - 1.0;
        if self.is_more_better() { -excess } else { excess }
    }

    pub fn of(self, answer: &Answer) -> Decimal {
        let solution = answer.solution();
        match (self, answer.plan()) {
            (Self::Parts, _) => count(solution.parts()),
            (Self::Pieces, _) => count(solution.pieces()),
            (Self::Density, _) => density(answer.density()),
            (_, Some(plan)) => plan.figure(),
            (_, None) => answer.layout().map(|layout| layout.size().clone()).unwrap_or_default(),
        }
    }

    pub fn at(self, improvement: &Improvement) -> Decimal {
        match self {
            Self::Parts => count(improvement.placed),
            Self::Pieces => count(improvement.pieces),
            Self::Density => density(improvement.density),
            Self::Size | Self::Value | Self::Cost => improvement.size.clone(),
        }
    }
}
