//! Saving, resuming, and what can go wrong in between.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use roundel_core::Strategy;
use roundel_runner::{Budget, CheckpointError, CheckpointFile, Report, Run, Settings, StopReason};

use crate::{LONG, OFTEN, place, task, wait_until};

fn saving(path: &Path, budget: Budget) -> Run {
    let run = Run::new(task(12, Settings::default(), None), budget).threads(1).seed(3);
    run.checkpoint(CheckpointFile::create(path).unwrap())
}

/// Resumes a run only to see what was saved.
fn look(path: &Path) -> Report {
    Run::resume(path).unwrap().further_time(Duration::ZERO).solve().unwrap()
}

#[test]
fn a_stopped_and_resumed_run_ends_in_the_same_layout() {
    for strategy in [Strategy::Default, Strategy::Paper] {
        let mut settings = Settings::default();
        settings.strategy = strategy;
        let new = || Run::new(task(18, settings.clone(), None), Budget::Steps(400)).threads(1);
        let whole = new().solve().unwrap();

        let (_directory, path, previous) = place();
        let mut run = new().checkpoint(CheckpointFile::create(&path).unwrap());
        for (sitting, steps) in [0, 1, 50, 120, 200, 330].into_iter().enumerate() {
            let running = run.checkpoint_every(OFTEN).start().unwrap();
            wait_until(&running, |status| status.steps >= steps);
            drop(running);
            // As after a kill: the last checkpoint is one that was taken in mid-run.
            if sitting % 2 == 1 {
                fs::rename(&previous, &path).unwrap();
            }
            run = Run::resume(&path).unwrap();
        }
        let resumed = run.solve().unwrap();
        assert_eq!((resumed.stopped_by, resumed.warnings.len()), (StopReason::Steps, 0));
        assert_eq!(resumed.layout, whole.layout);
    }
}

#[test]
fn a_checkpoint_stands_alone() {
    let (directory, path, _) = place();
    let outputs = [directory.path().join("a b.json")];
    let run = saving(&path, Budget::Steps(50)).checkpoint_every(LONG).remember_outputs(&outputs);
    let first = run.solve().unwrap();

    let moved = directory.path().join("moved");
    fs::rename(&path, &moved).unwrap();
    let run = Run::resume(&moved).unwrap();
    assert_eq!((run.budget(), run.checkpoint_interval()), (Budget::Steps(50), LONG));
    assert_eq!(run.outputs(), &outputs[..]);
    let again = run.solve().unwrap();
    assert!(again.elapsed >= first.elapsed);
    assert_eq!((&again.layout, again.minimisations), (&first.layout, first.minimisations));
    assert_eq!((again.seed, again.threads, again.stopped_by), (3, 1, StopReason::Steps));
}

#[test]
fn resumes_on_other_threads_with_further_time() {
    let (_directory, path, _) = place();
    let mut last = saving(&path, Budget::Steps(20)).threads(2).solve().unwrap();
    for threads in [4, 1] {
        let further = Duration::from_millis(200);
        let run = Run::resume(&path).unwrap().threads(threads).further_time(further);
        let report = run.solve().unwrap();
        assert_eq!((report.stopped_by, report.threads), (StopReason::Time, threads));
        assert!(report.layout.size() <= last.layout.size() && report.warnings.is_empty());
        assert!(report.elapsed >= last.elapsed + further);
        last = report;
    }
}

