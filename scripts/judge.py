#!/usr/bin/env python3
"""Judge a change to the search: two contenders on the same instances and seeds.

A contender is a binary with any options of `solve`, in quotes. Its own options replace the shared
ones. Each pair of runs gives the second's size over the first's; below zero, the second is better.

    scripts/judge.py old/roundel target/release/roundel --family middle --time 4
    scripts/judge.py "roundel --config independent.toml" roundel --threads 8 --steps 600
    scripts/judge.py "old --time 2" new --best-of 20 --family small --time 20

Fit constants on `--half fit`, and believe a gain only once `--half confirm` shows it too.
"""

import argparse
import json
import math
import random
import shlex
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from common import header, row

# Sizes closer than this share are a draw.
DRAW = 1e-5
TYPICAL_DENSITY = 0.86
STRIP_ASPECTS = (1.5, 6.0)
SIZE_KEYS = ("length", "radius", "side")

Radii = Callable[[random.Random, int], list[float]]


def few_sizes(source: random.Random, count: int) -> list[float]:
    """Three to eight sizes, in equal numbers."""
    sizes = [source.uniform(0.7, 2.2) for _ in range(source.randint(3, 8))]
    return [sizes[index % len(sizes)] for index in range(count)]


RULES: dict[str, Radii] = {
    "uniform": lambda source, count: [source.uniform(0.5, 2.2) for _ in range(count)],
    "log-normal": lambda source, count: [source.lognormvariate(0, 0.4) for _ in range(count)],
    "few-sizes": few_sizes,
    "counting": lambda _, count: [float(index + 1) for index in range(count)],
    "equal": lambda _, count: [1.0] * count,
}


@dataclass(frozen=True)
class Family:
    """A kind of input: its counts, and the containers and rules that it takes in turn."""

    fewest: int
    most: int
    containers: tuple[str, ...] = ("strip", "circle", "strip")
    rules: tuple[str, ...] = ("uniform", "few-sizes", "log-normal", "counting")


FAMILIES = {
    "small": Family(18, 40),
    "hundreds": Family(100, 250),
    "middle": Family(50, 1500),
    "equal": Family(100, 600, ("square", "circle", "cube"), ("equal",)),
}


def instances(name: str, half: str, number: int) -> dict[str, list[str]]:
    """The options of `solve` for each instance. The counts are spread evenly in their logarithm."""
    family, source, made = FAMILIES[name], random.Random(f"{name} {half}"), {}
    for index in range(number):
        share = (index + source.random()) / number
        count = round(family.fewest * (family.most / family.fewest) ** share)
        container = family.containers[index % len(family.containers)]
        rule = family.rules[index % len(family.rules)]
        radii = RULES[rule](source, count)
        options = ["--radii", ",".join(f"{radius:.4f}" for radius in radii)]
        options += ["--container", container]
        if container == "strip":
            area = math.pi * sum(radius**2 for radius in radii) / TYPICAL_DENSITY
            width = max(math.sqrt(area / source.uniform(*STRIP_ASPECTS)), 2.5 * max(radii))
            options += ["--width", f"{width:.2f}"]
        made[f"{count} {rule} in a {container}"] = options
    return made


def size(contender: str, shared: dict[str, object], instance: list[str], seed: int) -> float:
    """The size that one run reaches."""
    binary, *own = shlex.split(contender)
    has_budget = "--time" in own or "--steps" in own
    replaced = {*own, *(("--time", "--steps") if has_budget else ())}
    kept = [f"{key}={value}" for key, value in shared.items() if key not in replaced]
    with tempfile.TemporaryDirectory() as folder:
        layout = Path(folder, "layout.json")
        files = ["--out", str(layout), "--checkpoint", str(Path(folder, "run.checkpoint"))]
        command = [binary, "solve", *instance, *own, *kept, *files, f"--seed={seed}", "--quiet"]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        container = json.loads(layout.read_text(encoding="utf-8"))["container"]
    return next(float(container[key]) for key in SIZE_KEYS if key in container)


def read_arguments() -> argparse.Namespace:
    """The command line."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("first")
    parser.add_argument("second")
    parser.add_argument("--family", choices=FAMILIES, default="middle")
    parser.add_argument("--half", choices=("fit", "confirm"), default="confirm")
    parser.add_argument("--instances", type=int, default=12)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--best-of", type=int, default=1, help="one-thread runs of the first")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--time", default="2")
    budget.add_argument("--steps", type=int, help="for each worker; immune to a busy machine")
    arguments = parser.parse_args()
    if arguments.instances < 2 or min(arguments.seeds, arguments.best_of) < 1:
        parser.error("it takes at least two instances, one seed and one run")
    return arguments


def main() -> None:
    """Print a row for each instance, and the mean difference with its standard error."""
    arguments = read_arguments()
    shared: dict[str, object] = {"--threads": arguments.threads}
    shared |= {"--steps": arguments.steps} if arguments.steps else {"--time": arguments.time}
    header("instance", "second against first")
    means = []
    for name, instance in instances(arguments.family, arguments.half, arguments.instances).items():
        if arguments.best_of > 1:
            alone = partial(size, arguments.first, shared | {"--threads": 1}, instance)
            with ThreadPoolExecutor(arguments.threads) as pool:
                best = min(pool.map(alone, range(1, arguments.best_of + 1)))
        differences = []
        for seed in range(1, arguments.seeds + 1):
            first = best if arguments.best_of > 1 else size(arguments.first, shared, instance, seed)
            differences.append(size(arguments.second, shared, instance, seed) / first - 1)
        means.append(statistics.mean(differences))
        row(name, f"{means[-1]:+.3%}")
    # From the spread between instances, since the claim is about other instances.
    error = statistics.stdev(means) / math.sqrt(len(means))
    wins, losses = (sum(sign * mean > DRAW for mean in means) for sign in (-1, 1))
    print(f"\nmean {statistics.mean(means):+.3%} ± {error:.3%} (one standard error)")
    print(f"the second wins on {wins} and loses on {losses} of {len(means)}")


if __name__ == "__main__":
    main()
