//! How a command ends.

use anyhow::Result;
use roundel_job::Outcome;

use crate::terminal;

/// The numbers are the exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// The answer is not valid, the target was not reached, nothing fits, or the stock ran out.
    No = 1,
    /// Bad input or usage, or a file could not be read or written.
    Failed = 2,
}

/// Shows how a job ended.
pub fn report(outcome: &Outcome) -> Result<Exit> {
    outcome.warnings.iter().for_each(|warning| terminal::warn(warning));
    terminal::tell_notes(&outcome.notes);
    outcome.errors.iter().for_each(|error| terminal::tell(format_args!("error: {error}")));
    terminal::print(outcome.summary().to_string())?;
    Ok(if !outcome.errors.is_empty() {
        Exit::Failed
    } else if outcome.answer.is_yes() {
        Exit::Done
    } else {
        Exit::No
    })
}
