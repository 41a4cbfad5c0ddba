#!/usr/bin/env python3
"""Pack 1,000 to 100,000 random circles into a strip about 3.5 times as long as it is wide."""

import argparse
import math
import random
import tempfile
from pathlib import Path

import common

SECONDS_BY_COUNT = {1_000: 10.0, 10_000: 30.0, 100_000: 300.0}
RADII = (0.5, 2.2)
ASPECT = 3.5
EXPECTED_DENSITY = 0.9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, action="append", choices=SECONDS_BY_COUNT)
    parser.add_argument("--seconds", type=float, help="in place of 10, 30 and 300")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder to leave the instance files in")
    options = parser.parse_args()

    common.header("circles", "budget, s", "wall, s", "density", "busy cores", "peak, MB")
    for count in options.count or SECONDS_BY_COUNT:
        draw = random.Random(options.seed)
        radii = [round(draw.uniform(*RADII), 4) for _ in range(count)]
        area = sum(math.pi * radius**2 for radius in radii)
        width = round(math.sqrt(area / EXPECTED_DENSITY / ASPECT))
        seconds = options.seconds or SECONDS_BY_COUNT[count]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(options.keep or folder, f"random-{count}.txt")
            common.write_instance(path, width, radii)
            run = common.solve(path, "--time", seconds, "--threads", 2, "--seed", options.seed)
        density = area / (width * run.size)
        common.row(count, seconds, run.wall_seconds, density, run.busy_cores, run.peak_megabytes)


if __name__ == "__main__":
    main()
