//! The strategies, which only schedule methods.

mod paper;
mod pressure;

pub(crate) use paper::PaperSearch;
pub(crate) use pressure::{News, PressureSearch};
