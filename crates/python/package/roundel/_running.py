"""Sees a run to its end: the callback, the progress line and Ctrl-C."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

from . import _native
from ._errors import warn

POLL_MILLISECONDS = 50
SILENT_SECONDS = 2.0
"""A shorter run shows no progress."""
REDRAW_SECONDS = 0.5
BAR_WIDTH = 20


@dataclass(frozen=True)
class Improvement:
    """A better answer, as a callback hears of it."""

    seconds: float
    """The time since the run began."""
    best: float
    """The size for `solve`; the area, count or value for `fill`; the cost for `nest`."""
    density: float
    """The share of the container or the stock that the parts fill."""


Callback = Callable[[Improvement], object]


class _Progress:
    """One line on standard error, if that is a terminal or a notebook's."""

    def __init__(self, quiet: bool) -> None:
        is_watched = "ipykernel" in sys.modules or (sys.stderr and sys.stderr.isatty())
        self._due = time.monotonic() + SILENT_SECONDS if is_watched and not quiet else float("inf")
        self._width = 0

    def update(self, run: _native.Run) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + REDRAW_SECONDS
            share, headline = run.progress()
            bar = ("#" * round(share * BAR_WIDTH)).ljust(BAR_WIDTH, ".")
            self._show(f"[{bar}] {share:4.0%}  {', '.join(headline)}")

    def clear(self) -> None:
        if self._width:
            self._show("", end="\r")

    def _show(self, line: str, end: str = "") -> None:
        print("\r" + line.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(line)


def run_to_end(
    request: _native.Request, callback: Callback | None, *, quiet: bool, names_checkpoint: bool
) -> _native.Answer:
    """Whatever is raised meanwhile, the search stops, and its files and checkpoint are written."""
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not a {type(callback).__name__}")
    progress, run = _Progress(quiet), _native.Run(request)
    try:
        warn(run.notes)
        if run.checkpoint and not names_checkpoint:
            warn([f"this long run saves itself to {run.checkpoint}, for roundel.resume"])
        has_ended = False
        while not has_ended:
            has_ended = run.wait(POLL_MILLISECONDS)
            warn(run.take_warnings())
            progress.update(run)
            for found in run.take_improvements() if callback else []:
                if callback and callback(Improvement(*found)):
                    run.stop()
                    callback = None
    except BaseException:
        run.stop()
        raise
    finally:
        answer, notes, error = run.finish()
        progress.clear()
    warn(notes)
    if error:
        raise error
    return answer
