#!/usr/bin/env python3
"""Sets roundel beside circlify in one run, and times a call's overhead.

Needs `pip install . circlify`. Prints tables in Markdown.
"""

import random
import statistics
import time

import circlify
import roundel

SEED = 1
SECONDS = 2
CALLS = 21
BUDGET = 0.1


def compare(name: str, radii: list[float]) -> None:
    """One row: the radius of the enclosing circle that each reaches."""
    began = time.perf_counter()
    circles = circlify.circlify(sorted((radius**2 for radius in radii), reverse=True))
    seconds = time.perf_counter() - began
    theirs = max(radii) / max(circle.r for circle in circles)
    began = time.perf_counter()
    roundel.solve(radii=radii, container="circle", target=theirs, seed=SEED)
    passed = time.perf_counter() - began
    ours = roundel.solve(radii=radii, container="circle", time=SECONDS, seed=SEED).size
    print(
        f"| {name} | {theirs:.3f} in {seconds:.3f} s | {ours:.3f} | {theirs / ours - 1:.1%} "
        f"| {passed:.3f} s |"
    )


def overhead() -> float:
    """The median time that a call with 100 parts takes beyond its budget."""

    def once() -> float:
        began = time.perf_counter()
        roundel.solve(radii=range(1, 101), container="circle", time=BUDGET, seed=SEED)
        return time.perf_counter() - began - BUDGET

    return statistics.median(once() for _ in range(CALLS))


def main() -> None:
    print(f"| parts | circlify | roundel in {SECONDS} s | circlify is wider by | passed in |")
    print("| --- | --- | --- | --- | --- |")
    draw = random.Random(SEED)
    compare("radii 1 to 30", list(range(1, 31)))
    compare("radii 1 to 50", list(range(1, 51)))
    compare("200 log-normal", [round(draw.lognormvariate(0, 0.5), 4) for _ in range(200)])
    print(f"\nA call with 100 parts and {BUDGET} s ends {1000 * overhead():+.1f} ms after it.")


if __name__ == "__main__":
    main()
