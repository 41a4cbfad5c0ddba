use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use roundel_runner::{
    Budget, CheckpointError, CheckpointFile, Container, ContainerError, Decimal, DecimalError,
    Fault, Improvement, Item, Layout, MOST_THREADS, PaperSettings, Problem, ProblemError, Report,
    Run, RunError, Running, SettingError, Settings, Shape, Status, StopReason, Strategy, Task,
    VectorLevel, WorkerStatus,
};

use super::core::{layout, two_discs};
use super::{is_error, is_name, is_value};
use crate::sandbox::Sandbox;

fn run() -> Run {
    let circle = Container::new(Shape::Circle, None, None).unwrap();
    let items = (1..=6).map(|radius| Item::new(radius.into(), None)).collect();
    let problem = Problem::new(circle, items, 0.into(), 0.into()).unwrap();
    Run::new(Task::new(problem.into(), Settings::default(), None).unwrap(), Budget::Steps(3))
}

#[test]
fn names() {
    use StopReason::{Interrupt, Optimal, Steps, Target, Time};
    let _ = [is_error::<ContainerError>, is_error::<DecimalError>, is_error::<Fault>];
    let _ = [is_error::<ProblemError>, is_error::<SettingError>, is_error::<RunError>];
    let _ = [is_error::<CheckpointError>, is_value::<PaperSettings>, is_name::<Budget>];
    let _ = [is_name::<Strategy>, is_name::<VectorLevel>, is_name::<StopReason>];
    let names = [Time, Steps, Target, Optimal, Interrupt].map(StopReason::name);
    assert_eq!(names, ["time", "steps", "target", "optimal", "interrupt"]);
}

#[test]
fn a_run_is_watched_saved_and_resumed() {
    let (sandbox, hour) = (Sandbox::new(), Duration::from_secs(3600));
    let (path, outputs) = (sandbox.path("run"), [sandbox.path("a.json")]);
    let file = CheckpointFile::create(&path).unwrap();
    assert_eq!(file.path(), path);
    let run = run().threads(1).seed(7).began_at(Instant::now()).reserve(Duration::ZERO);
    let run = run.stop_flag(Arc::new(AtomicBool::new(false))).checkpoint(file);
    let running: Running = run.checkpoint_every(hour).remember_outputs(&outputs).start().unwrap();
    assert!(running.wait(hour));
    assert_eq!(running.stopped_by(), Some(StopReason::Steps));
    assert_eq!(running.take_warnings(), [""; 0]);

    let status: Status = running.status().clone();
    assert_eq!((status.steps, status.progress, status.seed, status.threads), (3, 1.0, 7, 1));
    let WorkerStatus { activity, best_size, minimisations, .. } = status.workers[0].clone();
    assert!(
        !activity.is_empty() && best_size != Some(0.0) && minimisations <= status.minimisations
    );
    let first: Improvement = running.take_improvements().remove(0);
    let size: Decimal = first.size;
    assert!(&size >= status.layout.size() && first.density <= status.layout.density());
    assert!(first.elapsed <= status.improved_at && status.improved_at <= status.elapsed);
    assert_eq!((first.worker, first.minimisations), (None::<usize>, 0_u64));

    let report: Report = running.finish();
    let best: &Layout = &report.layout;
    assert_eq!((best, report.stopped_by), (&status.layout, StopReason::Steps));
    assert_eq!((report.seed, report.threads, report.minimisations), (7, 1, status.minimisations));
    assert!(report.improved_at <= report.elapsed && !report.panicked && !report.checkpoint_failed);
    assert!(report.improvements.is_empty() && report.warnings.is_empty());

    let resumed = Run::resume(&path).unwrap();
    let task: &Arc<Task> = resumed.task();
    assert_eq!((task.problem(), resumed.outputs()), (best.problem(), &outputs[..]));
    assert_eq!((resumed.budget(), resumed.checkpoint_interval()), (Budget::Steps(3), hour));
    let resumed = resumed.further_time(Duration::ZERO);
    assert!(matches!(resumed.budget(), Budget::Time(_)));
    assert_eq!(&resumed.solve().unwrap().layout, best);
}

#[test]
fn errors() {
    fn cause(error: CheckpointError) -> (&'static str, PathBuf) {
        match error {
            CheckpointError::Exists { path, .. } => ("exists", path),
            CheckpointError::InUse { path, .. } => ("in use", path),
            CheckpointError::Write { path, source: _, .. } => ("write", path),
            CheckpointError::Read { path, source: _, .. } => ("read", path),
            CheckpointError::Damaged { path, reason: _, .. } => ("damaged", path),
            CheckpointError::TooNew { path, version: _, .. } => ("too new", path),
            other => panic!("{other}"),
        }
    }
    let sandbox = Sandbox::new();
    let path = sandbox.path("run");
    assert_eq!(cause(Run::resume(&path).err().unwrap()).0, "read");
    sandbox.write("run", "words");
    assert_eq!(cause(CheckpointFile::create(&path).unwrap_err()), ("exists", path.clone()));
    assert_eq!(cause(Run::resume(&path).err().unwrap()).0, "damaged");
    let _held = CheckpointFile::overwrite(&path).unwrap();
    assert_eq!(cause(CheckpointFile::overwrite(&path).unwrap_err()).0, "in use");

    assert!(matches!(run().threads(MOST_THREADS + 1).solve(), Err(RunError::ThreadCount)));
    assert!(matches!(run().start_from(layout(3, 4).unwrap()).solve(), Err(RunError::ForeignStart)));
    assert!(RunError::Spawn(std::io::Error::other("no")).to_string().ends_with("no"));
    let task = Arc::new(Task::new(two_discs(), Settings::default(), None).unwrap());
    assert!(Arc::ptr_eq(Run::new(task.clone(), Budget::Steps(1)).task(), &task));
}

/// MPI starts once in a process, so this only has to compile.
#[cfg(feature = "mpi")]
#[expect(dead_code)]
fn cluster(stop: &Arc<AtomicBool>) -> Result<(usize, Report), Box<dyn std::error::Error>> {
    use roundel_runner::{Cluster, ClusterError};
    let _ = [ClusterError::AlreadyStarted, ClusterError::NoThreads];
    let mut cluster: Cluster = Cluster::join(stop)?.ok_or("another rank")?;
    Ok((cluster.ranks(), cluster.start(run())?.finish()))
}