#[test]
fn every_truncation_and_flipped_byte_is_noticed() {
    let (_directory, path, previous) = place();
    saving(&path, Budget::Steps(0)).solve().unwrap();
    let _ = fs::remove_file(previous);
    let sound = fs::read(&path).unwrap();
    let places =
        || (0..64).chain((64..sound.len()).step_by(sound.len() / 100)).chain([sound.len() - 1]);
    let flipped = places().map(|place| {
        let mut bytes = sound.clone();
        bytes[place] ^= 1 << (place % 8);
        bytes
    });
    for bytes in flipped.chain(places().map(|length| sound[..length].to_vec())) {
        fs::write(&path, &bytes).unwrap();
        assert!(matches!(Run::resume(&path), Err(CheckpointError::Damaged { .. })));
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
}

#[test]
fn a_damaged_checkpoint_falls_back_and_does_not_spoil_the_fallback() {
    let (_directory, path, previous) = place();
    let first = saving(&path, Budget::Steps(50)).solve().unwrap();
    look(&path);
    for _ in 0..2 {
        fs::write(&path, "roundel-checkpoint\n").unwrap();
        let report = look(&path);
        assert_eq!(report.layout, first.layout);
        assert!(report.warnings[0].contains(previous.to_str().unwrap()));
    }
    assert!(look(&path).warnings.is_empty());
}

#[test]
fn a_later_format_is_refused_and_not_taken_for_damage() {
    let (_directory, path, previous) = place();
    saving(&path, Budget::Steps(0)).solve().unwrap();
    fs::copy(&path, previous).unwrap();
    let mut bytes = b"roundel-checkpoint\n\x63\0\0\0".to_vec();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    fs::write(&path, bytes).unwrap();
    assert!(matches!(Run::resume(&path), Err(CheckpointError::TooNew { version: 99, .. })));
}

#[test]
fn another_run_is_not_overwritten_unasked() {
    let (directory, path, previous) = place();
    let running = saving(&path, Budget::Time(LONG)).start().unwrap();
    assert!(matches!(CheckpointFile::overwrite(&path), Err(CheckpointError::InUse { .. })));
    assert!(matches!(Run::resume(&path), Err(CheckpointError::InUse { .. })));
    drop(running);
    assert!(matches!(CheckpointFile::create(&path), Err(CheckpointError::Exists { .. })));

    let other = Run::new(task(2, Settings::default(), None), Budget::Steps(0)).threads(1);
    other.checkpoint(CheckpointFile::overwrite(&path).unwrap()).solve().unwrap();
    for file in [&path, &previous].into_iter().filter(|file| file.exists()) {
        assert_eq!(Run::resume(file).unwrap().task().problem().items().len(), 2);
    }
    assert!(fs::read_dir(&directory).unwrap().count() <= 2, "no lock or temporary file stays");
    for unusable in [directory.path(), &directory.path().join("missing/run")] {
        assert!(matches!(CheckpointFile::create(unusable), Err(CheckpointError::Write { .. })));
    }
}

#[test]
fn the_flag_takes_a_checkpoint_and_the_run_goes_on() {
    let (_directory, path, _) = place();
    let flag = Arc::new(AtomicBool::new(false));
    let run = saving(&path, Budget::Time(LONG)).checkpoint_every(LONG).save_flag(flag.clone());
    let running = run.start().unwrap();
    for _ in 0..2 {
        wait_until(&running, |_| fs::remove_file(&path).is_ok());
        flag.store(true, Ordering::Relaxed);
    }
    wait_until(&running, |_| path.exists());
    assert_eq!((running.stopped_by(), flag.load(Ordering::Relaxed)), (None, false));
}

#[cfg(unix)]
#[test]
fn links_lead_to_one_file_with_one_lock_and_its_own_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (directory, path, previous) = place();
    let [link, middle, circle] =
        ["links/run", "middle", "circle"].map(|name| directory.path().join(name));
    fs::create_dir(link.parent().unwrap()).unwrap();
    symlink("../middle", &link).unwrap();
    symlink(&path, &middle).unwrap();
    let running = saving(&link, Budget::Time(LONG)).start().unwrap();
    for name in [&link, &middle, &path] {
        assert!(matches!(Run::resume(name), Err(CheckpointError::InUse { .. })));
    }
    drop(running);
    assert!(matches!(CheckpointFile::create(&link), Err(CheckpointError::Exists { .. })));

    fs::set_permissions(&path, fs::Permissions::from_mode(0o604)).unwrap();
    let layout = look(&link).layout;
    fs::write(&path, "damaged").unwrap();
    assert_eq!(look(&link).layout, layout);
    for file in [&path, &previous] {
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o604);
    }
    assert!(link.is_symlink() && middle.is_symlink());
    assert_eq!(fs::read_dir(link.parent().unwrap()).unwrap().count(), 1);

    symlink("circle", &circle).unwrap();
    assert!(matches!(CheckpointFile::overwrite(&circle), Err(CheckpointError::Write { .. })));
    assert!(matches!(Run::resume(&circle), Err(CheckpointError::Read { .. })));
}

#[test]
fn a_failed_write_warns_and_is_tried_again() {
    let (directory, path, _) = place();
    let obstacle = directory.path().join("run.tmp");
    fs::create_dir(&obstacle).unwrap();
    let running = saving(&path, Budget::Time(LONG)).checkpoint_every(LONG).start().unwrap();
    let wait_for = |words: &str| {
        wait_until(&running, |_| running.take_warnings().concat().contains(words));
    };
    wait_for("cannot write the checkpoint");
    fs::remove_dir(&obstacle).unwrap();
    wait_for("is being written again");
    assert_eq!((running.stopped_by(), path.exists()), (None, true));
    drop(running);

    fs::create_dir(&obstacle).unwrap();
    let before = fs::read(&path).unwrap();
    assert!(look(&path).checkpoint_failed);
    assert_eq!(fs::read(&path).unwrap(), before);
}

/// The search's state in the sample may be of no use to this release; the rest must be.
#[test]
fn a_file_of_version_1_resumes() {
    let (_directory, path, _) = place();
    let sample = include_bytes!("samples/version-1.bin");
    // The same file as another release might have written it, with a state that makes no sense.
    let lasting_end = 31 + u64::from_le_bytes(sample[23..31].try_into().unwrap()) as usize;
    let mut foreign = [&sample[..lasting_end], b"another search"].concat();
    foreign.extend(crc32fast::hash(&foreign).to_le_bytes());

    for bytes in [&sample[..], &foreign] {
        fs::write(&path, bytes).unwrap();
        let run = Run::resume(&path).unwrap();
        let (task, problem) = (run.task(), run.task().problem());
        assert_eq!((problem.items().len(), problem.items()[0].label()), (9, Some("lid Ø")));
        let measures = [problem.container().width().unwrap(), problem.gap(), problem.margin()];
        assert_eq!(measures.map(ToString::to_string), ["15", "0.1", "0.25"]);
        assert_eq!((problem.unit(), task.target().unwrap().to_f64()), (Some("mm"), 20.5));
        assert_eq!((run.budget(), run.checkpoint_interval().as_secs()), (Budget::Steps(40), 90));

        let saved = run.solve().unwrap();
        assert_eq!(saved.layout.size().to_string(), "29.7905131591355");
        assert_eq!((saved.seed, saved.minimisations), (11, 1638));
        let further = Run::resume(&path).unwrap().further_time(Duration::from_millis(100));
        assert!(further.solve().unwrap().layout.size() <= saved.layout.size());
    }
}
