#!/usr/bin/env python3
"""Nest each order of configs/suites/orders.toml, and ten times its quantities, in the same time.

The status is 1 if the larger order takes over twice the memory, or has a lower yield.
"""

import argparse

import common
import stock_jobs

FACTOR = 10
MOST_GROWTH = 2


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time", type=float, default=10, help="seconds for each run")
    seconds, misses = parser.parse_args().time, []
    common.header("order", "sheets", "yield", "MB", "sheets at ×10", "yield at ×10", "MB at ×10")
    for job in stock_jobs.jobs_of("orders"):
        once, many = (
            stock_jobs.run("nest", job.times(factor), seconds, "--threads", 2, "--seed", 1)
            for factor in (1, FACTOR)
        )
        cells = [(r.sheets, f"{r.density:.2%}", f"{r.peak_megabytes:.0f}") for r in (once, many)]
        common.row(job.name, *cells[0], *cells[1])
        has_grown = many.peak_megabytes > MOST_GROWTH * once.peak_megabytes
        if has_grown or many.sheets > FACTOR * once.sheets:
            misses.append(job.name)
    if misses:
        raise SystemExit(f"missed: {', '.join(misses)}")


if __name__ == "__main__":
    main()
