//! How long the outputs will take, so that the search can leave them the time.

use std::time::{Duration, Instant};

use roundel_core::{Problem, Settings, Task};
use roundel_formats::Solution;

use super::set::Outputs;
use crate::error::{Error, Result};
use crate::subject::Asked;

/// A rehearsal takes at least this many items, and at least one in [`LONGEST_STRIDE`].
const SMALLEST_SAMPLE: usize = 2000;
const LONGEST_STRIDE: usize = 10;
/// To bring one file safely to the disk.
const SYNC_TIME: Duration = Duration::from_millis(3);

/// About how long it takes to write the files once, from making them for a first answer.
pub fn rehearse(outputs: &Outputs, asked: Asked) -> Result<Duration> {
    if outputs.is_empty() {
        return Ok(Duration::ZERO);
    }
    let task = match asked {
        Asked::Solve(task) => return by_sample(outputs, task.problem()),
        Asked::Stock(task) => task,
    };
    let plan = task.first_plan();
    match plan.sheets() {
        [sheet] if sheet.parts().len() > SMALLEST_SAMPLE => {
            by_sample(outputs, sheet.layout().problem())
        }
        _ => timed(outputs, &Solution::from(&plan), 1),
    }
}

fn by_sample(outputs: &Outputs, problem: &Problem) -> Result<Duration> {
    let stride = (problem.items().len() / SMALLEST_SAMPLE).clamp(1, LONGEST_STRIDE);
    let items = problem.items().iter().step_by(stride).cloned().collect();
    let container = problem.container().clone();
    let sample = Problem::new(container, items, problem.gap().clone(), problem.margin().clone());
    let task = Task::new(sample.map_err(Error::input)?.into(), Settings::default(), None)?;
    timed(outputs, &task.first_layout().into(), stride)
}

/// `stride` is how many items each of the solution's stands for.
fn timed(outputs: &Outputs, solution: &Solution, stride: usize) -> Result<Duration> {
    let began = Instant::now();
    let files = outputs.make(solution)?;
    Ok(began.elapsed() * stride as u32 + SYNC_TIME * files as u32)
}
