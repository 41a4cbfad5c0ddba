//! The options. A row here is all that it takes for every front door to offer one.

mod input;
mod room;
mod row;
mod run;

use super::setting::Setting;

/// In the order of the help.
pub(super) const SETTINGS: &[&[Setting]] = &[
    input::PARTS,
    room::CONTAINER,
    room::STOCK,
    room::DISTANCES,
    run::SEARCH,
    run::RESUMING,
    run::OUTPUT,
    run::CHECKPOINTS,
    input::TABLES,
];
