//! Packs circles and spheres into the smallest container, on every core.
//!
//! Describe a [`Problem`], give a [`Run`] its [`Budget`], and get an exactly valid [`Layout`]:
//!
//! ```
//! use roundel_runner::{Budget, Container, Item, Problem, Run, Settings, Shape, Task};
//!
//! // Four discs of radius 1, in a strip 4 wide, with no gap and no margin.
//! let strip = Container::new(Shape::Strip, Some("4".parse()?), None)?;
//! let discs = vec![Item::new("1".parse()?, None); 4];
//! let problem = Problem::new(strip, discs, 0.into(), 0.into())?;
//!
//! let task = Task::new(problem.into(), Settings::default(), None)?;
//! let layout = Run::new(task, Budget::Steps(300)).threads(1).solve()?.layout;
//!
//! assert!(layout.size().to_f64() < 4.001);
//! for centre in layout.centres() {
//!     println!("{}, {}", centre[0], centre[1]);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To watch a run, [`Run::start`] it and poll the [`Running`] from any thread. To make it
//! survive a reboot, give it a [`CheckpointFile`] and later [`Run::resume`] it. The feature `mpi`
//! adds `Cluster`, which spreads a run over the ranks of an MPI job.
//!
//! [`Run::ask`] and [`Run::resume_any`] do all this for any [`Question`], and give an [`Answer`]:
//!
//! ```
//! use roundel_runner::*;
//!
//! // Ten discs of radius 1, on as few sheets of 4 by 4 as will do.
//! let discs = Part::new(Item::new(1.into(), None), Quantity::Limited(10));
//! let order = Order::new(vec![discs], 0.into(), 0.into())?;
//! let sheet = Stock::piece(Container::new(Shape::Strip, Some(4.into()), None)?, 4.into());
//! let problem = StockProblem::nest(order, vec![sheet])?;
//!
//! let task = StockTask::new(problem.into(), Settings::default())?;
//! let answer = Run::ask(task, Budget::Steps(10)).threads(1).solve()?.layout;
//!
//! assert!(matches!(answer, Answer::Plan(plan) if plan.pieces() == 3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod budget;
mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod coordinator;
mod crew;
mod exchange;
mod launch;
mod message;
mod question;
mod run;
mod running;
mod setup;
mod shared;
mod state;
mod status;
#[cfg(test)]
mod tests;
mod worker;

pub use budget::Budget;
#[doc(hidden)]
pub use checkpoint::follow_links;
pub use checkpoint::{CheckpointError, CheckpointFile};
#[cfg(feature = "mpi")]
pub use cluster::{Cluster, ClusterError};
pub use question::{Answer, Question};
pub use roundel_core::{
    Container, ContainerError, Contour, Decimal, DecimalError, Fault, Item, Layout, Outline,
    OutlineError, PaperSettings, Problem, ProblemError, SettingError, Settings, Shape, Strategy,
    Task, VectorLevel,
};
pub use roundel_stock::{
    Group, Objective, Order, Part, Plan, Quantity, Sheet, Stock, StockError, StockProblem,
    StockTask,
};
pub use run::Run;
pub use running::Running;
pub use setup::{MOST_THREADS, RunError};
pub use status::{Improvement, Report, Status, StopReason, WorkerStatus};
