"""Layouts and plans."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native, _plot
from ._errors import translated
from ._request import request_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Rows = list[list[int]]
"""For each pattern, the row of the input that each of its parts is from."""


class Unplaced(NamedTuple):
    """Parts of one label and size that are left over."""

    label: str | None
    radius: float
    count: int  # type: ignore[assignment]


class _Result:
    """What layouts and plans share."""

    density: float
    """The share of the container or the stock that the parts fill."""
    unit: str | None
    """The unit of every length, if it is known."""
    unplaced: list[Unplaced]
    """What `fill` or `nest` has left over."""

    def __init__(self, answer: _native.Answer, rows: Rows | None = None) -> None:
        self._answer, self._rows = answer, answer.rows() if rows is None else rows
        self.density, self.unit = answer.density(), answer.unit()
        self.unplaced = [Unplaced(*left) for left in answer.unplaced()]

    @cached_property
    def _file(self) -> Any:
        return json.loads(self._answer.to_json())

    @property
    def stopped_by(self) -> str | None:
        """Why its run ended: time, steps, target, optimal or interrupt."""
        run = self._file.get("run")
        return run.get("stopped_by") if isinstance(run, dict) else None

    @cached_property
    def summary(self) -> str:
        """What the command line prints."""
        return self._answer.summary()

    def save(self, path: str | PathLike[str], **options: Any) -> list[Path]:
        """Writes a .json, .csv, .svg, .png or .dxf, and returns the files.

        A plan's DXF is a file for each pattern. The options are `dxf_version` and `layers`.
        """
        with translated():
            return self._answer.save(path, request_of("export", options))

    def _repr_png_(self) -> bytes:
        with translated():
            return self._answer.render("picture.png", request_of("export", {}))

    def __getstate__(self) -> tuple[bytes, Rows, str]:
        # A pickle holds the JSON file, which every later release opens.
        return self._answer.to_json(), self._rows, self.summary

    def __setstate__(self, state: tuple[bytes, Rows, str]) -> None:
        file, rows, self.summary = state
        with translated():
            type(self).__init__(self, _native.Answer.read(file), rows)


class Layout(_Result):
    """Parts in one container, in the input's order. Its `len` is their number.

    The arrays hold the floats nearest to the exact decimals that `save` writes.
    """

    shape: str | None
    """The container, such as strip or circle; None if `fill` placed nothing."""
    size: float
    """Its length, side, radius or scale; NaN if `fill` placed nothing."""
    centres: NDArray[np.float64]
    """A row of x and y for each part, with z for a sphere."""
    radii: NDArray[np.float64]
    inner_radii: NDArray[np.float64]
    """The radius of each bore, or 0."""
    labels: list[str | None]

    def __init__(self, answer: _native.Answer, rows: Rows | None = None) -> None:
        super().__init__(answer, rows)
        parts, size = answer.parts(), answer.size()
        order = np.argsort(self._rows[0], kind="stable") if self._rows else None
        order = np.arange(len(parts["labels"])) if order is None else order
        self.shape, self.size = answer.shape(), float("nan") if size is None else size
        self.centres = np.frombuffer(parts["centres"]).reshape(-1, parts["dimensions"])[order]
        self.radii = np.frombuffer(parts["radii"])[order]
        self.inner_radii = np.frombuffer(parts["inner_radii"])[order]
        self.labels = [parts["labels"][index] for index in order]

    def plot(self, ax: Axes | None = None, *, labels: bool = True, **style: Any) -> Axes:
        """Draws it with Matplotlib, spheres as seen from above. `style` goes to the parts'
        `PatchCollection`, such as `facecolor` with a colour for each."""
        ax = _plot.axes(ax)
        _plot.draw(ax, self, labels=labels, style=style)
        return ax

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        if self.shape is None:
            return "<Layout: no parts>"
        parts, container = _counted(len(self), "part"), f"{self.shape} of size {self.size:.7g}"
        return f"<Layout: {parts}, {container}, density {self.density:.2%}>"


@dataclass(frozen=True)
class Sheet:
    """Pieces of stock that are all cut alike."""

    count: int
    layout: Layout
    stock: str | None
    """The label of their kind of stock."""
    group: dict[str, str]
    """What their parts have in common, with `group_by`."""
    offcut: float | None
    """The length that is left whole at the far end, if it is worth keeping."""


class Plan(_Result):
    """What to cut from which stock."""

    cost: float
    sheets: list[Sheet]
    """The patterns, each with its count."""
    pieces: int
    """How many pieces of stock are used."""

    def __init__(self, answer: _native.Answer, rows: Rows | None = None) -> None:
        super().__init__(answer, rows)
        self.sheets = []
        for index, sheet in enumerate(answer.sheets()):
            layout = Layout(sheet["layout"], self._rows[index : index + 1])
            self.sheets.append(
                Sheet(sheet["count"], layout, sheet["stock"], sheet["group"], sheet["offcut"])
            )
        self.cost, self.pieces = answer.cost(), sum(sheet.count for sheet in self.sheets)

    def plot(self, ax: Axes | None = None, *, labels: bool = False, **style: Any) -> Axes:
        """Draws every pattern with its count. The arguments are those of `Layout.plot`."""
        ax = _plot.axes(ax)
        _plot.draw_all(ax, self.sheets, labels=labels, style=style)
        return ax

    def __repr__(self) -> str:
        pieces, patterns = _counted(self.pieces, "piece"), _counted(len(self.sheets), "pattern")
        return f"<Plan: {pieces}, {patterns}, cost {self.cost:.10g}, yield {self.density:.2%}>"


def result_of(answer: _native.Answer) -> Layout | Plan:
    """Whichever of the two an answer is."""
    return Plan(answer) if answer.size() is None else Layout(answer)


def _counted(count: int, word: str) -> str:
    return f"{count} {word}{'' if count == 1 else 's'}"
