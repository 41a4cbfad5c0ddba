//! The question of `solve`.

use std::sync::Arc;

use super::container;
use super::intake::{Intake, converted, nothing_to_pack};
use super::start::Start;
use crate::error::{Blame, Result};
use crate::subject::{Posed, Subject};

pub fn pose(intake: &mut Intake) -> Result<Posed> {
    let options = intake.options();
    let start = options.start.as_deref().map(|path| Start::read(path, intake));
    let mut start = start.transpose().blame("start")?;
    let mut input = match (intake.parts()?, &mut start) {
        (Some(input), _) => input,
        (None, Some(start)) => start.parts(intake).blame("start")?,
        (None, None) => return Err(nothing_to_pack()),
    };
    let earlier = start.as_ref().and_then(Start::layout);
    if let Some(earlier) = earlier {
        input = input.with_defaults_from(earlier.problem());
    }
    let overrides = container::overrides(intake, &input)?;
    let problem = input.problem(&overrides).blame("input")?;
    intake.note_on_bores(problem.items().iter());
    // A start that has parts in bores keeps them there.
    let has_nested = earlier.is_some_and(|layout| layout.holders().iter().any(Option::is_some));
    let problem = Arc::new(problem.with_bores_used(options.into_bores || has_nested));
    let start = start.map(|start| start.layout_of(&problem, intake)).transpose().blame("start")?;
    let target = converted("target", &options.target, |target| target.at_most(overrides.unit))?;
    Ok(Posed { subject: Subject::Solve(problem), target, start })
}
