#!/usr/bin/env python3
"""Watch the memory and the checkpoint's size over a long run."""

import argparse
import tempfile
import time
from pathlib import Path

import common

SAMPLES = 20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=1200)
    parser.add_argument("--instance", default="SY56")
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    interval = options.seconds / SAMPLES

    with tempfile.TemporaryDirectory() as folder:
        checkpoint, out = Path(folder, "run.checkpoint"), Path(folder, "out.json")
        process = common.start(
            *("solve", common.stored(options.instance), "--quiet", "--out", out),
            *("--time", options.seconds + interval / 2, "--threads", options.threads),
            *("--checkpoint", checkpoint, "--checkpoint-every", interval / 4),
        )
        common.header("seconds", "memory, MB", "checkpoint, bytes", "length")
        for sample in range(1, SAMPLES + 1):
            time.sleep(interval)
            memory = common.megabytes(process, "VmRSS")
            common.row(sample * interval, memory, checkpoint.stat().st_size, common.length(out))
        raise SystemExit(process.wait())


if __name__ == "__main__":
    main()
