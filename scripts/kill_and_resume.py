#!/usr/bin/env python3
"""Kill a run at random moments: every resume must work, and the saved best never get worse."""

import argparse
import math
import random
import signal
import tempfile
import time
from pathlib import Path

import common

LONGEST_LIFE_SECONDS = 0.5
RESUME_SECONDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--instance", default="SY56")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    moments = random.Random(options.seed)

    with tempfile.TemporaryDirectory() as folder:
        checkpoint, out, saved = (
            Path(folder, name) for name in ("run.checkpoint", "out.json", "saved.json")
        )
        solve = ("solve", common.stored(options.instance), "--seed", options.seed, "--time", "0.5")
        common.run(*solve, "--quiet", "--checkpoint", checkpoint, "--checkpoint-every", "0.01")
        resume = ("resume", checkpoint, "--quiet", "--out", out)
        sizes = [math.inf]
        for kill in range(1, options.kills + 1):
            process = common.start(
                *resume, "--time", RESUME_SECONDS, "--threads", moments.randint(1, 3)
            )
            time.sleep(moments.uniform(0, LONGEST_LIFE_SECONDS))
            process.kill()
            if process.wait() != -signal.SIGKILL:
                raise SystemExit(f"resume {kill} ended by itself, status {process.returncode}")
            if out.exists():
                common.run("verify", out)
            common.run("resume", checkpoint, "--quiet", "--time", 0, "--out", saved)
            sizes.append(common.length(saved))
            if sizes[-1] > sizes[-2]:
                raise SystemExit(f"after kill {kill} the best went from {sizes[-2]} to {sizes[-1]}")
        common.run(*resume, "--time", "0.5")
        common.run("verify", out)
        print(f"{options.kills} kills, every resume worked; best from {sizes[1]} to {sizes[-1]}")


if __name__ == "__main__":
    main()
