#!/usr/bin/env python3
"""Compare `nest` and `fill` with PackingSolver, in one run on this machine, with equal time.

It needs Python 3.12 and `pip install packingsolver`. The jobs are those of the suites `orders` and
`fills` that have discs on sheets. Both programs may use every core. PackingSolver gets true
circles, with the gap and the margin folded into their radii and into the sheet.
"""

import argparse
import importlib
import importlib.metadata
import math
import time

import common
import stock_jobs


def theirs(command: str, job: stock_jobs.Job, seconds: float) -> tuple[int, int]:
    """The parts that PackingSolver places, and the sheets that it uses."""
    solver = importlib.import_module("packingsolver.irregular")
    builder = solver.InstanceBuilder()
    is_nest = command == "nest"
    builder.set_objective(solver.Objective.BinPacking if is_nest else solver.Objective.Knapsack)
    length, width = (side + job.gap - 2 * job.margin for side in (job.length, job.width))
    sheets = sum(count or 0 for count in job.counts.values()) if is_nest else 1
    builder.add_bin_type(solver.build_rectangle(0, length, 0, width), copies=sheets)
    for diameter, count in job.counts.items():
        radius = (diameter + job.gap) / 2
        copies = count or math.ceil(length * width / (math.pi * radius**2))
        builder.add_item_type(solver.build_circle(radius), copies=copies)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    solution = solver.optimize(builder.build(), parameters).solution
    return solution.number_of_items(), solution.number_of_bins()


def main() -> None:
    """Print a table for each command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time", type=float, default=30, help="seconds for each run")
    parser.add_argument("names", nargs="*", help="only these jobs")
    options = parser.parse_args()
    print(f"PackingSolver {importlib.metadata.version('packingsolver')}, {options.time:g} s each")
    for command, suite, unit in (("nest", "orders", "sheets"), ("fill", "fills", "parts")):
        common.header("job", f"roundel, {unit}", f"PackingSolver, {unit}", "its seconds")
        for job in stock_jobs.jobs_of(suite):
            if options.names and job.name not in options.names:
                continue
            ours, began = stock_jobs.run(command, job, options.time, "--seed", 1), time.monotonic()
            parts, sheets = theirs(command, job, options.time)
            took = f"{time.monotonic() - began:.0f}"
            if command == "fill":
                common.row(job.name, ours.parts, parts, took)
            else:
                common.row(job.name, ours.sheets, sheets if parts == ours.parts else "none", took)


if __name__ == "__main__":
    main()
