//! The questions and their answers. No other part of the runner tells them apart, but for the
//! lasting form that a checkpoint gives them.

mod answer;
mod asked;
mod searcher;

pub use answer::Answer;
pub(crate) use answer::{Figures, Unchecked};
pub use asked::Question;
pub(crate) use asked::{Goal, Teamwork};
pub(crate) use searcher::{Elite, Searcher, Stepped};
