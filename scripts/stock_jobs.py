"""What the scripts that measure `fill` and `nest` share: the jobs of a suite, and one run of one."""

import json
import tempfile
import time
import tomllib
from dataclasses import dataclass, replace
from math import pi
from pathlib import Path

import common


@dataclass(frozen=True)
class Job:
    """Discs for sheets. A count of `None` is any number."""

    name: str
    counts: dict[float, int | None]
    length: float
    width: float
    gap: float
    margin: float

    def times(self, factor: int) -> "Job":
        """The same job with its quantities multiplied."""
        counts = {size: count and count * factor for size, count in self.counts.items()}
        return replace(self, counts=counts)


@dataclass(frozen=True)
class Result:
    """What a run placed, and on how many sheets."""

    parts: int
    sheets: int
    density: float
    peak_megabytes: float = 0.0


def jobs_of(suite: str) -> list[Job]:
    """The instances of a suite that list diameters for a sheet."""
    text = (common.ROOT / "configs" / "suites" / f"{suite}.toml").read_text(encoding="utf-8")
    jobs = []
    for one in tomllib.loads(text)["instances"]:
        sides = one["stock"].split("x")
        if "diameters" not in one or len(sides) != 2:
            continue
        entries = (entry.rpartition("x") for entry in str(one["diameters"]).split(","))
        counts = {float(size): int(count) if count else None for count, _, size in entries}
        gap, margin = float(one.get("gap", 0)), float(one.get("margin", 0))
        jobs.append(Job(one["name"], counts, float(sides[0]), float(sides[1]), gap, margin))
    return jobs


def run(command: str, job: Job, seconds: float, *options: object) -> Result:
    """Run `roundel fill` or `roundel nest`, check what it wrote, and measure it."""
    sizes = [f"{count}x{size}" if count else str(size) for size, count in job.counts.items()]
    with tempfile.TemporaryDirectory() as folder:
        out, peak = Path(folder, "answer.json"), 0.0
        process = common.start(
            *(command, "--diameters", ",".join(sizes), "--stock", f"{job.length}x{job.width}"),
            *("--gap", job.gap, "--margin", job.margin, "--time", seconds, "--quiet"),
            *("--out", out, "--checkpoint", Path(folder, "run.checkpoint"), *options),
        )
        while process.poll() is None:
            peak = max(peak, common.megabytes(process, "VmHWM"))
            time.sleep(common.POLL_SECONDS)
        if process.returncode != 0:
            raise SystemExit(f"roundel ended with status {process.returncode}")
        common.run("verify", out)
        answer = json.loads(out.read_text())
    patterns = answer.get("sheets", [{"count": 1, "layout": answer}])
    placed = [(one["count"], item) for one in patterns for item in one["layout"]["items"]]
    sheets = sum(one["count"] for one in patterns)
    area = sum(count * pi * item["radius"] ** 2 for count, item in placed)
    density = area / (sheets * job.length * job.width)
    return Result(sum(count for count, _ in placed), sheets, density, peak)
