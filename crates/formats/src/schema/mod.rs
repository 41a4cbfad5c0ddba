//! What the readers and the writers of layout and plan files share.

mod run;
mod solution;

pub use run::RunRecord;
pub(crate) use solution::Kind;
pub use solution::{Batch, Pattern, Solution};

/// What the field `format` of a file says, and the newest version of that format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Schema {
    pub format: &'static str,
    pub noun: &'static str,
    pub newest_version: u32,
}

pub(crate) const LAYOUT: Schema =
    Schema { format: "roundel-layout", noun: "layout", newest_version: 2 };
pub(crate) const PLAN: Schema = Schema { format: "roundel-plan", noun: "plan", newest_version: 1 };
pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];
