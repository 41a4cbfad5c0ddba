#!/usr/bin/env python3
"""Time a step of the search in one wavy outline, drawn with 50 edges and with 5,000."""

import argparse
import math
import tempfile
import time
from pathlib import Path

import common

EDGES = (50, 5000)
JOBS = ("10x3,15x2,25x1", "200x1", "200x3,300x2,500x1")
WAVES, WAVE_HEIGHT = 5, 0.25
ROUNDS = 3


def write_outline(path: Path, edges: int) -> Path:
    """Write the outline as a DXF, and return its path."""
    words = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1"
    for corner in range(edges):
        angle = math.tau * corner / edges
        radius = 1 + WAVE_HEIGHT * math.sin(WAVES * angle)
        words += f" 10 {radius * math.cos(angle):.9f} 20 {radius * math.sin(angle):.9f}"
    path.write_text("\n".join([*words.split(), "0", "ENDSEC", "0", "EOF", ""]))
    return path


def seconds(radii: str, outline: Path, steps: int, seed: int) -> float:
    """The wall time of one run on one thread."""
    began = time.monotonic()
    search = ("--steps", steps, "--threads", 1, "--seed", seed, "--quiet")
    common.run("solve", "--radii", radii, "--container", outline, *search)
    return time.monotonic() - began


def main() -> None:
    """Print the table. A run of no steps shows what reading and the first layout take."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=300)
    steps = parser.parse_args().steps
    common.header("radii", *(f"{edges} edges, ms" for edges in EDGES), "ratio")
    with tempfile.TemporaryDirectory() as folder:
        outlines = [write_outline(Path(folder, f"{edges}.dxf"), edges) for edges in EDGES]
        for radii in JOBS:
            each = [0.0] * len(outlines)
            for seed in range(ROUNDS):
                for index, outline in enumerate(outlines):
                    took = seconds(radii, outline, steps, seed) - seconds(radii, outline, 0, seed)
                    each[index] += 1000 * took / steps / ROUNDS
            common.row(radii, *(f"{one:.1f}" for one in each), f"{each[1] / each[0]:.2f}")


if __name__ == "__main__":
    main()
