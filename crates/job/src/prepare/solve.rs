//! The question of `solve`.

use std::sync::Arc;

use super::intake::{Intake, converted, nothing_to_pack};
use super::start::Start;
use crate::error::{Blame, Result};
use crate::subject::{Posed, Subject};

pub fn pose(intake: &mut Intake) -> Result<Posed> {
    let options = intake.options();
    let start = options.start.as_deref().map(|path| Start::read(path, intake));
    let start = start.transpose().blame("start")?;
    let mut input = match (intake.parts()?, &start) {
        (Some(input), _) => input,
        (None, Some(start)) => start.parts(intake).blame("start")?,
        (None, None) => return Err(nothing_to_pack()),
    };
    if let Some(earlier) = start.as_ref().and_then(Start::layout) {
        input = input.with_defaults_from(earlier.problem());
    }
    let unit = options.unit;
    let mut overrides = intake.overrides(unit)?;
    overrides.shape = options.shape;
    let problem = Arc::new(input.problem(&overrides).blame("input")?);
    let start = start.map(|start| start.layout_of(&problem)).transpose().blame("start")?;
    let target = converted("target", &options.target, |target| target.at_most(unit))?;
    Ok(Posed { subject: Subject::Solve(problem), target, start })
}
