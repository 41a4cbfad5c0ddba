#!/usr/bin/env python3
"""Measure two MPI ranks against one rank and against two threads, and what they send."""

import argparse
import functools
import json
import os
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import common

INSTANCES = ("SY12", "SY56")
KINDS = ("layout", "elite", "control", "states")
# These mirror crates/runner/src/cluster, and docs/cluster.md explains the sum.
CHILDREN = 8
MOST_LAYOUTS_PER_SECOND = 10
MOST_ELITES_PER_SECOND = 10
ELITE_PARTNERS_AT_1000 = 10
REPORTS_PER_SECOND = 2


@dataclass(frozen=True)
class Sent:
    """What the ranks of a run sent of one kind of message."""

    per_rank_and_second: float
    mean_bytes: float


@dataclass(frozen=True)
class Result:
    """One finished run."""

    length: float
    minimisations_per_second: float
    sent: dict[str, Sent]


@functools.cache
def binary() -> str:
    """A build with MPI, or the binary that the variable ROUNDEL names."""
    if "ROUNDEL" not in os.environ:
        build = "cargo build --release --locked --package roundel --features mpi"
        subprocess.run(build.split(), cwd=common.ROOT, check=True)
        target = common.ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
        os.environ["ROUNDEL"] = str(target / "release" / "roundel")
    return common.binary()


def traffic(errors: str) -> dict[str, Sent]:
    """Sum up the line that each rank prints under ROUNDEL_MPI_TRAFFIC."""
    ranks = [json.loads(line) for line in errors.splitlines() if line.startswith("{")]
    seconds, sent = sum(rank["seconds"] for rank in ranks), {}
    for kind in KINDS:
        counts = [rank["sent"][kind] for rank in ranks if kind in rank["sent"]]
        if messages := sum(count["messages"] for count in counts):
            sent[kind] = Sent(messages / seconds, sum(one["bytes"] for one in counts) / messages)
    return sent


def solve(name: str, ranks: int, threads: int, *options: object) -> Result:
    """Solve a stored instance from scratch, and check the layout."""
    with tempfile.TemporaryDirectory() as folder:
        layout = Path(folder, "layout.json")
        command = ["mpiexec", "-n", ranks, binary(), "solve", common.stored(name), "--quiet"]
        command += ["--threads", threads, "--out", layout, "--checkpoint", Path(folder, "run")]
        done = subprocess.run(
            [*map(str, command), *map(str, options)],
            env=os.environ | {"ROUNDEL_MPI_TRAFFIC": "1"},
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode not in (0, common.TARGET_MISSED):
            raise SystemExit(done.stderr)
        common.run("verify", layout)
        run = json.loads(layout.read_text())["run"]
        work = run["minimisations"] / run["seconds"]
        return Result(common.length(layout), work, traffic(done.stderr))


def rate(name: str, ranks: int, options: tuple[object, ...]) -> float:
    return solve(name, ranks, 1, *options).minimisations_per_second


def quality(seconds: float, seeds: range) -> dict[str, list[Result]]:
    """Compare ranks with threads, and return the runs on ranks."""
    common.header("instance", "mean length, 2 threads", "2 ranks", "gap", "spread of the seeds")
    on_ranks = {}
    for name in INSTANCES:
        threads, on_ranks[name] = (
            [solve(name, *shape, "--time", seconds, "--seed", seed) for seed in seeds]
            for shape in ((1, 2), (2, 1))
        )
        lengths = [run.length for run in threads]
        mean = statistics.mean(lengths)
        mean_of_ranks = statistics.mean(run.length for run in on_ranks[name])
        spread = common.gap(max(lengths), min(lengths))
        common.row(name, mean, mean_of_ranks, common.gap(mean_of_ranks, mean), spread)
    return on_ranks


def messages(runs: dict[str, list[Result]]) -> None:
    """Print the measured traffic, and the bound that its sizes set at 1,000 ranks."""
    common.header("instance", "message", "sent per rank and second", "bytes each")
    sizes: dict[str, dict[str, float]] = {name: dict.fromkeys(KINDS, 0.0) for name in runs}
    for name, results in runs.items():
        for kind in KINDS:
            if sent := [run.sent[kind] for run in results if kind in run.sent]:
                sizes[name][kind] = statistics.mean(one.mean_bytes for one in sent)
                rate = sum(one.per_rank_and_second for one in sent) / len(results)
                common.row(name, kind, f"{rate:.2f}", round(sizes[name][kind]))

    common.header("instance", "busiest of 1,000 ranks: most messages/s, in and out", "most kB/s")
    rates = {
        "layout": 2 * (CHILDREN + 1) * MOST_LAYOUTS_PER_SECOND,
        "elite": (ELITE_PARTNERS_AT_1000 + 1) * MOST_ELITES_PER_SECOND,
        "control": (CHILDREN + 1) * REPORTS_PER_SECOND,
    }
    for name, size in sizes.items():
        load = sum(rate * size[kind] for kind, rate in rates.items())
        common.row(name, sum(rates.values()), round(load / 1e3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    binary()
    common.scaling("ranks", rate)
    messages(quality(options.seconds, range(1, options.seeds + 1)))


if __name__ == "__main__":
    main()
