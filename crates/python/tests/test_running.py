"""Threads, callbacks, progress and Ctrl-C."""

import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
import roundel

ENDLESS = {"radii": range(1, 30), "width": 100, "steps": 10**9, "threads": 1}


def test_a_callback_hears_each_improvement_and_stops_the_run():
    heard = []
    layout = roundel.solve(**ENDLESS, callback=lambda found: heard.append(found) or len(heard) == 3)
    assert (len(heard), layout.stopped_by) == (3, "interrupt")
    assert all(first.best > second.best for first, second in pairwise(heard))
    assert layout.size <= heard[-1].best


def test_two_searches_run_at_once():
    both = threading.Barrier(2, timeout=60)
    with ThreadPoolExecutor() as pool:
        runs = [
            pool.submit(roundel.solve, **ENDLESS, callback=lambda _: both.wait() >= 0) for _ in "ab"
        ]
    assert [len(run.result()) for run in runs] == [29, 29]


def test_ctrl_c_saves_the_checkpoint_and_leaves_the_handler():
    # Python leaves SIGINT ignored if it starts so, as a shell's background job does.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.01, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        roundel.solve(
            **ENDLESS,
            checkpoint="run",
            out="best.json",
            callback=lambda _: timer.ident is None and timer.start(),
        )
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert roundel.resume("run", time=0.1).size <= roundel.load("best.json").size


def test_an_error_in_the_callback_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        roundel.solve(**ENDLESS, callback=lambda _: 1 / 0)


@pytest.mark.parametrize("quiet", [False, True])
def test_progress_in_a_terminal(quiet, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(roundel._running, "SILENT_SECONDS", 0)
    roundel.solve(**ENDLESS | {"steps": 5}, quiet=quiet)
    assert ("%  length" in capsys.readouterr().err) != quiet
