//! The runner with the real searches, and what its tests share.

mod checkpoints;
mod runs;
mod shapes;
mod stock;

use std::path::PathBuf;
use std::time::Duration;

use roundel_runner::{Container, Item, Problem, Running, Settings, Shape, Status, Task};
use tempfile::TempDir;

/// A time that no test reaches.
const LONG: Duration = Duration::from_secs(600);
const OFTEN: Duration = Duration::from_millis(1);

/// A directory, and in it the names of a checkpoint and of its fallback.
fn place() -> (TempDir, PathBuf, PathBuf) {
    let directory = tempfile::tempdir().unwrap();
    let (path, previous) = (directory.path().join("run"), directory.path().join("run.previous"));
    (directory, path, previous)
}

/// Labelled discs of radii 1 to `count`, in a strip 50 mm wide, with a gap and a margin.
fn task(count: u32, settings: Settings, target: Option<&str>) -> Task {
    let number = |text: &str| text.parse().unwrap();
    let strip = Container::new(Shape::Strip, Some(50.into()), None).unwrap();
    let discs = (1..=count).map(|radius| Item::new(radius.into(), Some(format!("Ø \"{radius}\""))));
    let problem = Problem::new(strip, discs.collect(), number("0.1"), number("0.25")).unwrap();
    Task::new(problem.with_unit(Some("mm".into())).into(), settings, target.map(number)).unwrap()
}

/// Waits until the status passes a test, or the run ends.
fn wait_until<A>(running: &Running<A>, mut test: impl FnMut(Status<A>) -> bool) {
    while !test(running.status()) && !running.wait(Duration::from_millis(1)) {}
}
