//! What the runner's tests share.

use std::time::Duration;

use roundel_runner::{Container, Item, Problem, Running, Settings, Shape, Status, Task};

/// A time that no test reaches.
pub const LONG: Duration = Duration::from_secs(600);

/// Labelled discs of radii 1 to `count`, in a strip 50 mm wide, with a gap and a margin.
pub fn task(count: u32, settings: Settings, target: Option<&str>) -> Task {
    let number = |text: &str| text.parse().unwrap();
    let strip = Container::new(Shape::Strip, Some(50.into()), None).unwrap();
    let discs = (1..=count).map(|radius| Item::new(radius.into(), Some(format!("Ø \"{radius}\""))));
    let problem = Problem::new(strip, discs.collect(), number("0.1"), number("0.25")).unwrap();
    Task::new(problem.with_unit(Some("mm".into())).into(), settings, target.map(number)).unwrap()
}

/// Waits until the status passes a test, or the run ends.
pub fn wait_until(running: &Running, mut test: impl FnMut(Status) -> bool) {
    while !test(running.status()) && !running.wait(Duration::from_millis(1)) {}
}
