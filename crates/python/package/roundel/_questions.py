"""The three questions, and the two ways back to an earlier answer."""

from os import PathLike
from typing import Any

from . import _native
from ._errors import translated
from ._request import request_of
from ._results import Layout, Plan, result_of
from ._running import Callback, run_to_end


def _ask(
    command: str, callback: Callback | None, quiet: bool, options: dict[str, Any]
) -> _native.Answer:
    with translated():
        request, names_checkpoint = request_of(command, options), bool(options.get("checkpoint"))
        return run_to_end(request, callback, quiet=quiet, names_checkpoint=names_checkpoint)


def solve(
    input: Any = None, *, callback: Callback | None = None, quiet: bool = False, **options: Any
) -> Layout:
    """Finds the smallest container for all the parts.

    `input` is a path or a data frame. In its place give `radii=`, `diameters=` or `areas=`, with
    `quantities=`, `labels=`, `values=` and `bores=` if need be. Other keywords are the options of
    `roundel solve`, such as `container`, `width`, `gap`, `margin`, `time`, `threads` and `seed`.

    `callback` gets each `Improvement`, and stops the run by returning true. `quiet` hides the
    progress of a long run.

    >>> layout = solve(radii=[1, 1.5], labels=["a", "b"], container="circle")
    >>> round(layout.size, 6), layout.stopped_by, layout.labels, layout.centres.shape
    (2.5, 'optimal', ['a', 'b'], (2, 2))
    """
    return Layout(_ask("solve", callback, quiet, {"input": input, **options}))


def fill(
    input: Any = None, *, callback: Callback | None = None, quiet: bool = False, **options: Any
) -> Layout:
    """Finds the most that one piece of `stock` holds.

    The arguments are those of `solve`, with the options of `roundel fill`. A quantity is the most
    that may be placed, unless `unlimited=True` or there is one size with no quantity.

    >>> layout = fill(diameters=[400], quantities=[8], stock="1200x800", time=1)
    >>> len(layout), layout.unplaced
    (6, [Unplaced(label=None, radius=200.0, count=2)])
    """
    return Layout(_ask("fill", callback, quiet, {"input": input, **options}))


def nest(
    input: Any = None, *, callback: Callback | None = None, quiet: bool = False, **options: Any
) -> Plan:
    """Places all the parts on the cheapest `stock`: one kind, a list of kinds, or a table.

    The arguments are those of `solve`, with the options of `roundel nest`. If the stock runs out,
    a warning says so, and the plan has `unplaced` parts.

    >>> plan = nest(diameters=[400], quantities=[18], stock="1200x800", time=1)
    >>> [(sheet.count, len(sheet.layout)) for sheet in plan.sheets]
    [(3, 6)]
    """
    return Plan(_ask("nest", callback, quiet, {"input": input, **options}))


def resume(
    checkpoint: str | PathLike[str],
    *,
    callback: Callback | None = None,
    quiet: bool = False,
    **options: Any,
) -> Layout | Plan:
    """Goes on with a run from its checkpoint, with the options of `roundel resume`.

    >>> first = solve(radii=range(1, 9), width=20, time=0.1, checkpoint="run.checkpoint")
    >>> resume("run.checkpoint", time=0.1).size <= first.size
    True
    """
    return result_of(_ask("resume", callback, quiet, {"checkpoint": checkpoint, **options}))


def load(path: str | PathLike[str]) -> Layout | Plan:
    """Reads a layout or a plan from its JSON file, and checks it exactly.

    >>> _ = solve(radii=[2], width=4).save("best.json")
    >>> load("best.json")
    <Layout: 1 part, strip of size 4, density 78.54%>
    """
    with translated():
        return result_of(_native.Answer.load(path))
