#!/usr/bin/env python3
"""Measure default runs, the work of two threads against one, and the stop of 128 threads."""

import argparse
import tempfile
import time
from pathlib import Path

import common

MANY_THREADS = 128
STOPS = 5


def default_runs(seconds: float) -> None:
    common.header("instance", "length", "gap to the paper", "wall, s", "busy cores", "peak, MB")
    for name in ("SY1", "SY12", "SY5", "SY56"):
        run = common.solve(common.stored(name), "--time", seconds, "--threads", 2, "--seed", 1)
        gap = common.gap(run.size, common.reference("paper-table-1", name))
        common.row(name, run.size, gap, run.wall_seconds, run.busy_cores, run.peak_megabytes)


def rate(name: str, threads: int, options: tuple[object, ...]) -> float:
    run = common.solve(common.stored(name), *options, "--threads", threads)
    return run.minimisations_per_second


def scaling(_seconds: float) -> None:
    common.scaling("threads", rate)


def stop_latency(seconds: float) -> None:
    common.header(f"{MANY_THREADS} threads, seed", "SIGTERM to exit, s", "peak, MB")
    for seed in range(1, STOPS + 1):
        with tempfile.TemporaryDirectory() as folder:
            checkpoint, out = Path(folder, "run.checkpoint"), Path(folder, "out.json")
            process = common.start(
                *("solve", common.stored("SY56"), "--quiet", "--out", out, "--time", "1h"),
                *("--threads", MANY_THREADS, "--seed", seed, "--checkpoint", checkpoint),
            )
            time.sleep(seconds * seed / STOPS)
            peak, signalled = common.megabytes(process, "VmHWM"), time.monotonic()
            process.terminate()
            if process.wait() != 0:
                raise SystemExit(f"roundel ended with status {process.returncode}")
            common.row(seed, time.monotonic() - signalled, peak)
            common.run("verify", out)
            common.run("resume", checkpoint, "--quiet", "--time", "0.2", "--threads", 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parts = {"default": default_runs, "scaling": scaling, "stop": stop_latency}
    parser.add_argument("--only", choices=parts)
    options = parser.parse_args()
    for name, measure in parts.items():
        if options.only in (None, name):
            measure(options.seconds)


if __name__ == "__main__":
    main()
