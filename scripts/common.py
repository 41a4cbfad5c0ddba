"""What the measuring scripts share. They need Linux, for /proc.

They use a release build of this checkout, or the binary that the variable ROUNDEL names.
"""

import functools
import json
import os
import statistics
import subprocess
import tempfile
import time
import tomllib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
POLL_SECONDS = 0.01
TARGET_MISSED = 1
SCALING_ROUNDS = 5
SCALING_SECONDS = 1.2

Process = subprocess.Popen[bytes]


@dataclass(frozen=True)
class Result:
    """One finished run of `roundel solve`."""

    size: float
    minimisations_per_second: float
    reached_target: bool
    wall_seconds: float
    busy_cores: float
    peak_megabytes: float


@functools.cache
def binary() -> str:
    """The path of the roundel binary, built if need be."""
    if given := os.environ.get("ROUNDEL"):
        return given
    build = ["cargo", "build", "--release", "--locked", "--package", "roundel"]
    subprocess.run(build, cwd=ROOT, check=True)
    return str(ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "roundel")


def start(*arguments: object) -> Process:
    """Start roundel without waiting for it."""
    return subprocess.Popen([binary(), *map(str, arguments)], stdout=subprocess.DEVNULL)


def run(*arguments: object) -> None:
    """Run roundel to its end, and raise unless it succeeds."""
    subprocess.run([binary(), *map(str, arguments)], stdout=subprocess.DEVNULL, check=True)


def megabytes(process: Process, field: str) -> float:
    """A running process's resident memory: `VmRSS` now, or `VmHWM` at its peak."""
    for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
        if line.startswith(field):
            return int(line.split()[1]) * 1024 / 1e6
    return 0.0


def length(layout: Path) -> float:
    """The length of the strip in a layout file."""
    return float(json.loads(layout.read_text())["container"]["length"])


def solve(strip: Path, *options: object) -> Result:
    """Solve a strip instance, check the layout, and measure the run."""
    binary()
    with tempfile.TemporaryDirectory() as folder:
        layout = Path(folder, "layout.json")
        before, began, peak = os.times(), time.monotonic(), 0.0
        checkpoint = Path(folder, "run.checkpoint")
        process = start(
            "solve", strip, "--quiet", "--out", layout, "--checkpoint", checkpoint, *options
        )
        while process.poll() is None:
            peak = max(peak, megabytes(process, "VmHWM"))
            time.sleep(POLL_SECONDS)
        wall, after = time.monotonic() - began, os.times()
        if process.returncode not in (0, TARGET_MISSED):
            raise SystemExit(f"roundel ended with status {process.returncode}")
        run("verify", layout)
        work = json.loads(layout.read_text())["run"]
        busy = after.children_user + after.children_system
        busy -= before.children_user + before.children_system
        return Result(
            size=length(layout),
            minimisations_per_second=work["minimisations"] / max(work["seconds"], 1e-3),
            reached_target=process.returncode != TARGET_MISSED,
            wall_seconds=wall,
            busy_cores=busy / wall,
            peak_megabytes=peak,
        )


def stored(name: str) -> Path:
    """The stored layout of an instance, which is also an input."""
    return ROOT / "results" / "layouts" / f"{name}.json"


def strip_of(name: str) -> tuple[float, list[float]]:
    """The width and the radii of a stored strip instance."""
    layout = json.loads(stored(name).read_text())
    return layout["container"]["width"], [item["radius"] for item in layout["items"]]


def write_instance(path: Path, width: float, radii: list[float]) -> Path:
    """Write an instance file, and return its path."""
    path.write_text("\n".join([f"{len(radii)} {width}", *map(str, radii), ""]))
    return path


def reference(suite: str, name: str) -> float:
    """The reference size that a suite gives for a stored instance."""
    text = (ROOT / "configs" / "suites" / f"{suite}.toml").read_text(encoding="utf-8")
    instances = tomllib.loads(text)["instances"]
    return next(float(one["reference"]) for one in instances if Path(one["file"]).stem == name)


def gap(size: float, to: float) -> str:
    """How far a size is above another, in per cent."""
    return f"{size / to - 1:+.3%}"


def row(*cells: object) -> None:
    """Print a row of a Markdown table; floats get six digits."""
    texts = (f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def header(*names: str) -> None:
    """Start a Markdown table."""
    print()
    row(*names)
    row(*["---"] * len(names))


def scaling(workers: str, rate: Callable[[str, int, tuple[object, ...]], float]) -> None:
    """Compare the work of two workers, and of two unrelated runs at once, with that of one.

    `rate(instance, workers, options)` gives minimisations per second. The unrelated runs show
    what the machine itself allows. The paper's strategy does the same kind of work throughout,
    so its rates compare.
    """
    header("instance", "one, minimisations/s", f"two {workers}", "two unrelated runs")
    for name in ("SY12", "SY56"):
        rounds = []
        for seed in range(SCALING_ROUNDS):
            options = (
                *("--config", ROOT / "configs/paper.toml", "--time", SCALING_SECONDS),
                *("--seed", seed, "--target", reference("sy", name)),
            )
            one, two = rate(name, 1, options), rate(name, 2, options)
            with ThreadPoolExecutor(2) as pool:
                unrelated = sum(pool.map(rate, [name] * 2, [1] * 2, [options] * 2))
            rounds.append((one, two / one, unrelated / one))
        row(name, *(statistics.median(column) for column in zip(*rounds, strict=True)))
