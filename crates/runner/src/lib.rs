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
//! [`Run::ask`] and [`Run::resume_any`] do all this for any [`Question`], and give an [`Answer`].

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
    Container, ContainerError, Decimal, DecimalError, Fault, Item, Layout, PaperSettings, Problem,
    ProblemError, SettingError, Settings, Shape, Strategy, Task, VectorLevel,
};
pub use run::Run;
pub use running::Running;
pub use setup::{MOST_THREADS, RunError};
pub use status::{Improvement, Report, Status, StopReason, WorkerStatus};
